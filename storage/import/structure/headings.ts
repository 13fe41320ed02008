// Finds the headings, the units and the titles among the rows that stand above a table's data.

import { isHeadingOf, mentionsTime } from '../../tables/cells/heading-words.ts';
import { isNumber } from '../../tables/cells/numbers.ts';
import { readStamp } from '../../tables/cells/stamp.ts';
import { isUnit, withoutBrackets } from '../../tables/cells/units.ts';
import { isComment, isFilled, type Row } from '../../tables/text/rows.ts';
import type { Choices } from '../plan.ts';

/** Headings lie at most this many rows above the data. */
const REACH = 8;

export interface Headings {
  /** 0 where there is none. */
  line: number;
  unitLine: number;
  /** These four are by column of the data. */
  names: string[];
  units: string[];
  above: string[];
  below: string[];
  /** The names were one too few, and were taken to begin at the second column. */
  isShifted?: boolean;
  /** The rows above the headings, and those between them and the data. */
  titles: Row[];
  between: Row[];
}

interface HeadingHints extends Pick<Choices, 'headingLine' | 'unitLine'> {
  /** Each heading stands over its own column, even if the first row of data is longer. */
  isAligned?: boolean;
}

/** `rows` end just above `data`, whose time is in the column `anchor`. */
export function findHeadings(
  rows: Row[],
  data: Row,
  anchor: number,
  { headingLine, unitLine, isAligned = false }: HeadingHints,
): Headings {
  const gapOf = (row: Row): number | undefined => (isAligned ? undefined : gapIn(row, data, anchor));
  const heading =
    headingLine === undefined
      ? likeliestHeading(rows.slice(-REACH), data, anchor, gapOf)
      : rows.find(({ line }) => line === headingLine);
  if (!heading) return { line: 0, unitLine: 0, names: [], units: [], above: [], below: [], titles: rows, between: [] };

  const at = rows.indexOf(heading);
  const [titles, between] = [rows.slice(0, at), rows.slice(at + 1)];
  const units =
    unitLine === undefined
      ? (between.find((row) => isUnitRow(row, anchor)) ?? titles.slice(-3).find((row) => isLabelledUnits(row, data)))
      : rows.find(({ line }) => line === unitLine);
  const gap = gapOf(heading);
  const align = (row: Row | undefined): string[] => cellsWith(gap, row);
  const justAbove = titles.at(-1)?.line === heading.line - 1 ? titles.at(-1) : undefined;
  return {
    line: heading.line,
    unitLine: units?.line ?? 0,
    names: align(heading),
    units: align(units).map((unit) => withoutBrackets(unit).replace(/^-+$/, '')),
    above: align(justAbove),
    below: align(between[0]),
    isShifted: gap === 0,
    titles,
    between,
  };
}

