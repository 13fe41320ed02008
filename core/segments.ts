// What is known of a series between its samples.

import type { Hole, Sample } from './samples.ts';

/** A sample, and the line that runs from it to (`until`, `endValue`). For a bad sample both values are NaN. */
export interface Segment extends Sample {
  until: number;
  endValue: number;
}

/** `hole` is the one that lies between the two samples, if any does. The last sample of a series always has one. */
export function segmentFrom(sample: Sample, next: Sample | undefined, hole: Hole | undefined, step: boolean): Segment {
  const { time, value, text } = sample;
  if (hole || !next) return { time, value, text, until: Math.max(time, hole?.from ?? time), endValue: value };
  const holds = step || Number.isNaN(value) || Number.isNaN(next.value);
  return { time, value, text, until: next.time, endValue: holds ? value : next.value };
}

export function valueOn({ time, value, until, endValue }: Segment, at: number): number {
  if (value === endValue || at === time) return value;
  return at === until ? endValue : value + ((endValue - value) * (at - time)) / (until - time);
}
