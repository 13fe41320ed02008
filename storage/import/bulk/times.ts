// `readTime` alone defines what a time is. It is asked once for each hour, and the minutes and seconds are added here.

import { DAY, HOUR, MINUTE, SECOND } from '#core/time/calendar.ts';
import type { Stamp } from '../../tables/cells/stamp.ts';
import { readSourceTime, type TimeSource } from '../structure/sources.ts';
import { COUNTS, TIME_PARTS, type Count, type TimeCells, type TimePart } from '../times/formats.ts';
import { UNPLACED, type Hour, type Hours } from './hours.ts';
import { Keys } from './keys.ts';
import { PlainNumbers } from './numbers.ts';
import type { PlainRow } from './row.ts';

const [POINT, COMMA, COLON, ZERO] = [46, 44, 58, 48];
const MOST_KEYS = 2 ** 18;
const PLACES = [100, 10, 1];
/** What may follow the hour, with an example and its milliseconds. */
const FORMS = [
  { digits: '', span: 0 },
  { digits: ':59', span: 3_540_000 },
  { digits: ':59:58', span: 3_598_000 },
  { digits: ':59:58.5', span: 3_598_500 },
  { digits: ':59:58,5', span: 3_598_500 },
];

function digitAt(bytes: Uint8Array, at: number, end: number): number {
  const digit = bytes[at]! - ZERO;
  return at < end && digit >= 0 && digit <= 9 ? digit : -1000;
}

/** Negative unless a colon and two digits below 60 start at `at`. */
function sixtiethsAt(bytes: Uint8Array, at: number, end: number): number {
  const tens = digitAt(bytes, at + 1, end);
  return bytes[at] === COLON && tens < 6 ? 10 * tens + digitAt(bytes, at + 2, end) : -1;
}

/** Where the minutes and seconds of a cell lay, and the instant of its hour. That is NaN while each time must be looked at. */
export interface LastClock {
  from: number;
  to: number;
  hour: number;
}

export class QuickInstants {
  readonly lastClock: LastClock = { from: 0, to: 0, hour: NaN };
  private keys = new Keys();
  private known: Hour[] = [];
  private readonly counted = new Map<number, Hour>();
  private readonly count: Count | undefined;
  private readonly numbers: PlainNumbers;
  private readonly milliseconds: number;
  /** The last has the time of day. */
  private readonly parts: TimePart[];
  private readonly columns: number[];
  private sawClock = false;
  /** Where the hour ended in the last cell. */
  private colonAt = 0;
  /** The last cell whose key was looked up, if that cell was all of the key. */
  private readonly last = { version: -1, start: 0, before: 0, at: 0, after: 0, form: 0, id: -1 };

  constructor(
    private readonly source: TimeSource,
    private readonly hours: Hours,
    example: string,
  ) {
    const { columns, format } = source;
    const timeOfDay = columns.clock === undefined ? 'time' : 'clock';
    const others = TIME_PARTS.filter((part) => part in columns && part !== timeOfDay && part !== 'milliseconds');
    this.parts = [...others, timeOfDay];
    this.columns = this.parts.map((part) => columns[part]!);
    this.milliseconds = columns.milliseconds ?? -1;
    this.count = Object.keys(columns).length === 1 ? COUNTS[format] : undefined;
    this.numbers = new PlainNumbers(example.includes(',') ? ',' : '.', false);
  }

  /** Its columns, unless a number is among them. The last has the time of day. */
  get clockColumns(): number[] | undefined {
    return this.count || this.milliseconds >= 0 ? undefined : this.columns;
  }

  /** NaN where only the general path can tell. */
  read(row: PlainRow): number {
    return this.count ? this.readCount(row, this.count) : this.readText(row);
  }

  private readCount(row: PlainRow, { origin, unit, usual, zoned }: Count): number {
    const number = this.numbers.read(row, this.columns[0]!);
    if (!(number >= usual[0] && number < usual[1])) return NaN;
    const wall = Math.round((number - origin) * unit);
    if (zoned) return wall;
    const index = Math.floor(wall / HOUR);
    let hour = this.counted.get(index);
    if (!hour) this.counted.set(index, (hour = this.hours.place(index * HOUR, this.source.statedZone)));
    return this.within(hour, wall - index * HOUR);
  }

