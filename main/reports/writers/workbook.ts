// A summary to sign, a sheet for each station, and the method.

import { writeFile } from 'node:fs/promises';
import ExcelJS from 'exceljs';
import type { Zone } from '#core/time/zone.ts';
import type { MethodSection } from '../../exports/method.ts';
import { addMethod } from '../../exports/writers/workbook.ts';
import type { Row } from '../period.ts';
import type { Cell, Column, Report, Section } from '../report.ts';
import { RULE, Sheet, figure, heading, share, styled, type Entry } from './sheet.ts';
import { SIGNATURES, SIGNATURE_FIELDS, groupsOf, subheading } from './tables.ts';

const HEAD_ROWS = 5;
const LONGEST_SHEET_NAME = 31;
/** Leaves the notes under a narrow table room to be read. */
const LEAST_WIDTH = 95;
const HAIRLINE = { bottom: { style: 'hair', color: { argb: 'FF999999' } } } as const;

export async function writeReportWorkbook(
  path: string,
  report: Report,
  zone: Zone,
  method: MethodSection[],
): Promise<void> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = workbook.lastModifiedBy = 'Weir';
  const footer = [report.name, report.periodLabel, report.standing].join(' · ');
  addSummary(workbook, report, footer);
  // Excel keeps "History" for itself.
  const taken = new Set(['summary', 'method', 'history']);
  for (const section of report.sections) {
    const sheet = new Sheet(workbook, sheetName(section, taken), widthsOf(section), { footer, headRows: HEAD_ROWS });
    fillSection(sheet, report, section, zone);
  }
  addMethod(workbook, method);
  await writeFile(path, new Uint8Array(await workbook.xlsx.writeBuffer()));
}

function addSummary(workbook: ExcelJS.Workbook, report: Report, footer: string): void {
  const { headings, lines } = report.summary;
  const ofStations = <Item>(...items: Item[]): Item[] => (headings.length > 0 ? items : []);
  const methodsWidth = Math.min(40, Math.max(18, ...lines.map(({ methods }) => methods.length + 2)));
  const widths = headings.length > 0 ? [28, ...headings.map(() => 14), methodsWidth, 9, 11, 9] : [28, 24, 24, 24];
  const sheet = new Sheet(workbook, 'Summary', widths, { footer });
  sheet.title(`${report.name}, ${report.periodLabel}${report.standing === 'Draft' ? ', draft' : ''}`, 16);
  for (const [label, text] of report.facts) sheet.paragraph(label, text);
  sheet.add([]);
  sheet.add([
    heading(headings.length > 0 ? 'Station' : 'Part', 'left'),
    ...headings.map((name) => heading(name)),
    ...ofStations(heading('Volume by', 'center')),
    ...['Known', 'Corrections', ...ofStations('Findings')].map((name) => heading(name)),
  ]);
  for (const { title, totals, methods, known, corrections, findings } of lines) {
    const entries: Entry[] = [
      { value: title, style: { alignment: { shrinkToFit: true } } },
      ...totals.map((total) => figure(total?.cell, total?.decimals ?? 0)),
      ...ofStations<Entry>({ value: methods, style: { alignment: { horizontal: 'center', shrinkToFit: true } } }),
      share(known.share),
      { value: corrections },
      ...ofStations({ value: findings }),
    ];
    sheet.add(entries.map((entry) => styled(entry, { border: HAIRLINE })));
  }
  sheet.add([]);
  sheet.notes([{ title: 'Marks', lines: [report.legend] }, ...report.notes]);

  const across = Math.floor((widths.length - 1) / SIGNATURE_FIELDS.length);
  for (const who of SIGNATURES) {
    sheet.add([{ value: who, style: { font: { bold: true } } }], 48);
    const line = { border: { top: RULE }, font: { size: 8 }, alignment: { vertical: 'top' } } as const;
    sheet.add([{ value: null }, ...SIGNATURE_FIELDS.map((value) => ({ value, across, style: line }))]);
  }
}

