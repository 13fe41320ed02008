export const COLUMNS = ['series', 'asset', 'role', 'unit'] as const;

export type Column = (typeof COLUMNS)[number];
export type GridRow = Record<Column, string>;

export const BLANK_ROW: GridRow = { series: '', asset: '', role: '', unit: '' };

export function isBlank(row: GridRow): boolean {
  return COLUMNS.every((column) => row[column].trim() === '');
}

/** Whether the clipboard's text is cells of a spreadsheet, rather than part of one cell. */
export function isBlock(text: string): boolean {
  return /[\t\r\n]/.test(text);
}

/** The rows after cells from a spreadsheet are pasted at one cell. A row of headings says which column is which. */
export function pasted(rows: readonly GridRow[], text: string, at: { row: number; column: Column }): GridRow[] {
  const lines = cellsOf(text.replace(/\r\n?/g, '\n').replace(/\n$/, ''));
  const headings = (lines[0] ?? []).map((cell) => COLUMNS.find((column) => column === cell.trim().toLowerCase()));
  const named = headings.filter(Boolean).length;
  const hasHeadings = named > 1 || (named === 1 && headings.length === 1);
  const columns = hasHeadings ? headings : COLUMNS.slice(COLUMNS.indexOf(at.column));

  const result = Array.from({ length: Math.max(rows.length, at.row) }, (_, index) => rows[index] ?? BLANK_ROW);
  for (const [offset, cells] of lines.slice(hasHeadings ? 1 : 0).entries()) {
    const row = { ...(result[at.row + offset] ?? BLANK_ROW) };
    for (const [index, column] of columns.entries()) {
      if (column && index < cells.length) row[column] = cells[index]!.trim();
    }
    result[at.row + offset] = row;
  }
  return result;
}

/** Spreadsheets quote only a cell with a tab or a line break in it, so any other quotes are the cell's own. */
function cellsOf(text: string): string[][] {
  const cell = /(?:"((?:[^"\t\n]|"")*[\t\n](?:[^"]|"")*)"|([^\t\n]*))([\t\n])/gy;
  const lines: string[][] = [[]];
  for (const [, quoted, plain, end] of `${text}\n`.matchAll(cell)) {
    lines.at(-1)!.push(plain ?? quoted!.replaceAll('""', '"'));
    if (end === '\n') lines.push([]);
  }
  return lines.slice(0, -1);
}
