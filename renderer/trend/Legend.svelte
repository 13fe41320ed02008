<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { TimeRange } from '#core/samples.ts';
  import { openContextMenu, type MenuItem } from '../state/menus.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { showExactTime, showNumber } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import type { TrendEntry } from './data.svelte.ts';
  import { extremes, lastReading, readingAt, showValue } from './line.ts';
  import Swatch from './Swatch.svelte';

  interface Props {
    entries: TrendEntry[];
    range: TimeRange;
    cursor: number | undefined;
    /** The key of the one line that is drawn, if the others are hidden. */
    isolated: string | undefined;
    onremove?: (key: string) => void;
    menuFor?: (key: string) => MenuItem[];
  }

  let { entries, range, cursor, isolated = $bindable(), onremove, menuFor }: Props = $props();
</script>

<table class="table small" aria-label="Legend">
  <thead>
    <tr>
      <th class="name">Series</th>
      <th class="number value">{cursor === undefined ? 'Last' : 'At cursor'}</th>
      <th class="unit">Unit</th>
      <th class="time">Time</th>
      <th class="number">Min</th>
      <th class="number">Max</th>
      <td class="action"></td>
    </tr>
  </thead>
  <tbody>
    {#each entries as { key, label, colour, line, error } (key)}
      {const reading = $derived(line && (cursor === undefined ? lastReading(line, range) : readingAt(line, cursor)))}
      {const limits = $derived(line && extremes(line, range))}
      {const value = $derived(reading ? showValue(reading) : error ? 'Failed' : '–')}
      <tr
        class={{ faint: line?.stale || (isolated !== undefined && isolated !== key) }}
        oncontextmenu={menuFor && ((event) => openContextMenu(event, menuFor(key)))}
      >
        <th scope="row">
          <button
            type="button"
            class="row"
            title="{label}&#10;{isolated === key ? 'Click to show all series' : 'Click to show only this series'}"
            aria-pressed={isolated === key}
            onclick={() => (isolated = isolated === key ? undefined : key)}
          >
            <Swatch {colour} />
            <span class="truncate">{label}</span>
          </button>
        </th>
        <td class={['number truncate', reading && reading.value !== null ? 'known' : 'faint']} title={value}>
          {value}
        </td>
        <td class="truncate muted unit" title={line?.unit}>{line?.unit}</td>
        <td class="truncate muted time">{reading ? showExactTime(reading.time, session.zone) : ''}</td>
        <td class="number truncate">{limits ? showNumber(limits.min) : '–'}</td>
        <td class="number truncate">{limits ? showNumber(limits.max) : '–'}</td>
        <td class="action">
          {#if onremove}
            <IconButton small icon={X} label="Take {label} off the trend" onclick={() => onremove(key)} />
          {/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    min-width: 666px;
    table-layout: fixed;
  }
  .table :is(th, td) {
    height: 25px;
  }
  /* On a wide screen the figures stay near their names. */
  thead .name {
    width: clamp(110px, 100cqw - 566px, 360px);
  }
  thead .number {
    width: 98px;
  }
  thead .value {
    width: 116px;
  }
  .table .unit {
    width: 56px;
    padding-inline: 0;
  }
  .table .time {
    width: 156px;
    padding-right: 0;
    font-variant-numeric: tabular-nums;
  }
  .table .action {
    padding: 0;
    line-height: 0;
  }
  .known {
    font-weight: 600;
  }
  button {
    width: 100%;
  }
</style>
