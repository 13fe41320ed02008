<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import X from '@lucide/svelte/icons/x';
  import type { TimeRange } from '#core/samples.ts';
  import { openContextMenu, toggleMenu, type MenuItem } from '../state/menus.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { showNumber } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import type { TrendEntry } from './data.svelte.ts';
  import { extremes, lastReading, readingAt, showValue, type Reading } from './line.ts';
  import Swatch from './Swatch.svelte';
  import type { TrendView } from './view.svelte.ts';
  import { showShift, showWhen } from './words.ts';

  interface Props {
    view: TrendView;
    range: TimeRange;
    onremove?: (key: string) => void;
    menuFor?: (key: string) => MenuItem[];
    /** The units that a line can be shown in. */
    unitsFor?: (entry: TrendEntry) => MenuItem[];
    onexplain?: (entry: TrendEntry, reading: Reading) => void;
  }

  let { view, range, onremove, menuFor, unitsFor, onexplain }: Props = $props();

  const { cursor, isolated } = $derived(view);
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
    {#each view.data.entries as entry (entry.key)}
      {const { own: key, label, colour, line, error, shift } = $derived(entry)}
      {const units = $derived(unitsFor?.(entry) ?? [])}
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
            onclick={() => (view.isolated = isolated === key ? undefined : key)}
          >
            <Swatch {colour} dashed={shift !== undefined} />
            <span class={['truncate', { muted: shift }]}>{shift ? showShift(shift) : label}</span>
          </button>
        </th>
        <td class={['number truncate', reading && reading.value !== null ? 'known' : 'faint']} title={error ?? value}>
          {#if onexplain && entry.virtual && reading}
            <button
              type="button"
              class="explain"
              title="Explain this number (E)"
              onclick={() => onexplain(entry, reading)}
            >
              {value}
            </button>
          {:else}
            {value}
          {/if}
        </td>
        <td class="truncate muted unit" title={line?.unit}>
          {#if units.length > 1}
            <button
              type="button"
              class="row units"
              aria-haspopup="menu"
              aria-label="Unit of {label}"
              title="Show it in another unit"
              onclick={(event) => toggleMenu(event.currentTarget, units)}
            >
              <span class="truncate">{line?.unit}</span><ChevronDown size={11} />
            </button>
          {:else}
            {line?.unit}
          {/if}
        </td>
        <td class={['truncate time', reading?.coverage === undefined ? 'muted' : 'partial']}>
          {reading ? showWhen(reading, line?.period !== undefined, session.zone) : ''}
        </td>
        <td class="number truncate">{limits ? showNumber(limits.min) : '–'}</td>
        <td class="number truncate">{limits ? showNumber(limits.max) : '–'}</td>
        <td class="action">
          {#if onremove && !shift}
            <IconButton small icon={X} label="Take {label} off the trend" onclick={() => onremove(key)} />
          {/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    min-width: 696px;
    table-layout: fixed;
  }
  .table :is(th, td) {
    height: 25px;
  }
  /* On a wide screen the figures stay near their names. */
  thead .name {
    width: clamp(110px, 100cqw - 596px, 360px);
  }
  thead .number {
    width: 92px;
  }
  thead .value {
    width: 116px;
  }
  .table .unit {
    width: 64px;
    padding-inline: 0;
  }
  .table .time {
    width: 190px;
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
  .partial {
    color: var(--warning);
  }
  button.row {
    width: 100%;
  }
  .units {
    gap: 2px;
  }
  .units:hover {
    color: var(--text);
  }
  .explain {
    text-decoration: underline dotted var(--text-faint);
    text-underline-offset: 3px;
  }
  .explain:hover {
    color: var(--accent-text);
  }
</style>
