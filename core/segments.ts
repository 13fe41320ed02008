// What is known of a series between its samples.

import { firstAtOrAfter, type Reading, type Sample } from './samples.ts';

export const PAST_MAX_GAP = 'No sample came within the max gap of this series';

/** A sample, and the line that runs from it to (`until`, `endValue`). For a bad sample both values are NaN. */
export interface Segment extends Sample {
  until: number;
  endValue: number;
}

/** The rules of known time for one series. Scripts, exports and trends all go by them. */
export class KnownTime {
  private readonly holeStarts: Float64Array;
  private readonly holdEnds: number[] | undefined;

  constructor(readonly reading: Reading) {
    this.holeStarts = Float64Array.from(reading.holes, (hole) => hole.from);
    this.holdEnds = reading.holds?.map((hold) => hold.to);
  }

  /** The first time at or after `time` that lies in one of the reading's `holds`. */
  nextHold(time: number): number {
    if (!this.holdEnds) return Infinity;
    return Math.max(time, this.reading.holds![firstAtOrAfter(this.holdEnds, time + 1)]?.from ?? Infinity);
  }

  /** Whether a sample at `time` holds its value, rather than starting a line to the next. */
  holdsAt(time: number): boolean {
    return this.reading.step || this.nextHold(time) === time;
  }

  /** The start of the first hole at or after `time`. */
  nextHole(time: number): number {
    return this.holeStarts[firstAtOrAfter(this.holeStarts, time)] ?? Infinity;
  }

  /** `next` is the sample that follows, good or bad. No line is drawn into a gap: the value holds until it begins. */
  segment({ time, value, text, isEdge }: Sample, next: Sample | undefined): Segment {
    const limit = Math.min(this.nextHole(time), time + this.reading.maxGap);
    if (!next || limit < next.time) {
      return { time, value, text, isEdge, until: Number.isFinite(limit) ? limit : time, endValue: value };
    }
    const holds = this.holdsAt(time) || Number.isNaN(value) || Number.isNaN(next.value);
    return { time, value, text, isEdge, until: next.time, endValue: holds ? value : next.value };
  }
}

export function valueOn({ time, value, until, endValue }: Segment, at: number): number {
  if (value === endValue || at === time) return value;
  return at === until ? endValue : value + ((endValue - value) * (at - time)) / (until - time);
}
