// What `coverOf` would find in the samples, noted as they go by, which saves reading them all again.

import type { Cover } from '../store/cover.ts';

const SLOTS = 2 ** 20;

/** Cuts the time from `first` to `last` into equal slots, and keeps the first and last time in each. */
export class Slots {
  private readonly width: number;
  /** Two for each slot: how long before its end the first time is, and how far into it the last. Both count from 1. */
  private readonly ends = new Int32Array(2 * SLOTS);

  constructor(
    private readonly first: number,
    last: number,
  ) {
    this.width = Math.ceil((last - first + 1) / SLOTS);
  }

  add(times: Float64Array): void {
    const { first, width, ends } = this;
    for (let at = 0; at < times.length; at++) {
      const slot = ((times[at]! - first) / width) | 0;
      const into = (times[at]! - first - slot * width) | 0;
      if (width - into > ends[2 * slot]!) ends[2 * slot] = width - into;
      if (into >= ends[2 * slot + 1]!) ends[2 * slot + 1] = into + 1;
    }
  }

  /** Nothing, where the longest silence may lie within a slot. */
  cover(): Cover | undefined {
    const { width, ends } = this;
    let [first, last, silence] = [NaN, NaN, 0];
    for (let slot = 0; slot < SLOTS; slot++) {
      if (ends[2 * slot] === 0) continue;
      const start = this.first + slot * width;
      const own = start + width - ends[2 * slot]!;
      if (Number.isNaN(first)) first = own;
      else silence = Math.max(silence, own - last);
      last = start + ends[2 * slot + 1]! - 1;
    }
    return silence >= width - 1 && first <= last ? { first, last, silence } : undefined;
  }
}
