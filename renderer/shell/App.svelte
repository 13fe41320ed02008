<script lang="ts">
  import Welcome from '../projects/Welcome.svelte';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { applyTheme } from '../theme/theme.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import Notice from '../ui/Notice.svelte';
  import Toasts from '../ui/Toasts.svelte';
  import { runShortcut, windowItems } from './commands.ts';
  import FileDrop from './FileDrop.svelte';
  import TitleBar from './TitleBar.svelte';
  import Workbench from './Workbench.svelte';

  $effect.pre(applyTheme);
</script>

<svelte:head><title>{session.project ? `${session.project.name} – Weir` : 'Weir'}</title></svelte:head>
<svelte:window onkeydown={(event) => runShortcut(event, windowItems())} />

<div class="pane">
  <TitleBar />
  {#if !session.connected}
    <Notice banner text="Weir has stopped answering. What you saved is safe; start Weir again to go on." />
  {/if}
  {#if session.project?.isProtected}
    <Notice
      banner
      kind="info"
      text="This project or its folder is read-only. To change it, back it up to a folder where you may write, and open that copy."
    />
  {/if}
  {#if session.project}
    {#key session.project.path}<Workbench />{/key}
  {:else if session.project === null}
    <Welcome />
  {/if}
</div>

<!-- A menu inside a dialog has to be part of it, or it could not be clicked. -->
{#if dialogs.open.length === 0}<Menu />{/if}
{#each dialogs.open as dialog (dialog)}
  <dialog.component {...dialog.props} />
{/each}
<Toasts />
<FileDrop />
