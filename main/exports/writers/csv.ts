import { BAD, type Cell, type Table, type TableColumn } from '#core/table.ts';
import type { Zone } from '#core/time/zone.ts';
import { escapeHeadings, escapeId, escapeText } from '#storage/tables/cells/escape.ts';
import { TextBytes } from './text-bytes.ts';

const LINE_END = 10;

/**
 * With `decimalComma` it is what Excel expects in much of Europe: semicolons, and a mark that says UTF-8. Each piece lasts
 * until the next is asked for.
 */
export async function* csvBytes({ columns, rows }: Table, zone: Zone, decimalComma: boolean): AsyncGenerator<Buffer> {
  const marks = decimalComma ? ';,' : ',.';
  const types = columns.map(({ type }) => type);
  const bytes = new TextBytes();
  bytes.text(`${decimalComma ? '\uFEFF' : ''}${headingsOf(columns).map(quote).join(marks[0])}\n`);
  for await (const batch of rows) {
    writeRows(bytes, batch, types, zone, marks);
    if (bytes.isDue) yield bytes.take();
  }
  const rest = bytes.take();
  if (rest.length > 0) yield rest;
}

/** `marks` are the delimiter and the decimal mark. */
function writeRows(bytes: TextBytes, rows: Cell[][], types: TableColumn['type'][], zone: Zone, marks: string): void {
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]!;
    for (let column = 0; column < row.length; column++) {
      const cell = row[column] ?? null;
      if (column > 0) bytes.character(marks.charCodeAt(0));
      if (typeof cell !== 'number') {
        if (cell !== null) bytes.text(textOf(cell, types[column]!));
      } else if (types[column] === 'time') bytes.time(cell, zone);
      else bytes.number(cell, marks.charCodeAt(1));
    }
    bytes.character(LINE_END);
  }
}

function textOf(cell: Exclude<Cell, number | null>, type: TableColumn['type']): string {
  if (typeof cell === 'string') return quote(type === 'id' ? escapeId(cell) : escapeText(cell));
  return cell === BAD ? 'Bad' : String(cell);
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
