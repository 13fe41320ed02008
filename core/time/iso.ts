import { DateTime } from 'luxon';
import { WeirError } from '../errors.ts';
import { quoted } from '../text.ts';
import type { Zone } from './zone.ts';

/** With no locale, Luxon would spend 20 ms on finding the machine's. */
export const IN_UTC = { zone: 'utc', locale: 'en-US' };

const STARTS_WITH_DATE = /^\d{4}(-\d\d(-\d\d)?(T|$)|\d{4}(T|$)|$)/;
/** Luxon takes more: any two digits in an offset, and a zone's name in brackets, which it would apply itself. */
const CLOCK_AND_OFFSET = /T[\d:.,]+(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/;

/** Reads an ISO 8601 time that a user typed. One without an offset is in `zone`, and must name one instant there. */
export function parseTime(text: string, zone: Zone): number {
  const iso = text.trim().toUpperCase().replace(' ', 'T').replace(' ', '');
  const parsed = DateTime.fromISO(iso, IN_UTC);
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
const DIGITS = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, '0'));
/** An export writes many times of one month in a row, and `Date` is slow. */
let month = { start: NaN, end: NaN, text: '', dates: [] as string[] };
let lastOffset = { offset: NaN, text: '', endings: [] as string[] };
/** The pieces that were written before. Fewer pieces make a long text much sooner. */
const [MINUTES, FRACTIONS] = [new Array<string>(1440), new Array<string>(1000)];

/** ISO 8601 in `zone`, with its offset, and with milliseconds only where there are some. */
export function formatTime(instant: number, zone: Zone): string {
  // Before standard time, offsets had seconds, which ISO 8601 cannot write.
  const offset = Math.round(zone.offsetAt(instant) / 60_000) * 60_000;
  const wall = Math.trunc(instant + offset);
  if (!(wall >= month.start && wall < month.end)) month = monthOf(wall);
  if (offset !== lastOffset.offset) lastOffset = { offset, text: formatOffset(offset), endings: new Array<string>(60) };
  const day = Math.floor((wall - month.start) / DAY);
  const sinceMidnight = (wall - month.start - day * DAY) | 0;
  const fraction = sinceMidnight % 1000;
  const seconds = (sinceMidnight - fraction) / 1000;
  const minutes = (seconds / 60) | 0;
  const clock = (MINUTES[minutes] ??= `T${DIGITS[(minutes / 60) | 0]}:${DIGITS[minutes % 60]}:`);
  const date = (month.dates[day] ??= month.text + DIGITS[day + 1]);
  if (fraction === 0) {
    return date + clock + (lastOffset.endings[seconds % 60] ??= DIGITS[seconds % 60] + lastOffset.text);
  }
  const rest = (FRACTIONS[fraction] ??= `.${String(fraction).padStart(3, '0')}`);
  return date + clock + DIGITS[seconds % 60] + rest + lastOffset.text;
}

function monthOf(wall: number): typeof month {
  const date = new Date(Math.floor(wall / DAY) * DAY);
  const start = date.setUTCDate(1);
  const text = date.toISOString().slice(0, -16);
  return { start, end: date.setUTCMonth(date.getUTCMonth() + 1), text, dates: new Array<string>(31) };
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
