// Which columns give the time of a row.

import { HOUR } from '#core/time/calendar.ts';
import {
  headingWord,
  isHeadingOf,
  isLiteral,
  mentionsTime,
  rankAs,
  type HeadingKind,
} from '../../tables/cells/heading-words.ts';
import { isNumber } from '../../tables/cells/numbers.ts';
import { readValue } from '../../tables/cells/values.ts';
import { commonest } from '../../tables/text/rows.ts';
import type { Role } from '../plan.ts';
import { numericFormatOf, readClockCell, readHalf, readTime, type TimeFormat } from '../times/formats.ts';
import { readStamp, type Stamp } from '../../tables/cells/stamp.ts';
import { zoneNamedIn } from '../times/stated-zones.ts';
import type { Table } from './table.ts';

const EXAMPLES = 40;
/** Times beside the sample's own. */
const SIDE_TIME = /server|start|stop|end|receiv|insert|creat|modif|updat|_tm[xn]/i;

/** The format of the times in a column; undefined for a column of anything else. */
export function timeFormatOf(table: Table, column: number): TimeFormat | undefined {
  const { anchor, headings } = table;
  if (column === anchor.column) return anchor.format;
  const heading = headings.names[column] ?? '';
  // A sheet pads a tag that has run out of samples with #N/A or the like.
  const cells = table
    .examples(column)
    .slice(0, EXAMPLES)
    .filter((cell) => readValue(cell, '.').kind !== 'bad');
  if (isMostly(cells, (cell) => readStamp(cell) !== undefined)) return 'text';
  const format = commonest(cells.map(numericFormatOf));
  if (format === 'day-serial-millions') return agreesWithAnchor(table, column, format) ? format : undefined;
  const isLikeAnchor =
    format === anchor.format && column > anchor.column + 1 && (heading === '' || mentionsTime(heading));
  const isUnderTag = format === anchor.format && column % 2 === 0 && headings.names[column + 1] === '';
  return isHeadingOf('time', heading) || isLikeAnchor || isUnderTag ? format : undefined;
}

/** Gives roles to the columns of times and of their parts. `pairs` overrules what the headings suggest. */
export function markTimeColumns(table: Table, roles: (Role | undefined)[], pairs: boolean | undefined): void {
  const times = [...roles.keys()].filter((column) => timeFormatOf(table, column) !== undefined);
  const arePairs = times.length > 1 && (pairs ?? looksLikePairs(table, times));
  const used = arePairs
    ? times
    : [times.reduce((best, next) => (merit(table, next) > merit(table, best) ? next : best))];
  for (const column of times) roles[column] = used.includes(column) ? 'time' : 'ignore';
  for (const [at, column] of used.entries()) {
    const others = [...roles.keys()].filter(
      (other) => !arePairs || (other > column && other < (used[at + 1] ?? Infinity)),
    );
    markParts(table, roles, column, others);
  }
}

