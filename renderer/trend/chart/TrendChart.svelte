<!-- @component Plain points in lanes on one time axis. It fills its parent, and asks the backend for nothing. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { TimeRange } from '#core/samples.ts';
  import type { Zone } from '#core/time/zone.ts';
  import { session } from '../../state/session.svelte.ts';
  import { bounds, type ChartLine } from '../line.ts';
  import { widened } from '../range.ts';
  import Swatch from '../Swatch.svelte';
  import Crosshair from './Crosshair.svelte';
  import { chartTheme, createCanvas } from './echarts.ts';
  import { Gestures } from './gestures.svelte.ts';
  import { layOut, lineAt, rowsOf, xOf, type LaneMode, type Layout } from './layout.ts';
  import type { Shade } from './marks.ts';
  import { chartOptions } from './options.ts';
  import { copyPlot, restingScene } from './slide.svelte.ts';
  import { titlesOf } from './titles.ts';

  interface Props {
    lines: ChartLine[];
    /** By default, all the points. */
    range?: TimeRange;
    /** By default, the project's. */
    zone?: Zone;
    lanes?: LaneMode;
    /** Without it, the chart neither zooms nor pans. */
    onrange?: (range: TimeRange, continues: boolean) => void;
    /** `key` is that of the line that is pointed at. */
    oncursor?: (time: number | undefined, key: string | undefined) => void;
    /** Hears of a drag with Ctrl held. */
    onmeasure?: (span: TimeRange) => void;
    /** Gives it a plain drag too, which then does not zoom. */
    picks?: boolean;
    shades?: readonly Shade[];
    /** Pixels to leave free above the lanes. */
    headroom?: number;
    /** Lies over the chart. It is told where the last click was. */
    over?: Snippet<[layout: Layout, click: { time: number; y?: number } | undefined]>;
  }

  let {
    lines,
    range,
    zone = session.zone,
    lanes = 'unit',
    onrange,
    oncursor,
    onmeasure,
    picks = false,
    shades,
    headroom,
    over,
  }: Props = $props();
  let width = $state(0);
  let height = $state(0);

  const shown = $derived.by(() => {
    if (range) return range;
    const ends = bounds(lines.flatMap(({ times }) => [times[0] ?? null, times.at(-1) ?? null]));
    return widened({ from: ends?.min ?? 0, to: ends?.max ?? 0 });
  });
  // Props are read through the caller's state, which changes with every move; these change only with their values.
  const mode = $derived(lanes);
  const room = $derived(headroom);
  const scene = restingScene(() => ({ lines, range: shown }));
  const drawn = $derived(layOut(scene.current.lines, scene.current.range, { width, height, headroom: room }, mode));
  const layout = $derived({ ...drawn, range: shown });
  const isSliding = $derived(drawn.range.from !== shown.from);
  // As text, so that an equal list made anew draws nothing.
  const drawnShades = $derived(JSON.stringify(shades ?? []));
  let picture: HTMLElement;
  const theme = $derived(chartTheme());
  const gestures = new Gestures(() => ({ layout, zone, onrange, onmeasure, picks }));
  const { onpointerdown, onpointermove, onpointerup, onpointerleave, onwheel, onkeydown } = gestures;
  const cursor = $derived(gestures.cursor);

  const pointedAt = $derived.by(() => {
    const y = (gestures.pointer ?? gestures.pin)?.y;
    return cursor === undefined || y === undefined ? undefined : lineAt(layout, cursor, y)?.key;
  });

  $effect(() => oncursor?.(cursor, pointedAt));

  function draw(element: HTMLElement): () => void {
    const canvas = createCanvas(element);
    $effect(() => {
      if (width > 0 && height > 0) {
        canvas.draw(chartOptions(drawn, zone, theme, JSON.parse(drawnShades)), { width, height });
      }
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
  <div class="canvas" bind:this={picture} {@attach draw}></div>
  {#if isSliding}
    <div class="slide" style:left="{drawn.left}px" style:width="{drawn.width}px">
      <canvas
        style:translate="{Math.round(xOf(layout, drawn.range.from) - drawn.left)}px"
        {@attach (copy) => copyPlot(picture, copy, drawn)}
      ></canvas>
    </div>
  {/if}
  {#each rowsOf(drawn) as row (row.lines[0]!.key)}
    <div class="title row" style:top="{row.top - 20}px" style:left="{layout.left}px" style:width="{layout.width}px">
      {#each titlesOf(row.lines, drawn.range) as { line, name, remark } (line.key)}
        <Swatch colour={line.colour} dashed={line.laidOver !== undefined} />
        <span class="truncate">{name} <span class="faint">{remark}</span></span>
      {/each}
    </div>
  {/each}
  {#if gestures.selection}
    <div
      class="selection"
      style:left="{xOf(layout, gestures.selection.from)}px"
      style:width="{xOf(layout, gestures.selection.to) - xOf(layout, gestures.selection.from)}px"
      style:top="{layout.top}px"
      style:height="{layout.bottom - layout.top}px"
    ></div>
  {/if}
  {@render over?.(layout, gestures.pin)}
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
  .slide,
  .title,
  .selection {
    position: absolute;
    pointer-events: none;
  }
  .slide {
    inset-block: 0;
    overflow: hidden;
    background: var(--surface);
  }
  .slide canvas {
    width: 100%;
    height: 100%;
    will-change: translate;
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
