<!-- @component The first samples, with every digit that will be stored. -->
<script lang="ts">
  import { session } from '../../state/session.svelte.ts';
  import { showTime } from '../../ui/format.ts';
  import type { Understood } from '../types.ts';
  import { sampleRows, type Sample } from './sample-rows.ts';

  interface Props {
    understood: Understood;
    isWide: boolean;
    /** The line of the file that the pointer's row came from. */
    onpoint: (line: number | undefined) => void;
  }

  let { understood, isWide, onpoint }: Props = $props();

  const MOST_ROWS = 60;
  const MOST_SERIES = 50;

  const series = $derived(understood.series.slice(0, MOST_SERIES));
  const units = $derived(new Map(understood.series.map(({ id, unit }) => [id, unit])));
  const precision = $derived(understood.samples.some(({ time }) => time % 1000) ? 'millisecond' : 'second');
</script>

{#snippet place({ line, time }: { line: number; time: number })}
  <td class="number faint">{line}</td>
  <td class="number time">{showTime(time, session.zone, precision)}</td>
{/snippet}

{#snippet value(sample: Sample | undefined)}
  {#if sample?.value === null}
    <td class="number truncate bad">Bad: {sample.reason}</td>
  {:else}
    <td class="number truncate">{sample?.value}</td>
  {/if}
{/snippet}

<div class="pane scroll">
  <table class="table" aria-label="Samples" onpointerleave={() => onpoint(undefined)}>
    <thead>
      <tr>
        <th class="number line">Line</th>
        <th>Time in {session.zone.name}</th>
        {#if isWide}
          {#each series as { id, unit } (id)}
            <th class="number truncate" title={id}>
              {id}
              {#if unit && !id.includes(unit)}<span class="faint">{unit}</span>{/if}
            </th>
          {/each}
          {#if understood.series.length > series.length}
            <th class="faint">and {understood.series.length - series.length} more, under Series</th>
          {/if}
        {:else}
          <th>Series</th>
          <th class="number">Value</th>
          <th class="rest">Unit</th>
        {/if}
      </tr>
    </thead>
    <tbody>
      {#if isWide}
        {#each sampleRows(understood).slice(0, MOST_ROWS) as row (row.line)}
          <tr onpointerenter={() => onpoint(row.line)}>
            {@render place(row)}
            {#each series as { id } (id)}{@render value(row.bySeries.get(id))}{/each}
          </tr>
        {/each}
      {:else}
        {#each understood.samples.slice(0, MOST_ROWS) as sample, index (index)}
          <tr onpointerenter={() => onpoint(sample.line)}>
            {@render place(sample)}
            <td class="truncate" title={sample.series}>{sample.series}</td>
            {@render value(sample)}
            <td class="truncate faint">{units.get(sample.series)}</td>
          </tr>
        {/each}
      {/if}
    </tbody>
  </table>
</div>

<style>
  .table :is(th, td) {
    max-width: 240px;
    padding: 0 8px;
  }
  .line {
    width: 44px;
  }
  .time {
    width: 1%;
    text-align: left;
  }
  .rest {
    width: 50%;
  }
  .bad {
    color: var(--warning);
  }
</style>