function fillSection(sheet: Sheet, report: Report, section: Section, zone: Zone): void {
  const { columns, known } = section;
  const groups = groupsOf(columns);
  const firsts = new Set(groups.map(([first]) => first));
  const ruled = (entry: Entry, column?: Column): Entry =>
    !column || firsts.has(column) ? styled(entry, { border: { left: RULE } }) : entry;
  const line = (first: Entry, entryOf: (column: Column) => Entry, last: Entry): Entry[] => [
    first,
    ...columns.map((column) => ruled(entryOf(column), column)),
    ruled(last),
  ];
  const figures = (first: Entry, cellOf: (column: Column) => Cell | null, last: Entry): Entry[] =>
    line(first, (column) => figure(cellOf(column), column.decimals), last);
  const add = (entries: Entry[], style: Partial<ExcelJS.Style>, height?: number): void =>
    sheet.add(
      entries.map((entry) => styled(entry, style)),
      height,
    );

  sheet.title(section.title, 14);
  sheet.add(
    [{ value: [section.place, report.project, report.name, report.periodLabel].filter(Boolean).join(' · ') }],
    18,
  );
  sheet.add([
    heading(''),
    ...groups.map((own) => ruled(heading(own[0]!.group, 'center', own.length))),
    ruled(heading('')),
  ]);
  sheet.add(line(heading(report.headings.row, 'left'), (column) => heading(column.heading), heading('Known')));
  add(
    line(heading(''), (column) => heading(subheading(column)), heading('')),
    { font: { bold: false, size: 8 }, border: { bottom: RULE } },
  );
  report.rows.forEach((row, index) => {
    const entries = figures(stamp(row, report.every, zone), ({ cells }) => cells[index]!, share(known[index]!.share));
    add(entries, { border: HAIRLINE });
  });
  if (columns.some(({ total }) => total)) {
    const totals = figures({ value: report.headings.total }, ({ total }) => total, share(known.at(-1)!.share));
    add(totals, { font: { bold: true }, border: { top: RULE, bottom: RULE } });
  }
  if (columns.some(({ sumOfRows }) => sumOfRows)) {
    sheet.add(figures({ value: report.headings.sumOfRows }, ({ sumOfRows }) => sumOfRows, { value: null }));
  }
  sheet.add([]);
  sheet.notes([{ title: 'Marks', lines: [report.legend] }, ...section.notes]);

  const drawn = columns.findLastIndex(({ key }) => section.headline.includes(key));
  if (drawn >= 0) addBars(sheet, drawn + 2, report.rows.length);
}

/** A small trend behind the figures of a column. */
function addBars({ worksheet }: Sheet, column: number, rows: number): void {
  const { letter } = worksheet.getColumn(column);
  const bars = { type: 'dataBar', gradient: true, cfvo: [{ type: 'num', value: 0 }, { type: 'max' }], priority: 1 };
  worksheet.addConditionalFormatting({
    ref: `${letter}${HEAD_ROWS + 1}:${letter}${HEAD_ROWS + rows}`,
    rules: [{ ...bars, color: { argb: 'FFA9C4DE' } } as ExcelJS.ConditionalFormattingRule],
  });
}

/** A real date: that of a day or a month, or else the time on the clock. */
function stamp({ from }: Row, every: string, zone: Zone): Entry {
  const isDate = every !== '1h' && zone.startOfDate(zone.dateOf(from)) === from;
  const date = new Date(isDate ? zone.dateOf(from) : zone.toWall(from));
  const numFmt = !isDate ? 'yyyy-mm-dd hh:mm' : every === '1mo' && date.getUTCDate() === 1 ? 'yyyy-mm' : 'yyyy-mm-dd';
  return { value: date, style: { numFmt, alignment: { horizontal: 'left' } } };
}

function widthsOf({ columns }: Section): number[] {
  const own = columns.map((column) => {
    const printed = [...column.cells, column.total, column.sumOfRows].map((cell) =>
      cell ? cell.text + cell.marks : '',
    );
    const widest = Math.max(
      column.heading.length,
      subheading(column).length * 0.75,
      ...printed.map(({ length }) => length),
    );
    return Math.min(40, Math.ceil(widest) + 2);
  });
  const widths = [16, ...own, 8];
  const lacking = LEAST_WIDTH - widths.reduce((sum, width) => sum + width);
  return lacking > 0 ? [...widths, lacking] : widths;
}

/** Excel refuses some characters, long names, and two that differ only in case. */
function sheetName({ asset, title }: Section, taken: Set<string>): string {
  const plain = (asset ?? title).replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || 'Sheet';
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? '' : ` (${count})`;
    const name =
      plain
        .slice(0, LONGEST_SHEET_NAME - suffix.length)
        .replace(/\p{Cs}$/u, '')
        .trim() + suffix;
    if (!taken.has(name.toLowerCase())) {
      taken.add(name.toLowerCase());
      return name;
    }
  }
}
