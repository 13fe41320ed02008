import { joinSamples } from '#core/sample-columns.ts';
import { firstAtOrAfter, type SampleSource, type Samples, type TimeRange } from '#core/samples.ts';
import { overlaps } from '#core/spans.ts';
import { overriding, reducePart } from './sources.ts';

/** The series with its samples in a span multiplied. It is read between them as it was. */
export function scaledSource(base: SampleSource, span: TimeRange, factor: number): SampleSource {
  // Adding zero turns −0 into 0.
  const times = (value: number): number => value * factor + 0;
  const inPlace = <Columns extends Samples>(samples: Columns): Columns => {
    const { values } = samples;
    const end = firstAtOrAfter(samples.times, span.to);
    for (let index = firstAtOrAfter(samples.times, span.from); index < end; index++) {
      values[index] = times(values[index]!);
    }
    return samples;
  };
  const scaled = <One extends { time: number; value: number | string }>(sample: One): One =>
    typeof sample.value === 'number' && span.from <= sample.time && sample.time < span.to
      ? { ...sample, value: times(sample.value) }
      : sample;

  return overriding(base, {
    async pageAt(time) {
      const page = inPlace(await base.pageAt(time));
      return { ...page, before: page.before && scaled(page.before), after: page.after && scaled(page.after) };
    },
    async reduce(range, columns) {
      if (!overlaps(range, span)) return base.reduce(range, columns);
      // A column that holds an end of the span has other extremes now, so each side is asked for its own.
      const parts: Samples[] = [];
      for (const part of [{ from: -Infinity, to: span.from }, span, { from: span.to, to: Infinity }]) {
        parts.push(await reducePart(base, range, columns, part));
      }
      return inPlace(joinSamples(parts));
    },
    async neighbour(time, side) {
      const sample = await base.neighbour(time, side);
      return sample && scaled(sample);
    },
  });
}
