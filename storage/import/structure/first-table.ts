// Finds where the data begin, from the rows at the top of a file.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { isHeadingOf, mentionsTime, type HeadingKind } from '../../tables/cells/heading-words.ts';
import { isNumber } from '../../tables/cells/numbers.ts';
import { commonest, isComment, isFilled, type Row } from '../../tables/text/rows.ts';
import { NoRows, NoSamples } from '../plan.ts';
import type { Reading } from '../reading.ts';
import { numericFormatOf, readTime, type TimeFormat } from '../times/formats.ts';
import { readStamp } from '../../tables/cells/stamp.ts';
import { findHeadings, type Headings } from './headings.ts';

/** A run of this many rows with times is data, not part of a title. */
const SURELY_DATA = 8;

/** A column that has a time in every row of data. */
export interface Anchor {
  column: number;
  format: TimeFormat;
}

export interface TableStart {
  headings: Headings;
  anchor: Anchor;
  /** The first rows of data. */
  rows: Row[];
}

/** For choosing the delimiter. */
export function holdsTime({ cells }: Row): boolean {
  return cells.slice(0, 30).some((cell, at) => readStamp(cell) !== undefined || startsDate(cells, at));
}

function startsDate(cells: string[], at: number): boolean {
  return /^(19|20)\d\d$/.test(cells[at]!) && /^[01]?\d [0-3]?\d$/.test(`${cells[at + 1]} ${cells[at + 2]}`);
}

export function firstTextTime({ cells }: Row): number {
  return cells.findIndex((cell) => readStamp(cell) !== undefined);
}

/** `rows` has no blank ones. */
export function findFirstTable(rows: Row[], reading: Reading): TableStart {
  const { choices } = reading;
  const below = rows.filter(({ line }) => line > (choices.headingLine ?? 0));
  const counted = numericAnchor(rows, reading);
  const isCounted = (row: Row): boolean =>
    counted !== undefined &&
    readTime({ time: row.cells[counted.column] ?? '' }, counted.format, choices.timeFormat !== undefined) !== undefined;
  const textTimes = new Map(below.map((row) => [row, row.cells.length > 1 ? firstTextTime(row) : -1]));
  const hasText = (row: Row): boolean => textTimes.get(row)! >= 0 && !(isComment(row) && row.cells.length < 3);
  const byCount = below.filter(isCounted).length > 2 * below.filter(hasText).length;

  const starts = runsOf(below, byCount ? isCounted : hasText).map((run): TableStart => {
    const anchor = byCount
      ? counted!
      : { column: commonest(run.map((row) => textTimes.get(row)!))!, format: 'text' as const };
    const isTitle = ({ cells }: Row): boolean =>
      !byCount && isFilled(cells[anchor.column]) && !readStamp(cells[anchor.column]!) && !cells.some(isNumber);
    const data = run.slice(
      Math.max(
        0,
        run.findIndex((row) => !isTitle(row)),
      ),
    );
    // A note beside the first row makes it longer, and a sheet's cells never move.
    const isUsual = data.filter(({ cells }) => cells.length >= data[0]!.cells.length).length > data.length / 2;
    const hints = { ...choices, isAligned: reading.file.converted || !isUsual };
    const headings = findHeadings(rows.slice(0, rows.indexOf(data[0]!)), data[0]!, anchor.column, hints);
    return { headings, anchor, rows: data };
  });
  if (starts.length === 0) throw noTimes(rows, reading);
  refuseTimesOnlyInTitles(starts, rows, reading);

  const first = firstOfData(starts, reading);
  if (choices.headingLine && first.headings.line === 0) {
    throw new WeirError(`${reading.at(choices.headingLine)} is blank, so it holds no headings. Choose another line.`);
  }
  refuseHoursAsHeadings(first, reading);
  if (first.headings.isShifted && first.anchor.column === 0) {
    reading.warn(
      `there is one heading too few, so ${quoted(first.headings.names[1]!)} was taken for that of the second column. If it is the last heading that is missing, add it.`,
      first.headings.line,
    );
  }
  return first;
}

