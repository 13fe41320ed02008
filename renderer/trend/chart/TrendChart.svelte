<!-- @component Plain points in lanes on one time axis. It fills its parent, and asks the backend for nothing. -->
<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import type { Zone } from '#core/time/zone.ts';
  import { session } from '../../state/session.svelte.ts';
  import { bounds, spansOf, type ChartLine } from '../line.ts';
  import { widened } from '../range.ts';
  import Swatch from '../Swatch.svelte';
  import Crosshair from './Crosshair.svelte';
  import { chartTheme, createCanvas } from './echarts.ts';
  import { Gestures } from './gestures.svelte.ts';
  import { LANE_TITLE_HEIGHT, layOut, xOf, type LaneMode } from './layout.ts';
  import { chartOptions } from './options.ts';

  interface Props {
    lines: ChartLine[];
    /** By default, all the points. */
    range?: TimeRange;
    /** By default, the project's. */
    zone?: Zone;
    lanes?: LaneMode;
    /** Without it, the chart neither zooms nor pans. */
    onrange?: (range: TimeRange, continues: boolean) => void;
    oncursor?: (time: number | undefined) => void;
  }

  let { lines, range, zone = session.zone, lanes = 'unit', onrange, oncursor }: Props = $props();
  let width = $state(0);
  let height = $state(0);

  const shown = $derived.by(() => {
    if (range) return range;
    const ends = bounds(lines.flatMap(({ times }) => [times[0] ?? null, times.at(-1) ?? null]));
    return widened({ from: ends?.min ?? 0, to: ends?.max ?? 0 });
  });
  const layout = $derived(layOut(lines, shown, { width, height }, lanes));
  const theme = $derived(chartTheme());
  const gestures = new Gestures(() => ({ layout, zone, onrange }));
  const { onpointerdown, onpointermove, onpointerup, onpointerleave, onwheel, onkeydown } = gestures;
  const cursor = $derived(gestures.cursor);

  $effect(() => oncursor?.(cursor));

  function remarkOn(line: ChartLine): string | null {
    const isDrawn = spansOf(line, shown).some(({ value }) => value !== null);
    if (!isDrawn) return 'has no values in this range';
    return /[([](.*)[)\]]$/.exec(line.label)?.[1] === line.unit ? null : line.unit;
  }

  function draw(element: HTMLElement): () => void {
    const canvas = createCanvas(element);
    $effect(() => {
      if (width > 0 && height > 0) canvas.draw(chartOptions(layout, zone, theme), { width, height });
    });
    return canvas.dispose;
  }
</script>

<!-- An application takes the focus and the keys, which the compiler does not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="application"
  aria-label="Trend chart"
  tabindex="0"
  class={['chart', { pans: onrange && (gestures.drag?.kind === 'pan' || (gestures.pointer?.y ?? 0) > layout.bottom) }]}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  {onpointerleave}
  {onwheel}
  {onkeydown}
>
  <div class="canvas" {@attach draw}></div>
  {#each layout.lanes as lane (lane.lines[0]!.key)}
    <div class="title row" style:top="{lane.top - 20}px" style:left="{layout.left}px" style:width="{layout.width}px">
      {#each lane.lines as line (line.key)}
        <Swatch colour={line.colour} />
        <span class="truncate">{line.label} <span class="faint">{remarkOn(line)}</span></span>
      {/each}
    </div>
  {/each}
  {#if gestures.selection}
    <div
      class="selection"
      style:left="{xOf(layout, gestures.selection.from)}px"
      style:width="{xOf(layout, gestures.selection.to) - xOf(layout, gestures.selection.from)}px"
      style:top="{LANE_TITLE_HEIGHT}px"
      style:height="{layout.bottom - LANE_TITLE_HEIGHT}px"
    ></div>
  {/if}
  {#if cursor !== undefined && lines.length > 0}
    <Crosshair {layout} {zone} time={cursor} pointerY={gestures.drag?.moved ? undefined : gestures.pointer?.y} />
  {/if}
</div>

<style>
  .chart {
    position: relative;
    height: 100%;
    overflow: hidden;
    outline-width: 1px;
    cursor: crosshair;
    user-select: none;
    touch-action: none;
  }
  .pans {
    cursor: ew-resize;
  }
  .canvas,
  .title,
  .selection {
    position: absolute;
    pointer-events: none;
  }
  .title {
    gap: 6px;
    font-size: 11.5px;
    font-weight: 500;
  }
  .title > span {
    margin-right: 8px;
  }
  .selection {
    border-inline: 1px solid var(--accent-text);
    background: color-mix(in srgb, var(--accent) 14%, transparent);
  }
</style>
