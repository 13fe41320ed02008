<!-- @component The scripts that come with Weir, to read and to copy. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import { untrack } from 'svelte';
  import type { LibraryScript } from '#main/library/index.ts';
  import DiffView from '../../editor/DiffView.svelte';
  import { inferno } from '../../editor/inferno/language.ts';
  import { duplicate } from '../../scripts/library/actions.ts';
  import { api } from '../../state/api.ts';
  import { rememberProps } from '../../state/navigation.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { pumpLibraryPage } from '../pages.ts';
  import { offerLibrary } from './offer.ts';

  let { name }: { name?: string } = $props();
  let chosen = $state(untrack(() => name));

  const scripts = new Query((options) => api.library.scripts({}, options));
  const script = $derived(scripts.data?.find((other) => other.name === (chosen ?? 'RuntimeHours')));

  function choose(next: LibraryScript): void {
    chosen = next.name;
    rememberProps(pumpLibraryPage, { name: next.name });
  }
</script>

<header class="toolbar">
  <h1>Pump library</h1>
  <span class="grow truncate small muted">{script?.description}</span>
  <Button small icon={Copy} disabled={!script} onclick={() => attempt(() => duplicate(script!))}>
    Copy to this project
  </Button>
  <Button small icon={Sparkles} onclick={() => attempt(offerLibrary)}>Attach all that fit…</Button>
</header>
<Notice banner text={scripts.error} />
<div class="grow panes">
  <nav class="scroll" aria-label="Scripts of the pump library">
    {#each scripts.data ?? [] as other (other.name)}
      <button type="button" class="row" aria-current={other === script} onclick={() => choose(other)}>
        <span class="grow truncate">{other.name}</span><span class="small faint">{other.on}</span>
      </button>
    {/each}
  </nav>
  <div class="pane">
    {#if script}<DiffView language={inferno} before={script.source} after={script.source} />{/if}
  </div>
</div>

<style>
  .panes {
    display: grid;
    grid-template-columns: 240px minmax(0, 1fr);
    grid-template-rows: minmax(0, 1fr);
  }
  nav {
    border-right: 1px solid var(--border);
  }
  nav button {
    width: 100%;
    height: var(--row-height);
    padding: 0 12px;
  }
  nav button:hover {
    background: var(--hover);
  }
  nav [aria-current='true'] {
    background: var(--selected);
  }
</style>
