import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import ExcelJS from 'exceljs';
import { WeirError } from '#core/errors.ts';
import { BAD, type Cell, type Table, type TableColumn } from '#core/table.ts';
import { counted } from '#core/text.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import type { MethodSection } from '../method.ts';

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;
const MOST_CHARACTERS = 32_767;
/** Excel's calendar is wrong before this. */
const EARLIEST_DATE = Date.UTC(1900, 2, 1);
export const HEADING_STYLE = {
  font: { bold: true },
  fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFE8ECF0' } },
} as const;

/** Times become Excel's own, by the clocks of `zone`. `method` is asked for after the last row. */
export async function writeWorkbook(
  path: string,
  table: Table,
  zone: Zone,
  method: () => Promise<MethodSection[]>,
): Promise<void> {
  if (table.columns.length > MOST_COLUMNS) throw tooLarge(counted(MOST_COLUMNS, 'column'));
  const file = createWriteStream(path);
  await once(file, 'open');
  const closed = once(file, 'close');
  // It is awaited below, but a write may fail before then.
  closed.catch(() => undefined);
  try {
    const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({
      stream: file,
      useStyles: true,
      creator: 'Weir',
      lastModifiedBy: 'Weir',
    } as object);
    await addData(workbook, table, zone);
    addMethod(workbook, await method()).commit();
    await Promise.race([workbook.commit(), closed]);
  } catch (error) {
    file.destroy();
    throw error;
  } finally {
    await closed;
  }
}

async function addData(workbook: ExcelJS.Workbook, { columns, rows }: Table, zone: Zone): Promise<void> {
  const sheet = workbook.addWorksheet('Data', { views: [{ state: 'frozen', xSplit: 1, ySplit: 1 }] });
  sheet.columns = columns.map((column) => ({
    width: Math.min(50, Math.max(20, column.heading.length + 3)),
    style: { numFmt: numberFormat(column) },
  }));
  const headings = sheet.addRow(columns.map(({ heading }) => text(heading)));
  headings.eachCell((cell, number) => {
    cell.style = {
      ...HEADING_STYLE,
      alignment: { horizontal: ['text', 'id'].includes(columns[number - 1]!.type) ? 'left' : 'right' },
    };
  });
  headings.commit();

  let count = 1;
  for await (const batch of rows) {
    count += batch.length;
    if (count > MOST_ROWS) throw tooLarge(counted(MOST_ROWS, 'row'));
    for (const row of batch) sheet.addRow(row.map((cell, index) => valueOf(cell, columns[index]!, zone))).commit();
    // The library's writer does not push back, so this is when it compresses.
    await nextTurn();
  }
  sheet.commit();
}

export function addMethod(workbook: ExcelJS.Workbook, sections: MethodSection[]): ExcelJS.Worksheet {
  const pageSetup = { fitToPage: true, fitToWidth: 1, fitToHeight: 0 };
  const sheet = workbook.addWorksheet('Method', { pageSetup });
  const top = { vertical: 'top', horizontal: 'left' } as const;
  sheet.columns = [
    { width: 24, style: { alignment: top } },
    { width: 120, style: { alignment: { ...top, wrapText: true } } },
  ];
  for (const { title, facts, code } of sections) {
    sheet.addRow([text(title), '']).eachCell((cell) => (cell.style = HEADING_STYLE));
    for (const fact of facts) sheet.addRow(fact.map(text));
    for (const line of code?.trimEnd().split(/\r\n?|\n/) ?? []) {
      sheet.addRow([null, text(line)]).getCell(2).font = { name: 'Consolas', size: 10 };
    }
    sheet.addRow([]).commit();
  }
  return sheet;
}

function valueOf(cell: Cell, { type }: TableColumn, zone: Zone): ExcelJS.CellValue {
  if (cell === BAD) return 'Bad';
  if (typeof cell === 'string' || typeof cell === 'bigint') return text(String(cell));
  if (type !== 'time' || cell === null) return cell;
  const instant = cell as number;
  return instant < EARLIEST_DATE ? formatTime(instant, zone) : new Date(zone.toWall(instant));
}

/** A cell of text is never run as a formula. Excel does decode `_x0041_`, so that is escaped. */
export function text(content: string): string {
  return content.slice(0, MOST_CHARACTERS).replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');
}

/** The unit shows behind each number, which stays a number. */
function numberFormat({ type, unit }: TableColumn): string {
  if (type === 'time') return 'yyyy-mm-dd hh:mm:ss';
  return unit && /^[\p{L}\p{N}°%/ ]{1,20}$/u.test(unit) ? `General" ${unit}"` : 'General';
}

function tooLarge(limit: string): WeirError {
  return new WeirError(`A sheet holds at most ${limit}, and this export has more. Export less, or as CSV or Parquet.`);
}
