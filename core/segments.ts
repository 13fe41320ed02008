// What is known of a series between its samples.

import { firstAtOrAfter, type Reading, type Sample } from './samples.ts';

/** A sample, and the line that runs from it to (`until`, `endValue`). For a bad sample both values are NaN. */
export interface Segment extends Sample {
  until: number;
  endValue: number;
}

/** The rules of known time for one series. Scripts, exports and trends all go by them. */
export class KnownTime {
  private readonly holeStarts: Float64Array;

  constructor(readonly reading: Reading) {
    this.holeStarts = Float64Array.from(reading.holes, (hole) => hole.from);
  }

  /** The start of the first hole at or after `time`. */
  nextHole(time: number): number {
    return this.holeStarts[firstAtOrAfter(this.holeStarts, time)] ?? Infinity;
  }

  /** `next` is the sample that follows, good or bad. No line is drawn into a gap: the value holds until it begins. */
  segment({ time, value, text }: Sample, next: Sample | undefined): Segment {
    const limit = Math.min(this.nextHole(time), time + this.reading.maxGap);
    if (!next || limit < next.time) {
      return { time, value, text, until: Number.isFinite(limit) ? limit : time, endValue: value };
    }
    const holds = this.reading.step || Number.isNaN(value) || Number.isNaN(next.value);
    return { time, value, text, until: next.time, endValue: holds ? value : next.value };
  }
}

export function valueOn({ time, value, until, endValue }: Segment, at: number): number {
  if (value === endValue || at === time) return value;
  return at === until ? endValue : value + ((endValue - value) * (at - time)) / (until - time);
}
