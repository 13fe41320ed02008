// When a series is in a state, and when it changes.

import { listBytes } from '../runtime/meter.ts';
import type { Closure, Value } from '../runtime/values.ts';
import type { Stamped } from './series.ts';
import { valueIn, type Window } from './timeline.ts';

const PAIR_BYTES = listBytes(2);

/** A series is polled where this share of its changes comes one usual interval, within the tolerance, after a sample. */
const POLLED_SHARE = 0.8;
const POLLED_TOLERANCE = 0.25;

export function durationWhere(window: Window, test: Closure): number {
  let duration = 0;
  eachSpanWhere(window, test, (start, end) => (duration += end - start));
  return duration;
}

export function periodsWhere(window: Window, test: Closure): [number, number][] {
  const periods: [number, number][] = [];
  eachSpanWhere(window, test, (start, end) => {
    const last = periods.at(-1);
    if (last?.[1] === start) last[1] = end;
    else window.meter.append(periods, [start, end], PAIR_BYTES);
  });
  return periods;
}

/** Asks `test` once for each run of equal samples. */
function eachSpanWhere(window: Window, test: Closure, visit: (start: number, end: number) => void): void {
  const { meter } = window;
  window.ofTurns().eachSegment((track, first, end) => {
    const { times, values } = track;
    for (let start = first, index = first; start < end; start = index) {
      const number = values[start]!;
      index++;
      if (Number.isNaN(number)) continue;
      const value = valueIn(track, start);
      if (typeof value === 'number') while (index < end && values[index] === number) index++;
      const bytesBefore = meter.bytes;
      const holds = test(value);
      // The answer is a bool, so all else that the test made is garbage.
      meter.bytes = bytesBefore;
      if (holds) visit(times[start]!, times[index]!);
    }
  });
}

/** The good samples above 0 whose previous good sample, however long before, was not. */
export function eachStart(whole: Window, visit: (time: number) => void): void {
  const window = whole.ofTurns();
  let before = NaN;
  window.eachSample(({ times, values }, first, end) => {
    let previous = before;
    for (let index = first; index < end; index++) {
      const value = values[index]!;
      if (value <= 0) previous = value;
      else if (value > 0) {
        if (Number.isNaN(previous)) previous = window.first()!.nearestGood('previous')?.value ?? value;
        if (previous <= 0) visit(times[index]!);
        previous = value;
      }
    }
    before = previous;
  });
}

export function eachGood(window: Window, visit: (value: Value, time: number) => void): void {
  window.eachSample((track, first, end) => {
    for (let index = first; index < end; index++) {
      if (!Number.isNaN(track.values[index])) visit(valueIn(track, index), track.times[index]!);
    }
  });
}

export function goodSamples(window: Window): Stamped[] {
  const samples: Stamped[] = [];
  eachGood(window, (value, time) => window.meter.append(samples, [value, time], PAIR_BYTES));
  return samples;
}

/**
 * How late a change may have been logged. Samples that repeat a value show the clock of the logger. Where the changes
 * come by that clock too, it only polls; where they come in between, or nothing repeats, it logs changes at once.
 */
export function pollInterval(window: Window): number {
  const { meter } = window;
  const bytesBefore = meter.bytes;
  const repeats: number[] = [];
  const changes: number[] = [];
  let lastValue: Value = null;
  let lastTime = NaN;
  eachGood(window, (value, time) => {
    if (lastValue !== null) meter.append(value === lastValue ? repeats : changes, time - lastTime);
    lastValue = value;
    lastTime = time;
  });
  meter.bytes = bytesBefore;
  if (repeats.length === 0) return 0;
  const usual = Float64Array.from(repeats).sort()[(repeats.length - 1) >> 1]!;
  const onTheClock = changes.filter((interval) => Math.abs(interval - usual) <= POLLED_TOLERANCE * usual);
  return onTheClock.length >= POLLED_SHARE * changes.length ? usual : 0;
}
