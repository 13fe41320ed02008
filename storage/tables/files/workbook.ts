// Streams the sheets of an xlsx workbook into CSV, so that one reader serves both. A sheet's row N becomes line N.

import { posix } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { DAY, HOUR } from '#core/time/calendar.ts';
import { joinRow } from '../text/rows.ts';
import { damaged, type ZipEntries } from './archives.ts';
import { writeCopy, type Scratch, type TableFile } from './file.ts';

const WORKBOOK = 'xl/workbook.xml';
const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
/** The day serial of 1 January 1970, in each of Excel's two date systems. */
const SERIAL_OF_1970 = { from1900: 25_569, from1904: 24_107 };
const BUILT_IN_DATE_FORMATS = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
const BUILT_IN_DURATION = '46';
const BUILT_IN_PERCENTAGES = ['9', '10'];

export interface Sheet {
  name: string;
  hidden: boolean;
  countsFrom1904: boolean;
  toCsv(scratch: Scratch): Promise<TableFile>;
}

type Attributes = Record<string, string | undefined>;

interface XmlHandlers {
  open?: (tag: string, attributes: Attributes) => void;
  /** `text` is what stands between the element's tags, if it has no children. */
  close?: (tag: string, text: string) => void;
}

interface Workbook {
  file: TableFile;
  entries: ZipEntries;
  strings: string[];
  /** By the index of a cell's style. */
  styles: ('number' | 'percent' | 'date' | 'duration')[];
  serialOf1970: number;
}

export function isWorkbook(entries: ZipEntries): boolean {
  return entries.has(WORKBOOK);
}

export async function readSheets(file: TableFile, entries: ZipEntries): Promise<Sheet[]> {
  const book: Workbook = { file, entries, strings: [], styles: [], serialOf1970: SERIAL_OF_1970.from1900 };
  const parts = new Map<string | undefined, string>();
  await readXml(book, 'xl/_rels/workbook.xml.rels', {
    open(_, { Id, Target, Type }) {
      if (Target && Type?.endsWith('/worksheet')) parts.set(Id, posix.resolve('/xl', Target).slice(1));
    },
  });
  const sheets: Sheet[] = [];
  await readXml(book, WORKBOOK, {
    open(tag, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes;
      if (date1904 === '1' || date1904 === 'true') book.serialOf1970 = SERIAL_OF_1970.from1904;
      const part = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      if (tag !== 'sheet' || !part) return;
      const toCsv = (scratch: Scratch): Promise<TableFile> => writeCopy(file.name, sheetLines(book, part), scratch);
      const countsFrom1904 = book.serialOf1970 === SERIAL_OF_1970.from1904;
      sheets.push({ name, hidden: state !== 'visible', countsFrom1904, toCsv });
    },
  });
  await readStrings(book);
  await readStyles(book);
  return sheets;
}

function readStrings(book: Workbook): Promise<void> {
  let pieces: string[] = [];
  return readXml(book, 'xl/sharedStrings.xml', {
    close(tag, text) {
      if (tag === 't') pieces.push(text);
      // A phonetic reading is not part of the text.
      if (tag === 'rPh') pieces.pop();
      if (tag !== 'si') return;
      book.strings.push(pieces.join(''));
      pieces = [];
    },
  });
}

function readStyles(book: Workbook): Promise<void> {
  const codes = new Map<string, string>();
  let inCellStyles = false;
  return readXml(book, 'xl/styles.xml', {
    open(tag, { numFmtId = '0', formatCode = '' }) {
      if (tag === 'numFmt') codes.set(numFmtId, formatCode.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, ''));
      if (tag === 'cellXfs') inCellStyles = true;
      if (tag !== 'xf' || !inCellStyles) return;
      const code = codes.get(numFmtId);
      const isDate = code === undefined ? BUILT_IN_DATE_FORMATS.test(numFmtId) : /[ymdhs]/i.test(code);
      const isDuration = code === undefined ? numFmtId === BUILT_IN_DURATION : code.includes('[');
      const isPercent = code === undefined ? BUILT_IN_PERCENTAGES.includes(numFmtId) : code.includes('%');
      book.styles.push(isDuration ? 'duration' : isDate ? 'date' : isPercent ? 'percent' : 'number');
    },
    close(tag) {
      if (tag === 'cellXfs') inCellStyles = false;
    },
  });
}

