// Dates and times written as text. A new way to write a date is one more entry in DATE_FORMS.

import { DAY, HOUR, MINUTE, SECOND } from '#core/time/calendar.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The start of a date such as 03/04/24, as a wall time, in each order that makes a real date of it. */
export type DateReadings = Partial<Record<DateOrder, number>>;

export interface Clock {
  /** Milliseconds since midnight. */
  clock?: number;
  /** As written: an offset, an abbreviation or an IANA name. */
  zone?: string;
}

export interface Stamp extends Clock {
  date: number | DateReadings;
}

export const FIRST_YEAR = 1900;
export const LAST_YEAR = 2199;

/** In English, German, French, Spanish, Portuguese, Italian, Dutch and the Nordic languages. */
const MONTHS = [
  'jan|jän|ene|gen',
  'feb|f[eé]v',
  'm[aä]r|mrz|mrt|maa',
  'apr|a[vb]r',
  'ma[iyjg]|mei',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|ao[uû]|ago',
  'se[pt]',
  'o[ck]t|out|ott',
  'nov',
  'd[eé][cz]|dic|des',
].map((starts) => new RegExp(`^(${starts})`, 'i'));

type DateReader = (a: string, b: string, c: string) => Stamp['date'] | undefined;

const DATE_FORMS: [RegExp, DateReader][] = [
  [/^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)日?(?!\d)/, (y, m, d) => dateOf(y, Number(m), d)],
  [/^(\d{4})(\d\d)(\d\d)(?=[T _-]\d)/, (y, m, d) => dateOf(y, Number(m), d)],
  [/^(\d\d?)(?:[-/]|\. ?)(\d\d?)(?:[-/]|\. ?)(\d{4}|\d\d)(?!\d)/, inEachOrder],
  [/^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(\p{L}{3,10})[-/., ]*(\d{4}|\d\d)(?!\d)/u, (d, m, y) => dateOf(y, monthOf(m), d)],
  [/^(\p{L}{3,10})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)(?![\d:])/u, (m, d, y) => dateOf(y, monthOf(m), d)],
  [/^(\d{4})[-/. ](\p{L}{3,10})[-/. ]+(\d\d?)(?!\d)/u, (y, m, d) => dateOf(y, monthOf(m), d)],
];

const PLAIN_NUMBER = /^ *[+-]?\d*[.,]?\d*$/;
/** A weekday in English or German, or the mark of a PLC's date. */
const PREFIX = /^(((mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|[a-z]+tag|mittwoch)\.?,? +|DTL?#)/i;
const YEAR_LAST = /^(\p{L}{3} +\d\d?) (\d\d?:\d\d.*) (\d{4})$/u;
const CLOCK_FIRST = /^(\d\d?:[\d:.]+(?: ?[ap]m)?),? (.+)$/i;
const CLOCK =
  /^(?:(\d\d?)(?:[:.h](\d\d?)(?:[:.](\d\d?)(?:[.,:](\d+))?)?)?|(\d\d?)(\d\d)(?:(\d\d)(?:\.(\d+))?)?)(?![\d:.]) ?(?:([ap])\.? ?m\.?(?![a-z]))? ?(.*)$/i;
/** An offset may have the zone's name after it, which adds nothing. */
const ZONE =
  /^(?:((?:UTC|GMT)? ?[+-]\d\d?(?::?\d\d)?)(?: ?[([].*| [A-Z]+)?|\(?([A-Z]{1,5}|z|[A-Z][A-Za-z]+\/[\w/+-]+)\)?)$/;

export function readStamp(cell: string): Stamp | undefined {
  if (cell.length < 6 || cell.length > 100 || PLAIN_NUMBER.test(cell)) return undefined;
  const text = cell
    .trim()
    .replace(/\s+/g, ' ')
    .replace(PREFIX, '')
    .replace(YEAR_LAST, '$1 $3 $2')
    .replace(CLOCK_FIRST, '$2 $1');
  for (const [form, read] of DATE_FORMS) {
    const match = form.exec(text);
    const date = match ? read(match[1]!, match[2]!, match[3]!) : undefined;
    if (date === undefined) continue;
    const rest = text.slice(match![0].length);
    if (rest === '') return { date };
    const separator = /^(,? (at |- )?|[Tt_:]|-(?=\d\d:\d\d:|\d{6}))/.exec(rest)?.[0];
    const clock = separator && readClock(rest.slice(separator.length));
    return clock ? { date, ...clock } : undefined;
  }
  return undefined;
}

/** "9:30", "09:30:15.250 PM", "0930", "9" or "24:00", with any zone after it. */
export function readClock(text: string): Clock | undefined {
  const match = CLOCK.exec(text.trim());
  if (!match) return undefined;
  const [hours, minutes = '0', seconds = '0', fraction = '0'] = match[1] ? match.slice(1, 5) : match.slice(5, 9);
  const [half, zoneText] = [match[9]?.toLowerCase(), match[10]!];
  // "9.5" may as well be half past nine.
  if (/^\d\d?\.\d(?!\d)/.test(text.trim()) || Number(minutes) > 59 || Number(seconds) > 60) return undefined;

  let hour = Number(hours);
  if (half === 'a' && hour > 12) return undefined;
  if (half && hour <= 12) hour = (hour % 12) + (half === 'p' ? 12 : 0);
  const milliseconds = Math.round(Number(`0.${fraction}e3`));
  const clock = hour * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND + milliseconds;
  if (clock > DAY) return undefined;
  if (zoneText === '' || zoneText === 'Uhr') return { clock };
  const zone = ZONE.exec(zoneText);
  return zone ? { clock, zone: zone[1] ?? zone[2] } : undefined;
}

export function dateOf(yearText: string, month: number, dayText: string): number | undefined {
  const [written, day] = [Number(yearText), Number(dayText)];
  const year = yearText.length === 4 ? written : written + (written < 69 ? 2000 : 1900);
  if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12) return undefined;
  const date = Date.UTC(year, month - 1, day);
  return day >= 1 && date < Date.UTC(year, month, 1) ? date : undefined;
}

function inEachOrder(a: string, b: string, c: string): DateReadings | undefined {
  const readings = {
    dmy: dateOf(c, Number(b), a),
    mdy: dateOf(c, Number(a), b),
    ymd: a.length === 2 && c.length === 2 ? dateOf(a, Number(b), c) : undefined,
  };
  return Object.values(readings).some((date) => date !== undefined) ? readings : undefined;
}

/** From 1, or 0 for any other word. */
export function monthOf(name: string): number {
  return MONTHS.findIndex((month) => month.test(name)) + 1;
}