function markParts(table: Table, roles: (Role | undefined)[], time: number, columns: number[]): void {
  const { names } = table.headings;
  const nearestFirst = columns.toSorted((a, b) => Math.abs(a - time - 0.1) - Math.abs(b - time - 0.1));
  const mark = (role: Role, test: (heading: string, cells: string[], column: number) => boolean): boolean => {
    const found = nearestFirst.find((column) => {
      const heading = names[column] ?? '';
      return !roles[column] && !isLiteral(heading) && test(heading, table.examples(column).slice(0, EXAMPLES), column);
    });
    if (found !== undefined) roles[found] = role;
    return found !== undefined;
  };

  const isYear = timeFormatOf(table, time) === 'year';
  if (isYear) {
    const hasMonth = mark('month', (heading) => isHeadingOf('month', heading));
    const namesDay = (heading: string): boolean =>
      isHeadingOf('day', heading) || (!hasMonth && isHeadingOf('dayOfYear', heading));
    mark('day', (heading, cells) => namesDay(heading) && isMostly(cells, isNumber));
  }
  const stamps = stampsOf(table, time);
  const isClock = (heading: string, cells: string[], column: number): boolean => {
    if (!isMostly(cells, (cell) => readClockCell(cell) !== undefined)) return false;
    const isNamed = isHeadingOf('time', heading) || isHeadingOf('hour', heading) || (isYear && /^hh?$/i.test(heading));
    const isNextTo = Math.abs(column - time) === 1 && (heading === '' || !/run|dur|elaps|total|hours/i.test(heading));
    return isNamed || (isNextTo && isMostly(cells, (cell) => cell.includes(':')));
  };
  const hasClock = stamps.some(({ clock }) => clock) || (stamps.every(({ zone }) => !zone) && mark('clock', isClock));
  const clock = columns.find((column) => roles[column] === 'clock');
  if (clock !== undefined && table.examples(clock).every((cell) => /^\d\d?$/.test(cell))) {
    const follows = (kind: HeadingKind, step: number) => (heading: string, cells: string[], column: number) =>
      column === clock + step && isHeadingOf(kind, heading) && cells.every((cell) => /^[0-5]?\d([.,]\d+)?$/.test(cell));
    // "Min" beside "Max" is no minute.
    const isLeast = /^min$/i.test(names[clock + 1] ?? '') && names.some((name) => /^max$/i.test(name));
    if (!isLeast && mark('minutes', follows('minute', 1))) mark('seconds', follows('second', 2));
  }
  if (hasClock && stamps.every(({ zone }) => !zone)) {
    mark('am-pm', (_, cells, at) => isHalfOfDay(table, roles, cells, at));
  }
  if (hasClock && stamps.every(({ clock = 0 }) => clock % 1000 === 0)) {
    const isBelow = (cells: string[], most: number): boolean =>
      cells.every((cell) => isNumber(cell) && parseFloat(cell.replace(',', '.')) < most);
    const isNear = (column: number): boolean => Math.abs(column - time) <= 2;
    mark(
      'milliseconds',
      (heading, cells, at) => isHeadingOf('milliseconds', heading) && isNear(at) && isBelow(cells, 1000),
    );
    mark('tenths', (heading, cells, at) => isHeadingOf('tenths', heading) && isNear(at) && isBelow(cells, 10));
    mark('fraction', (heading, cells, at) => isHeadingOf('fraction', heading) && isNear(at) && isBelow(cells, 1));
  }
  mark('zone', (heading, cells) => isMostly(cells, (cell) => statesZone(heading, cell)));
}

function statesZone(heading: string, cell: string): boolean {
  if (/^offset$/i.test(heading)) return /^[+-]\d\d:\d\d$/.test(cell);
  return isHeadingOf('zone', heading) && (!/^\d/.test(cell) || /offset/i.test(heading));
}

/** AM or PM right after the time. A shift of that name stands beside a clock that runs to 24. */
function isHalfOfDay(table: Table, roles: (Role | undefined)[], cells: string[], column: number): boolean {
  const before = column - 1;
  if (
    !['time', 'clock', 'minutes', 'seconds'].includes(roles[before] ?? '') ||
    !isMostly(cells, (cell) => readHalf(cell) !== undefined)
  ) {
    return false;
  }
  const hours = table.examples(roles[before] === 'time' ? before : roles.lastIndexOf('clock', before));
  return hours.every((cell) => {
    const { clock = HOUR } = readStamp(cell) ?? readClockCell(cell) ?? {};
    return clock >= HOUR && clock < 13 * HOUR && !/[ap]\.?m/i.test(cell);
  });
}

