// The strftime codes, always in UTC and in English.

export const DAY_MS = 86_400_000;

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** Literal text, or a code with the flags between it and its `%`. */
export type Piece = string | { code: string; flags: string };

export interface NumericCode {
  width: number;
  padding: '0' | ' ' | '';
  range: [least: number, most: number];
  of(date: Date): number;
}

const ANY: [number, number] = [-Infinity, Infinity];
const numeric = (
  width: number,
  padding: NumericCode['padding'],
  range: [number, number],
  of: NumericCode['of'],
): NumericCode => ({
  width,
  padding,
  range,
  of,
});
const lastTwoDigits = (year: number): number => ((year % 100) + 100) % 100;
const clockHour = (date: Date): number => date.getUTCHours() % 12 || 12;

export const NUMERIC_CODES: ReadonlyMap<string, NumericCode> = new Map(
  Object.entries({
    Y: numeric(4, '', ANY, (date) => date.getUTCFullYear()),
    y: numeric(2, '0', [0, 99], (date) => lastTwoDigits(date.getUTCFullYear())),
    C: numeric(2, '0', ANY, (date) => Math.floor(date.getUTCFullYear() / 100)),
    m: numeric(2, '0', [1, 12], (date) => date.getUTCMonth() + 1),
    d: numeric(2, '0', [1, 31], (date) => date.getUTCDate()),
    e: numeric(2, ' ', [1, 31], (date) => date.getUTCDate()),
    j: numeric(3, '0', [1, 366], (date) => daysIntoYear(date) + 1),
    H: numeric(2, '0', [0, 23], (date) => date.getUTCHours()),
    k: numeric(2, ' ', [0, 23], (date) => date.getUTCHours()),
    I: numeric(2, '0', [1, 12], clockHour),
    l: numeric(2, ' ', [1, 12], clockHour),
    M: numeric(2, '0', [0, 59], (date) => date.getUTCMinutes()),
    S: numeric(2, '0', [0, 59], (date) => date.getUTCSeconds()),
    u: numeric(1, '0', [1, 7], (date) => date.getUTCDay() || 7),
    w: numeric(1, '0', [0, 6], (date) => date.getUTCDay()),
    U: numeric(2, '0', [0, 53], (date) => Math.floor((daysIntoYear(date) + 7 - date.getUTCDay()) / 7)),
    W: numeric(2, '0', [0, 53], (date) => Math.floor((daysIntoYear(date) + 7 - daysSinceMonday(date)) / 7)),
    G: numeric(4, '', ANY, (date) => thursdayOf(date).getUTCFullYear()),
    g: numeric(2, '0', [0, 99], (date) => lastTwoDigits(thursdayOf(date).getUTCFullYear())),
    V: numeric(2, '0', [1, 53], (date) => Math.floor(daysIntoYear(thursdayOf(date)) / 7) + 1),
    s: numeric(1, '', ANY, (date) => Math.floor(date.getTime() / 1000)),
  }),
);

/** Codes that stand for a longer format. */
export const SHORTHANDS = new Map(
  Object.entries({
    F: '%Y-%m-%d',
    D: '%m/%d/%y',
    x: '%m/%d/%y',
    T: '%H:%M:%S',
    X: '%H:%M:%S',
    R: '%H:%M',
    r: '%I:%M:%S %p',
    c: '%a %b %e %H:%M:%S %Z %Y',
    h: '%b',
    n: '\n',
    t: '\t',
    '%': '%',
  }),
);

/** With the shorthands written out. */
export function* piecesOf(format: string, inheritedFlags = ''): Generator<Piece> {
  for (const [text, flags = '', code] of format.matchAll(/%([-_0^]{0,2})([^])|[^%]+|%/gu)) {
    const longhand = code && SHORTHANDS.get(code);
    if (longhand) yield* piecesOf(longhand, flags.includes('^') ? '^' : '');
    else yield code ? { code, flags: inheritedFlags + flags } : text;
  }
}

/** What a flag asks for, or else the code's own. */
export function paddingOf(code: NumericCode, flags: string): NumericCode['padding'] {
  if (flags.includes('-')) return '';
  if (flags.includes('_')) return ' ';
  return flags.includes('0') ? '0' : code.padding;
}

/** Unlike `Date.UTC`, takes the years 0 to 99 as they are. Months count from 0, and both they and days may overflow. */
export function utcMidnight(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

export function daysSinceMonday(date: Date): number {
  return (date.getUTCDay() + 6) % 7;
}

function daysIntoYear(date: Date): number {
  return Math.floor((date.getTime() - utcMidnight(date.getUTCFullYear(), 0, 1)) / DAY_MS);
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf(date: Date): Date {
  return new Date(date.getTime() + (3 - daysSinceMonday(date)) * DAY_MS);
}
