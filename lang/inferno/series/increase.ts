import { Sum } from '#core/sum.ts';
import { knownLength } from './statistics.ts';
import type { Place, Window } from './timeline.ts';

/** A totalizer's growth in a window, added up from each good sample to the next. */
export function increase(window: Window): number | null {
  if (knownLength(window) === 0) return null;
  const { rollover } = window.line.knownTime().reading;
  const start = window.carriedIn()!;
  let earlier = start.nearestGood('previous') ?? start;
  if (Number.isNaN(earlier.value)) earlier = earlier.nearestGood('next')!;
  let beforeThat = earlier.nearestGood('previous')?.value ?? NaN;

  const sum = new Sum();
  for (let later = earlier.nearestGood('next'); later && earlier.time < window.to;) {
    window.meter.work(10);
    const afterThat = later.nearestGood('next');
    const growth = growthOf(beforeThat, earlier.value, later.value, afterThat?.value ?? NaN, rollover);
    if (growth !== 0) sum.add(growth * shareIn(window, earlier, later));
    beforeThat = earlier.value;
    earlier = later;
    later = afterThat;
  }
  return sum.total;
}

/** From `earlier` to `later`. A drop that the next sample undoes is a glitch, and adds nothing on its way down or up. */
function growthOf(before: number, earlier: number, later: number, after: number, rollover: number | null): number {
  if (earlier < before && later >= before) return later - before;
  if (later >= earlier) return later - earlier;
  if (after >= earlier) return 0;
  return Math.max(0, (rollover ?? earlier) - earlier) + Math.max(0, later);
}

/** How much of the growth between two samples belongs to the window. */
function shareIn({ from, to, isStep }: Window, earlier: Place, later: Place): number {
  const { until } = earlier.segment();
  // Nobody knows when in a gap the counter ran, so only a window that holds the whole gap can claim that.
  if (until < later.time) return from <= until && later.time <= to ? 1 : 0;
  if (isStep) return from <= later.time && later.time < to ? 1 : 0;
  return Math.max(0, Math.min(to, later.time) - Math.max(from, earlier.time)) / (later.time - earlier.time);
}
