// Times and numbers as the window shows them, whatever the machine's zone and locale.

import { formatOffset } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';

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

const SIGNIFICANT = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 6 });
const WHOLE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

/** Six significant digits, but never fewer than the whole part has. */
export function showNumber(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size >= 1e15 || size < 1e-6) return value.toExponential(5).replace(/\.?0+e/, 'e');
  return (size >= 1e6 ? WHOLE : SIGNIFICANT).format(value);
}
