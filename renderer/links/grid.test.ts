import { expect, test } from 'vitest';
import { BLANK_ROW, pasted } from './grid.ts';

const cells = (rows) => rows.map(({ series, asset, role, unit }) => [series, asset, role, unit].join('|'));
const corner = { row: 0, column: 'series' };

test.each([
  ['rows from Excel on Windows', 'A\tP1\trun\r\nB\tLS\tlevel\tft\r\n', ['A|P1|run|', 'B|LS|level|ft']],
  ['headings in another order', 'Role\tNote\tSeries \nrun\tnew\tA\n', ['A||run|']],
  ['a cell with a line break', '"A\nB"\tP1\n', ['A\nB|P1||']],
  ['quotes that belong to a cell', '"Old" meter\t6" main\n"B"\tP2', ['"Old" meter|6" main||', '"B"|P2||']],
  ['more columns than the grid has', 'A\tP1\trun\t\textra', ['A|P1|run|']],
  ['an asset that is called like a heading', 'A\tUnit\trun', ['A|Unit|run|']],
])('pasting %s', (_, text, expected) => {
  expect(cells(pasted([], text, corner))).toEqual(expected);
});

test('a paste starts at its cell, and leaves the other cells', () => {
  const rows = ['A', 'B'].map((series) => ({ ...BLANK_ROW, series }));
  expect(cells(pasted(rows, 'P1\nP2\n', { row: 1, column: 'asset' }))).toEqual(['A|||', 'B|P1||', '|P2||']);
  expect(cells(pasted([], 'run\n', { row: 1, column: 'role' }))).toEqual(['|||', '||run|']);
});
