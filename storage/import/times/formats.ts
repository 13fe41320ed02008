// The kinds of time column. A new count of time since some origin is one more entry in COUNTS.

import { DAY } from '#core/time/calendar.ts';
import { readNumber } from '../../tables/cells/numbers.ts';
import { FIRST_YEAR, LAST_YEAR, dateOf, monthOf, readClock, readStamp, type Stamp } from '../../tables/cells/stamp.ts';

export const TIME_FORMATS = [
  'text',
  'digits',
  'year',
  'day-serial',
  'day-serial-millions',
  'epoch-s',
  'epoch-ms',
  'epoch-us',
  'ticks',
  'epoch-ns',
] as const;
export type TimeFormat = (typeof TIME_FORMATS)[number];

export interface Count {
  /** Milliseconds in one unit, and the count at the start of 1970. */
  unit: number;
  origin: number;
  /** It is an instant, which no zone shifts, and not a wall time. */
  zoned: boolean;
  /** The counts that are taken for this format unasked. No two formats overlap. */
  usual: [number, number];
}

const epoch = (unit: number): Count => ({ unit, origin: 0, zoned: true, usual: [3e11 / unit, 42e11 / unit] });

export const COUNTS: Partial<Record<TimeFormat, Count>> = {
  'day-serial': { unit: DAY, origin: 25_569, zoned: false, usual: [2e4, 8e4] },
  'day-serial-millions': { unit: DAY / 1e6, origin: 25_569e6, zoned: false, usual: [2e10, 8e10] },
  'epoch-s': epoch(1000),
  'epoch-ms': epoch(1),
  'epoch-us': epoch(1e-3),
  // Those of .NET. As nanoseconds they would pass for 1990.
  ticks: { unit: 1e-4, origin: 621_355_968e9, zoned: false, usual: [6.27e17, 6.5e17] },
  'epoch-ns': epoch(1e-6),
};

/**
 * `time` is a date, with or without its time of day, and the others complete it. In the format "year" it is only the
 * year, and a day with no month counts from 1 January.
 */
export const TIME_PARTS = [
  'time',
  'month',
  'day',
  'clock',
  'minutes',
  'seconds',
  'am-pm',
  'milliseconds',
  'tenths',
  'fraction',
  'zone',
] as const;
export type TimePart = (typeof TIME_PARTS)[number];

/** The cells that together give a row's time. */
export type TimeCells = { time: string } & Partial<Record<TimePart, string>>;

/** The format that a cell's number suggests. */
export function numericFormatOf(cell: string): TimeFormat | undefined {
  if (readDigits(cell) && /^\s*(19[7-9]|20)(?!\d{8}\s*$)/.test(cell)) return 'digits';
  const number = readCount(cell);
  if (number === undefined) return undefined;
  return TIME_FORMATS.find((format) => COUNTS[format] && isWithin(number, COUNTS[format].usual));
}

/** Text is understood in a column of any format. `anyCount` lets a count lie outside its usual years. */
export function readTime(cells: TimeCells, format: TimeFormat, anyCount = false): Stamp | undefined {
  const stamp = readStamp(cells.time) ?? (format === 'digits' ? readDigits(cells.time) : undefined);
  const whole = stamp ?? (format === 'year' ? fromYear(cells) : fromCount(cells.time, COUNTS[format], anyCount));
  if (!whole) return undefined;

  if (cells.clock !== undefined) {
    const pieces = [cells.clock, cells.minutes, cells.seconds].flatMap((piece) => piece?.trim() ?? []);
    const clock = readClockCell(pieces.join(':'));
    if (!clock) return undefined;
    Object.assign(whole, clock);
  }
  if (cells['am-pm'] !== undefined) {
    const half = readHalf(cells['am-pm']);
    if (half === undefined || whole.clock === undefined) return undefined;
    whole.clock = (whole.clock % (DAY / 2)) + half;
  }
  const milliseconds = cells.milliseconds?.trim() ? readNumber(cells.milliseconds) : 0;
  const fraction = cells.fraction?.trim() ? readCount(cells.fraction) : 0;
  const tenths = /^\s*\d?\s*$/.test(cells.tenths ?? '') ? Number(cells.tenths ?? 0) : undefined;
  if (milliseconds === undefined || fraction === undefined || tenths === undefined) return undefined;
  const more = Math.round(milliseconds + tenths * 100 + fraction * 1000);
  if (more) whole.clock = (whole.clock ?? 0) + more;
  whole.zone ??= cells.zone?.trim().replace(/^\d/, '+$&') || undefined;
  return whole;
}

/** A spreadsheet writes a time of day also as a fraction of a day, or with a date of its own in front. */
export function readClockCell(cell: string): Omit<Stamp, 'date'> | undefined {
  if (/^\s*0[.,](\d|\d{3,})\s*$/.test(cell)) return { clock: Math.round(readCount(cell)! * DAY) };
  return readClock(cell.replace(/^\s*(1899-12-3\d|1900-01-0\d|1970-01-01)[ T]/, ''));
}

/** 0 for "AM", and half a day for "PM". */
export function readHalf(cell: string): number | undefined {
  const letter = /^\s*([ap])\.?m\.?\s*$/i.exec(cell)?.[1];
  return letter === undefined ? undefined : letter.toLowerCase() === 'p' ? DAY / 2 : 0;
}

function fromYear({ time, month, day = '1' }: TimeCells): Stamp | undefined {
  const year = time.trim();
  if (!/^(\d\d){1,2}$/.test(year) || !/^\s*\d{1,3}\s*$/.test(day)) return undefined;
  if (month !== undefined) {
    const date = dateOf(year, /^\s*\d+\s*$/.test(month) ? Number(month) : monthOf(month.trim()), day);
    return date === undefined ? undefined : { date };
  }
  const [first, last] = [dateOf(year, 1, '1'), dateOf(year, 12, '31')];
  if (first === undefined) return undefined;
  const date = first + (Number(day) - 1) * DAY;
  return date >= first && date <= last! ? { date } : undefined;
}

function fromCount(cell: string, count: Count | undefined, anyCount: boolean): Stamp | undefined {
  const number = count && readCount(cell);
  if (!count || number === undefined || !(anyCount || isWithin(number, count.usual))) return undefined;
  const time = Math.round((number - count.origin) * count.unit);
  if (!isWithin(time, [Date.UTC(FIRST_YEAR, 0), Date.UTC(LAST_YEAR + 1, 0)])) return undefined;
  const date = Math.floor(time / DAY) * DAY;
  return { date, clock: time - date, zone: count.zoned ? 'Z' : undefined };
}

/** 20240131, with or without hours, minutes and seconds. */
function readDigits(cell: string): Stamp | undefined {
  const [, year, month, day, rest] = /^(\d{4})(\d\d)(\d\d)((?:\d\d){0,3})$/.exec(cell.trim()) ?? [];
  const date = year && dateOf(year, Number(month), day!);
  const clock = rest ? readClock(rest) : {};
  return typeof date === 'number' && clock ? { date, ...clock } : undefined;
}

/** A spreadsheet shortens a long count to 1.7E+12, which no longer says when. */
function readCount(cell: string): number | undefined {
  if (/^\s*\d([.,]\d{0,7})?e\+?\d/i.test(cell)) return undefined;
  return readNumber(cell, /^[^,.]*,\d*\s*$/.test(cell) ? ',' : '.') ?? readNumber(cell, ',');
}

function isWithin(number: number, [low, high]: [number, number]): boolean {
  return number >= low && number < high;
}
