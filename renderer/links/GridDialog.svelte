<script lang="ts">
  import { onDestroy } from 'svelte';
  import { counted } from '#core/text.ts';
  import EditDialog from '../assets/editing/EditDialog.svelte';
  import { fileDrop } from '../assets/editing/file-drop.ts';
  import Warnings from '../assets/editing/Warnings.svelte';
  import { api, upload } from '../state/api.ts';
  import type { DialogProps } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { settled } from '../state/settled.svelte.ts';
  import { Task } from '../state/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import { chooseFiles } from '../ui/files.ts';
  import Notice from '../ui/Notice.svelte';
  import { BLANK_ROW, isBlank, type GridRow } from './grid.ts';
  import LinkGrid from './LinkGrid.svelte';

  let { close }: DialogProps = $props();

  const TYPING_PAUSE_MS = 250;

  let rows = $state.raw<GridRow[]>([]);
  let create = $state(false);
  let fileWarnings = $state.raw<string[]>([]);

  const input = $derived({
    rows: rows.map((row, index) => ({ ...row, line: index + 1 })).filter((row) => !isBlank(row)),
    create,
  });
  const asked = settled(() => input, TYPING_PAUSE_MS);
  const preview = new Query((options) =>
    asked.value.rows.length > 0 ? api.links.byRows({ ...asked.value, dryRun: true }, options) : undefined,
  );
  const plan = $derived(preview.error ? undefined : preview.data);
  const problems = $derived(plan && new Map(plan.skipped.map(({ line, reason }) => [line, reason])));
  const filling = new Task();
  onDestroy(filling.cancel);

  async function load(file: File | undefined): Promise<void> {
    if (!file) return;
    const table = await filling.run(async (options) =>
      api.links.readTable({ file: await upload(file, options) }, options),
    );
    if (!table) return;
    append(table.rows);
    fileWarnings = table.warnings;
  }

  async function listUnlinked(): Promise<void> {
    const choices = await filling.run((options) => api.links.choices({}, options));
    const listed = new Set(rows.map(({ series }) => series));
    const waiting = (choices?.series ?? []).filter(({ id, linked, virtual }) => !linked && !virtual && !listed.has(id));
    append(waiting.map(({ id, likelyRole }) => ({ ...BLANK_ROW, series: id, role: likelyRole ?? '' })));
  }

  function append(more: GridRow[]): void {
    rows = [...rows.filter((row) => !isBlank(row)), ...more];
  }
</script>

<svelte:document {@attach fileDrop(load)} />

<EditDialog
  title="Links from a table"
  description="Paste rows from Excel, type them, or drop a file with the columns series, asset, role and perhaps unit."
  width={1080}
  action="Link"
  ready={asked.value === input && !preview.running && plan !== undefined && plan.linked > 0}
  status={plan &&
    `${counted(plan.linked, 'link')}, ${counted(plan.created.length, 'new asset')}; ${counted(plan.skipped.length, 'row')} left out`}
  save={(options) => api.links.byRows(input, options)}
  {close}
>
  <LinkGrid bind:rows {problems} />
  <div class="row">
    <Button onclick={async () => load((await chooseFiles({ multiple: false }))[0])}>Load a file…</Button>
    <Button onclick={listUnlinked}>List the series with no link</Button>
    <Button disabled={rows.length === 0} onclick={() => ([rows, fileWarnings] = [[], []])}>Clear</Button>
    <span class="grow"></span>
    <label class="row"><input type="checkbox" bind:checked={create} />Add the assets that are missing</label>
  </div>
  <Notice text={filling.error ?? preview.error} />
  <Warnings warnings={[...fileWarnings, ...(plan?.warnings ?? [])]} />
</EditDialog>
