import { DateTime } from 'luxon';
import { WeirError } from '../errors.ts';
import { quoted } from '../text.ts';
import type { Zone } from './zone.ts';

const STARTS_WITH_DATE = /^\d{4}(-\d\d(-\d\d)?(T|$)|\d{4}(T|$)|$)/;
/** Luxon takes more: any two digits in an offset, and a zone's name in brackets, which it would apply itself. */
const CLOCK_AND_OFFSET = /T[\d:.,]+(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/;

/** Reads an ISO 8601 time that a user typed. One without an offset is in `zone`, and must name one instant there. */
export function parseTime(text: string, zone: Zone): number {
  const iso = text.trim().toUpperCase().replace(' ', 'T').replace(' ', '');
  const parsed = DateTime.fromISO(iso, { zone: 'utc' });
  const [clock, offset] = CLOCK_AND_OFFSET.exec(iso) ?? [];
  if (!parsed.isValid || !STARTS_WITH_DATE.test(iso) || (iso.includes('T') && !clock)) {
    throw new WeirError(
      `${quoted(text)} is not a time. Write it like 2026-03-01, 2026-03-01T06:00 or 2026-03-01T12:00Z.`,
    );
  }
  if (offset) return parsed.toMillis();

  // A date alone is the start of that day, at whatever hour the zone's days start.
  if (!clock) return zone.startOfDate(parsed.toMillis());
  const instants = zone.instantsOf(parsed.toMillis());
  if (instants.length === 1) return instants[0]!;
  if (instants.length === 0) {
    throw new WeirError(`The clocks of ${zone.name} skip ${quoted(text)}. Give another time, or add an offset.`);
  }
  const choices = instants.map((instant) => formatTime(instant, zone)).join(' or ');
  throw new WeirError(`The clocks of ${zone.name} pass ${quoted(text)} twice. Write ${choices}.`);
}

const DAY = 86_400_000;
const DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));
/** An export writes many times of one day in a row, and `Date` is slow. */
let lastDay = { date: NaN, offset: NaN, prefix: '', suffix: '' };

/** ISO 8601 in `zone`, with its offset, and with milliseconds only where there are some. */
export function formatTime(instant: number, zone: Zone): string {
  // Before standard time, offsets had seconds, which ISO 8601 cannot write.
  const offset = Math.round(zone.offsetAt(instant) / 60_000) * 60_000;
  const wall = Math.trunc(instant + offset);
  const date = Math.floor(wall / DAY) * DAY;
  if (date !== lastDay.date || offset !== lastDay.offset) {
    lastDay = { date, offset, prefix: new Date(date).toISOString().slice(0, -13), suffix: formatOffset(offset) };
  }
  const seconds = Math.floor((wall - date) / 1000);
  const fraction = wall - date - seconds * 1000;
  const clock = `${DIGITS[Math.floor(seconds / 3600)]}:${DIGITS[Math.floor(seconds / 60) % 60]}:${DIGITS[seconds % 60]}`;
  return lastDay.prefix + clock + (fraction === 0 ? '' : `.${String(fraction).padStart(3, '0')}`) + lastDay.suffix;
}

/** "-06:00" */
export function formatOffset(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

/** "06:00" */
export function formatHour(hour: number): string {
  return `${String(hour).padStart(2, '0')}:00`;
}

/** "America/Chicago", or "America/Chicago, days from 06:00". */
export function describeCalendar({ name, dayStart }: Zone): string {
  return dayStart === 0 ? name : `${name}, days from ${formatHour(dayStart)}`;
}

/** A time as JSON output has it. */
export function formatUtc(instant: number): string {
  return new Date(instant).toISOString();
}