function likeliestHeading(
  rows: Row[],
  data: Row,
  anchor: number,
  gapOf: (row: Row) => number | undefined,
): Row | undefined {
  const names = (row: Row): number => new Set(row.cells.filter((cell) => isFilled(cell) && !isUnit(cell))).size;
  const filled = (row: Row): number => row.cells.filter(isFilled).length;
  const untimed = (row: Row): number => row.cells.filter((cell) => isFilled(cell) && !mentionsTime(cell)).length;
  // PI DataLink counts each tag's values in the row under its name.
  const isCount = (row: Row): boolean => /^number of values/i.test(row.cells[anchor] ?? '');
  const candidates = rows.filter(
    (row) => row.cells.length > 1 && !isRuler(row) && !isCount(row) && !looksLikeData(row, anchor),
  );

  const overTime = candidates.filter((row, at) => {
    // Tags may be called A and C, so a title with a date, or one set apart by a blank line, does not make them units.
    const mayName = (other: Row): boolean =>
      row.line - other.line === rows.indexOf(row) - rows.indexOf(other) && !other.cells.some(readStamp);
    const hasNamesAbove = candidates
      .slice(0, at)
      .some((other) => mayName(other) && namesBeside(other, anchor) >= untimed(row));
    const isUnits =
      untimed(row) > 0 && isUnitRow(row, anchor) && hasNamesAbove && namesBeside(row, anchor) < filled(row) / 2;
    return filled(row) > 1 && !isUnits && mentionsTime(cellsWith(gapOf(row), row)[anchor] ?? '');
  });
  // A title or a comment can mention a time too, but fills fewer cells and stands higher.
  const merit = (row: Row): number => filled(row) / (isComment(row) && row.cells[0]!.length > 1 ? 2 : 1);
  if (overTime.length > 0) return overTime.reduce((best, row) => (merit(row) >= merit(best) ? row : best));

  const others = candidates.filter((row) => !isComment(row) || row.cells.length === data.cells.length);
  const wideEnough = others.filter((row) => row.cells.length >= Math.min(data.cells.length - 1, filled(data)));
  const score = (row: Row): number => names(row) + (isUnitRow(row, anchor) ? 0 : filled(row));
  // Of equal rows that touch, the upper has the names and the lower describes them.
  const touches = (upper: Row, lower: Row): boolean => lower.line - upper.line === 1 && !upper.cells[0]!.endsWith(':');
  const better = (best: Row, row: Row): Row =>
    score(row) > score(best) || (score(row) === score(best) && !touches(best, row)) ? row : best;
  return wideEnough.length > 0 ? wideEnough.reduce(better) : undefined;
}

/** Some writers leave out the heading of the first column, or put one heading over a date and a time. */
function gapIn(heading: Row, data: Row, anchor: number): number | undefined {
  const overAnchor = heading.cells[anchor] ?? '';
  if (heading.cells.length !== data.cells.length - 1 || !isFilled(data.cells.at(-1))) return undefined;
  if (mentionsTime(overAnchor)) {
    const hasClock = /^\s*\d\d?:\d\d/.test(data.cells[anchor + 1] ?? '');
    return hasClock && !mentionsTime(heading.cells[anchor + 1] ?? '') ? anchor + 1 : undefined;
  }
  const isMoved = anchor === 0 ? isFilled(overAnchor) : mentionsTime(heading.cells[anchor - 1]!);
  return isMoved && !isHeadingOf('vagueTime', overAnchor) ? 0 : undefined;
}

function cellsWith(gap: number | undefined, row: Row | undefined): string[] {
  const cells = row?.cells.map((cell) => (cell.startsWith("'") ? cell : cell.trim())) ?? [];
  return gap === undefined ? cells : cells.toSpliced(gap, 0, '');
}

function namesBeside(row: Row, anchor: number): number {
  return row.cells.filter((cell, at) => at !== anchor && isFilled(cell) && !isUnit(cell)).length;
}

function isUnitRow(row: Row, anchor: number): boolean {
  const beside = row.cells.filter((cell, at) => at !== anchor && isFilled(cell));
  if (beside.some(isNumber) && !beside.some(isUnit)) return false;
  if (/^(TS|units?:?)$/i.test(row.cells[anchor]?.trim() ?? '')) return true;
  // A and C are also units, but not where the columns are lettered.
  if (beside.length > 1 && beside.every((cell, at) => cell.trim() === String.fromCharCode(65 + at))) return false;
  const units = beside.filter((cell) => isUnit(cell) || withoutBrackets(cell) !== cell.trim());
  return units.length > 0 && units.length >= beside.length / 3;
}

function isLabelledUnits({ cells }: Row, data: Row): boolean {
  return isHeadingOf('unit', cells[0]!) && cells.length === data.cells.length;
}

/** Dashes under the headings, or the field widths of a USGS file. */
export function isRuler({ cells }: Row): boolean {
  return cells.every((cell) => /^\s*(\d+[snd]|:?[-=]{2,}:?)?\s*$/.test(cell));
}

/** A row of data whose time cannot be read. */
export function looksLikeData({ cells }: Row, anchor: number): boolean {
  return /^\s*\d/.test(cells[anchor] ?? '') && cells.some((cell, at) => at !== anchor && isNumber(cell));
}
