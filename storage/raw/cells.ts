// Brings a file's cells into a temporary table, as text and untrimmed.

import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import { sqlText } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';
import { removeQuietly } from '../files/disk.ts';
import { emptyFile, writeCopy, type Scratch, type TableFile } from '../tables/files/file.ts';
import { unpack } from '../tables/files/unpack.ts';
import { findDelimiter } from '../tables/text/delimiter.ts';
import { inspectText, readText, type TextFile } from '../tables/text/encoding.ts';
import { mendFor } from '../tables/text/resaved.ts';
import {
  commonest,
  isBlank,
  isComment,
  isFilled,
  joinRow,
  mayGoOn,
  splitRow,
  splitRows,
  type Row,
} from '../tables/text/rows.ts';

export const MOST_COLUMNS = 5000;
/** So much of a file shows its delimiter and its headings. */
const HEAD_CHARACTERS = 70_000;
const LATEST_HEADING_ROW = 50;

/** What reading a user's file needs: `Project.staging`, and a way to be stopped. */
export interface Staging {
  staging: string;
  signal?: AbortSignal;
}

export interface Cells {
  /** Each names one column: a blank heading becomes "Column 3", and a repeated one "name.1". */
  headings: string[];
  delimiter: string;
  warnings: string[];
}

export async function withScratch<Result>(
  { staging, signal }: Staging,
  work: (scratch: Scratch) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(staging, 'table-'));
  try {
    return await work({ folder, signal });
  } finally {
    await removeQuietly(folder);
  }
}

/** Makes the temporary table `file_cells (line, c0, c1, …)`, in the file's order. An empty cell is null. */
export function stageCells(sql: Sql, file: TableFile, staging: Staging): Promise<Cells> {
  return withScratch(staging, async (scratch) => {
    const warnings: string[] = [];
    const [part, ...others] = await unpack(file, { ...scratch, warnings });
    if (others.length > 0) warnings.push(`${file.name}: only ${quoted(part!.name)} was read.`);
    const text = await inspectText(part!, undefined, scratch.signal);
    text.mend = mendFor(await headOf(text));
    const head = await headOf(text);
    const delimiter = part!.converted ? ',' : delimiterOf(head);
    const heading = findHeading(file, head, delimiter, warnings);
    const width = heading.cells.length;
    if (width > MOST_COLUMNS) {
      throw new WeirError(
        `${file.name} has more than ${counted(MOST_COLUMNS, 'column')}. Split it into narrower tables.`,
      );
    }

    const copy = await writeCopy(file.name, strictLines(text, heading, delimiter, warnings), scratch);
    const columns = ["line: 'INTEGER'", ...heading.cells.map((_, at) => `c${at}: 'VARCHAR'`)];
    await sql.run(`CREATE OR REPLACE TEMP TABLE file_cells AS FROM read_csv(${sqlText(copy.path)}, auto_detect = false,
      header = false, delim = ${sqlText(delimiter)}, quote = '"', escape = '"', new_line = '\\n', columns = {${columns.join(', ')}})`);
    return { headings: await nameColumns(sql, file, heading.cells, warnings), delimiter, warnings };
  });
}

export async function headOf(file: TextFile): Promise<string> {
  let head = '';
  for await (const { text } of readText(file)) if ((head += text).length > HEAD_CHARACTERS) break;
  return head.slice(0, head.indexOf('\n', HEAD_CHARACTERS) + 1 || undefined);
}

/** A table of one column may hold any mark in its cells. */
export function delimiterOf(head: string): string {
  const found = findDelimiter(head);
  const rows = splitRows(head, found, 200).filter((row) => !isBlank(row));
  return rows.filter(({ cells }) => cells.length > 1).length * 2 > rows.length || rows[0]?.cells.length !== 1
    ? found
    : ',';
}

