// The rows that make a correction start and end at its own times, rather than at the nearest samples.

import type { Sample, SampleSource, TimeRange } from '#core/samples.ts';
import { valueOn } from '#core/segments.ts';
import { isKnownAt, nearestGood, stretchAt, type Stretch } from './sources.ts';

export async function edgesOfExclusion(base: SampleSource, span: TimeRange, reason: string): Promise<Sample[]> {
  const end = await resumption(base, span);
  const last = await nearestGood(base, span.from, 'before');
  // What goes by samples, such as starts and `latestValue`, must learn of a change of state that the span hides.
  const hasChanged = (await base.reading()).step && (end.text ?? end.value) !== last?.value;
  return [...(await leadIn(base, span)), unknownAt(span.from, reason), hasChanged ? asSample(end) : end];
}

export async function edgesOfFill(base: SampleSource, span: TimeRange, fill: SampleSource): Promise<Sample[]> {
  const { from, to } = span;
  const { step } = await base.reading();
  const [first, last] = [await stretchAt(fill, from), await stretchAt(fill, to - 1)];
  const start = first?.time === from ? rowOf(first) : valueAt(first, from);
  const hasEnd = !step && from < to - 1 && isKnownAt(last, to - 1) && last!.time < to - 1;
  const end = await resumption(base, span);
  // In a step series these two are changes of state like any other: they count as starts, and an export needs them.
  const asState = (edge: Sample): Sample => (step ? asSample(edge) : edge);
  return [...(await leadIn(base, span)), asState(start), ...(hasEnd ? [valueAt(last, to - 1)] : []), asState(end)];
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

/** A known edge as if it had been logged. */
function asSample(edge: Sample): Sample {
  return Number.isNaN(edge.value) ? edge : { ...edge, isEdge: false };
}

export function unknownAt(time: number, reason: string | null): Sample {
  return { time, value: NaN, text: reason, isEdge: true };
}

export function rowOf({ time, value, text, isEdge }: Sample): Sample {
  return { time, value, text, isEdge };
}
