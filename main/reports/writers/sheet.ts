// A sheet that is set up for printing, and filled from the top.

import type ExcelJS from 'exceljs';
import { HEADING_STYLE, text } from '../../exports/writers/workbook.ts';
import { isPartial } from '../cells.ts';
import type { Cell, Notes } from '../report.ts';

export interface Entry {
  value: ExcelJS.CellValue;
  style?: Partial<ExcelJS.Style>;
  /** The number of columns that it takes. */
  across?: number;
}

const FONT = { name: 'Calibri', size: 10 };
const LINE_HEIGHT = 13.5;
const MOST_ROW_HEIGHT = 409;
/** In characters. A wider sheet goes onto several pages, rather than shrinking further. */
const MOST_PAGE_WIDTH = 170;
const PARTIAL_FILL = { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFE4E4E4' } } as const;
export const RULE = { style: 'thin' } as const;

export class Sheet {
  readonly worksheet: ExcelJS.Worksheet;
  /** The number of the last row. */
  rows = 0;

  /** The first `headRows` stay in view, and are printed on every page. */
  constructor(
    workbook: ExcelJS.Workbook,
    name: string,
    private readonly widths: number[],
    { footer, headRows = 0 }: { footer: string; headRows?: number },
  ) {
    const fitToWidth = Math.ceil(widths.reduce((sum, width) => sum + width) / MOST_PAGE_WIDTH);
    this.worksheet = workbook.addWorksheet(name, {
      views: [{ showGridLines: false, ...(headRows > 0 && { state: 'frozen', xSplit: 1, ySplit: headRows }) }],
      pageSetup: {
        orientation: 'portrait',
        fitToPage: true,
        fitToWidth,
        fitToHeight: 0,
        margins: { left: 0.5, right: 0.5, top: 0.5, bottom: 0.7, header: 0.3, footer: 0.3 },
        ...(headRows > 0 && { printTitlesRow: `1:${headRows}`, printTitlesColumn: 'A:A' }),
      },
      // An ampersand starts a code here, and the whole may be 255 characters long.
      headerFooter: { oddFooter: `&L&8 ${footer.slice(0, 100).replaceAll('&', '&&')}&R&8Page &P of &N` },
    });
    this.worksheet.columns = widths.map((width) => ({ width }));
  }

  add(entries: readonly Entry[], height?: number): void {
    const row = this.worksheet.getRow(++this.rows);
    row.height = height ?? LINE_HEIGHT;
    let column = 1;
    for (const { value, style, across = 1 } of entries) {
      const cell = row.getCell(column);
      cell.value = typeof value === 'string' ? text(value) : value;
      cell.style = { ...style, font: { ...FONT, ...style?.font } };
      if (across > 1) this.worksheet.mergeCells(this.rows, column, this.rows, column + across - 1);
      column += across;
    }
  }

  title(title: string, size: number): void {
    this.add([{ value: title, style: { font: { bold: true, size } } }], size * 1.5);
  }

  /** Text across the sheet, beside a label. Excel does not fit the height of merged cells, so it is estimated. */
  paragraph(label: string, content: string): void {
    const widths: number[] = [];
    for (const width of this.widths.slice(1)) {
      if (widths.reduce((sum, other) => sum + other, this.widths[0]! + width) <= MOST_PAGE_WIDTH) widths.push(width);
    }
    const room = widths.reduce((sum, width) => sum + width);
    const lines = Math.max(Math.ceil(content.length / room), Math.ceil(label.length / this.widths[0]!), 1);
    const alignment = { vertical: 'top', horizontal: 'left', wrapText: true } as const;
    this.add(
      [
        { value: label || null, style: { alignment, font: { bold: true } } },
        { value: content, style: { alignment }, across: widths.length },
      ],
      Math.min(MOST_ROW_HEIGHT, lines * LINE_HEIGHT),
    );
  }

  notes(notes: readonly Notes[]): void {
    for (const { title, lines } of notes) {
      lines.forEach((line, index) => this.paragraph(index === 0 ? title : '', line));
      this.add([], LINE_HEIGHT / 2);
    }
  }
}

export function heading(value: string, horizontal: 'left' | 'center' | 'right' = 'right', across = 1): Entry {
  return { value, across, style: { ...HEADING_STYLE, alignment: { horizontal, vertical: 'top', wrapText: true } } };
}

/** A number stays a number: its marks are part of its format. An unknown one is text, which no sum takes for zero. */
export function figure(cell: Cell | null | undefined, decimals: number): Entry {
  if (!cell) return { value: null };
  const { value, marks } = cell;
  const digits = `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}`;
  return {
    value: typeof value === 'number' ? value : cell.text + marks,
    style: {
      numFmt: marks ? `${digits}"${marks}"` : `${digits}_*`,
      alignment: { horizontal: 'right' },
      font: { italic: value === null || isPartial(cell) },
      ...(isPartial(cell) && { fill: PARTIAL_FILL }),
    },
  };
}

export function share(value: number): Entry {
  return { value, style: { numFmt: value < 1 ? '0.0%' : '0%' } };
}

export function styled(entry: Entry, { font, border }: Partial<ExcelJS.Style>): Entry {
  const { style } = entry;
  return { ...entry, style: { ...style, font: { ...style?.font, ...font }, border: { ...style?.border, ...border } } };
}
