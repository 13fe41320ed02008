import type { Runtime } from '../runtime/runtime.ts';
import { type Timeline, Window } from './timeline.ts';

const LEVELS = new WeakMap<Timeline, number | null>();

/**
 * Of all samples above 0, to two digits: half of their sum comes from this value or higher ones. Weighing by value
 * keeps out the noise of a long rest, and taking the middle keeps out spikes.
 */
export function workingLevel(line: Timeline, runtime: Runtime): number | null {
  if (!LEVELS.has(line)) LEVELS.set(line, findLevel(new Window(line, -Infinity, Infinity, runtime)));
  return LEVELS.get(line)!;
}

function findLevel(history: Window): number | null {
  const sums = new Map<number, number>();
  history.eachSample(({ values }, first, end) => {
    for (const value of values.subarray(first, end)) {
      if (!(value > 0)) continue;
      const scale = 10 ** (1 - Math.floor(Math.log10(value)));
      const level = Math.round(value * scale) / scale;
      sums.set(level, (sums.get(level) ?? 0) + value);
    }
  });
  const levels = [...sums].sort(([a], [b]) => b - a);
  let rest = levels.reduce((total, [, sum]) => total + sum, 0) / 2;
  return levels.find(([, sum]) => (rest -= sum) <= 0)?.[0] ?? null;
}
