import { BAD, type Cell, type Table, type TableColumn } from '#core/table.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import { escapeHeadings, escapeId, escapeText } from '#storage/tables/cells/escape.ts';

/** With `decimalComma` it is what Excel expects in much of Europe: semicolons, and a mark that says UTF-8. */
export async function* csvText({ columns, rows }: Table, zone: Zone, decimalComma: boolean): AsyncGenerator<string> {
  const delimiter = decimalComma ? ';' : ',';
  const write = (cell: Cell, { type }: TableColumn): string => {
    if (typeof cell === 'string') return quote(type === 'id' ? escapeId(cell) : escapeText(cell));
    if (cell === BAD) return 'Bad';
    if (type === 'time' && cell !== null) return formatTime(cell as number, zone);
    return decimalComma ? String(cell ?? '').replace('.', ',') : String(cell ?? '');
  };

  // The headings go with the first rows, which saves a write.
  let text = `${decimalComma ? '\uFEFF' : ''}${headingsOf(columns).map(quote).join(delimiter)}\n`;
  for await (const batch of rows) {
    yield text + linesOf(batch, (cell, index) => write(cell, columns[index]!), delimiter);
    text = '';
  }
  if (text !== '') yield text;
}

function linesOf(rows: Cell[][], write: (cell: Cell, column: number) => string, delimiter: string): string {
  let text = '';
  for (const row of rows) {
    text += write(row[0]!, 0);
    for (let index = 1; index < row.length; index++) text += delimiter + write(row[index]!, index);
    text += '\n';
  }
  return text;
}

/** In a wide table all but the first heading are users' ids. Other tables have headings of ours. */
function headingsOf(columns: TableColumn[]): string[] {
  const [first, ...others] = columns.map(({ heading }) => heading);
  return [first!, ...(first === 'time' ? escapeHeadings(others) : others.map(escapeId))];
}

/** Every usual delimiter is quoted, so that no reader takes it for the file's. */
function quote(cell: string): string {
  return /[",;\t\r\n]|^\s|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
