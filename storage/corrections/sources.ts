// Small sources and questions that the corrections are built from.

import { goodBeside, joinSamples, samplesIn, type Side } from '#core/sample-columns.ts';
import {
  firstAtOrAfter,
  sampleAt,
  samplesOf,
  type GoodSample,
  type Hole,
  type Reading,
  type Sample,
  type SampleSource,
  type Samples,
  type TimeRange,
} from '#core/samples.ts';
import { KnownTime, PAST_MAX_GAP, type Segment } from '#core/segments.ts';

export const ALL_OF_TIME: TimeRange = { from: -Infinity, to: Infinity };

/** Does `work` when it is first asked for, and no more than once. */
export function once<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let result: Promise<Result> | undefined;
  return () => (result ??= work());
}

/** A source that is made when it is first read. */
export function deferred(make: () => Promise<SampleSource>): SampleSource {
  const source = once(make);
  return {
    pageAt: async (time) => (await source()).pageAt(time),
    reduce: async (range, columns) => (await source()).reduce(range, columns),
    neighbour: async (time, side) => (await source()).neighbour(time, side),
    reading: async () => (await source()).reading(),
    growthLine: (line) => deferred(async () => (await source()).growthLine!(line)),
  };
}

/** `source` with some of its answers changed. */
export function overriding(source: SampleSource, changes: Partial<SampleSource>): SampleSource {
  return {
    pageAt: (time) => source.pageAt(time),
    reduce: (range, columns) => source.reduce(range, columns),
    neighbour: (time, side) => source.neighbour(time, side),
    reading: () => source.reading(),
    ...changes,
  };
}

/** Samples that are in memory, as one page. */
export function inMemory(samples: Samples, reading: Reading): SampleSource {
  return {
    pageAt: async () => ({ ...ALL_OF_TIME, ...joinSamples([samples]), before: null, after: null }),
    reduce: async (range, columns) => reduced(samplesIn(samples, range), range, columns),
    async neighbour(time, side) {
      const index = firstAtOrAfter(samples.times, time) - (side === 'before' ? 1 : 0);
      return index >= 0 && index < samples.times.length ? sampleAt(samples, index) : undefined;
    },
    reading: async () => reading,
  };
}

/** The same series with its max gap spelt out as holes, so that a sample added to it holds no value longer. */
export function withGapsAsHoles(source: SampleSource): SampleSource {
  const reading = once(async (): Promise<Reading> => {
    const own = await source.reading();
    const { maxGap } = own;
    if (maxGap === Infinity) return own;
    const holes: Hole[] = [...own.holes];
    let reach = Infinity;
    for (let next = -Infinity; next < Infinity;) {
      const page = await source.pageAt(next);
      for (const time of page.times) {
        if (reach < time) holes.push({ from: reach, to: time, reason: PAST_MAX_GAP });
        reach = time + maxGap;
      }
      next = page.to;
    }
    if (reach < Infinity) holes.push({ from: reach, to: Infinity, reason: PAST_MAX_GAP });
    return { ...own, maxGap: Infinity, holes: holes.sort((a, b) => a.from - b.from) };
  });
  return overriding(source, { reading });
}

export async function nearestGood(source: SampleSource, time: number, side: Side): Promise<GoodSample | null> {
  return goodBeside(await source.pageAt(time), time, side);
}

/** The last sample at or before a time, with its line and the sample after it. */
export interface Stretch extends Segment {
  next: Sample | undefined;
  /** It holds its value, as a step. */
  holds: boolean;
}

export async function stretchAt(source: SampleSource, time: number): Promise<Stretch | undefined> {
  const sample = await source.neighbour(time + 1, 'before');
  if (!sample) return undefined;
  const next = await source.neighbour(time + 1, 'after');
  const known = new KnownTime(await source.reading());
  return { ...known.segment(sample, next), next, holds: known.holdsAt(sample.time) };
}

/** Whether the series is known from `time` on, if only for a moment. */
export function isKnownAt(stretch: Stretch | undefined, time: number): boolean {
  return stretch !== undefined && !Number.isNaN(stretch.value) && stretch.until > time;
}

/** `source.reduce` for a part of a chart's range, in the chart's own columns. */
export async function reducePart(
  source: SampleSource,
  chart: TimeRange,
  columns: number,
  part: TimeRange,
): Promise<Samples> {
  const [from, to] = [Math.max(chart.from, part.from), Math.min(chart.to, part.to)];
  const width = (chart.to - chart.from) / columns;
  const first = Math.ceil((from - chart.from) / width);
  const end = to === chart.to ? columns : Math.floor((to - chart.from) / width);
  const startOf = (column: number): number => (column === columns ? chart.to : Math.ceil(chart.from + column * width));
  const cuts = first < end ? [from, startOf(first), startOf(end), to] : [from, Math.min(to, startOf(first)), to, to];
  const parts: Samples[] = [];
  for (const [index, count] of [1, Math.max(1, end - first), 1].entries()) {
    const range = { from: Math.max(from, cuts[index]!), to: Math.min(to, cuts[index + 1]!) };
    if (range.from < range.to) parts.push(await source.reduce(range, count));
  }
  return joinSamples(parts);
}

/** Each column's first, last, lowest, highest and first bad sample. */
function reduced(samples: Samples, { from, to }: TimeRange, columns: number): Samples {
  const { times, values } = samples;
  const columnOf = (index: number): number => Math.floor(((times[index]! - from) * columns) / (to - from));
  const picked: number[] = [];
  for (let first = 0, index = 0; first < times.length; first = index) {
    let [lowest, highest, bad] = [first, first, first];
    for (const column = columnOf(first); index < times.length && columnOf(index) === column; index++) {
      const value = values[index]!;
      if (Number.isNaN(value) && !Number.isNaN(values[bad])) bad = index;
      if (value < values[lowest]! || Number.isNaN(values[lowest])) lowest = index;
      if (value > values[highest]! || Number.isNaN(values[highest])) highest = index;
    }
    picked.push(...[...new Set([first, lowest, highest, bad, index - 1])].sort((a, b) => a - b));
  }
  return samplesOf(picked.map((index) => sampleAt(samples, index)));
}
