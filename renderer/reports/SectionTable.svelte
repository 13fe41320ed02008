<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import { isKnownUnit } from '#core/units.ts';
  import type { Cell, Column, Report, Section } from '#main/reports/report.ts';
  import { showTrend } from '../browse/pages.ts';
  import { allSeries } from '../state/catalog.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { explain } from '../trend/explain/explain.ts';
  import Figure from './Figure.svelte';

  let { report, section }: { report: Report; section: Section } = $props();
  const { columns, known } = $derived(section);

  const firsts = $derived(
    columns.flatMap(({ asset }, index) => (index === 0 || asset !== columns[index - 1]!.asset ? [index] : [])),
  );
  /** Undefined for a sum, and for a script of the pump library that is not attached. */
  const kindOf = ({ series }: Column): string | undefined => allSeries.byId.get(series ?? '')?.kind;

  function explainer(column: Column, { from, to }: TimeRange): (() => void) | undefined {
    if (kindOf(column) !== 'virtual') return undefined;
    const units = column.unit !== null && isKnownUnit(column.unit) ? [column.unit] : [];
    return () => attempt(() => explain({ series: column.series!, at: from, until: to, units }));
  }

  function trend({ series, asset }: Column): void {
    showTrend([series!], { asset, range: report.period, every: report.every });
  }
</script>

{#snippet line(label: string, cellOf: (column: Column) => Cell | null, share: string, range?: TimeRange)}
  <th scope="row">{label}</th>
  {#each columns as column, index (column.key)}
    <Figure cell={cellOf(column)} first={firsts.includes(index)} onexplain={range && explainer(column, range)} />
  {/each}
  <td class={['number first', { faint: share === '100%' }]}>{share}</td>
{/snippet}

<table class="table" aria-label={section.title}>
  <thead>
    <tr>
      <td></td>
      {#each firsts as first, index (first)}
        <th scope="colgroup" class="group first" colspan={(firsts[index + 1] ?? columns.length) - first}>
          {columns[first]!.group}
        </th>
      {/each}
      <td class="first"></td>
    </tr>
    <tr class="second">
      <th>{report.headings.row}</th>
      {#each columns as column, index (column.key)}
        <th class={['number', { first: firsts.includes(index) }]}>
          {#if kindOf(column)}
            <button type="button" class="link" title="Show the trend of {column.series}" onclick={() => trend(column)}>
              {column.heading}
            </button>
          {:else}
            {column.heading}
          {/if}
          <div class="faint">{[column.unit, column.method].filter(Boolean).join(', ')}&#8203;</div>
        </th>
      {/each}
      <th class="number first">Known</th>
    </tr>
  </thead>
  <tbody>
    {#each report.rows as row, index (index)}
      <tr>{@render line(row.label, ({ cells }) => cells[index]!, known[index]!.text, row)}</tr>
    {/each}
    {#if columns.some(({ total }) => total)}
      <tr class="total">
        {@render line(report.headings.total, ({ total }) => total, known.at(-1)!.text, report.period)}
      </tr>
    {/if}
    {#if columns.some(({ sumOfRows }) => sumOfRows)}
      <tr>{@render line(report.headings.sumOfRows, ({ sumOfRows }) => sumOfRows, '')}</tr>
    {/if}
  </tbody>
</table>

<style>
  .table {
    --row-height: 21px;
  }
  tbody th {
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .table th.group {
    text-align: center;
  }
  .table .second th {
    top: calc(var(--row-height) + 2px);
    vertical-align: top;
  }
  .table .number {
    padding-left: 6px;
  }
  .first {
    border-left: 1px solid var(--border);
  }
  .total {
    background: var(--surface-sunken);
    font-weight: 600;
  }
</style>
