import { stat } from 'node:fs/promises';
import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import { makePrivateFolder, removeQuietly } from '../files/disk.ts';
import { isNumber, markShownBy, type DecimalMark } from './cells/numbers.ts';
import { isUnit, withoutBrackets } from './cells/units.ts';
import { emptyFile, type TableFile } from './files/file.ts';
import { unpack, type UnpackedFile } from './files/unpack.ts';
import { findDelimiter } from './text/delimiter.ts';
import { inspectText, readText } from './text/encoding.ts';
import { commonest, isBlank, isComment, isFilled, splitRows, type Row } from './text/rows.ts';

export const LARGEST_TABLE_MB = 50;
const LATEST_HEADING_ROW = 50;
export const TOTAL_LABEL = /^((grand|sub) ?)?(totals?|sum)\s*:?$/i;

export interface Table {
  headingLine: number;
  /** Trimmed. A column that has cells but no heading is called "Column 3". */
  headings: string[];
  /** From a row of units under the headings. */
  units: (string | null)[];
  /** Without blank rows and repeated headings. Each has one trimmed cell for each heading. */
  rows: { line: number; cells: string[] }[];
  rejected: { line: number; reason: string }[];
  /** For `readNumber`. Null where the table has numbers like 1,250 and does not show how to read them, or mixes both. */
  decimalMark: DecimalMark | null;
  warnings: string[];
}

export interface TableOptions {
  /** Headings that the caller looks for, in any case. The first row that has them all is the heading row. */
  expected?: readonly string[];
  sheet?: string;
}

/** Reads a small table, such as one of assets, from a file of text or a workbook's first sheet that has one. */
export async function readTable(file: TableFile, options: TableOptions = {}): Promise<Table> {
  const folder = await makePrivateFolder();
  try {
    const warnings: string[] = [];
    const parts = await unpack(file, { folder, sheet: options.sheet, warnings });
    const tables: { name: string; table: Table }[] = [];
    for (const part of parts) {
      const text = await wholeText(part);
      if (!/[^\s,]/.test(text)) continue;
      const table = parseTable(part.name, text, { ...options, delimiter: part.converted ? ',' : undefined });
      tables.push({ name: part.name, table });
    }
    const chosen = tables.find(({ table }) => hasAll(table.headings, options.expected ?? [])) ?? tables[0];
    if (!chosen) throw emptyFile(file);
    const others = tables.filter((other) => other !== chosen).map(({ name }) => quoted(name));
    if (others.length > 0) warnings.push(`Only ${quoted(chosen.name)} was read, not ${listed(others)}.`);
    return { ...chosen.table, warnings: [...warnings, ...chosen.table.warnings] };
  } finally {
    await removeQuietly(folder);
  }
}

