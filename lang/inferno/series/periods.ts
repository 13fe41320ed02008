// Sets of time, as spans that include their start and not their end.

import { listBytes, type Meter } from '../runtime/meter.ts';

export type Period = readonly [from: number, to: number];
export type Periods = readonly Period[];

const PAIR_BYTES = listBytes(2);
const SHORT_LIST = 16;

/** Long lists that are known to be tidy, so that clipping one many times costs only a search each time. */
const TIDY = new WeakSet<Periods>();

/** In order, with no empty span, and with those that overlap or touch joined. */
export function tidy(periods: Periods, meter: Meter): Periods {
  if (TIDY.has(periods)) return periods;
  meter.work(periods.length);
  const isTidy = periods.every(([from, to], index) => from < to && (index === 0 || periods[index - 1]![1] < from));
  if (isTidy && periods.length > SHORT_LIST) TIDY.add(periods);
  if (isTidy) return periods;
  meter.work(periods.length * Math.log2(periods.length));
  const ordered = periods.filter(([from, to]) => from < to).sort(([a], [b]) => a - b);
  return joinClose(ordered, 0, meter);
}

/** `periods` must be in the order of their starts. */
export function joinClose(periods: Periods, gap: number, meter: Meter): Periods {
  meter.newArray(periods.length, PAIR_BYTES);
  const joined: [number, number][] = [];
  for (const [from, to] of periods) {
    const last = joined.at(-1);
    if (last && from - last[1] <= gap) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

/** Both must be tidy. */
export function intersection(some: Periods, others: Periods, meter: Meter): Periods {
  const shared: Period[] = [];
  for (const [from, to] of some) {
    meter.work(10);
    for (let index = firstEndingAfter(others, from); index < others.length && others[index]![0] < to; index++) {
      meter.append(shared, [Math.max(from, others[index]![0]), Math.min(to, others[index]![1])], PAIR_BYTES);
    }
  }
  return shared;
}

/** The rest of all time. `periods` must be tidy. */
export function outside(periods: Periods, meter: Meter): Periods {
  meter.newArray(periods.length + 1, PAIR_BYTES);
  const starts = [-Infinity, ...periods.map(([, to]) => to)];
  return starts.map((from, index) => [from, periods[index]?.[0] ?? Infinity]);
}

function firstEndingAfter(periods: Periods, time: number): number {
  let low = 0;
  let high = periods.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (periods[middle]![1] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