  private readText(row: PlainRow): number {
    const { columns, last } = this;
    const { bytes } = row;
    const start = row.starts[columns[columns.length - 1]!]!;
    const end = row.ends[columns[columns.length - 1]!]!;
    let colon = start + this.colonAt;
    if (colon >= end || bytes[colon] !== COLON || bytes[colon - 3] === COLON) {
      for (colon = start; colon < end && bytes[colon] !== COLON;) colon++;
      this.colonAt = colon - start;
    }

    let at = colon;
    let rest = 0;
    let form = 0;
    for (let sixtieths; form < 2 && (sixtieths = sixtiethsAt(bytes, at, end)) >= 0; form++, at += 3) {
      rest += sixtieths * (form === 0 ? MINUTE : SECOND);
    }
    if (form === 2 && (bytes[at] === POINT || bytes[at] === COMMA) && digitAt(bytes, at + 1, end) >= 0) {
      form = bytes[at++] === POINT ? 3 : 4;
      for (let place = 0, digit; place < 9 && (digit = digitAt(bytes, at, end)) >= 0; place++, at++) {
        rest += place < 3 ? digit * PLACES[place]! : place === 3 && digit >= 5 ? 1 : 0;
      }
    }
    const isAsLast =
      last.version === row.version &&
      last.form === form &&
      last.before === colon - start &&
      last.after === end - at &&
      row.isSame(start, last.start, last.before) &&
      row.isSame(at, last.at, last.after);
    const id = isAsLast ? last.id : this.lookUp(row, start, colon, form, at, end);
    if (id < 0) return NaN;
    const hour = this.known[id]!;
    this.lastClock.from = colon;
    this.lastClock.to = at;
    this.lastClock.hour = this.sawClock || !hour.isLocal ? hour.instant : NaN;

    if (this.milliseconds >= 0) {
      const more = this.numbers.read(row, this.milliseconds);
      if (!Number.isInteger(more) || more < 0 || more >= SECOND) return NaN;
      rest += more;
    }
    return rest < HOUR ? this.within(hour, rest) : NaN;
  }

  /** The digits of `form` lie from `colon` to `at` in the cell. */
  private lookUp(row: PlainRow, start: number, colon: number, form: number, at: number, end: number): number {
    if (this.keys.count >= MOST_KEYS) [this.keys, this.known] = [new Keys(), []];
    const { keys, columns, last } = this;
    for (let part = 0; part < columns.length - 1; part++) keys.addCell(row, columns[part]!);
    keys.add(row, start, colon);
    keys.add(row, at, end);
    const id = keys.finish(form);
    if (id === this.known.length) this.known.push(this.hourOf(row, row.slice(start, colon), form, row.slice(at, end)));
    if (columns.length === 1) {
      last.version = row.version;
      last.start = start;
      last.before = colon - start;
      last.at = at;
      last.after = end - at;
      last.form = form;
      last.id = id;
    }
    return id;
  }

  private within({ wall, instant, isLocal }: Hour, rest: number): number {
    // The general path treats a file of dates alone differently, so it must see one time of day.
    if (!this.sawClock && isLocal && (wall + rest) % DAY !== 0) this.hours.isNews = this.sawClock = true;
    return instant + rest;
  }

  /** Two trials show whether the digits that were left out of the key really are minutes and seconds. */
  private hourOf(row: PlainRow, before: string, form: number, after: string): Hour {
    // Further digits would belong to those that were taken.
    if (/^\d/.test(after)) return UNPLACED;
    const { hours, source, parts, columns } = this;
    const cells = Object.fromEntries(parts.map((part, at) => [part, row.cell(columns[at]!)])) as TimeCells;
    const { digits, span } = FORMS[form]!;
    const read = (clock: string): Stamp | undefined =>
      readSourceTime({ ...cells, [parts.at(-1)!]: before + clock + after }, source);
    const early = read(digits.replace(/\d/g, '0'));
    const late = form === 0 ? early : read(digits);
    const wall = hours.wallOf(early);
    if (hours.wallOf(late) !== wall + span || late!.zone !== early!.zone) return UNPLACED;
    return hours.place(wall, early!.zone ?? source.statedZone);
  }
}
