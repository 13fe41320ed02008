<!-- @component All of the data in a strip, with the range as a frame that can be moved, resized or drawn anew. -->
<script lang="ts">
  import type { TimeRange } from '#core/samples.ts';
  import { api } from '../../state/api.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { session } from '../../state/session.svelte.ts';
  import { timeTicks } from '../chart/time-ticks.ts';
  import { bounds, pathOf } from '../line.ts';
  import { between, panned, roundTime, zoomed } from '../range.ts';
  import type { TrendView } from '../view.svelte.ts';
  import { showSpan } from '../words.ts';

  let { view, range, extent }: { view: TrendView; range: TimeRange; extent: TimeRange } = $props();
  let width = $state(0);
  let sketched = $state<string>();
  let drag: { x: number; range: TimeRange; fixed: number | undefined; moved: boolean } | undefined;

  const COLUMNS = 300;
  const EDGE = 5;
  const length = $derived(extent.to - extent.from);
  const ticks = $derived(
    timeTicks(extent, Math.max(2, width / 110), session.zone).filter(({ time }) => xOf(time) < width - 30),
  );
  const frame = $derived({ left: xOf(range.from), right: xOf(range.to) });

  // A stored series is quick to sketch. Any waits for the trend itself, so that a slow script is not run twice at once.
  $effect(() => {
    const { entries, data } = view;
    const stored = entries.filter(({ virtual }) => !virtual);
    const { source } = stored.find(({ line }) => line && !line.step) ?? stored[0] ?? entries[0] ?? {};
    if (data.current && typeof source === 'string') sketched = source;
    else if (!entries.some(({ key }) => key === sketched)) sketched = undefined;
  });
  const request = $derived(JSON.stringify({ source: sketched, range: extent, pixels: COLUMNS }));
  const sketch = new Query((options) => (sketched ? api.trends.read(JSON.parse(request), options) : undefined));

  const outline = $derived.by(() => {
    const path = sketch.data && !sketch.error ? pathOf(sketch.data, extent) : [];
    const { min = 0, max = 0 } = bounds(path.map(([, value]) => value)) ?? {};
    const moves = path.map(([time, value], index) => {
      if (value === null) return '';
      const pen = (path[index - 1]?.[1] ?? null) === null ? 'M' : 'L';
      return `${pen}${(time - extent.from) / length} ${max > min ? (max - value) / (max - min) : 0.5}`;
    });
    return moves.join('');
  });

  function xOf(time: number): number {
    return Math.min(1, Math.max(0, (time - extent.from) / length)) * width;
  }

  function timeAt(x: number): number {
    return roundTime(extent.from + Math.min(1, Math.max(0, x / width)) * length, extent, width, session.zone);
  }

  function positionOf(event: PointerEvent & { currentTarget: HTMLElement }): number {
    return event.clientX - event.currentTarget.getBoundingClientRect().left;
  }

  /** The frame moves by its middle and is resized by its edges. Elsewhere, or while it holds all, a drag draws a new one. */
  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const x = positionOf(event);
    const { left, right } = frame;
    const hasEdges = right - left > 3 * EDGE;
    let fixed: number | undefined;
    if (hasEdges && Math.abs(x - left) <= EDGE) fixed = range.to;
    else if (hasEdges && Math.abs(x - right) <= EDGE) fixed = range.from;
    else if (x < left - EDGE || x > right + EDGE || right - left >= width) fixed = timeAt(x);
    drag = { x, range, fixed, moved: false };
  }

  function onpointermove(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const x = positionOf(event);
    if (!drag || (!drag.moved && Math.abs(x - drag.x) < 3)) return;
    const { fixed, range: start } = drag;
    view.showRange(
      fixed === undefined ? moved(start, timeAt(x) - timeAt(drag.x)) : between(fixed, timeAt(x)),
      drag.moved,
    );
    drag.moved = true;
  }

  function onpointerup(): void {
    const isClick = drag && !drag.moved && range.to - range.from < length;
    if (isClick) view.showRange(moved(range, timeAt(drag!.x) - (range.from + range.to) / 2));
    drag = undefined;
  }

  function moved(start: TimeRange, by: number): TimeRange {
    return panned(start, by / (start.to - start.from));
  }

  function onkeydown(event: KeyboardEvent): void {
    const share = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const factor = { ArrowUp: 0.5, ArrowDown: 2 }[event.key];
    if (event.altKey || !(share ?? factor)) return;
    event.preventDefault();
    view.showRange(share ? panned(range, share) : zoomed(range, factor!), event.repeat);
  }
</script>

<div
  class="overview"
  role="slider"
  tabindex="0"
  aria-label="Overview"
  aria-valuemin={extent.from}
  aria-valuemax={extent.to}
  aria-valuenow={range.from}
  aria-valuetext={showSpan(range, session.zone)}
  title="All of the data{sketched ? `, as in ${sketched}` : ''}. Drag the frame or its edges, or draw a new one."
  bind:clientWidth={width}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  onpointercancel={() => (drag = undefined)}
  {onkeydown}
>
  <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true"><path d={outline} /></svg>
  {#each ticks as { time, label, context } (time)}
    <span class="tick" style:left="{xOf(time)}px">{label} {context}</span>
  {/each}
  <div
    class="frame"
    style:left="{Math.min(frame.left, width - 3)}px"
    style:width="{Math.max(3, frame.right - frame.left)}px"
  ></div>
</div>

<style>
  .overview {
    position: relative;
    flex: none;
    height: 28px;
    margin: 0 24px 8px 51px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--hover);
    cursor: crosshair;
    user-select: none;
    touch-action: none;
  }
  svg {
    position: absolute;
    top: 14px;
    width: 100%;
    height: 12px;
    overflow: visible;
  }
  path {
    fill: none;
    stroke: var(--text-faint);
    opacity: 0.55;
    vector-effect: non-scaling-stroke;
  }
  .tick {
    position: absolute;
    height: 100%;
    padding-left: 4px;
    border-left: 1px solid var(--border);
    color: var(--text-faint);
    font-size: 10px;
    white-space: nowrap;
  }
  .frame {
    position: absolute;
    height: 100%;
    border: 1px solid var(--accent-text);
    border-inline-width: 2px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--accent) 12%, transparent);
    cursor: grab;
  }
</style>
