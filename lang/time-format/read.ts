import {
  DAY_MS,
  daysSinceMonday,
  MONTHS,
  NUMERIC_CODES,
  paddingOf,
  type Piece,
  piecesOf,
  utcMidnight,
  WEEKDAYS,
} from './codes.ts';

/** What was read, by code. Codes that mean the same share a letter; `z` is in minutes, and `p` is 0 or 12. */
type Fields = Map<string, number>;

const SAME_FIELD = new Map(Object.entries({ e: 'd', k: 'H', l: 'I', u: 'w' }));
const ZONE_HOURS = new Map(
  Object.entries({
    utc: 0,
    ut: 0,
    gmt: 0,
    z: 0,
    est: -5,
    edt: -4,
    cst: -6,
    cdt: -5,
    mst: -7,
    mdt: -6,
    pst: -8,
    pdt: -7,
  }),
);

/**
 * Milliseconds since 1970, or undefined unless all of `text` fits `format` and the date exists. What the format leaves
 * out comes from 1970-01-01 00:00:00 UTC.
 */
export function readTime(format: string, text: string): number | undefined {
  const scanner = new Scanner(text.trim().toLowerCase());
  let waiting: Piece | undefined;
  for (const next of piecesOf(format.trim())) {
    if (waiting && !scanner.read(waiting, next)) return undefined;
    waiting = next;
  }
  if (waiting && !scanner.read(waiting, '')) return undefined;
  const time = scanner.rest === '' ? instantOf(scanner.fields) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

class Scanner {
  readonly fields: Fields = new Map();

  constructor(public rest: string) {}

  read(piece: Piece, next: Piece): boolean {
    if (typeof piece === 'string') return this.literal(piece);
    const { code, flags } = piece;
    if (NUMERIC_CODES.has(code)) {
      return this.number(code, flags, typeof next !== 'string' && NUMERIC_CODES.has(next.code));
    }
    switch (code) {
      case 'a':
      case 'A':
        return this.name('w', WEEKDAYS, code === 'a', (index) => index);
      case 'b':
      case 'B':
        return this.name('m', MONTHS, code === 'b', (index) => index + 1);
      case 'p':
      case 'P':
        return this.name('p', ['am', 'pm'], false, (index) => index * 12);
      case 'z':
        return this.offset();
      case 'Z':
        return this.offset() || this.set('z', 60 * (ZONE_HOURS.get(this.take(/^[a-z]+/)?.[0] ?? '') ?? NaN));
      default:
        return this.literal(`%${flags}${code}`);
    }
  }

  /** White space in the format matches any amount, but not none. */
  private literal(expected: string): boolean {
    for (const [part] of expected.toLowerCase().matchAll(/\s+|\S+/g)) {
      if (part.trim() === '') {
        if (!this.take(/^\s+/)) return false;
      } else if (this.rest.startsWith(part)) {
        this.rest = this.rest.slice(part.length);
      } else {
        return false;
      }
    }
    return true;
  }

  private number(code: string, flags: string, digitsFollow: boolean): boolean {
    const numeric = NUMERIC_CODES.get(code)!;
    const isUnbounded = numeric.range[1] === Infinity && code !== 'C';
    const padding = paddingOf(numeric, flags);
    if (padding === ' ') this.take(/^ +/);
    const most = code === 's' || (isUnbounded && !digitsFollow) ? 15 : numeric.width;
    const digits = this.take(
      new RegExp(`^${isUnbounded ? '-?' : ''}\\d{${padding === '0' ? numeric.width : 1},${most}}`),
    );
    const value = Number(digits?.[0]);
    return value >= numeric.range[0] && value <= numeric.range[1] && this.set(SAME_FIELD.get(code) ?? code, value);
  }

  private name(field: string, names: string[], short: boolean, valueAt: (index: number) => number): boolean {
    const index = names.findIndex((name) => this.literal(short ? name.slice(0, 3) : name));
    return index >= 0 && this.set(field, valueAt(index));
  }

  private offset(): boolean {
    const [, sign, hours, minutes] = this.take(/^([-+])([01]\d|2[0-3]):?([0-5]\d)/) ?? [];
    return this.set('z', (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)));
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const found = pattern.exec(this.rest);
    if (found) this.rest = this.rest.slice(found[0].length);
    return found;
  }

  private set(field: string, value: number): boolean {
    if (!Number.isNaN(value)) this.fields.set(field, value);
    return !Number.isNaN(value);
  }
}

function instantOf(fields: Fields): number {
  if (fields.has('s')) return new Date(fields.get('s')! * 1000).getTime();
  const written = fields.get('H') ?? fields.get('I') ?? 0;
  const hour = fields.has('p') ? (written % 12) + fields.get('p')! : written;
  const minutes = hour * 60 + (fields.get('M') ?? 0) - (fields.get('z') ?? 0);
  return dateOf(fields) + (minutes * 60 + (fields.get('S') ?? 0)) * 1000;
}

/** NaN if there is no such date. */
export function dateOf(fields: Fields): number {
  const year = fields.get('Y') ?? fields.get('G') ?? shortYear(fields);
  const weekday = (fields.get('w') ?? NaN) % 7;
  const newYear = utcMidnight(year, 0, 1);
  const provided = (midnight: number, code: string, value: number): number =>
    NUMERIC_CODES.get(code)!.of(new Date(midnight)) === value ? midnight : NaN;
  const inWeek = (first: number, startsOn: number, week: number): number =>
    first + (7 * (week - 1) + (Number.isNaN(weekday) ? 0 : (weekday + 7 - startsOn) % 7)) * DAY_MS;

  if (!fields.has('m') && !fields.has('d')) {
    if (fields.has('j')) return provided(utcMidnight(year, 0, fields.get('j')!), 'Y', year);
    if (fields.has('V')) {
      const fourth = utcMidnight(year, 0, 4);
      return provided(inWeek(fourth - daysSinceMonday(new Date(fourth)) * DAY_MS, 1, fields.get('V')!), 'G', year);
    }
    for (const [startsOn, code] of ['U', 'W'].entries()) {
      if (!fields.has(code)) continue;
      const first = newYear + ((7 + startsOn - new Date(newYear).getUTCDay()) % 7) * DAY_MS;
      return provided(inWeek(first, startsOn, fields.get(code)!), 'Y', year);
    }
  }
  const day = fields.get('d') ?? 1;
  return provided(utcMidnight(year, (fields.get('m') ?? 1) - 1, day), 'd', day);
}

function shortYear(fields: Fields): number {
  const year = fields.get('y') ?? fields.get('g');
  if (fields.has('C')) return fields.get('C')! * 100 + (year ?? 0);
  if (year === undefined) return 1970;
  return year + (year < 69 ? 2000 : 1900);
}
