import { WeirError } from '#core/errors.ts';
import { firstAtOrAfter } from '#core/samples.ts';
import { counted } from '#core/text.ts';
import { isNumber } from '../../tables/cells/numbers.ts';
import { scratchPath } from '../../tables/files/file.ts';
import { commonest, isFilled, type Row } from '../../tables/text/rows.ts';
import type { Reading } from '../reading.ts';
import type { Anchor, TableStart } from './first-table.ts';
import type { Headings } from './headings.ts';
import { factsInTitles, type TitleFacts } from './titles.ts';

export const MOST_COLUMNS = 10_000;
const SAMPLE_CELLS = 60_000;

/** The rows of data under one set of headings. They are copied to `path` as strict CSV, each `width` cells wide. */
export class Table {
  readonly headings: Headings;
  readonly anchor: Anchor;
  readonly facts: TitleFacts;
  readonly width: number;
  /** A row with fewer cells than this is short. */
  readonly namedWidth: number;
  readonly path: string;
  /** Its first rows, and a few from all through the rest. */
  readonly sample: Row[] = [];
  rowCount = 0;
  /** Where the lines stop following the rows one for one, as pairs of a row and its line. */
  private readonly jumpRows: number[] = [];
  private readonly jumpLines: number[] = [];
  private nextLine = 0;

  constructor({ headings, anchor, rows }: TableStart, reading: Reading) {
    this.headings = headings;
    this.anchor = anchor;
    this.facts = factsInTitles(headings);
    this.path = scratchPath(reading.scratch);
    const widths = rows.map(({ cells }) => cells.length);
    const usual = commonest(widths)!;
    this.namedWidth = headings.line === 0 ? usual : headings.names.findLastIndex(isFilled) + 1;
    const widest = Math.min(headings.names.length, Math.max(...widths));
    this.width = Math.max(this.namedWidth, usual, widest, anchor.column + 1);
    if (this.width > MOST_COLUMNS) {
      throw new WeirError(`${reading.at(rows[0]!.line)} has more than 10,000 columns. Export fewer tags at a time.`);
    }
    if (reading.plan.delimiter === ',') refuseSplitNumbers(headings, rows, reading);
  }

  get wantsSample(): boolean {
    return this.sample.length < Math.max(50, Math.min(2000, SAMPLE_CELLS / this.width));
  }

  /** The same for a table that only repeats this one's headings. */
  get identity(): string {
    const { names, units } = this.headings;
    return JSON.stringify([names.slice(0, this.namedWidth), units.slice(0, this.namedWidth), this.anchor, this.facts]);
  }

  /** Notes that the next `count` rows are on the lines from `line`. */
  addRows(line: number, count: number): void {
    if (line !== this.nextLine) {
      this.jumpRows.push(this.rowCount);
      this.jumpLines.push(line);
    }
    this.rowCount += count;
    this.nextLine = line + count;
  }

  lineOf(row: number): number {
    const jump = firstAtOrAfter(this.jumpRows, row + 1) - 1;
    return this.jumpLines[jump]! + row - this.jumpRows[jump]!;
  }

  /** The sample's cells in one column that are not blank, trimmed. */
  examples(column: number): string[] {
    return this.sample.map(({ cells }) => cells[column]!.trim()).filter((cell) => cell !== '');
  }
}

/** With commas between the cells, 1,5 without quotes is two cells, and neither is the number. */
function refuseSplitNumbers({ line, names }: Headings, rows: Row[], reading: Reading): void {
  const isOverfull = ({ cells }: Row): boolean => cells.slice(names.length).some(isNumber);
  const overfull = rows.filter(isOverfull);
  if (line === 0 || reading.file.converted || overfull.length < rows.length / 2) return;
  const hasPieces = ({ cells }: Row): boolean =>
    cells.some((cell, at) => /^\d{3}\.\d+$/.test(cell) && /^-?\d{1,3}$/.test(cells[at - 1] ?? '')) ||
    !cells.some((cell) => /^\s*[+-]?\d*\.\d+\s*$/.test(cell));
  if (!overfull.every(hasPieces)) return;
  throw new WeirError(
    `${reading.at(overfull[0]!.line)} has ${overfull[0]!.cells.length} cells under ${counted(names.length, 'heading')}, as when commas stand inside numbers too. Export it with semicolons or decimal points, or add the missing headings.`,
  );
}
