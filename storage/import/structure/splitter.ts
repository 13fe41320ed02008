// Sorts every line of a file into data, headings, titles and rejects. DuckDB's reader silently skips blank lines, drops
// extra cells and mends quotes, so it is given only the data, as strict CSV.

import { appendFile } from 'node:fs/promises';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import { diskError, workingCopyOf } from '../../files/disk.ts';
import { isHeadingOf } from '../../tables/cells/heading-words.ts';
import { isNumber } from '../../tables/cells/numbers.ts';
import { readValue } from '../../tables/cells/values.ts';
import { readText, SHORT_PIECE, type TextFile } from '../../tables/text/encoding.ts';
import { isBlank, isComment, isFilled, joinRow, mayGoOn, splitRow } from '../../tables/text/rows.ts';
import type { Row } from '../../tables/text/rows.ts';
import type { Bulk } from '../bulk/bulk.ts';
import type { Reading } from '../reading.ts';
import { readTime } from '../times/formats.ts';
import { firstTextTime, type TableStart } from './first-table.ts';
import { findHeadings, isRuler, looksLikeData } from './headings.ts';
import { judgeLastCell } from './last-cell.ts';
import { Table } from './table.ts';

export const MOST_TABLES = 1000;
const MOST_WAITING_ROWS = 500;
/** The sample takes so many rows from the start of each stretch of a file, which has about `count` of them. */
const STRETCH = { samples: 6, count: 200, leastBytes: 2000, mostBytes: 1_000_000, leastLines: 60 };
const BYTES_PER_WRITE = 8_000_000;
const SUMMARY_LABEL =
  /^\W*(min(imum)?|max(imum)?|avg|average|mean|median|(grand |sub ?)?totals?|sum(me)?|count|number of values|time of (min|max)\w*|std ?dev|end of|mittel(wert)?|\d+ (rows|records)|RT_COUNT)(?![\w.])/i;

export async function splitIntoTables(
  file: TextFile,
  start: TableStart,
  reading: Reading,
  bulk?: Bulk,
): Promise<Table[]> {
  const splitter = new Splitter(start, reading, bulk);
  let rest = '';
  let writing = Promise.resolve();
  const stretchBytes = Math.min(STRETCH.mostBytes, Math.max(STRETCH.leastBytes, Math.floor(file.size / STRETCH.count)));
  let [sampledAt, writtenAt] = [0, 0];
  try {
    for await (const { text, fraction } of readText(file, Math.min(SHORT_PIECE, stretchBytes))) {
      if (!text.endsWith('\n')) splitter.resumeSampling();
      rest = splitter.take(rest + text, false);
      const position = fraction * file.size;
      // A piece ends with a line, and so a little early.
      if (position - sampledAt < 0.9 * stretchBytes) continue;
      sampledAt = position;
      if (splitter.linesSinceSampling >= STRETCH.leastLines) splitter.resumeSampling();
      throwIfCancelled(reading.job.signal);
      reading.progress(0.05 + (bulk ? 0.55 : 0.2) * fraction);
      await bulk?.catchUp();
      if (position - writtenAt < BYTES_PER_WRITE) continue;
      writtenAt = position;
      await writing;
      writing = splitter.flush();
      // It is awaited in the next round, and must not count as unhandled until then.
      writing.catch(() => undefined);
    }
  } finally {
    await writing;
  }
  splitter.take(rest, true);
  splitter.finish();
  await splitter.flush();
  return splitter.tables;
}

class Splitter {
  readonly tables: Table[] = [];
  private table!: Table;
  /** Matches a line that can be copied as it is. */
  private plainRow: RegExp | undefined;
  private readonly delimiter: string;
  private readonly firstDataLine: number;
  private line = 1;
  private lastDataLine = 0;
  private sampledLine = 0;
  private samplesLeft = STRETCH.samples;
  /** Rows without a time, which only the next row of data, or the end of the file, explains. */
  private waiting: Row[] = [];
  private readonly shortRows = { count: 0, firstLine: 0, widths: new Set<number>() };
  private output = new Map<Table, string[]>();

  constructor(
    start: TableStart,
    private readonly reading: Reading,
    private readonly bulk: Bulk | undefined,
  ) {
    this.delimiter = reading.plan.delimiter!;
    this.firstDataLine = start.rows[0]!.line;
    this.begin(start);
  }

  get linesSinceSampling(): number {
    return this.line - this.sampledLine;
  }

  resumeSampling(): void {
    this.sampledLine = this.line;
    this.samplesLeft = STRETCH.samples;
  }

