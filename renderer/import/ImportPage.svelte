<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { counted } from '#core/text.ts';
  import { navigate } from '../state/navigation.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { importFiles } from './actions.ts';
  import { drafts } from './draft.svelte.ts';
  import NothingYet from './NothingYet.svelte';
  import { historyPage } from './pages.ts';
  import Preview from './preview/Preview.svelte';
  import Summary from './summary/Summary.svelte';

  const draft = $derived(drafts.current);
  const files = $derived(draft?.files ?? []);
  const working = $derived([draft?.loading, draft?.reading].find((task) => task?.running));
</script>

<header class="toolbar">
  <h1>Import</h1>
  <span class="grow truncate muted subject">
    {files.length > 1 ? counted(files.length, 'file') : files[0]?.name}
  </span>
  {#if draft && files.length > 0 && !draft.summary}
    <Button small icon={Plus} disabled={draft.isBusy} onclick={() => attempt(importFiles)}>Add files…</Button>
  {/if}
  <Button small onclick={() => navigate(historyPage, {})}>All imports</Button>
</header>
<Notice banner text={draft?.loading.error} />

{#if draft?.summary}
  <Summary {draft} summary={draft.summary} />
{:else if draft && files.length > 0}
  {#key draft}<Preview {draft} />{/key}
{:else if working}
  <div class="grow waiting"><ProgressBar task={working} label="Reading" /></div>
{:else}
  <Notice banner text={draft?.reading.error} />
  <div class="grow"><NothingYet title="Drop files here" /></div>
{/if}

<style>
  .subject {
    margin-left: 6px;
  }
  .waiting {
    display: flex;
    align-self: center;
    width: min(460px, 80%);
  }
</style>