/** The first row, unless it is a title or a remark: one that is narrower than the table, or fills only one of its cells. */
export function findHeading(file: TableFile, head: string, delimiter: string, warnings: string[]): Row {
  const rows = splitRows(head, delimiter, 1000).filter(
    (row) => !isBlank(row) && !/^(```|sep=.?$)/i.test(row.cells[0]!),
  );
  if (rows.length === 0) throw emptyFile(file);
  const filled = ({ cells }: Row): number => cells.filter(isFilled).length;
  const usual = commonest(rows.map(filled).reverse())!;
  const isTitle = (row: Row): boolean =>
    filled(row) < usual &&
    (isComment(row) || (filled(row) === 1 && isFilled(row.cells[0])) || filled(row) * 2 <= usual - 1);
  const at = Math.max(
    0,
    rows.slice(0, LATEST_HEADING_ROW).findIndex((row) => !isTitle(row)),
  );
  if (at > 0) {
    warnings.push(`${file.name}: the headings were taken from line ${rows[at]!.line}, and the lines above left out.`);
  }
  return rows[at]!;
}

/** The rows under the heading as strict CSV of one width, each after the number of its line. */
async function* strictLines(
  file: TextFile,
  heading: Row,
  delimiter: string,
  warnings: string[],
): AsyncGenerator<string> {
  const width = heading.cells.length;
  const fault = (line: number, cause: string): WeirError => new WeirError(`${file.name}, line ${line}: ${cause}.`);
  const mark = delimiter.replace(/[^\t]/, (sign) => (/\w/.test(sign) ? sign : `\\${sign}`));
  const cell = `(?:[^"\\n${mark}]*|"(?:[^"\\n]|"")*")`;
  const plainRow = new RegExp(`(?!["${mark} ]*\\n)${cell}(?:${mark}${cell}){${width - 1}}\\n`, 'y');
  const headingStarts = [heading.cells[0]!, `"${heading.cells[0]}`];
  let [rest, line, repeats] = ['', 1, 0];

  function strict(text: string, isLast: boolean): string {
    let [at, out] = [0, ''];
    while (at < text.length) {
      plainRow.lastIndex = at;
      if (
        line > heading.line &&
        !headingStarts.some((start) => start.length > 1 && text.startsWith(start, at)) &&
        plainRow.test(text)
      ) {
        out += `${line++}${delimiter}${text.slice(at, plainRow.lastIndex)}`;
        at = plainRow.lastIndex;
        continue;
      }
      const { cells, end, lines, unclosedQuote } = splitRow(text, at, delimiter);
      if (!isLast && mayGoOn(text, { end, unclosedQuote })) break;
      const isEmpty = width > 1 ? isBlank({ line, cells }) : cells.every((each) => each === '');
      if (line > heading.line && !isEmpty && cells[0] !== '```') {
        if (unclosedQuote) throw fault(line, 'a quote is not closed. Close it, or write it twice inside quotes');
        if (cells.slice(width).some(isFilled)) {
          throw fault(
            line,
            `it has ${cells.length} cells, but there are ${width} headings. Put a cell that holds ${quoted(delimiter)} in quotes`,
          );
        }
        if (width > 1 && cells.join('\n') === heading.cells.join('\n')) repeats++;
        else {
          if (cells.length < width) short.push(line);
          out += joinRow([String(line), ...heading.cells.map((_, column) => cells[column] ?? '')], delimiter);
        }
      }
      [at, line] = [end, line + lines];
    }
    rest = text.slice(at);
    return out;
  }

  const short: number[] = [];
  for await (const { text } of readText(file)) yield strict(rest + text, false);
  yield strict(rest, true);
  if (repeats > 0) warnings.push(`${file.name}: left out ${counted(repeats, 'row')} that repeated the headings.`);
  if (short.length > 0) {
    warnings.push(
      `${file.name}: ${counted(short.length, 'row has', 'rows have')} fewer cells than there are headings, the first on line ${short[0]}. The missing cells are null.`,
    );
  }
}

/** Columns at the right edge with neither heading nor cells are padding, and get no name. */
async function nameColumns(sql: Sql, file: TableFile, cells: string[], warnings: string[]): Promise<string[]> {
  const given = cells.map((cell) => cell.trim());
  while (given.length > 1 && given.at(-1) === '') {
    if (await sql.first(`FROM file_cells WHERE c${given.length - 1} IS NOT NULL LIMIT 1`)) break;
    given.pop();
  }
  return uniqueNames(file, given, warnings);
}

export function uniqueNames(file: TableFile, given: string[], warnings: string[]): string[] {
  const names = new Set<string>();
  for (const [at, heading] of given.entries()) {
    let name = heading || `Column ${at + 1}`;
    for (let count = 1; names.has(name); count++) name = `${heading}.${count}`;
    if (heading !== '' && name !== heading) {
      warnings.push(`${file.name}: a second column ${quoted(heading)} was named ${quoted(name)}.`);
    }
    names.add(name);
  }
  return [...names];
}