/** A report with a row for each day and a column for each hour would otherwise give a series for each hour. */
function refuseHoursAsHeadings({ headings: { names, line } }: TableStart, reading: Reading): void {
  const hours = names.filter((name) => /^\s*\d{1,2}:\d\d(:\d\d)?\s*([ap]m)?\s*$/i.test(name));
  if (hours.length < 2 || hours.length < names.length / 2) return;
  throw new NoSamples(
    `${reading.at(line)}: the headings are times of day. Rearrange the table to have a row for each date and time.`,
  );
}

/** The date of a report is no sample, and neither are times that run along a row as its headings. */
function refuseTimesOnlyInTitles(starts: TableStart[], rows: Row[], reading: Reading): void {
  const timed = starts.flatMap((start) => start.rows);
  const hasNumber = ({ cells }: Row): boolean => cells.some(isNumber);
  const later = rows.filter(({ line }) => line > timed.at(-1)!.line);
  if (starts.some(isHeaded) || timed.some(hasNumber) || later.filter(hasNumber).length < timed.length) return;
  const { line, cells } = timed.at(-1)!;
  if (cells.filter((cell) => readStamp(cell)).length < cells.filter(isFilled).length * 0.6) {
    throw noTimes(later, reading);
  }
  throw new NoSamples(
    `${reading.at(line)}: the times run along a row. Transpose the table, so that they run down a column.`,
  );
}

function isHeaded({ headings: { names }, anchor }: TableStart): boolean {
  return mentionsTime(names[anchor.column] ?? '') || names.some((name) => isHeadingOf('time', name));
}

/** Titles hold times too, as in "Printed,2024-04-01". */
function firstOfData(starts: TableStart[], reading: Reading): TableStart {
  const hasNumbers = ({ rows }: TableStart): boolean => rows.some(({ cells }) => cells.some(isNumber));
  const weight = (start: TableStart): number =>
    start.rows.length * (isHeaded(start) || hasNumbers(start) ? SURELY_DATA : 1);
  const main = starts.reduce((best, start) => (weight(start) >= weight(best) ? start : best));
  const isLikeMain = ({ anchor, rows }: TableStart): boolean =>
    anchor.column === main.anchor.column && rows[0]!.cells.length === main.rows[0]!.cells.length;
  const signs = (start: TableStart): number => [isHeaded, hasNumbers, isLikeMain].filter((sign) => sign(start)).length;
  const at = starts.findIndex((start) => start === main || start.rows.length >= SURELY_DATA || signs(start) >= 2);
  const doubtful = starts.slice(0, at).find((start) => start.rows.length > 1 && hasNumbers(start));
  if (doubtful) {
    reading.warn('rows with times and numbers above the headings were taken as titles.', doubtful.rows[0]!.line);
  }
  return starts[at]!;
}

/** A number is taken for a time only under a heading that says so, or where it runs on in the first column. */
function numericAnchor(rows: Row[], { choices }: Reading): Anchor | undefined {
  const chosenColumn = choices.columns?.find(({ role }) => role === 'time')?.index;
  const formatOf = (column: number): TimeFormat | undefined => {
    const cells = rows.map((row) => row.cells[column] ?? '').filter(isNumber);
    if (cells.length === 0) return undefined;
    return choices.timeFormat ?? commonest(cells.map(numericFormatOf));
  };
  const headed = (test: (cell: string) => boolean): number[] =>
    rows.slice(0, 200).flatMap(({ cells }) => cells.flatMap((cell, column) => (test(cell) ? [column] : [])));
  const named =
    chosenColumn === undefined
      ? [...headed((cell) => isHeadingOf('time', cell) || isHeadingOf('vagueTime', cell)), ...headed(namesAnInstant)]
      : [chosenColumn];
  for (const column of new Set(named)) {
    const format = formatOf(column);
    if (format && format !== 'text') return { column, format };
  }
  const year = yearColumn(rows);
  if (year !== undefined) return { column: year, format: 'year' };

  const format = formatOf(0);
  if (!format || format === 'text') return undefined;
  if (choices.timeFormat) return { column: 0, format };
  const firstData = rows.findIndex(({ cells }) => cells.length > 1 && numericFormatOf(cells[0]!) === format);
  // A meter's total runs on as well, and may be the size of a day serial.
  const above = rows[firstData - 1]?.cells ?? [];
  if (format === 'day-serial' && isFilled(above[0]) && isFilled(above[1])) return undefined;
  const numbers = rows.slice(firstData).map(({ cells }) => parseFloat(cells[0]!.replace(',', '.')));
  const steps = numbers.slice(1).map((number, at) => Math.sign(number - numbers[at]!));
  const [up, down] = [1, -1].map((sign) => steps.filter((step) => step === sign).length) as [number, number];
  return Math.min(up, down) <= Math.max(up, down) / 5 ? { column: 0, format } : undefined;
}

