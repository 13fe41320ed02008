<script lang="ts">
  import FolderSymlink from '@lucide/svelte/icons/folder-symlink';
  import { counted } from '#core/text.ts';
  import { type Answer, api } from '../state/api.ts';
  import { openDialog } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import { toast } from '../state/toasts.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { showTime } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import ConnectDialog from './ConnectDialog.svelte';

  type Folder = Answer<'folders', 'list'>[number];

  const folders = new Query((options) => api.folders.list({}, options));
  const task = new Task();
  let warnings = $state<string[]>([]);

  const at = (instant: number): string => showTime(instant, session.zone);

  function report(connected: Answer<'folders', 'connect'> | undefined): void {
    if (!connected) return;
    warnings = connected.warnings;
    toast(`${connected.summary}.`);
  }

  const connect = async (): Promise<void> => report(await openDialog(ConnectDialog, {}));
  const refresh = async ({ path }: Folder): Promise<void> =>
    report(await task.run((options) => api.folders.connect({ path }, options)));

  async function disconnect({ path, choices }: Folder): Promise<void> {
    const done = await task.run((options) => api.folders.disconnect({ path }, options));
    if (!done) return;
    warnings = done.broken ? [done.broken] : [];
    const again = async (): Promise<void> =>
      report(await task.run((options) => api.folders.connect({ path, choices }, options)));
    toast(`${done.summary}.`, { action: { title: 'Connect again', run: again } });
  }
</script>

<header class="toolbar">
  <h1 class="grow">History folders</h1>
  {#if folders.data?.length}<Button small icon={FolderSymlink} onclick={connect}>Connect a folder…</Button>{/if}
</header>
<Notice banner text={folders.error ?? task.error} />
{#each warnings as warning (warning)}<Notice banner kind="warning" text={warning} />{/each}

{#if folders.data?.length === 0}
  <EmptyState
    icon={FolderSymlink}
    title="No folder is connected"
    text="History that is too large to import can stay in a folder of Parquet files, and be read there as series."
  >
    <Button variant="primary" onclick={connect}>Connect a folder…</Button>
  </EmptyState>
{:else}
  <div class="folders scroll grow">
    <ProgressBar {task} label="Looking through the files" />
    {#each folders.data ?? [] as folder (folder.path)}
      {const { path, isGranted } = $derived(folder)}
      <section aria-label={path}>
        <div class="grow">
          <h2>{path}</h2>
          <p class="muted">
            {counted(folder.series, 'series', 'series')} and {counted(folder.samples, 'sample')} in {counted(
              folder.files,
              'file',
            )}, from {at(folder.from)} to {at(folder.to)}.
          </p>
          <p class={isGranted ? 'faint' : 'warning'}>
            {isGranted
              ? `Files that came after ${at(folder.readAt)} are read once you refresh.`
              : 'Not granted on this machine, so its series cannot be read. Grant it only if you trust it.'}
          </p>
        </div>
        {#if isGranted}<Button small disabled={task.running} onclick={() => refresh(folder)}>Refresh</Button>{/if}
        <Button
          small
          variant={isGranted ? undefined : 'primary'}
          onclick={() => task.run((options) => api.folders.grant({ path, isGranted: !isGranted }, options))}
        >
          {isGranted ? 'Take the grant back' : 'Grant'}
        </Button>
        <Button small disabled={task.running} onclick={() => disconnect(folder)}>Disconnect</Button>
      </section>
    {/each}
  </div>
{/if}

<style>
  .folders {
    display: flex;
    flex-direction: column;
    gap: 12px;
    padding: 16px;
  }
  section {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 12px 16px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  h2 {
    margin-bottom: 4px;
    overflow-wrap: anywhere;
  }
  .warning {
    color: var(--warning);
  }
</style>
