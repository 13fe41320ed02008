import type { GoodSample, SamplePage, SampleSource, Samples } from '#core/samples.ts';
import type { Conversion } from '#core/units.ts';

export type Convert = (value: number) => number;

/** For a script's input, where speed counts. */
export function exactly({ factor, offset }: Conversion): Convert {
  return (value) => value * factor + offset;
}

/** For people: 3 ft are 0.9144 m, not 0.9144000000000001. */
export function tidily({ factor, offset }: Conversion): Convert {
  return (value) => Number((value * factor + offset).toPrecision(14));
}

/** The same series in another unit. */
export function convertedSource(source: SampleSource, convert: Convert): SampleSource {
  const inPlace = <Columns extends Samples>(samples: Columns): Columns => {
    const { values } = samples;
    for (let index = 0; index < values.length; index++) values[index] = convert(values[index]!);
    return samples;
  };
  const edge = (sample: GoodSample | null): GoodSample | null =>
    typeof sample?.value === 'number' ? { ...sample, value: convert(sample.value) } : sample;
  return {
    async pageAt(time): Promise<SamplePage> {
      const page = inPlace(await source.pageAt(time));
      return { ...page, before: edge(page.before), after: edge(page.after) };
    },
    reduce: async (range, columns) => inPlace(await source.reduce(range, columns)),
    async neighbour(time, side) {
      const sample = await source.neighbour(time, side);
      return sample && { ...sample, value: convert(sample.value) };
    },
    async reading() {
      const reading = await source.reading();
      return { ...reading, rollover: reading.rollover === null ? null : convert(reading.rollover) };
    },
  };
}
