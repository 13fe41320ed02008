// A flow that is logged on change has one zero for a whole pause. A line from there to the next reading counts water that never flowed.

import { samplesIn } from '#core/sample-columns.ts';
import { firstAtOrAfter, type Samples, type TimeRange } from '#core/samples.ts';
import { isRegular, MISSED_INTERVALS, type Stretch, stretchOf } from './rhythm.ts';
import type { ProjectSamples } from './source.ts';

/** Lines out of a pause matter from this share of the area under all the lines. */
const LEAST_SHARE = 0.01;
/** In a sparse file even the usual interval can be a whole pause, and the zero repeats in the rows of other tags. */
const ALWAYS_A_PAUSE_MS = 3_600_000;

/** A long range is looked at in so many places. Logging on change takes few samples, so its pages are long. */
const MOST_PAGES = 6;
/** Within a page, so many samples are also judged by themselves, since a historian's settings change. */
const BLOCK = 2048;

export async function rampsIn(source: ProjectSamples, range: TimeRange): Promise<boolean> {
  if (rampsOutOfPauses(await source.pageAt(range.from))) return true;
  const span = await source.spanOfPauses(range);
  if (!span) return false;
  const { from, to } = span;
  for (let time = from; time < to;) {
    const page = await source.pageAt(time);
    const { times } = page;
    for (let first = firstAtOrAfter(times, from); times[first]! < to; first += BLOCK) {
      const block = {
        from: times[Math.max(0, Math.min(first, times.length - BLOCK))]!,
        to: times[first + BLOCK] ?? Infinity,
      };
      if (rampsOutOfPauses(samplesIn(page, block), { onlyLong: true })) return true;
    }
    time = Math.max(page.to, time + Math.floor((to - from) / MOST_PAGES));
  }
  return false;
}

/** Beside its commonest interval. */
export function hasLongPause({ longest, intervals }: Stretch): boolean {
  let commonest = 0;
  for (let at = 2; at < intervals.length; at += 2) if (intervals[at + 1]! > intervals[commonest + 1]!) commonest = at;
  return longest > longPauseBeside(intervals[commonest] ?? Infinity);
}

function longPauseBeside(usualInterval: number): number {
  return Math.min(MISSED_INTERVALS * usualInterval, ALWAYS_A_PAUSE_MS);
}

/** Whether these samples are logged irregularly, and owe some of their area to lines that span a pause at zero. */
function rampsOutOfPauses(samples: Samples, { onlyLong = false } = {}): boolean {
  const { times, values } = samples;
  if (times.length < 3 || !values.includes(0) || isRegular(stretchOf(samples))) return false;

  const intervals = times.slice(1).map((time, index) => time - times[index]!);
  const longPause = longPauseBeside(intervals.toSorted()[intervals.length >> 1]!);
  let whole = 0;
  let ramps = 0;
  intervals.forEach((interval, index) => {
    const area = interval * (Math.abs(values[index]!) + Math.abs(values[index + 1]!));
    if (Number.isNaN(area)) return;
    whole += area;
    // A polled zero repeats at the usual pace. One that is logged on change repeats at most as a rare sign of life.
    if (values[index] === 0 && ((!onlyLong && values[index - 1] !== 0) || interval > longPause)) ramps += area;
  });
  return ramps > LEAST_SHARE * whole;
}
