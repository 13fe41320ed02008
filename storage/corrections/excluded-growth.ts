// The rows that keep a totalizer's growth outside an excluded span as it was.

import type { GoodSample, Sample, SampleSource, TimeRange } from '#core/samples.ts';
import { valueOn } from '#core/segments.ts';
import { rowOf, unknownAt } from './edges.ts';
import { isKnownAt, nearestGood, stretchAt, type Stretch } from './sources.ts';

/** The way of a totalizer between the good readings on the two sides of a span. */
interface Climb {
  from: number;
  until: number;
  low: number;
  /** As if it had not started again. */
  high: number;
  /** Where it starts again from zero on the way. Endless if it does not. */
  turn: number;
}

/**
 * The known time on either side keeps its share, and the rest is that of a gap. That share is what it was, unless the
 * excluded reading beside it is a stray. Then all that was counted is spread evenly.
 */
export async function edgesOfExcludedGrowth(base: SampleSource, span: TimeRange, reason: string): Promise<Sample[]> {
  const { from, to } = span;
  const { step } = await base.reading();
  const next = await stretchAt(base, to);
  const gap = unknownAt(from, reason);
  const ownEnd = next?.time === to ? rowOf(next) : undefined;
  const climb = await climbOver(base, span);
  if (!climb) return [gap, ownEnd ?? unknownAt(to, null)];

  const { low, high, turn } = climb;
  const unwound = (value: number): number => (value < low ? value + turn : value);
  const rowAt = (time: number, value: number): Sample => ({
    time,
    value: value > turn ? value - turn : value,
    text: null,
  });
  const readingAt = (own: Stretch, at: number): number => {
    const value = own.time === climb.from ? low : unwound(own.value);
    const endValue = own.endValue === own.value ? value : unwound(own.endValue);
    const isSound = value <= endValue && endValue <= high;
    if (isSound) return valueOn({ ...own, value, endValue }, at);
    return valueOn(
      { time: climb.from, until: climb.until, value: low, endValue: high, text: null },
      step ? own.time : at,
    );
  };

  const before = await stretchAt(base, from - 1);
  const leadsIn = before?.time === climb.from && before.time < from - 1 && before.until >= from;
  const start = leadsIn ? readingAt(before, from) : low;
  // A sample at the very end of the span needs the reading before it: to count its own step, or not to pass for a glitch.
  const end = (step || turn < Infinity) && ownEnd && from < to - 1 ? to - 1 : to;
  const after = end === to ? next : await stretchAt(base, end);
  const resumes = isKnownAt(after, end) && after!.time < to && after!.until === climb.until;
  return [
    ...(leadsIn ? [rowAt(from - 1, start)] : []),
    gap,
    ...(resumes ? [rowAt(end, Math.max(start, readingAt(after!, end)))] : []),
    ...(resumes && end === to ? [] : [ownEnd ?? unknownAt(to, null)]),
  ];
}

/** By the rules of `Series.increase`. Undefined where nothing is counted, as on the way down into a glitch. */
async function climbOver(base: SampleSource, { from, to }: TimeRange): Promise<Climb | undefined> {
  const [earlier, later] = [await nearestGood(base, from, 'before'), await nearestGood(base, to, 'after')];
  if (!earlier || !later) return undefined;
  const earliest = await nearestGood(base, earlier.time, 'before');
  const latest = await nearestGood(base, later.time + 1, 'after');
  const [before, low, high] = [Number(earliest?.value), Number(earlier.value), Number(later.value)];
  const times = { from: earlier.time, until: later.time };
  const { rollover } = await base.reading();
  // The excluded readings tell a rollover from a glitch, where the two sides happen to be about a turn apart.
  const [first, last] = [
    await nearestGood(base, earlier.time + 1, 'after'),
    await nearestGood(base, later.time, 'before'),
  ];
  const undoes = (next: GoodSample | null, reading: number): boolean => Number(next?.value) >= reading;
  const mayTurnTo = (reading: number): boolean => rollover !== null && reading > 0;
  if (low < before && high >= before && (!mayTurnTo(low) || undoes(first, before))) {
    return { ...times, low: before, high, turn: Infinity };
  }
  if (high >= low) return { ...times, low, high, turn: Infinity };
  const dropsAtEnd = high < Number(last!.value) && undoes(latest, Number(last!.value));
  if (undoes(latest, low) && (!mayTurnTo(high) || dropsAtEnd)) return undefined;
  const turn = Math.max(low, rollover ?? low);
  return { ...times, low, high: turn + Math.max(0, high), turn };
}
