<!-- @component The cursor across all lanes, with a mark on each point that it reads, and the read-out of one lane. -->
<script lang="ts">
  import type { Zone } from '#core/time/zone.ts';
  import { showExactTime } from '../../ui/format.ts';
  import { readingAt, showValue } from '../line.ts';
  import Swatch from '../Swatch.svelte';
  import { LANE_TITLE_HEIGHT, xOf, yOf, type Layout } from './layout.ts';

  let { layout, time, zone, pointerY }: { layout: Layout; time: number; zone: Zone; pointerY?: number } = $props();

  const x = $derived(xOf(layout, time));
  const readings = $derived(
    layout.lanes.flatMap((lane) => lane.lines.map((line) => ({ lane, line, reading: readingAt(line, time) }))),
  );
  const pointedAt = $derived(layout.lanes.find(({ top, height }) => (pointerY ?? Infinity) <= top + height));
  const onTheLeft = $derived(x > layout.left + layout.width / 2);
</script>

<div
  class="hair"
  style:left="{x}px"
  style:top="{LANE_TITLE_HEIGHT}px"
  style:height="{layout.bottom - LANE_TITLE_HEIGHT}px"
></div>

{#each readings as { lane, line, reading } (line.key)}
  {const at = $derived(line.step ? time : (reading?.time ?? NaN))}
  {#if lane.kind === 'numbers' && typeof reading?.value === 'number' && at >= layout.range.from && at <= layout.range.to}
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
    style:top="{pointerY}px"
    style:translate={pointerY! > layout.bottom / 2 ? '0 calc(-100% - 10px)' : '0 10px'}
  >
    {#each readings.filter(({ lane }) => lane === pointedAt) as { line, reading } (line.key)}
      <div class="row">
        <Swatch colour={line.colour} />
        <span class="grow truncate muted">{line.label}</span>
        {#if reading && reading.value !== null}
          <strong>{showValue(reading)} {line.unit}</strong>
          {#if !line.step && reading.time !== time}<span class="number faint">
              at {showExactTime(reading.time, zone)}
            </span>{/if}
        {:else}
          <span>{reading ? 'Gap' : 'No data'}</span>
        {/if}
      </div>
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
    max-width: 48%;
    padding: 5px 9px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  strong {
    white-space: nowrap;
  }
  p {
    padding-left: 18px;
    color: var(--warning);
  }
</style>
