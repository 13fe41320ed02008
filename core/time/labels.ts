// Times and periods as people read them, whatever the machine's zone and locale.

import type { TimeRange } from '../samples.ts';
import { addSteps, startOfPeriod } from './calendar.ts';
import { formatOffset } from './iso.ts';
import type { Zone } from './zone.ts';

const MONTH = new Intl.DateTimeFormat('en-GB', { month: 'long', year: 'numeric', timeZone: 'UTC' });
const LENGTHS = { day: 10, minute: 16, second: 19, millisecond: 23 };

export type TimePrecision = keyof typeof LENGTHS;

/** "2026-03-01 06:00". A time that the clocks pass twice also gets its offset. A day is the one that holds the time. */
export function showTime(instant: number, zone: Zone, precision: TimePrecision = 'minute'): string {
  const wall = precision === 'day' ? zone.dateOf(instant) : zone.toWall(instant);
  const text = new Date(wall).toISOString().slice(0, LENGTHS[precision]).replace('T', ' ');
  const repeated = precision !== 'day' && zone.instantsOf(wall).length > 1;
  return repeated ? `${text} ${formatOffset(zone.offsetAt(instant))}` : text;
}

/** `showTime` with seconds and milliseconds only where there are some. */
export function showExactTime(instant: number, zone: Zone): string {
  return showTime(instant, zone, instant % 1000 ? 'millisecond' : instant % 60_000 ? 'second' : 'minute');
}

export function showSpan({ from, to }: TimeRange, zone: Zone): string {
  return `${showExactTime(from, zone)} to ${showExactTime(to, zone)}`;
}

/** "2026", "March 2026", or the first and the last day. */
export function periodLabel({ from, to }: TimeRange, zone: Zone): string {
  const starts = (unit: 'd' | 'mo' | 'y', time: number): boolean =>
    startOfPeriod(time, { count: 1, unit }, zone) === time;
  const isOne = (unit: 'mo' | 'y'): boolean => starts(unit, from) && addSteps(from, { count: 1, unit }, 1, zone) === to;
  if (isOne('y')) return showTime(from, zone, 'day').slice(0, 4);
  if (isOne('mo')) return MONTH.format(zone.dateOf(from));
  if (!starts('d', from) || !starts('d', to)) return showSpan({ from, to }, zone);
  return [...new Set([from, to - 1].map((time) => showTime(time, zone, 'day')))].join(' to ');
}
