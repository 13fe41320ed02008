<!-- @component Pans and zooms a drawing, by pointer, wheel, keys and buttons. It starts with all of it in view. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Snippet } from 'svelte';
  import { on } from 'svelte/events';
  import IconButton from '../../ui/IconButton.svelte';

  let {
    label,
    width,
    height,
    children,
  }: { label: string; width: number; height: number; children: Snippet<[zoom: number]> } = $props();

  const MARGIN = 28;
  const [LEAST_ZOOM, MOST_ZOOM, ZOOM_STEP] = [0.05, 2, 1.25];
  const KEY_STEP = 60;
  /** A press that moves less than this is a click. */
  const DRAG_START = 4;

  let frame: HTMLElement;
  let [frameWidth, frameHeight] = $state([0, 0]);
  let moved = $state.raw<{ x: number; y: number; zoom: number }>();
  let press: { x: number; y: number } | undefined;

  const fitted = $derived.by(() => {
    const fits = Math.min((frameWidth - 2 * MARGIN) / width, (frameHeight - 2 * MARGIN) / height);
    const zoom = Math.max(LEAST_ZOOM, Math.min(1, fits));
    return { x: Math.round((frameWidth - width * zoom) / 2), y: Math.round((frameHeight - height * zoom) / 2), zoom };
  });
  const { x, y, zoom } = $derived(moved ?? fitted);

  function pan(right: number, down: number): void {
    moved = { x: x + right, y: y + down, zoom };
  }

  function zoomBy(factor: number, atX = frameWidth / 2, atY = frameHeight / 2): void {
    const next = Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, zoom * factor));
    moved = { x: atX - ((atX - x) * next) / zoom, y: atY - ((atY - y) * next) / zoom, zoom: next };
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = frame.getBoundingClientRect();
    zoomBy(Math.exp(-event.deltaY / 500), event.clientX - left, event.clientY - top);
  }

  function onpointermove({ clientX, clientY, pointerId, buttons }: PointerEvent): void {
    if (!press || buttons === 0) return;
    const [right, down] = [clientX - press.x, clientY - press.y];
    if (!frame.hasPointerCapture(pointerId) && Math.hypot(right, down) < DRAG_START) return;
    // With the capture, the release is no click on a card.
    frame.setPointerCapture(pointerId);
    press = { x: clientX, y: clientY };
    pan(right, down);
  }

  const KEYS: Record<string, () => void> = {
    ArrowLeft: () => pan(KEY_STEP, 0),
    ArrowRight: () => pan(-KEY_STEP, 0),
    ArrowUp: () => pan(0, KEY_STEP),
    ArrowDown: () => pan(0, -KEY_STEP),
    '+': () => zoomBy(ZOOM_STEP),
    '=': () => zoomBy(ZOOM_STEP),
    '-': () => zoomBy(1 / ZOOM_STEP),
    '0': () => (moved = undefined),
  };

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !KEYS[event.key]) return;
    event.preventDefault();
    KEYS[event.key]!();
  }

  function reveal({ target }: FocusEvent): void {
    if (target === frame || !(target instanceof HTMLElement) || !target.matches(':focus-visible')) return;
    const [inner, outer] = [target.getBoundingClientRect(), frame.getBoundingClientRect()];
    const shift = (before: number, after: number): number =>
      before > 0 ? before + MARGIN : after > 0 ? -after - MARGIN : 0;
    const right = shift(outer.left - inner.left, inner.right - outer.right);
    const down = shift(outer.top - inner.top, inner.bottom - outer.bottom);
    if (right !== 0 || down !== 0) pan(right, down);
  }
</script>

<div class="grow canvas" bind:clientWidth={frameWidth} bind:clientHeight={frameHeight}>
  <!-- It scrolls by its own means, so it takes the focus and the keys as a scrolling area would. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="frame"
    role="group"
    aria-label={label}
    tabindex="0"
    style:background-position="{x}px {y}px"
    bind:this={frame}
    {@attach (element) => on(element, 'wheel', onwheel, { passive: false })}
    onpointerdown={({ clientX, clientY, button }) => (press = button === 0 ? { x: clientX, y: clientY } : undefined)}
    onpointerup={() => (press = undefined)}
    {onpointermove}
    {onkeydown}
    onfocusin={reveal}
  >
    <div class="sheet" style:transform="translate({x}px, {y}px) scale({zoom})">{@render children(zoom)}</div>
  </div>
  <div class="controls row">
    <IconButton small icon={ZoomOut} label="Zoom out" shortcut="-" onclick={() => zoomBy(1 / ZOOM_STEP)} />
    <span class="small muted number" role="status" aria-label="Zoom">{Math.round(zoom * 100)}%</span>
    <IconButton small icon={ZoomIn} label="Zoom in" shortcut="=" onclick={() => zoomBy(ZOOM_STEP)} />
    <IconButton small icon={Maximize} label="Show everything" shortcut="0" onclick={() => (moved = undefined)} />
  </div>
</div>

<style>
  .canvas {
    position: relative;
  }
  .frame {
    position: absolute;
    inset: 0;
    overflow: clip;
    background: radial-gradient(var(--border) 1px, transparent 1.3px) 0 0 / 20px 20px var(--surface-sunken);
    outline-offset: -2px;
    cursor: grab;
    touch-action: none;
    user-select: none;
  }
  .frame:active {
    cursor: grabbing;
  }
  .sheet {
    position: absolute;
    transform-origin: 0 0;
  }
  .controls {
    position: absolute;
    right: 12px;
    bottom: 12px;
    gap: 2px;
    padding: 3px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-raised);
  }
  .controls span {
    width: 38px;
    text-align: center;
  }
</style>
