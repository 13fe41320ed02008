<script lang="ts">
  import Sheet from '@lucide/svelte/icons/sheet';
  import { onDestroy, onMount } from 'svelte';
  import { counted } from '#core/text.ts';
  import type { TableLayout } from '#main/assets/table/layout.ts';
  import type { UserFile } from '#main/transfers/user-file.ts';
  import { api, upload } from '../../state/api.ts';
  import type { DialogProps } from '../../state/dialogs.svelte.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { Task } from '../../state/task.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { chooseFiles } from '../../ui/files.ts';
  import Notice from '../../ui/Notice.svelte';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import EditDialog from './EditDialog.svelte';
  import { fileDrop } from './file-drop.ts';
  import LayoutFields from './LayoutFields.svelte';
  import Outline from './Outline.svelte';
  import TableRows from './TableRows.svelte';
  import Warnings from './Warnings.svelte';

  interface Props extends DialogProps {
    given?: File | UserFile;
    onsaved?: (file: UserFile) => void;
    /** Takes the file where the user says that it holds samples. */
    onseries: (file: UserFile) => void;
  }

  let { given, onsaved, onseries, close }: Props = $props();

  let file = $state.raw<UserFile>();
  let chosen = $state.raw<TableLayout>();

  const uploading = new Task();
  const preview = new Query((options) => file && api.assets.previewTable({ file, layout: chosen }, options));
  const table = $derived(preview.data);
  const layout = $derived(chosen ?? table?.layout);
  const outcome = $derived(table && 'outline' in table.outcome ? table.outcome : undefined);
  const status = $derived(
    outcome &&
      `${counted(outcome.assets, 'asset')}, ${outcome.created.toLocaleString('en-US')} new; ${counted(outcome.rejected, 'row')} rejected`,
  );

  onMount(() => void take(given));
  onDestroy(uploading.cancel);

  async function take(source: File | UserFile | undefined): Promise<void> {
    if (!source) return;
    file = chosen = undefined;
    file = source instanceof File ? await uploading.run((options) => upload(source, options)) : source;
  }

  function readAsSeries(): void {
    onseries(file!);
    close();
  }

  async function choose(): Promise<void> {
    await take((await chooseFiles({ multiple: false }))[0]);
  }
</script>

<svelte:document {@attach fileDrop(take)} />

<EditDialog
  title="Import an asset table"
  description="The columns that are not chosen here become properties."
  width={table ? 1080 : 560}
  action="Import"
  ready={Boolean(outcome) && !preview.running && !preview.error}
  {status}
  save={(options) => api.assets.importTable({ file: file!, layout: layout! }, options)}
  onsaved={() => onsaved?.(file!)}
  {close}
>
  {#if table && layout}
    <LayoutFields headings={table.headings} bind:layout={() => layout, (next) => (chosen = next)} />
    <div class="panes">
      <section class="pane">
        <h2 class="row">
          <span class="truncate">{file?.name}</span>
          <span class="grow small faint">{counted(table.rowCount, 'row')}</span>
          <button type="button" class="link small" onclick={readAsSeries}>Read it as time series</button>
          <button type="button" class="link small" onclick={choose}>Choose another file…</button>
        </h2>
        <div class="frame grow scroll"><TableRows {table} {layout} /></div>
      </section>
      <section class="pane">
        <h2>Hierarchy</h2>
        <div class="frame grow"><Outline rows={outcome?.outline ?? []} /></div>
      </section>
    </div>
    <Notice text={'refusal' in table.outcome ? table.outcome.refusal : undefined} />
    <Warnings warnings={outcome?.warnings ?? []} />
  {:else}
    <div class="zone">
      <EmptyState
        icon={Sheet}
        title="Drop a table here"
        text="A CSV or Excel file with a row for each pump or other asset."
      >
        <Button onclick={choose}>Choose a file…</Button>
      </EmptyState>
    </div>
    <ProgressBar task={uploading.running ? uploading : preview} label="Reading the table" />
  {/if}
  <Notice text={uploading.error ?? preview.error} />
</EditDialog>

<style>
  .panes {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 1fr);
    grid-template-rows: calc(86vh - 350px);
    gap: 16px;
  }
  h2 {
    margin-bottom: 6px;
  }
  h2 :is(.small) {
    font-weight: 400;
    white-space: nowrap;
  }
  .frame,
  .zone {
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .zone {
    height: 220px;
    border: 1px dashed var(--border-strong);
  }
</style>