/** The same for text at hand, such as a paste from a spreadsheet. `name` is for messages. */
export function parseTable(name: string, content: string, options: TableOptions & { delimiter?: string } = {}): Table {
  const text = content.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const delimiter = options.delimiter ?? findDelimiter(text);
  const all = splitRows(text, delimiter)
    .filter((row) => !isBlank(row) && !/^(```|sep=.?$)/i.test(row.cells[0]!))
    .map((row) => ({ ...row, cells: row.cells.map((cell) => cell.trim()) }));
  if (all.length === 0) throw emptyFile({ name, path: '' });

  const start = findHeadingRow(all, options.expected ?? []);
  const heading = all[start]!;
  const body = all.slice(start + 1).filter(({ cells }) => cells.join('\n') !== heading.cells.join('\n'));
  const unitRow = body.length > 1 && isUnitRow(body[0]!, body[1]!) ? body.shift() : undefined;
  const warnings: string[] = [];
  if (body.length > 1 && TOTAL_LABEL.test(body.at(-1)!.cells.find(isFilled)!)) {
    warnings.push(`${name}, line ${body.pop()!.line}: the row of totals was left out.`);
  }

  const rejected: Table['rejected'] = [];
  const kept = body.filter((row) => {
    const reason = faultOf(row, heading.cells.length);
    if (reason) rejected.push({ line: row.line, reason });
    const isRemark = isComment(row) && row.cells.length === 1 && heading.cells.length > 1;
    return !reason && !isRemark;
  });
  const used = [...heading.cells.keys()].filter((at) => heading.cells[at] || kept.some(({ cells }) => cells[at]));
  const rows = kept.map(({ line, cells }) => ({ line, cells: used.map((at) => cells[at] ?? '') }));
  return {
    headingLine: heading.line,
    headings: used.map((at) => heading.cells[at] || `Column ${at + 1}`),
    units: used.map((at) => withoutBrackets(unitRow?.cells[at] ?? '') || null),
    rows,
    rejected,
    decimalMark: decimalMarkOf(rows, delimiter),
    warnings,
  };
}

async function wholeText(file: UnpackedFile): Promise<string> {
  const { size } = await stat(file.path);
  if (size > LARGEST_TABLE_MB * 2 ** 20) {
    throw new WeirError(`${file.name} is larger than ${LARGEST_TABLE_MB} MB, the most for such a table. Split it.`);
  }
  let whole = '';
  if (size > 0) for await (const { text } of readText(await inspectText(file))) whole += text;
  return whole;
}

function hasAll(cells: readonly string[], expected: readonly string[]): boolean {
  return expected.every((name) => cells.some((cell) => cell.toLowerCase() === name.trim().toLowerCase()));
}

/** Titles, details of the export and names of groups fill fewer cells than the headings below them. */
function findHeadingRow(rows: Row[], expected: readonly string[]): number {
  const top = rows.slice(0, LATEST_HEADING_ROW);
  const asExpected = expected.length > 0 ? top.findIndex(({ cells }) => hasAll(cells, expected)) : -1;
  if (asExpected >= 0) return asExpected;
  const filled = ({ cells }: Row): number => cells.filter(isFilled).length;
  const usual = commonest(rows.slice(0, 1000).map(filled).reverse())!;
  const widest = Math.max(...top.filter(({ cells }) => !cells.some(isNumber)).map(filled), 0);
  const needed = Math.max(Math.min(usual, widest), usual - 1, Math.min(2, usual));
  const isRemark = (row: Row): boolean => isComment(row) && row.cells[0] !== '#' && filled(row) < widest;
  return Math.max(
    0,
    top.findIndex((row) => filled(row) >= needed && !isRemark(row)),
  );
}

/** Units stand above numbers. */
function isUnitRow(row: Row, next: Row): boolean {
  const isBracketed = (cell: string): boolean => withoutBrackets(cell) !== cell;
  const overNumbers = row.cells.filter((cell, at) => isFilled(cell) && isNumber(next.cells[at] ?? ''));
  const others = row.cells.filter((cell) => isFilled(cell) && !isUnit(cell) && !isBracketed(cell));
  return (
    overNumbers.some((cell) => isUnit(cell) || isBracketed(cell)) && others.every((cell) => /^(-|units?)$/i.test(cell))
  );
}

function faultOf({ cells, unclosedQuote }: Row, width: number): string | undefined {
  if (unclosedQuote) return 'a quote is not closed';
  if (cells.slice(width).some(isFilled)) return `it has ${cells.length} cells, but there are ${width} headings`;
  return undefined;
}

function decimalMarkOf(rows: Table['rows'], delimiter: string): DecimalMark | null {
  const shown = new Set(rows.flatMap(({ cells }) => cells.map(markShownBy)));
  if (shown.has('.')) return shown.has(',') ? null : '.';
  if (shown.has(',')) return ',';
  const hasComma = rows.some(({ cells }) => cells.some((cell) => cell.includes(',') && isNumber(cell)));
  return shown.has('either') && (delimiter === ';' || (hasComma && delimiter !== ',')) ? null : '.';
}
