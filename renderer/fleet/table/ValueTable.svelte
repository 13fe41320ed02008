<script lang="ts">
  import type { FleetTable } from '#main/fleet/table.ts';
  import { session } from '../../state/session.svelte.ts';
  import { periodLabel } from '../periods.ts';
  import { cellItems } from './actions.ts';
  import Grid from './Grid.svelte';
  import { isPartlyKnown, type Line } from './rows.ts';
  import SortButton from './SortButton.svelte';
  import { SHOWN_AS, describeCell, formatterFor } from './text.ts';
  import ValueCell from './ValueCell.svelte';

  let { table, lines }: { table: FleetTable; lines: Line[] } = $props();

  const columns = $derived(
    table.columns.map((column, index) => {
      const cells = table.rows.flatMap((row) => row.cells[index] ?? []);
      const hasChange = cells.some(({ change }) => change !== null);
      const hasNote = hasChange || cells.some(({ value, coverage }) => value !== null && isPartlyKnown(coverage));
      return { ...column, hasChange, hasNote, format: formatterFor(cells.map(({ value }) => value)) };
    }),
  );
</script>

<Grid
  label="Assets by parameters"
  {lines}
  columns={columns.length}
  widths={[176, 260]}
  describe={({ cells }, column) => (cells[column] ? describeCell(cells[column]) : 'This asset has no such parameter.')}
  itemsOf={(row, column) => cellItems(table, row, column, table.period)}
>
  {#snippet corner()}<SortButton column={null}>Asset</SortButton>{/snippet}
  {#snippet heading(index)}
    {const { name, unit, kind, description, hasChange, hasNote } = $derived(columns[index]!)}
    <div class="heading row">
      <SortButton column={name} title="{name}. {description} {SHOWN_AS[kind]}">
        {name}
        <span class="faint">
          {[kind === 'stored' && 'mean', kind === 'moment' && 'at end', unit].filter(Boolean).join(', ')}
        </span>
      </SortButton>
      {#if hasChange}
        <span class="note">
          <SortButton column={name} by="change" title="Change against {periodLabel(table.before, session.zone)}">
            Δ
          </SortButton>
        </span>
      {:else if hasNote}
        <span class="note spare"></span>
      {/if}
    </div>
  {/snippet}
  {#snippet cell({ cells }, index)}
    {const { unit, format, hasNote } = $derived(columns[index]!)}
    {#if cells[index]}<ValueCell cell={cells[index]} {unit} {format} {hasNote} />{:else}<span class="none"></span>{/if}
  {/snippet}
  {#snippet legend()}
    <span>▲▼ days beyond a limit</span>
    <span>◐ share known</span>
    {#if columns.some(({ hasChange }) => hasChange)}<span>
        Δ against {periodLabel(table.before, session.zone)}
      </span>{/if}
  {/snippet}
</Grid>

<style>
  .heading {
    justify-content: flex-end;
    gap: 4px;
    height: 28px;
    padding: 0 8px;
    border-left: 1px solid var(--border);
  }
  .note {
    display: flex;
    flex: 0 1000 40px;
    justify-content: flex-end;
  }
  .spare {
    min-width: 0;
  }
  .none {
    border-left: 1px solid var(--border);
  }
</style>
