// The rows that make a correction start and end at its own times, rather than at the nearest samples.

import type { Sample, SampleSource, TimeRange } from '#core/samples.ts';
import { valueOn } from '#core/segments.ts';
import { isKnownAt, nearestGood, stretchAt, type Stretch } from './sources.ts';

export async function edgesOfExclusion(base: SampleSource, span: TimeRange, reason: string): Promise<Sample[]> {
  return [...(await leadIn(base, span)), unknownAt(span.from, reason), await resumption(base, span)];
}

export async function edgesOfFill(base: SampleSource, span: TimeRange, fill: SampleSource): Promise<Sample[]> {
  const { from, to } = span;
  const { step } = await base.reading();
  const [first, last] = [await stretchAt(fill, from), await stretchAt(fill, to - 1)];
  const start = first?.time === from ? rowOf(first) : valueAt(first, from);
  const hasEnd = !step && from < to - 1 && isKnownAt(last, to - 1) && last!.time < to - 1;
  const end = await resumption(base, span);
  // In a step series these two are changes of state like any other: they count as starts, and an export needs them.
  const asState = (edge: Sample): Sample => (step && !Number.isNaN(edge.value) ? { ...edge, isEdge: false } : edge);
  return [...(await leadIn(base, span)), asState(start), ...(hasEnd ? [valueAt(last, to - 1)] : []), asState(end)];
}

/**
 * For a totalizer's growth. The known time on either side keeps its share, and the rest is that of a gap. That share is
 * what it was, unless the excluded reading beside it is a stray. Then all that was counted is spread evenly.
 */
export async function edgesOfExcludedGrowth(base: SampleSource, span: TimeRange, reason: string): Promise<Sample[]> {
  const { from, to } = span;
  const [earlier, later] = [await nearestGood(base, from, 'before'), await nearestGood(base, to, 'after')];
  const earliest = earlier && (await nearestGood(base, earlier.time, 'before'));
  const [before, after] = [await stretchAt(base, from - 1), await stretchAt(base, to)];
  const gap = unknownAt(from, reason);
  const noEnd = after?.time === to ? rowOf(after) : unknownAt(to, null);
  const isRising = earlier && later && (earliest ?? earlier).value <= earlier.value && earlier.value <= later.value;
  if (!isRising || (await base.reading()).step) return [gap, noEnd];

  const line = { time: earlier.time, until: later.time, text: null };
  const [low, high] = [Number(earlier.value), Number(later.value)];
  const readingAt = (own: Stretch, at: number): number =>
    low <= own.value && own.value <= own.endValue && own.endValue <= high
      ? valueOn(own, at)
      : valueOn({ ...line, value: low, endValue: high }, at);
  const leadsIn = before?.time === earlier.time && before.time < from - 1 && before.until >= from;
  const resumes = isKnownAt(after, to) && after!.time < to && after!.until === later.time;
  const start = leadsIn ? readingAt(before, from) : low;
  return [
    ...(leadsIn ? [{ time: from - 1, value: start, text: null }] : []),
    gap,
    resumes ? { time: to, value: Math.max(start, readingAt(after!, to)), text: null } : noEnd,
  ];
}

/** The end of the line that runs up to the span. It holds its value where it led to a sample that is replaced. */
async function leadIn(base: SampleSource, { from, to }: TimeRange): Promise<Sample[]> {
  const stretch = await stretchAt(base, from - 1);
  if (stretch?.time === from - 1) return [rowOf(stretch)];
  if (!stretch || stretch.holds || !isKnownAt(stretch, from - 1)) return [];
  const edge = valueAt(stretch, from - 1);
  return [stretch.until < to ? { ...edge, value: stretch.value } : edge];
}

/**
 * The series' own value at the end of the span. A state that was logged inside the span holds on. No line starts from
 * a replaced sample, though: the next one's value stands until it comes.
 */
async function resumption(base: SampleSource, { from, to }: TimeRange): Promise<Sample> {
  const stretch = await stretchAt(base, to);
  if (stretch?.time === to) return rowOf(stretch);
  if (!stretch || !isKnownAt(stretch, to) || stretch.holds || stretch.time < from) return valueAt(stretch, to);
  const { next, until } = stretch;
  return { time: to, value: next?.time === until ? next.value : NaN, text: null, isEdge: true };
}

function valueAt(stretch: Stretch | undefined, time: number): Sample {
  if (!stretch || !isKnownAt(stretch, time)) {
    return unknownAt(time, Number.isNaN(stretch?.value) ? stretch!.text : null);
  }
  return { time, value: valueOn(stretch, time), text: stretch.text, isEdge: true };
}

function unknownAt(time: number, reason: string | null): Sample {
  return { time, value: NaN, text: reason, isEdge: true };
}

function rowOf({ time, value, text, isEdge }: Sample): Sample {
  return { time, value, text, isEdge };
}