/** A year is part of a date only beside a month and a day, or a day of the year. */
function yearColumn(rows: Row[]): number | undefined {
  for (const [at, { cells }] of rows.slice(0, 200).entries()) {
    const year = cells.findIndex((cell) => isHeadingOf('year', cell));
    if (year < 0) continue;
    const has = (kind: HeadingKind): boolean => cells.some((cell) => isHeadingOf(kind, cell));
    const hasDayAbove = (least: number): boolean =>
      cells.some(
        (cell, column) => isHeadingOf('day', cell) && rows.slice(at).some((row) => Number(row.cells[column]) > least),
      );
    if (has('month') ? hasDayAbove(0) : has('dayOfYear') || hasDayAbove(31)) return year;
  }
  return undefined;
}

function namesAnInstant(heading: string): boolean {
  return mentionsTime(heading) && !/run|elapsed|total|operating|up ?time|down/i.test(heading);
}

function runsOf(rows: Row[], test: (row: Row) => boolean): Row[][] {
  const runs: Row[][] = [[]];
  for (const row of rows) {
    if (test(row)) runs.at(-1)!.push(row);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0).slice(0, 50);
}

function noTimes(rows: Row[], reading: Reading): NoSamples {
  const refuse = (line: number | undefined, text: string): NoSamples => new NoSamples(`${reading.at(line)}: ${text}`);
  if (/^\s*([[{]\s*(["{[]|$)|<[?!a-z])/i.test(rows[0]?.cells[0] ?? '')) {
    return refuse(undefined, 'this is JSON, XML or HTML, not a table. Export the data as CSV or xlsx.');
  }
  for (const { line, cells } of rows) {
    const clock = cells.find((cell) => /^\s*\d\d?:\d\d(:\d\d)?([.,]\d+)?( ?[ap]m)?\s*$/i.test(cell));
    if (clock && cells.length > 1) {
      return refuse(line, `${quoted(clock.trim())} is a time of day, and the row has no date. Export it with dates.`);
    }
  }
  const at = rows.findIndex(({ cells }) => cells.length > 1 && cells.some(mentionsTime));
  if (at >= 0 && at === rows.length - 1) {
    const Refusal = rows.some(({ cells }) => cells.some(isNumber)) ? NoSamples : NoRows;
    return new Refusal(`${reading.at()}: there are headings, but no rows of data. Check the range that was exported.`);
  }
  const next = at < 0 ? undefined : rows[at + 1]!;
  const cell = next?.cells[rows[at]!.cells.findIndex(mentionsTime)]?.trim();
  if (next && cell) {
    const remedy = /^[\d.,]+e/i.test(cell)
      ? 'A spreadsheet has cut its digits off: export the file again.'
      : isNumber(cell)
        ? 'If it counts from 1970, give --time-format epoch-s or epoch-ms.'
        : 'Write times like 2026-03-01 06:00.';
    return refuse(next.line, `${quoted(cell)} is not a date or a time that Weir can read. ${remedy}`);
  }
  return refuse(undefined, 'no column holds dates and times. Give a table with a time and a value in each row.');
}
