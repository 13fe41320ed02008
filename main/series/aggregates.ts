import type { Sample, SampleSource } from '#core/samples.ts';
import { valueOn, type Segment } from '#core/segments.ts';
import { Sum } from '#core/sum.ts';
import { SECOND } from '#core/time/calendar.ts';
import type { Grid } from '#core/time/grid.ts';
import { Batcher, segments } from './stream.ts';

/** What the good samples and the known time of [from, to) add up to. */
class Bucket {
  count = 0;
  first: Sample | undefined;
  last: Sample | undefined;
  lowest = Infinity;
  highest = -Infinity;
  readonly sum = new Sum();
  knownTime = 0;
  /** In value × milliseconds. */
  readonly area = new Sum();

  constructor(
    readonly from: number,
    readonly to: number,
  ) {}

  add(segment: Segment): void {
    if (Number.isNaN(segment.value)) return;
    if (!segment.isEdge && segment.time >= this.from && segment.time < this.to) {
      this.count++;
      this.first ??= segment;
      this.last = segment;
      this.lowest = Math.min(this.lowest, segment.value);
      this.highest = Math.max(this.highest, segment.value);
      this.sum.add(segment.value);
    }
    const start = Math.max(this.from, segment.time);
    const end = Math.min(this.to, segment.until);
    if (end <= start) return;
    this.knownTime += end - start;
    this.area.add(((valueOn(segment, start) + valueOn(segment, end)) / 2) * (end - start));
  }
}

interface Aggregate {
  /** Undefined where the bucket has nothing to go by. */
  of(bucket: Bucket): number | Sample | undefined;
  takesText?: boolean;
  timeWeighted?: boolean;
}

export const AGGREGATES = {
  avg: { of: ({ count, sum }) => (count ? sum.total / count : undefined) },
  min: { of: ({ count, lowest }) => (count ? lowest : undefined) },
  max: { of: ({ count, highest }) => (count ? highest : undefined) },
  sum: { of: ({ count, sum }) => (count ? sum.total : undefined) },
  count: { of: ({ count }) => count, takesText: true },
  first: { of: ({ first }) => first, takesText: true },
  last: { of: ({ last }) => last, takesText: true },
  'time-avg': { of: ({ knownTime, area }) => (knownTime ? area.total / knownTime : undefined), timeWeighted: true },
  integral: { of: ({ knownTime, area }) => (knownTime ? area.total / SECOND : undefined), timeWeighted: true },
} satisfies Record<string, Aggregate>;

export type AggregateName = keyof typeof AGGREGATES;

export function aggregateNamed(name: AggregateName): Aggregate {
  return AGGREGATES[name];
}

/** One point for each bucket of the grid. `onPartlyKnown` hears of each time-weighted one that has a gap in it. */
export async function* aggregated(
  source: SampleSource,
  grid: Grid,
  aggregate: Aggregate,
  onPartlyKnown: (bucketStart: number) => void,
): AsyncGenerator<Sample[]> {
  let index = 0;
  let bucket = new Bucket(grid.at(0), grid.at(1));

  /** Gives `segment` to each bucket that it touches, and finishes those that end by `limit`. */
  function* finishUpTo(limit: number, segment?: Segment): Generator<Sample> {
    while (index < grid.count) {
      if (segment) bucket.add(segment);
      if (bucket.to > limit) return;
      const { from: time, to, knownTime } = bucket;
      if (aggregate.timeWeighted && knownTime > 0 && knownTime < to - time) onPartlyKnown(time);
      const result = aggregate.of(bucket) ?? NaN;
      yield typeof result === 'number' ? { time, value: result, text: null } : { ...result, time };
      bucket = new Bucket(to, grid.at(++index + 1));
    }
  }

  const batcher = new Batcher();
  for await (const batch of segments(source, grid.from, grid.at(grid.count))) {
    for (const segment of batch) {
      if (segment.until < bucket.to) bucket.add(segment);
      else yield* batcher.add(finishUpTo(segment.until, segment));
    }
  }
  yield* batcher.add(finishUpTo(Infinity));
  yield batcher.rest();
}
