import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';
import { readNumber } from './cells/numbers.ts';
import { parseTable, readTable } from './read-table.ts';
import { workbookOf, zipOf } from './testing/files.ts';

const read = (content, options) =>
  readTable({ name: 'pumps', path: scratchFolder().write('upload', content) }, options);
const CLEAN = 'Station,Pump,Flow\nSüd – 1,P1,12.5\nNord,"P2, spare",1300\n';
const ROWS = [
  ['Süd – 1', 'P1', 12.5],
  ['Nord', 'P2, spare', 1300],
];

test.each(
  Object.entries({
    clean: CLEAN,
    'a byte-order mark and CR LF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
    'bare CR': CLEAN.replaceAll('\n', '\r'),
    'UTF-16LE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    'UTF-16BE with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
    'Windows-1252': Buffer.from(CLEAN.replace('–', '\x96'), 'latin1'),
    'semicolons and decimal commas': 'Station;Pump;Flow\nSüd – 1;P1;12,5\nNord;P2, spare;1.300\n',
    'a sep line': `sep=,\n${CLEAN}`,
    'titles, blank rows and totals': `Pumps,,\nExported,today,\n\n${CLEAN},,\nTotal,,1312.5\n`,
    'a row of units': CLEAN.replace('\n', '\n,,gpm\n'),
    'spaces and an empty column': 'Station , Pump, Flow,\nSüd – 1, P1, 12.5,\nNord, "P2, spare", 1300,',
    gzip: gzipSync(CLEAN),
    zip: zipOf({ 'pumps.csv': CLEAN }),
    xlsx: workbookOf({ Empty: [], Pumps: [['Pumps'], [], ['Station', 'Pump', 'Flow'], ...ROWS] }),
  }),
)('reads a table saved with %s', async (_, content) => {
  const { headings, rows, decimalMark, rejected } = await read(content);
  expect(headings).toEqual(['Station', 'Pump', 'Flow']);
  expect(rows.map(({ cells: [station, pump, flow] }) => [station, pump, readNumber(flow, decimalMark)])).toEqual(ROWS);
  expect(rejected).toEqual([]);
});

test('counts lines through blank rows and cells of several lines, and lists the rows that do not fit', () => {
  const table = parseTable('paste', 'a,b\n\n1,"x\ny"\n2,3,4\n5\n6,"open\n');
  expect(table.rows).toEqual([
    { line: 3, cells: ['1', 'x\ny'] },
    { line: 6, cells: ['5', ''] },
  ]);
  expect(table.rejected.map(({ line }) => line)).toEqual([5, 7]);
});

test('finds the expected headings under a title of as many cells', () => {
  expect(parseTable('paste', 'Plant,North\nid,parent\nP1,S1\n', { expected: ['ID'] }).headingLine).toBe(2);
});

test('does not guess what 1,250 is between semicolons', () => {
  expect(parseTable('paste', 'id;flow\nP1;1,250\n').decimalMark).toBeNull();
});

test.each([
  ['', /pumps is empty/],
  ['\n \n', /pumps is empty/],
  [Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256)), /not a table of text/],
  [zipOf({ 'a.csv': CLEAN }).slice(0, 60), /damaged or cut short/],
  [gzipSync(CLEAN).subarray(0, 30), /damaged or cut short/],
])('refuses what is no table (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('refuses a missing file and a folder', async () => {
  const folder = scratchFolder();
  await expect(readTable({ name: 'x.csv', path: folder.file('x.csv') })).rejects.toThrow(/x.csv: there is no such/);
  await expect(readTable({ name: 'x', path: folder.path })).rejects.toThrow(/it is a folder/);
});

test.each([
  ['1,234.5', '.', 1234.5],
  ['1\u00a0234,5', ',', 1234.5],
  ["1'234.5", '.', 1234.5],
  ['−3.5', '.', -3.5],
  ['(3.5)', '.', -3.5],
  ['3,5-', ',', -3.5],
  ['１２．５', '.', 12.5],
  ['1,5E+2', ',', 150],
  ...['1,5', '0,125', '1_000', '0x10', '10²', '1e999', '', '-', '--1', '1.2.3'].map((text) => [text, '.', undefined]),
])('reads the number %s with the mark %s', (text, mark, number) => {
  expect(readNumber(text, mark)).toBe(number);
});
