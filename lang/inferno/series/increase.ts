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
  let beforeThat = earlier.nearestGood('previous');

  const sum = new Sum();
  for (let later = earlier.nearestGood('next'); later && earlier.time < window.to;) {
    window.meter.work(10);
    const afterThat = later.nearestGood('next');
    const [before, from, to] = [valueBeside(earlier, beforeThat), valueBeside(later, earlier), later.value];
    const after = valueBeside(later, afterThat);
    let growth = to - from;
    // A drop that the next sample undoes is a glitch, and adds nothing on its way down or up.
    if (from < before && to >= before) growth = (to - before) * (1 - shareOfGap(beforeThat!, earlier, later));
    else if (to < from && after >= from) growth = (after - from) * shareOfGap(earlier, later, afterThat!);
    else if (to < from) growth = Math.max(0, (rollover ?? from) - from) + Math.max(0, to);
    if (growth > 0) sum.add(growth * shareIn(window, earlier, later));
    beforeThat = earlier;
    earlier = later;
    later = afterThat;
  }
  return sum.total;
}

/** Of the growth around a glitch. A meter often reads zero as it comes back, and the gap's growth is not that hour's. */
function shareOfGap(before: Place, glitch: Place, after: Place): number {
  return before.segment().until < glitch.time ? (glitch.time - before.time) / (after.time - before.time) : 0;
}

/** How much of the growth between two samples belongs to the window. */
function shareIn({ from, to, isStep }: Window, earlier: Place, later: Place): number {
  const { until } = earlier.segment();
  // Nobody knows when in a gap the counter ran, so only a window that holds the whole gap can claim that.
  if (until < later.time) return from <= until && later.time <= to ? 1 : 0;
  if (isStep) return from <= later.time && later.time < to ? 1 : 0;
  return Math.max(0, Math.min(to, later.time) - Math.max(from, earlier.time)) / (later.time - earlier.time);
}
