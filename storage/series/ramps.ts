// A flow that is logged on change has one zero for a whole pause. A line from there to the next reading counts water that never flowed.

import type { Samples } from '#core/samples.ts';
import { isRegular, MISSED_INTERVALS, stretchOf } from './rhythm.ts';

/** Lines out of a pause matter from this share of the area under all the lines. */
const LEAST_SHARE = 0.01;
/** In a sparse file even the usual interval can be a whole pause, and the zero repeats in the rows of other tags. */
const ALWAYS_A_PAUSE_MS = 3_600_000;

/** Whether these samples are logged irregularly, and owe some of their area to lines that span a pause at zero. */
export function rampsOutOfPauses(samples: Samples): boolean {
  const { times, values } = samples;
  if (times.length < 3 || !values.includes(0) || isRegular(stretchOf(samples))) return false;

  const intervals = times.slice(1).map((time, index) => time - times[index]!);
  const longPause = Math.min(MISSED_INTERVALS * intervals.toSorted()[intervals.length >> 1]!, ALWAYS_A_PAUSE_MS);
  let whole = 0;
  let ramps = 0;
  intervals.forEach((interval, index) => {
    const area = interval * (Math.abs(values[index]!) + Math.abs(values[index + 1]!));
    if (Number.isNaN(area)) return;
    whole += area;
    // A polled zero repeats at the usual pace. One that is logged on change repeats at most as a rare sign of life.
    if (values[index] === 0 && (values[index - 1] !== 0 || interval > longPause)) ramps += area;
  });
  return ramps > LEAST_SHARE * whole;
}
