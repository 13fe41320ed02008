// Two series at common times, for an XY plot.

import { WeirError, throwIfCancelled } from '#core/errors.ts';
import type { Sample, SampleSource, TimeRange } from '#core/samples.ts';
import { valueOn, type Segment } from '#core/segments.ts';
import { quoted } from '#core/text.ts';
import type { Grid } from '#core/time/grid.ts';
import { aggregateNamed, aggregated } from '../series/aggregates.ts';
import type { SeriesReader, SeriesView } from '../series/reader.ts';
import { interpolated, rawSamples, segments } from '../series/stream.ts';
import { evaluationGrid } from './step.ts';
import type { TrendRequest } from './trends.ts';

const MOST_PAIRS = 20_000;

export type Pair = [time: number, x: number, y: number];

export interface PairsRequest extends Omit<TrendRequest, 'source'> {
  x: string;
  y: string;
  /** Leaves out the pairs in which either is 0, as while a pump is off. */
  withoutZeros: boolean;
}

export interface Pairs {
  xUnit: string | null;
  yUnit: string | null;
  /** In time order. Of more than can be drawn, every second, fourth… is given. */
  pairs: Pair[];
  /** Of all the times at which both are known. */
  count: number;
  /** The common times: each sample of either, each step, or each period, over which a stored series is averaged. */
  at: 'samples' | 'points' | 'periods';
  every: string | null;
  warnings: string[];
}

export async function readPairs(reader: SeriesReader, request: PairsRequest): Promise<Pairs> {
  const [x, y] = [await reader.view(request.x, request.units), await reader.view(request.y, request.units)];
  const text = [x, y].find(({ format }) => format === 'text');
  if (text) throw new WeirError(`${quoted(text.id)} holds text, which cannot be plotted. Choose a series of numbers.`);

  const kept = new Thinned(request.withoutZeros);
  const { range } = request;
  const answer = (at: Pairs['at'], every: string | null): Pairs => ({
    xUnit: x.unit,
    yUnit: y.unit,
    pairs: kept.pairs.sort((a, b) => a[0] - b[0]),
    count: kept.count,
    at,
    every,
    warnings: reader.warnings,
  });

  if (x.kind === 'stored' && y.kind === 'stored') {
    await atEachSample(reader, x.samples, y.samples, range, ({ time, value }, other) =>
      kept.add([time, value, valueOn(other, time)]),
    );
    await atEachSample(reader, y.samples, x.samples, range, ({ time, value }, other) => {
      if (other.time !== time) kept.add([time, valueOn(other, time), value]);
    });
    return answer('samples', null);
  }

  const virtuals = [x, y].filter((view) => view.kind === 'virtual');
  const period = virtuals.find(({ plan }) => plan.isPeriod);
  const instant = virtuals.find(({ plan }) => !plan.isPeriod);
  if (period && instant) {
    throw new WeirError(
      `${quoted(period.id)} describes periods and ${quoted(instant.id)} instants, so they have no common times. Choose two of a kind, or a stored series.`,
    );
  }
  const { step, grid } = evaluationGrid(reader, virtuals[0]!, request);
  const valuesOf = (view: SeriesView): Promise<Float64Array> => {
    if (view.kind === 'virtual') {
      return gather(reader.evaluate(view, grid, reader.resolutionOf(request.resolution)), grid);
    }
    if (!period) return gather(interpolated(view.samples, grid), grid);
    const warn = (): void =>
      reader.warn(`${view.id} is only partly known in some periods, and is averaged over the known time.`);
    return gather(aggregated(view.samples, grid, aggregateNamed('time-avg'), warn), grid);
  };
  const [xs, ys] = [await valuesOf(x), await valuesOf(y)];
  for (let index = period || grid.from === range.from ? 0 : 1; index < grid.count; index++) {
    kept.add([grid.at(index), xs[index]!, ys[index]!]);
  }
  return answer(period ? 'periods' : 'points', step);
}

/** Gives each sample of `own` with the segment of `other` that reaches its time. */
async function atEachSample(
  { job }: SeriesReader,
  own: SampleSource,
  other: SampleSource,
  { from, to }: TimeRange,
  take: (sample: Sample, other: Segment) => void,
): Promise<void> {
  const batches = segments(other, from, to);
  let waiting: Segment[] | undefined = [];
  let index = 0;
  let current: Segment | undefined;
  for await (const batch of rawSamples(own, from, to)) {
    throwIfCancelled(job.signal);
    for (const sample of batch) {
      while (waiting && (waiting[index]?.time ?? -Infinity) <= sample.time) {
        if (index < waiting.length) current = waiting[index++];
        else [waiting, index] = [(await batches.next()).value as Segment[] | undefined, 0];
      }
      if (current && sample.time <= current.until) take(sample, current);
    }
  }
}

async function gather(batches: AsyncIterable<Sample[]>, { count }: Grid): Promise<Float64Array> {
  const values = new Float64Array(count);
  let index = 0;
  for await (const batch of batches) for (const { value } of batch) values[index++] = value;
  return values;
}

/** Keeps an even share of the pairs that have both values. */
class Thinned {
  pairs: Pair[] = [];
  count = 0;
  private stride = 1;

  constructor(private readonly withoutZeros: boolean) {}

  add(pair: Pair): void {
    if (this.withoutZeros && (pair[1] === 0 || pair[2] === 0)) return;
    if (!Number.isFinite(pair[1] + pair[2]) || this.count++ % this.stride !== 0) return;
    if (this.pairs.push(pair) <= MOST_PAIRS) return;
    this.pairs = this.pairs.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }
}
