import { DateTime } from 'luxon';
import { WeirError } from '../errors.ts';
import { quoted } from '../text.ts';
import { IN_UTC } from './iso.ts';
import type { Zone } from './zone.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The usual length of each unit. Days and longer follow the calendar, so theirs varies. */
const UNITS = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY, w: 7 * DAY, mo: 30.436875 * DAY, y: 365.2425 * DAY };
const CALENDAR_UNITS = { d: 'day', w: 'week', mo: 'month', y: 'year' } as const;

/** So that a step from any time that can be typed ends at a time that a date can hold. */
export const MOST_YEARS = 1000;
const LAST_DATE = 8.64e15;

export interface Duration {
  count: number;
  unit: keyof typeof UNITS;
}

export function parseDuration(text: string): Duration {
  const [, count, unit] = /^\s*(\d{1,9})\s*(ms|s|m|h|d|w|mo|y)\s*$/.exec(text) ?? [];
  if (!Number(count)) {
    throw new WeirError(`${quoted(text)} is not a duration. Write it like 128s, 15m, 1h, 1d, 1w or 1mo.`);
  }
  const duration = { count: Number(count), unit: unit as Duration['unit'] };
  if (usualLength(duration) > MOST_YEARS * UNITS.y) {
    throw new WeirError(
      `${quoted(text)} is longer than ${MOST_YEARS} years, which is the limit. Give a shorter duration.`,
    );
  }
  return duration;
}

export function usualLength({ count, unit }: Duration): number {
  return count * UNITS[unit];
}

/** `start` plus so many `steps` of `every`. Always counted from `start`, so that a short month does not shift the rest. */
export function addSteps(start: number, every: Duration, steps: number, zone: Zone): number {
  const { unit, count } = every;
  if (steps === 0 || !isCalendarUnit(unit)) return start + steps * usualLength(every);
  if (unit === 'd' || unit === 'w') {
    const wall = intendedWall(start, zone) + steps * usualLength(every);
    return Math.abs(wall) <= LAST_DATE ? zone.toInstant(wall) : steps * Infinity;
  }
  const wall = wallClock(intendedWall(start, zone)).plus({ [CALENDAR_UNITS[unit]]: count * steps });
  return wall.isValid ? zone.toInstant(wall.toMillis()) : steps * Infinity;
}

/**
 * The start of the local hour, day, week (from Monday), month or year that suits `every`, at or before `instant`. Days
 * and longer start at the zone's `dayStart`.
 */
export function startOfPeriod(instant: number, every: Duration, zone: Zone): number {
  if (isCalendarUnit(every.unit)) {
    return zone.startOfDate(wallClock(zone.dateOf(instant)).startOf(CALENDAR_UNITS[every.unit]).toMillis());
  }
  const wall = zone.toWall(instant);
  return instant - (wall - Math.floor(wall / HOUR) * HOUR);
}

/** How many steps of `every` from `start` lie at or before `instant`; negative before `start`. */
export function stepsUpTo(start: number, every: Duration, instant: number, zone: Zone): number {
  let steps = Math.floor((instant - start) / usualLength(every));
  while (addSteps(start, every, steps + 1, zone) <= instant) steps++;
  while (addSteps(start, every, steps, zone) > instant) steps--;
  return steps;
}

function isCalendarUnit(unit: Duration['unit']): unit is keyof typeof CALENDAR_UNITS {
  return unit in CALENDAR_UNITS;
}

/** Where the clocks skip the hour at which days start, that day starts later, yet the days after it do not. */
function intendedWall(instant: number, zone: Zone): number {
  if (zone.offsetAt(instant) === zone.offsetAt(instant - DAY)) return zone.toWall(instant);
  const date = zone.dateOf(instant);
  return zone.startOfDate(date) === instant ? date + zone.dayStart * HOUR : zone.toWall(instant);
}

function wallClock(wall: number): DateTime {
  return DateTime.fromMillis(wall, IN_UTC);
}