  /** Gives back the rest from a row whose quote the next piece may close. */
  take(text: string, isLast: boolean): string {
    const end = text.length;
    let at = 0;
    while (at < end) {
      const isSettled = this.waiting.length === 0 && this.line > this.firstDataLine;
      if (isSettled && !this.table.wantsSample && this.samplesLeft <= 0) at = this.takePlainRows(text, at, end);
      if (at >= end) break;
      const { end: next, lines, ...parts } = splitRow(text, at, this.delimiter);
      if (!isLast && mayGoOn(text, { ...parts, end: next })) break;
      const row = { line: this.line, ...parts };
      if (row.line >= this.firstDataLine && !isBlank(row)) {
        this.sort(row, text[next - 1] === '\n', this.samplesLeft-- > 0);
      }
      this.line += lines;
      at = next;
    }
    return text.slice(at);
  }

  finish(): void {
    const { table, reading, shortRows } = this;
    let dataEnd = this.lastDataLine;
    for (const row of this.waiting) {
      const isLikeData = row.cells.length === table.width && row.line === dataEnd + 1 && row.cells.some(isNumber);
      if (!isLikeData && !this.startsLikeTime(row)) reading.skipped.add(row.line, 'a footer');
      else if (this.turnDown(row) === 'rejected') dataEnd = row.line;
    }
    if (shortRows.count > 0) {
      const rows = counted(shortRows.count, 'row has', 'rows have');
      reading.warn(`${rows} fewer cells than headings. The last cells were taken as empty.`, shortRows.firstLine);
    }
  }

  async flush(): Promise<void> {
    const { output } = this;
    this.output = new Map();
    try {
      for (const [table, pieces] of output) await appendFile(table.path, pieces.join(''));
    } catch (error) {
      throw diskError(error, 'write', workingCopyOf(this.reading.file.name));
    }
  }

  private takePlainRows(text: string, from: number, end: number): number {
    const scanner = this.plainRow && this.bulk?.scannerOf(this.table);
    if (!scanner) return this.copyPlainRows(text, from, end);
    for (let at = from; ;) {
      const { taken } = scanner;
      const left = scanner.take(text, at, this.line);
      this.line += scanner.taken - taken;
      if (left > at) this.lastDataLine = this.line - 1;
      at = this.copyPlainRows(text, left, Math.min(end, left + 1));
      if (at === left) return at;
    }
  }

  private copyPlainRows(text: string, from: number, end: number): number {
    const { plainRow } = this;
    if (!plainRow) return from;
    let at = from;
    let count = 0;
    for (plainRow.lastIndex = from; at < end && plainRow.test(text); count++) at = plainRow.lastIndex;
    if (count === 0) return from;
    this.write(text.slice(from, at), this.line, count);
    this.line += count;
    return at;
  }

  private sort(row: Row, hasLineEnd: boolean, isSampled: boolean): void {
    const { column, format } = this.table.anchor;
    const time = row.cells[column] ?? '';
    const hasAnchor = readTime({ time }, format, this.reading.choices.timeFormat !== undefined) !== undefined;
    const timeColumn = hasAnchor ? column : firstTextTime(row);
    if (timeColumn >= 0 && this.beginsTable(row, timeColumn)) return this.keep(row, hasLineEnd, isSampled);

    // Where each tag has its own times, one tag's may end before another's.
    const isTime = (cell = ''): boolean => readTime({ time: cell }, format) !== undefined;
    const isOtherTime = (cell: string, at: number): boolean =>
      isTime(cell) && (!isFilled(time) || (format !== 'year' && isTime(this.table.sample[0]?.cells[at])));
    if (!hasAnchor && !row.cells.some(isOtherTime)) {
      if (this.waiting.push(row) > MOST_WAITING_ROWS) this.turnDown(this.waiting.shift()!);
      return;
    }
    for (const earlier of this.waiting.splice(0)) this.turnDown(earlier);
    this.keep(row, hasLineEnd, isSampled);
  }

  /** Starts a table if the rows that wait above `row` hold headings. */
  private beginsTable(row: Row, column: number): boolean {
    if (this.waiting.length === 0) return false;
    const { table, reading } = this;
    const headings = findHeadings(this.waiting, row, column, { isAligned: reading.file.converted });
    const names = headings.names.filter(isFilled);
    const overTime = headings.names[column] ?? '';
    const isKnown = table.headings.line > 0 && overTime === (table.headings.names[table.anchor.column] ?? '');
    const areNames = names.length > 0 && names.every((name) => readValue(name, '.').kind === 'text');
    const isHeading = isHeadingOf('time', overTime) || (isKnown && (overTime !== '' || areNames));
    const hasNewZone = /GMT|UTC/.test(overTime) && names.length >= table.namedWidth;
    if (!(isHeading || hasNewZone) || headings.names.length < row.cells.findLastIndex(isFilled) + 1) return false;

    const [cut] = headings.titles;
    if (cut && cut.line === this.lastDataLine + 1 && this.startsLikeTime(cut) && cut.cells.length > 1) {
      this.turnDown(headings.titles.shift()!);
    }
    this.waiting = [];
    reading.skipped.add(headings.line, 'headings');
    const format = column === table.anchor.column ? table.anchor.format : 'text';
    this.begin({ headings, anchor: { column, format }, rows: [row] });
    return true;
  }

