import { firstAtOrAfter, type SampleSource, type TimeRange } from '#core/samples.ts';
import { segments } from './stream.ts';

/** The parts of `range` in which a series is not known, in order. */
export async function unknownSpans(source: SampleSource, range: TimeRange): Promise<TimeRange[]> {
  const spans: TimeRange[] = [];
  let knownUntil = range.from;
  for await (const batch of segments(source, range.from, range.to)) {
    for (const { time, until, value } of batch) {
      if (Number.isNaN(value) || until <= knownUntil) continue;
      if (time > knownUntil) spans.push({ from: knownUntil, to: time });
      knownUntil = until;
    }
  }
  if (knownUntil < range.to) spans.push({ from: knownUntil, to: range.to });
  return spans;
}

/** Gives the share of a period, from 0 to 1, that lies in none of these spans. */
export function coverageOutside(unknown: readonly TimeRange[]): (period: TimeRange) => number {
  const merged: TimeRange[] = [];
  for (const span of unknown.toSorted((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && span.from <= last.to) last.to = Math.max(last.to, span.to);
    else merged.push({ ...span });
  }
  const ends = merged.map(({ to }) => to);
  return ({ from, to }) => {
    let known = to - from;
    for (let index = firstAtOrAfter(ends, from); index < merged.length && merged[index]!.from < to; index++) {
      known -= Math.min(to, merged[index]!.to) - Math.max(from, merged[index]!.from);
    }
    return known / (to - from);
  };
}
