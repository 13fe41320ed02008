import type { SampleSource, TimeRange } from '#core/samples.ts';
import type { Correction } from '#storage/corrections/corrections.ts';
import { isKnownAt, stretchAt } from '#storage/corrections/sources.ts';

/** The time in which a correction alters a series: its span, and the lines that lead to and from the samples in it. */
export async function reachOf({ from, to, action }: Correction, raw: SampleSource): Promise<TimeRange> {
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
  return { from: leadsIn ? first.time : from, to: leadsOut ? last.until : to };
}
