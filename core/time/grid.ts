import type { TimeRange } from '../samples.ts';
import { addSteps, stepsUpTo, type Duration } from './calendar.ts';
import type { Zone } from './zone.ts';

/** The times from, from + every, … at which a series is evaluated, or at which its buckets start. */
export class Grid {
  private constructor(
    readonly from: number,
    readonly every: Duration,
    readonly count: number,
    private readonly zone: Zone,
  ) {}

  /** Up to and including `to`. */
  static points(from: number, to: number, every: Duration, zone: Zone): Grid {
    return new Grid(from, every, Math.max(0, stepsUpTo(from, every, to, zone) + 1), zone);
  }

  /** The buckets that start before `to`. */
  static buckets(from: number, to: number, every: Duration, zone: Zone): Grid {
    return Grid.points(from, to - 1, every, zone);
  }

  /** Of all its buckets. */
  get span(): TimeRange {
    return { from: this.from, to: this.at(this.count) };
  }

  /** `at(count)` is the end of the last bucket. */
  at(index: number): number {
    return addSteps(this.from, this.every, index, this.zone);
  }

  /** The times from `first` up to, but not including, `end`. */
  slice(first: number, end: number): Float64Array {
    return new Float64Array(end - first).map((_, offset) => this.at(first + offset));
  }
}
