<script lang="ts">
  import { api, download } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { matcher } from '../ui/search.ts';
  import SearchBox from '../ui/SearchBox.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import PlainTable from './PlainTable.svelte';

  const MOST_SHOWN = 500;

  let { close }: DialogProps = $props();
  let tab = $state('files');
  let search = $state('');

  const files = new Query((options) => api.contents.files({}, options));
  const origins = new Query((options) => api.contents.origins({}, options));
  const saving = new Task();

  const matches = $derived(matcher(search));
  const found = $derived(
    (files.data ?? []).filter(({ externalId, name, assets }) => matches([externalId, name, ...assets].join(' '))),
  );
  const notes = $derived(
    (origins.data ?? [])
      .map(({ externalId, source, dataSetExternalId, rawTables = [], description }) => {
        const tables = rawTables.map(({ dbName, tableName }) => `${dbName}.${tableName}`).join(', ');
        return [externalId, source, dataSetExternalId, tables, description];
      })
      .filter((row) => matches(row.join(' '))),
  );

  async function save({ space, externalId }: (typeof found)[number]): Promise<void> {
    const saved = await saving.run((options) => api.contents.saveFile({ id: `${space}:${externalId}` }, options));
    if (saved?.download) download(saved.download);
  }
</script>

<Dialog title="Stored files and origins" width={860} {close}>
  <div class="row">
    <Tabs
      label="Contents"
      tabs={[
        { value: 'files', label: 'Files', count: files.data?.length },
        { value: 'origins', label: 'Extraction pipelines', count: origins.data?.length },
      ]}
      bind:value={tab}
    />
    <span class="grow"></span>
    <div><SearchBox label="Search" bind:value={search} /></div>
  </div>
  <div class="frame scroll">
    {#if tab === 'files' && found.length > 0}
      <PlainTable
        headings={['Name', 'Id', 'Assets', 'Bytes']}
        rows={found
          .slice(0, MOST_SHOWN)
          .map((file) => [file.name, file.externalId, file.assets.join(', '), file.bytes])}
      >
        {#snippet action(index)}
          {const file = $derived(found[index]!)}
          {#if file.bytes !== null}
            <button
              type="button"
              class="link"
              aria-label="Save {file.name ?? file.externalId}"
              onclick={() => save(file)}
            >
              Save
            </button>
          {/if}
        {/snippet}
      </PlainTable>
      {#if found.length > MOST_SHOWN}<p class="faint">These are the first {MOST_SHOWN}. Search for the others.</p>{/if}
    {:else if tab === 'origins' && notes.length > 0}
      <PlainTable headings={['Pipeline', 'Source', 'Data set', 'RAW tables', 'Description']} rows={notes} />
    {:else if files.data && origins.data}
      <EmptyState
        title={search ? 'Nothing matches' : `No ${tab === 'files' ? 'files' : 'extraction pipelines'} yet`}
        text={search ? undefined : 'They come with the modules that you deploy.'}
      />
    {/if}
  </div>
  <ProgressBar task={saving} label="Saving" />
  <Notice text={files.error ?? origins.error ?? saving.error} />
</Dialog>

<style>
  .frame {
    height: 340px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  p {
    padding: 6px 12px;
  }
</style>
