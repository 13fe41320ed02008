import { firstAtOrAfter } from '#core/samples.ts';
import { Sum } from '#core/sum.ts';
import { knownLength } from './statistics.ts';
import { Window, type Place } from './timeline.ts';

/** A totalizer's growth in a window, added up from each good sample to the next. */
export function increase(window: Window): number | null {
  if (knownLength(window) === 0) return null;
  const { line, runtime } = window;
  const { growth } = line.knownTime().reading;
  if (!growth) return growthIn(window);

  // The readings on the two sides of a correction's edge are not of one register, so each part counts by itself.
  const sum = new Sum();
  for (const part of growth) {
    const [from, to] = [Math.max(window.from, part.from), Math.min(window.to, part.to)];
    if (from < to) sum.add(part.factor * growthIn(new Window(line.growthLine!(part.line), from, to, runtime)));
  }
  return sum.total;
}

function growthIn(window: Window): number {
  const { rollover, seams = [] } = window.line.knownTime().reading;
  const start = window.carriedIn();
  let earlier = start?.nearestGood('previous') ?? (start?.isGoodSample ? start : start?.nearestGood('next'));
  if (!earlier) return 0;
  /** A script over a corrected totalizer has its seams, but no parts. A reading beyond a seam says nothing here. */
  const valueBeside = (own: Place, other: Place | undefined): number =>
    other && firstAtOrAfter(seams, own.time + 1) === firstAtOrAfter(seams, other.time + 1) ? other.value : NaN;
  let beforeThat = valueBeside(earlier, earlier.nearestGood('previous'));

  const sum = new Sum();
  for (let later = earlier.nearestGood('next'); later && earlier.time < window.to;) {
    window.meter.work(10);
    const afterThat = later.nearestGood('next');
    const previous = valueBeside(later, earlier);
    const growth = growthOf(beforeThat, previous, later.value, valueBeside(later, afterThat), rollover);
    if (growth > 0) sum.add(growth * shareIn(window, earlier, later));
    beforeThat = previous;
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
