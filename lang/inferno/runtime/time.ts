import { Fault } from './errors.ts';
import type { Int } from './values.ts';

/** The reach of `Date`, in milliseconds. Within it, whole milliseconds are exact. */
const TIME_RANGE = 8.64e15;

/** The largest power of two that is an int. */
const LONGEST_RESOLUTION = 2 ** 62;

/** For every time or timeDiff that is computed. */
export function checkedTime(milliseconds: number): number {
  if (Math.abs(milliseconds) <= TIME_RANGE) return milliseconds + 0;
  throw new Fault('This time or timeDiff is out of range. The limit is 100 million days either way.');
}

/** The resolution for so many seconds: the power of two at or below them, and at least 1. */
export function toResolution(seconds: Int): number {
  let resolution = 1;
  while (resolution * 2 <= seconds && resolution < LONGEST_RESOLUTION) resolution *= 2;
  return resolution;
}

/** What to tell someone who asked for a resolution that is rounded. Undefined if it is not. */
export function resolutionNotice(seconds: Int): string | undefined {
  const resolution = toResolution(seconds);
  if (resolution >= seconds && resolution <= seconds) return undefined;
  const rule = seconds < 1 ? 'A resolution is at least 1 s' : 'A resolution is rounded down to a power of two';
  return `${rule}, so ${seconds} becomes ${resolution}. For an average over any other span, use Series.timeAverage.`;
}