/** Times that stand each before, or each after, other columns, under headings that belong to those. */
function looksLikePairs(table: Table, times: number[]): boolean {
  const nameOf = (column: number): string => table.headings.names[column] ?? '';
  const side = times.at(-1) === table.width - 1 ? -1 : 1;
  const steps = times.slice(1).map((column, at) => column - times[at]!);
  const zones = new Set(times.map((column) => zoneNamedIn(nameOf(column))));
  const isLong = table.headings.names.filter((name) => isHeadingOf('value', name)).length === 1;
  if (steps.includes(1) || times[0]! + side < 0 || zones.size > 1 || isLong) return false;
  if (times.every((column) => nameOf(column) === nameOf(times[0]!))) return true;
  if (steps.some((step) => step % steps[0]! !== 0)) return false;

  const ownName = (column: number): string =>
    headingWord(nameOf(column).replace(/date|time(stamp)?|zeit|[\W_]ts$/gi, ''));
  const belongs = (column: number): boolean => {
    const [overTime, overValue] = [nameOf(column), nameOf(column + side)];
    if (overTime === '' || overTime === nameOf(times[0]!) || isHeadingOf('time', overTime)) return true;
    return overValue === '' || isHeadingOf('value', overValue) || headingWord(overValue).startsWith(ownName(column));
  };
  const isNamedAlike = (column: number): boolean =>
    mentionsTime(nameOf(column)) && ownName(column) !== '' && !SIDE_TIME.test(nameOf(column));
  return times.every(belongs) || (times.length * 2 === table.width && times.every(isNamedAlike));
}

/** A time that was left out from between values may have been that of the values after it. */
export function doubtfulTime(table: Table, roles: (Role | undefined)[]): number | undefined {
  const [first, last] = [roles.indexOf('value'), roles.lastIndexOf('value')];
  return [...roles.keys()].find((column) => {
    const isBetween = roles[column] === 'ignore' && column > first && column < last;
    return (
      isBetween && !SIDE_TIME.test(table.headings.names[column] ?? '') && timeFormatOf(table, column) !== undefined
    );
  });
}

/** The best time is the sample's own, is whole, and says its zone. */
function merit(table: Table, column: number): number {
  const heading = table.headings.names[column] ?? '';
  const stamps = stampsOf(table, column);
  const format = timeFormatOf(table, column);
  const isZoned = stamps.some(({ zone }) => zone) || zoneNamedIn(heading) !== undefined;
  // A value holds from its time on, in whichever order the two ends stand.
  const followsEnd = /end|stop|^to$/i.test(table.headings.names[table.anchor.column] ?? '');
  const isStart = followsEnd && /start|begin|^from$/i.test(heading);
  const scores = [
    SIDE_TIME.test(heading) ? 0 : 400,
    stamps.length < Math.min(EXAMPLES, table.sample.length) / 2 ? 0 : 800,
    mentionsTime(heading) || column === table.anchor.column || isStart ? 200 : 0,
    stamps.some(({ clock }) => clock) ? 100 : 0,
    isZoned || format === 'day-serial-millions' ? 50 : 0,
    rankAs('time', heading) < Infinity ? 10 : 0,
    isStart ? 5 : 0,
  ];
  return scores.reduce((sum, score) => sum + score);
}

/** WinCC writes each time twice: as text to the second, and as a count that needs no date order. */
function agreesWithAnchor(table: Table, column: number, format: TimeFormat): boolean {
  return table.sample.slice(0, EXAMPLES).every(({ cells }) => {
    const written = readStamp(cells[table.anchor.column]!);
    const count = readTime({ time: cells[column]! }, format);
    if (!written || !count) return false;
    const dates = typeof written.date === 'number' ? [written.date] : Object.values(written.date);
    const time = (count.date as number) + count.clock!;
    // A spreadsheet may have dropped the seconds of the text.
    return dates.some((date) => Math.abs(date + (written.clock ?? 0) - time) < 60_000);
  });
}

function stampsOf(table: Table, column: number): Stamp[] {
  const format = timeFormatOf(table, column)!;
  const all = table.examples(column);
  const step = Math.max(1, Math.floor(all.length / EXAMPLES)) | 1;
  return all.flatMap((time, at) => (at < EXAMPLES || at % step === 0 ? (readTime({ time }, format, true) ?? []) : []));
}

export function isMostly(cells: string[], test: (cell: string) => boolean): boolean {
  return cells.filter(test).length > cells.length * 0.6;
}
