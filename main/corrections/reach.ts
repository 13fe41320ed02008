import type { Side } from '#core/sample-columns.ts';
import type { GoodSample, SampleSource, TimeRange } from '#core/samples.ts';
import { hull } from '#core/spans.ts';
import type { Correction } from '#storage/corrections/corrections.ts';
import { isKnownAt, nearestGood, stretchAt } from '#storage/corrections/sources.ts';

/** The time in which a correction alters a series' figures. */
export async function reachOf(
  correction: Correction,
  raw: SampleSource,
  corrected: SampleSource,
  isTotalizer: boolean,
): Promise<TimeRange> {
  const lines = await reachOfLines(correction, raw, corrected);
  const drops = isTotalizer ? await reachOfDrops(correction, raw, corrected) : undefined;
  return drops ? hull([lines, drops]) : lines;
}

/** Its span, and the lines that lead to and from the samples in it. */
async function reachOfLines(
  { from, to, action }: Correction,
  raw: SampleSource,
  corrected: SampleSource,
): Promise<TimeRange> {
  const [first, last] = [await stretchAt(raw, from - 1), await stretchAt(raw, to)];
  const isScaled = action.kind === 'scale';
  const leadsIn =
    first !== undefined &&
    isKnownAt(first, from - 1) &&
    first.until < to &&
    (isScaled
      ? !first.holds && first.next?.time === first.until && Math.abs(first.next.value) > 0
      : first.value !== first.endValue);
  const leadsOut =
    last !== undefined &&
    isKnownAt(last, to) &&
    from <= last.time &&
    last.time < to &&
    (isScaled ? last.value !== 0 : last.value !== last.endValue);
  const end = Math.max(leadsOut ? last.until : to, isScaled ? to : await endOfNextStep(to, raw, corrected));
  return { from: leadsIn ? first.time : from, to: end };
}

/** The first step after a span starts from another value than it did, so it may gain or lose a start. */
async function endOfNextStep(to: number, raw: SampleSource, corrected: SampleSource): Promise<number> {
  if (!(await raw.reading()).step) return to;
  const [was, is] = [await nearestGood(raw, to, 'before'), await nearestGood(corrected, to, 'before')];
  const next = was?.value === is?.value ? null : await nearestGood(corrected, to, 'after');
  return next ? next.time + 1 : to;
}

/**
 * Whether a totalizer's drop is a glitch or a restart depends on its neighbours. So an exclusion beside one bears on the
 * growth up to the second sample on either side. Undefined where the readings only rise.
 */
async function reachOfDrops(
  { from, to }: TimeRange,
  raw: SampleSource,
  corrected: SampleSource,
): Promise<TimeRange | undefined> {
  const beside = async (source: SampleSource, time: number, side: Side): Promise<GoodSample[]> => {
    const near = await nearestGood(source, time, side);
    const far = near && (await nearestGood(source, near.time + (side === 'after' ? 1 : 0), side));
    return [near, far].filter((sample) => sample !== null);
  };
  const outside = [...(await beside(corrected, from, 'before')), ...(await beside(corrected, to + 1, 'after'))];
  const atEnds = [...(await beside(raw, from, 'after')), ...(await beside(raw, to + 1, 'before'))];
  const readings = [...outside, ...atEnds].sort((a, b) => a.time - b.time);
  if (readings.every(({ value }, at) => at === 0 || value >= readings[at - 1]!.value)) return undefined;
  return { from: readings[0]!.time, to: readings.at(-1)!.time + 1 };
}
