/** A space stands for any run of spaces. */
export const DELIMITERS = ['\t', ';', '|', ',', ' '] as const;

/** A quote that is not closed within this many characters is taken as a mistake. */
export const LONGEST_QUOTED_CELL = 65_536;

export interface Row {
  /** The line on which it starts, from 1. */
  line: number;
  cells: string[];
  /** A cell opens a quote and never closes it. */
  unclosedQuote?: boolean;
}

/** Splits the row that starts at `start`. `end` is past its line end, and `lines` is how many lines it took. */
export function splitRow(
  text: string,
  start: number,
  delimiter: string,
): Omit<Row, 'line'> & { end: number; lines: number } {
  const row: ReturnType<typeof splitRow> = { cells: [], end: start, lines: 1 };
  let lineEnd = endOfLine(text, start);
  for (let at = start; ; at++) {
    const first = skipSpaces(text, at);
    if (delimiter === ' ') {
      if (first === lineEnd && row.cells.length > 0) break;
      at = first;
    }
    const quoted = text[first] === '"' ? readQuoted(text, first, delimiter) : undefined;
    if (quoted) {
      row.cells.push(quoted.cell);
      at = quoted.end;
      if (at > lineEnd) {
        row.lines += quoted.cell.split('\n').length - 1;
        lineEnd = endOfLine(text, at);
      }
    } else {
      const from = at;
      while (at < lineEnd && text[at] !== delimiter) at++;
      const cell = text.slice(from, at);
      if (text[first] === '"' && cell.split('"').length % 2 === 0) row.unclosedQuote = true;
      row.cells.push(cell);
    }
    if (at >= lineEnd) break;
  }
  row.end = Math.min(text.length, lineEnd + 1);
  return row;
}

/** Whether the next piece of the file may close a quote of a row that ends at `end` in this one. */
export function mayGoOn(text: string, { end, unclosedQuote }: { end: number; unclosedQuote?: boolean }): boolean {
  return unclosedQuote === true && text.length - end <= LONGEST_QUOTED_CELL;
}

export function splitRows(text: string, delimiter: string, most = Infinity): Row[] {
  const rows: Row[] = [];
  for (let at = 0, line = 1; at < text.length && rows.length < most;) {
    const { end, lines, ...row } = splitRow(text, at, delimiter);
    rows.push({ line, ...row });
    at = end;
    line += lines;
  }
  return rows;
}

/** One line of strict CSV. */
export function joinRow(cells: readonly string[], delimiter: string): string {
  const quote = (cell: string): string =>
    cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return `${cells.map(quote).join(delimiter)}\n`;
}

export function isFilled(cell: string | undefined): cell is string {
  return cell !== undefined && cell.trim() !== '';
}

export function isBlank({ cells }: Row): boolean {
  return !cells.some(isFilled);
}

/** A comment, Excel's `sep=` line, or the fence of a code block that was copied with the table. */
export function isComment({ cells }: Row): boolean {
  return /^\s*(#|\/\/|```|sep=.?$)/i.test(cells[0]!);
}

/** The most frequent item; among equals, the first to appear. */
export function commonest<Item>(items: Iterable<Item>): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Undefined unless the quote closes at the end of a cell. */
function readQuoted(text: string, open: number, delimiter: string): { cell: string; end: number } | undefined {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  if (close < 0 || close - open > LONGEST_QUOTED_CELL) return undefined;
  const end = delimiter === ' ' ? close + 1 : skipSpaces(text, close + 1);
  if (end < text.length && text[end] !== delimiter && text[end] !== '\n') return undefined;
  return { cell: text.slice(open + 1, close).replaceAll('""', '"'), end };
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ') at++;
  return at;
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}
