<script lang="ts">
  import { counted } from '#core/text.ts';
  import type { Cell } from '#main/fleet/table.ts';
  import { isPartlyKnown } from './rows.ts';
  import { sparklinePath } from './sparkline.ts';
  import { showChange, showCoverage } from './text.ts';

  interface Props {
    cell: Cell;
    /** That of its column. */
    unit: string | null;
    format: (value: number) => string;
    /** Some cell of the column has a change, or a coverage to show. */
    hasNote: boolean;
  }

  let { cell, unit, format, hasNote }: Props = $props();
  const { value, beyond } = $derived(cell);
  const daysBeyond = $derived(cell.days.filter((day) => day.beyond === beyond).length);
  // A day that is half unknown would be drawn as a dip.
  const path = $derived(
    sparklinePath(
      cell.days.map((day) => (day.coverage > 0.9 ? day.value : null)),
      cell.limit?.high ?? 0,
    ),
  );
</script>

<div class={['row', { beyond }]}>
  <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true"><path d={path} /></svg>
  {#if beyond}
    <span
      class="mark"
      role="img"
      aria-label="{beyond === 'high' ? 'Above' : 'Below'} its limit on {counted(daysBeyond, 'day')}"
    >
      {beyond === 'high' ? '▲' : '▼'}{daysBeyond}d
    </span>
  {/if}
  <span class="grow number truncate value">
    {#if value === null}
      <span class="faint small">{cell.problem ? 'failed' : 'unknown'}</span>
    {:else}
      {typeof value === 'number' ? format(value) : value}
      {#if cell.unit !== unit}<span class="faint small">{cell.unit ?? '(no unit)'}</span>{/if}
    {/if}
  </span>
  {#if hasNote}
    <span class="note number faint">
      {#if cell.change !== null && cell.coverage >= 0.99}
        {showChange(cell.change)}
      {:else if value !== null && isPartlyKnown(cell.coverage)}
        <span class="partly">◐ {showCoverage(cell.coverage)}</span>
      {/if}
    </span>
  {/if}
</div>

<style>
  div {
    gap: 4px;
    padding: 0 8px;
    border-left: 1px solid var(--border);
  }
  svg {
    flex: 0 1 34%;
    min-width: 0;
    height: 15px;
    overflow: visible;
    border-bottom: 1px solid var(--chart-grid);
  }
  path {
    fill: none;
    stroke: var(--series-0);
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .value {
    flex: 1 0 auto;
    max-width: 70%;
  }
  .note {
    flex: 0 0 40px;
    font-size: 11px;
  }
  .partly {
    color: var(--warning);
  }
  .mark {
    flex: none;
    color: var(--danger);
    font-size: 11px;
    font-weight: 600;
  }
  .beyond {
    background: var(--danger-surface);
  }
  .beyond path {
    stroke: var(--danger);
  }
</style>