  private begin(start: TableStart): void {
    const { reading } = this;
    const table = new Table(start, reading);
    const { titles, between, unitLine } = start.headings;
    for (const row of titles) reading.skipped.add(row.line, isComment(row) ? 'a comment' : 'a title');
    if (table.identity !== this.tables.at(-1)?.identity) {
      if (this.tables.push(table) > MOST_TABLES) {
        throw new WeirError(`${reading.at()} changes its headings more than 1,000 times. Split it into several files.`);
      }
      this.table = table;
      this.plainRow = plainRowPattern(table, start.rows[0]!, this.delimiter);
    }
    for (const row of between.filter(({ line }) => line !== unitLine)) {
      const hasValues = row.cells.length === table.width && row.cells.some(isNumber) && !isRuler(row);
      if (hasValues || looksLikeData(row, start.anchor.column)) this.turnDown(row);
      else reading.skipped.add(row.line, 'more headings');
    }
  }

  private keep(row: Row, hasLineEnd: boolean, isSampled: boolean): void {
    const { table, reading, shortRows } = this;
    const { line, cells } = row;
    const isShort = cells.length < table.namedWidth;
    const ending = hasLineEnd ? 'whole' : judgeLastCell(table, cells);
    if (!hasLineEnd && (ending === 'cut' || row.unclosedQuote || (isShort && !shortRows.widths.has(cells.length)))) {
      return reading.rejected.add(line, 'the last line is cut short');
    }
    if (row.unclosedQuote) return reading.rejected.add(line, 'a quote is not closed');
    if (cells.slice(table.width).some(isFilled)) {
      return reading.rejected.add(line, `it has ${cells.length} cells where the others have ${table.width}`);
    }
    if (isShort) {
      if (shortRows.count++ === 0) shortRows.firstLine = line;
      shortRows.widths.add(cells.length);
    }
    if (ending === 'doubtful') {
      reading.warn(
        `the file ends in ${quoted(cells.at(-1)!.trim())} with no line end. Check that it was not cut short.`,
        line,
      );
    }
    const padded = Array.from({ length: table.width }, (_, column) => cells[column] ?? '');
    // Copies, since a cell would keep in memory the whole piece that it was cut from.
    if (isSampled || table.wantsSample) {
      table.sample.push({ line, cells: JSON.parse(JSON.stringify(padded)) as string[] });
    }
    this.write(joinRow(padded, this.delimiter), line, 1);
  }

  private turnDown(row: Row): 'skipped' | 'rejected' {
    const { rejected, skipped } = this.reading;
    const time = row.cells[this.table.anchor.column]?.trim();
    const isRemark = isComment(row) && !/^#\p{Lu}+[/!?]|^###/u.test(row.cells[0]!);
    if (isRemark || SUMMARY_LABEL.test(row.cells.find(isFilled)!)) {
      skipped.add(row.line, isRemark ? 'a comment' : 'a summary');
      return 'skipped';
    }
    rejected.add(row.line, time ? `${quoted(time)} is not a time` : 'it has no time');
    return 'rejected';
  }

  private startsLikeTime({ cells }: Row): boolean {
    return /^\s*\d/.test(cells[this.table.anchor.column] ?? '');
  }

  private write(text: string, line: number, count: number): void {
    const { table, output } = this;
    if (!output.has(table)) output.set(table, []);
    output.get(table)!.push(text);
    table.addRows(line, count);
    this.lastDataLine = line + count - 1;
  }
}

/** The right number of cells, quotes only around whole cells, and something like a time in its place. */
function plainRowPattern({ width, anchor }: Table, example: Row, delimiter: string): RegExp | undefined {
  if (delimiter === ' ' || delimiter > '~') return undefined;
  const mark = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const cellThat = (starts: string): string => `(?:${starts}[^${mark}"\\n]*|"${starts}[^"\\n]*")`;
  const startsWithName = /^\s*[a-z]/i.test(example.cells[anchor.column] ?? '');
  const time = cellThat(startsWithName ? ' *[A-Za-z]{3,9},? (?:[A-Za-z]{3,9} )? ?\\d' : ' *\\d');
  const cell = cellThat('');
  return new RegExp(
    `(?:${cell}${mark}){${anchor.column}}${time}(?:${mark}${cell}){${width - anchor.column - 1}}\\n`,
    'y',
  );
}
