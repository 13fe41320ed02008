// One period laid over another. It moves by the wall clock, so that 06:00 lies on 06:00 although the clocks changed.

import type { TimeRange } from '#core/samples.ts';
import { DAY, addSteps, parseDuration, usualLength, type Duration } from '#core/time/calendar.ts';
import type { Zone } from '#core/time/zone.ts';
import { between } from './range.ts';

export interface Shift {
  by: Duration;
  /** On the wall clock. Months differ, so one is the number of days that lines up the starts of the two ranges. */
  length: number;
}

/** Undefined where `earlier` is no duration. */
export function shiftFor({ from }: TimeRange, earlier: string | undefined, zone: Zone): Shift | undefined {
  const by = durationIn(earlier ?? '');
  if (!by || usualLength(by) > 100 * 366 * DAY) return undefined;
  const length = countsMonths(by) ? Math.round((from - addSteps(from, by, -1, zone)) / DAY) * DAY : usualLength(by);
  return { by, length };
}

export function rangeBefore({ from, to }: TimeRange, { length }: Shift, zone: Zone): TimeRange {
  return between(zone.toInstant(zone.toWall(from) - length), zone.toInstant(zone.toWall(to) - length));
}

/**
 * Where these earlier times lie on the chart. They never fall: an hour that the clocks skip here, or repeated there,
 * shrinks to an instant. `every` is their step, by which monthly bars stay on the months.
 */
export function timesLaidOver(times: readonly number[], shift: Shift, every: string | undefined, zone: Zone): number[] {
  const byMonths = countsMonths(shift.by) && every !== undefined && countsMonths(parseDuration(every));
  const moved = times.map((time) =>
    byMonths ? addSteps(time, shift.by, 1, zone) : zone.toInstant(zone.toWall(time) + shift.length),
  );
  for (let index = moved.length - 2; index >= 0; index--) moved[index] = Math.min(moved[index]!, moved[index + 1]!);
  return moved;
}

export function durationIn(text: string): Duration | undefined {
  try {
    return parseDuration(text);
  } catch {
    return undefined;
  }
}

function countsMonths({ unit }: Duration): boolean {
  return unit === 'mo' || unit === 'y';
}
