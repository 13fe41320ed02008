import { DateTime } from 'luxon';
import { WeirError } from '../errors.ts';
import { quoted } from '../text.ts';
import type { Zone } from './zone.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The usual length of each unit. Days and longer follow the calendar, so theirs varies. */
const UNITS = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY, w: 7 * DAY, mo: 30.436875 * DAY, y: 365.2425 * DAY };
const CALENDAR_UNITS = { d: 'day', w: 'week', mo: 'month', y: 'year' } as const;

/** So that a step from any time that can be typed ends at a time that a date can hold. */
const MOST_YEARS = 1000;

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
  const wall = wallClock(intendedWall(start, zone)).plus({ [CALENDAR_UNITS[unit]]: count * steps });
  return wall.isValid ? zone.toInstant(wall.toMillis()) : steps * Infinity;
}

/** The start of the local hour, day, week (from Monday), month or year that suits `every`, at or before `instant`. */
export function startOfPeriod(instant: number, every: Duration, zone: Zone): number {
  const wall = zone.toWall(instant);
  const unit = isCalendarUnit(every.unit) ? CALENDAR_UNITS[every.unit] : 'hour';
  const start = wallClock(wall).startOf(unit).toMillis();
  return unit === 'hour' ? instant - (wall - start) : zone.toInstant(start);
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

/** Where the clocks skip midnight, the day begins at 01:00, yet the days after it begin at midnight. */
function intendedWall(instant: number, zone: Zone): number {
  const justBefore = zone.toWall(instant - 1) + 1;
  const wall = zone.toWall(instant);
  return justBefore < wall && justBefore % DAY === 0 ? justBefore : wall;
}

function wallClock(wall: number): DateTime {
  return DateTime.fromMillis(wall, { zone: 'utc', locale: 'en-US' });
}
