<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import FileUp from '@lucide/svelte/icons/file-up';
  import Table from '@lucide/svelte/icons/table';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { counted } from '#core/text.ts';
  import ResultGrid from '../sql/ResultGrid.svelte';
  import { api } from '../state/api.ts';
  import { openDialog } from '../state/dialogs.svelte.ts';
  import { navigate } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { chooseFiles } from '../ui/files.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Split from '../ui/Split.svelte';
  import LoadRawDialog from './LoadRawDialog.svelte';
  import { rawPage } from './pages.ts';
  import RemoveRawDialog from './RemoveRawDialog.svelte';
  import SideList from './SideList.svelte';

  let { dbName, tableName }: { dbName?: string; tableName?: string } = $props();

  const PAGE_ROWS = 1000;
  const tables = new Query((options) => api.raw.list({}, options));
  const table = $derived(
    tables.data?.find((each) => each.dbName === dbName && each.tableName === tableName) ?? tables.data?.[0],
  );
  const identity = $derived(JSON.stringify([table?.dbName, table?.tableName, table?.rows]));
  let offset = $derived((void identity, 0));
  let warnings = $derived<string[]>((void [dbName, tableName], []));
  const rows = new Query((options) => table && api.raw.rows({ ...table, offset, limit: PAGE_ROWS }, options));

  const entries = $derived(
    (tables.data ?? []).map((each) => ({
      ...{ group: each.dbName, name: each.tableName, note: each.rows.toLocaleString('en-US'), isShown: each === table },
      show: () => navigate(rawPage, { dbName: each.dbName, tableName: each.tableName }),
    })),
  );

  async function load(into: { dbName?: string; tableName?: string }): Promise<void> {
    const [file] = await chooseFiles({ multiple: false });
    const loaded = file && (await openDialog(LoadRawDialog, { file, dbName: into.dbName, tableName: into.tableName }));
    if (!loaded) return;
    navigate(rawPage, loaded.table);
    warnings = loaded.warnings;
  }
</script>

{#snippet list()}
  <SideList
    label="RAW tables"
    {entries}
    addLabel="Load a file as a new table"
    onadd={() => load({ dbName: table?.dbName })}
  />
{/snippet}

{#snippet detail()}
  {#if table}
    <div class="pane">
      <header class="toolbar">
        <h1 class="truncate">{table.dbName}.{table.tableName}</h1>
        <span class="grow muted truncate">{counted(table.rows, 'row')}, {counted(table.columns.length, 'column')}</span>
        {#if table.rows > PAGE_ROWS}
          <span class="small muted">
            {(offset + 1).toLocaleString('en-US')} to {Math.min(table.rows, offset + PAGE_ROWS).toLocaleString('en-US')}
          </span>
          <IconButton
            small
            icon={ChevronLeft}
            label="Earlier rows"
            disabled={offset === 0}
            onclick={() => (offset -= PAGE_ROWS)}
          />
          <IconButton
            small
            icon={ChevronRight}
            label="Later rows"
            disabled={offset + PAGE_ROWS >= table.rows}
            onclick={() => (offset += PAGE_ROWS)}
          />
        {/if}
        <Button small icon={FileUp} onclick={() => load(table)}>Load a file…</Button>
        <IconButton
          small
          icon={Trash2}
          label="Remove the table"
          onclick={() => openDialog(RemoveRawDialog, { table })}
        />
      </header>
      <Notice banner text={rows.error}><Button small onclick={rows.retry}>Try again</Button></Notice>
      {#each warnings as text, at (at)}<Notice banner kind="warning" {text} />{/each}
      {#if table.rows === 0}
        <EmptyState
          title="The table is empty"
          text="A transformation that reads it does nothing until a file is loaded."
        />
      {:else if rows.data}
        <ResultGrid label="Rows of the table" columns={rows.data.columns} rows={rows.data.rows} />
      {:else}
        <ProgressBar task={rows} label="Reading" />
      {/if}
    </div>
  {/if}
{/snippet}

<Notice banner text={tables.error}><Button small onclick={tables.retry}>Try again</Button></Notice>
<div class="grow">
  {#if entries.length > 0}
    <Split name="raw" initial={220} min={160} first={list} second={detail} />
  {:else if tables.data}
    <EmptyState
      icon={Table}
      title="No RAW tables yet"
      text="A RAW table holds rows as another system gave them, for transformations to read. Load a CSV, xlsx or Parquet file, or deploy a module."
    >
      <Button variant="primary" icon={FileUp} onclick={() => load({})}>Load a file…</Button>
    </EmptyState>
  {/if}
</div>
