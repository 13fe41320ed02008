import { firstAtOrAfter, type SampleSource, type TimeRange } from '#core/samples.ts';
import { unionOf } from '#core/spans.ts';

/** Spans that together hold all the time of `range` in which a series is not known. They may overlap, or reach past it. */
export async function unknownSpans(source: SampleSource, range: TimeRange): Promise<TimeRange[]> {
  const { holes, maxGap, allGoodFrom } = await source.reading();
  const spans: TimeRange[] = holes.filter(({ from, to }) => from < range.to && to > range.from);
  /** How far the sample before reaches, if no other follows. */
  const reachOf = (time: number, value: number): number => (Number.isNaN(value) ? time : time + maxGap);
  if (allGoodFrom !== undefined && maxGap === Infinity) {
    return allGoodFrom > range.from ? [...spans, { from: range.from, to: allGoodFrom }] : spans;
  }
  const before = await source.neighbour(range.from + 1, 'before');
  let reach = before ? reachOf(before.time, before.value) : range.from;
  const pages = (await source.turns?.()) ?? source;
  for (let next = range.from; next < range.to;) {
    const { times, values, to } = await pages.pageAt(next);
    const end = firstAtOrAfter(times, range.to);
    for (let index = firstAtOrAfter(times, next); index < end; index++) {
      const time = times[index]!;
      if (reach < time && spans.at(-1)?.to === reach) spans.push({ from: spans.pop()!.from, to: time });
      else if (reach < time) spans.push({ from: reach, to: time });
      reach = reachOf(time, values[index]!);
    }
    next = to;
  }
  return reach < range.to ? [...spans, { from: reach, to: range.to }] : spans;
}

/** Gives the share of a period, from 0 to 1, that lies in none of these spans. */
export function coverageOutside(unknown: readonly TimeRange[]): (period: TimeRange) => number {
  const merged = unionOf(unknown);
  const ends = merged.map(({ to }) => to);
  return ({ from, to }) => {
    let known = to - from;
    for (let index = firstAtOrAfter(ends, from); index < merged.length && merged[index]!.from < to; index++) {
      known -= Math.min(to, merged[index]!.to) - Math.max(from, merged[index]!.from);
    }
    return known / (to - from);
  };
}
