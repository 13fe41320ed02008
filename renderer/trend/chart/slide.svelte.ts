// Drawing thousands of points takes several frames. So while a chart is panned, the picture that it has is moved.

import { untrack } from 'svelte';
import type { TimeRange } from '#core/samples.ts';
import type { ChartLine } from '../line.ts';

/** By then a trend has mostly got the points of its new range. */
const REST_MS = 200;

interface Scene {
  lines: ChartLine[];
  range: TimeRange;
}

/** What is to be drawn. It stays the same object for as long as the range only moves sideways without a rest. */
export function restingScene(read: () => Scene): { readonly current: Scene } {
  let rests = $state(0);
  let last: { scene: Scene; rests: number } | undefined;
  const current = $derived.by(() => {
    const scene = read();
    if (last?.rests !== rests || !isSlideOf(last.scene, scene)) last = { scene, rests };
    return last.scene;
  });
  $effect(() => {
    if (read().range.from === current.range.from) return;
    const timer = setTimeout(() => untrack(() => rests++), REST_MS);
    return () => clearTimeout(timer);
  });
  return {
    get current() {
      return current;
    },
  };
}

/** Points that arrive meanwhile wait for the rest too. */
function isSlideOf(drawn: Scene, { lines, range }: Scene): boolean {
  const keysOf = (some: ChartLine[]): string => JSON.stringify(some.map(({ key }) => key));
  const isAsLong = range.to - range.from === drawn.range.to - drawn.range.from;
  return isAsLong && range.from !== drawn.range.from && keysOf(lines) === keysOf(drawn.lines);
}

/** Copies the columns of the plot, with the times under them, from the canvases within `source`. */
export function copyPlot(
  source: HTMLElement,
  target: HTMLCanvasElement,
  { left, width }: { left: number; width: number },
): void {
  const layers = [...source.querySelectorAll('canvas')];
  const scale = (layers[0]?.width ?? 0) / (layers[0]?.clientWidth || 1);
  target.width = width * scale;
  target.height = layers[0]?.height ?? 0;
  for (const layer of layers) target.getContext('2d')!.drawImage(layer, -left * scale, 0);
}