async function* sheetLines(book: Workbook, part: string): AsyncGenerator<string> {
  let output = '';
  let rowsWritten = 0;
  let width = 0;
  let cells: string[] = [];
  let cell = { column: -1, attributes: {} as Attributes, content: '' };
  const handlers: XmlHandlers = {
    open(tag, attributes) {
      if (tag === 'c') {
        const column = attributes.r ? columnIndex(attributes.r) : cell.column + 1;
        if (column >= MOST_COLUMNS) throw new Error('a cell lies outside the sheet');
        cell = { column, attributes, content: '' };
      } else if (tag === 'row') {
        const row = Number(attributes.r ?? rowsWritten + 1);
        if (!(row > rowsWritten && row <= MOST_ROWS)) throw new Error('its rows are out of order');
        output += '\n'.repeat(row - rowsWritten - 1);
        rowsWritten = row;
        cells = [];
        cell.column = -1;
      }
    },
    close(tag, text) {
      if (tag === 'v' || tag === 't') cell.content += text;
      // A program that writes formulas may leave it to the spreadsheet to work them out.
      if (tag === 'f' && cell.attributes.t !== 'str') cells[cell.column] = '#UNCALCULATED!';
      if (tag === 'c' && cell.content !== '') cells[cell.column] = cellText(book, cell.attributes, cell.content);
      if (tag !== 'row') return;
      // A sheet leaves out empty cells, which in CSV would look like a line that was cut short.
      width = Math.max(width, cells.length);
      output += joinRow(
        Array.from({ length: width }, (_, column) => cells[column] ?? ''),
        ',',
      );
    },
  };
  yield* parseInSteps(book, part, handlers, () => {
    const lines = output;
    output = '';
    return lines;
  });
}

function cellText(book: Workbook, { t: type = 'n', s: style }: Attributes, content: string): string {
  if (type === 'b') return content === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n') {
    const text = type === 's' ? (book.strings[Number(content)] ?? '') : content;
    return text.replace(/(_x000D_|[\r\n])+/g, ' ');
  }
  const number = Number(content);
  const shownAs = book.styles[Number(style ?? 0)] ?? 'number';
  // As the sheet shows it, and saves it as CSV. A sheet holds 15 digits.
  if (shownAs === 'percent') return `${Number((100 * number).toPrecision(15))}%`;
  if (shownAs === 'number' || !(number >= 0 && number < 200_000)) return String(number);
  const iso = new Date(Math.round((number - book.serialOf1970) * DAY)).toISOString().replace(/(\.000)?Z$/, '');
  if (number < 1) return iso.slice(11);
  // A sheet counts a span such as 36:00 in days, which would be taken for hours.
  if (number === 1 || shownAs === 'duration') return Math.floor(Math.round(number * DAY) / HOUR) + iso.slice(13);
  // No date is this early, so it is a number in a cell of the wrong format.
  return number < 10_000 ? String(number) : iso.replace('T00:00:00', '').replace('T', ' ');
}

/** 0 for "A1", 27 for "AB7". */
function columnIndex(reference: string): number {
  const letters = reference.replace(/\d+$/, '').toUpperCase();
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

async function readXml(book: Workbook, part: string, handlers: XmlHandlers): Promise<void> {
  const steps = parseInSteps(book, part, handlers, () => undefined);
  while (!(await steps.next()).done);
}

/** After each chunk, yields what `harvest` takes from the handlers. A part that is absent is empty. */
async function* parseInSteps<Made>(
  book: Workbook,
  part: string,
  { open, close }: XmlHandlers,
  harvest: () => Made,
): AsyncGenerator<Made> {
  const content = book.entries.get(part);
  if (!content) return;
  const parser = new SaxesParser();
  const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    open?.(withoutPrefix(name), attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => close?.(withoutPrefix(name), text));
  const decoder = new StringDecoder('utf8');
  try {
    for await (const chunk of content()) {
      parser.write(decoder.write(chunk));
      yield harvest();
    }
    parser.close();
  } catch (error) {
    throw damaged(book.file, error);
  }
}
