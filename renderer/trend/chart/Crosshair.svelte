<!-- @component The cursor across all lanes, with a mark on each point that it reads, and the read-out of one lane. -->
<script lang="ts">
  import type { Zone } from '#core/time/zone.ts';
  import { showExactTime } from '../../ui/format.ts';
  import { readingAt, showValue } from '../line.ts';
  import Swatch from '../Swatch.svelte';
  import { showWhen } from '../words.ts';
  import { xOf, yOf, type Layout } from './layout.ts';

  let { layout, time, zone, pointerY }: { layout: Layout; time: number; zone: Zone; pointerY?: number } = $props();

  const x = $derived(xOf(layout, time));
  const readings = $derived(
    layout.lanes.flatMap((lane) => lane.lines.map((line) => ({ lane, line, reading: readingAt(line, time) }))),
  );
  const pointedAt = $derived(layout.lanes.find(({ top, height }) => (pointerY ?? Infinity) <= top + height));
  const onTheLeft = $derived(x > layout.left + layout.width / 2);
</script>

<div class="hair" style:left="{x}px" style:top="{layout.top}px" style:height="{layout.bottom - layout.top}px"></div>

{#each readings as { lane, line, reading } (line.key)}
  {const at = $derived(line.step ? time : (reading?.time ?? NaN))}
  {#if lane.kind === 'numbers' && !line.period && typeof reading?.value === 'number' && at >= layout.range.from && at <= layout.range.to}
    <div
      class="dot"
      style:left="{xOf(layout, at)}px"
      style:top="{yOf(lane, reading.value)}px"
      style:background="var(--series-{line.colour})"
    ></div>
  {/if}
{/each}

<div class="time number" style:left="clamp(70px, {x}px, 100% - 70px)" style:top="{layout.bottom + 4}px">
  {showExactTime(time, zone)}
</div>

{#if pointedAt}
  <div
    class="readout small"
    role="tooltip"
    style:left={onTheLeft ? undefined : `${x + 14}px`}
    style:right={onTheLeft ? `calc(100% - ${x - 14}px)` : undefined}
    style:max-width={onTheLeft ? `${x - 18}px` : `calc(100% - ${x + 18}px)`}
    style:top="{pointerY}px"
    style:translate={pointerY! > layout.bottom / 2 ? '0 calc(-100% - 10px)' : '0 10px'}
  >
    {#each readings.filter(({ lane }) => lane.top === pointedAt.top) as { line, reading } (line.key)}
      <Swatch colour={line.colour} dashed={line.laidOver !== undefined} />
      <span class="truncate muted">{line.laidOver ? (line.relation ?? 'Earlier') : line.label}</span>
      {#if reading && reading.value !== null}
        {const isElsewhen = $derived(line.period || line.laidOver || (!line.step && reading.time !== time))}
        <strong>{showValue(reading)} {line.unit}</strong>
        <span class="when faint">{isElsewhen ? showWhen(reading, line.period !== undefined, zone) : ''}</span>
      {:else}
        <span class="number">{reading ? 'Gap' : 'No data'}</span>
        <span></span>
      {/if}
      {#if reading?.reason}<p>{reading.reason}</p>{/if}
    {/each}
  </div>
{/if}

<style>
  .hair,
  .dot,
  .time,
  .readout {
    position: absolute;
    pointer-events: none;
  }
  .hair {
    border-left: 1px solid var(--text-faint);
  }
  .dot {
    width: 7px;
    height: 7px;
    border-radius: 50%;
    box-shadow: 0 0 0 1.5px var(--surface);
    translate: -3px -50%;
  }
  .time {
    padding: 1px 6px;
    border-radius: 4px;
    background: var(--text);
    color: var(--surface);
    font-size: 11px;
    translate: -50%;
  }
  .readout {
    z-index: 3;
    width: max-content;
    display: grid;
    grid-template-columns: auto minmax(0, auto) auto auto;
    align-items: center;
    gap: 0 7px;
    padding: 5px 9px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  .when {
    font-size: 11px;
    white-space: nowrap;
  }
  strong {
    text-align: right;
    white-space: nowrap;
  }
  p {
    grid-column: 2 / -1;
    color: var(--warning);
  }
</style>
