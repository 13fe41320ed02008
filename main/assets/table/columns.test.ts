import { expect, test } from 'vitest';
import { parseTable } from '#storage/tables/read-table.ts';
import { propertyColumns } from './columns.ts';

function columnOf(heading, cells, delimiter = ';') {
  const lines = [heading, ...cells].map((cell, row) => `${row > 0 ? `P${row}` : 'Id'}${delimiter}"${cell}"`);
  const table = { ...parseTable('t', lines.join('\n'), { delimiter }), file: 't' };
  const { columns, warnings } = propertyColumns(table, [1]);
  return { values: table.rows.map((row) => columns[0].read(row.cells[1])), unit: columns[0].unit, warnings };
}

test.each([
  ['numbers and blanks', ['10', ' ', '-7.5'], [10, undefined, -7.5]],
  ['decimal commas', ['7,5', '1.200'], [7.5, 1200]],
  ['thousands separators', ['7.5', '1,200'], [7.5, 1200]],
  ['postcodes', ['97702', '02134'], ['97702', '02134']],
  ['long serial numbers', ['12345678901234567'], ['12345678901234567']],
  ['booleans', ['TRUE', 'false', ''], [true, false, undefined]],
  ['models, some of them digits', ['NP3127', '3153'], ['NP3127', '3153']],
  ['words for nothing among text', ['N/A', 'Acme'], ['N/A', 'Acme']],
])('a column of %s', (_, cells, values) => {
  expect(columnOf('x', cells)).toMatchObject({ values, warnings: [] });
});

test.each([
  [['10', 'N/A'], [10, undefined], /no value on line 3/],
  [['10', '15', 'ask Jo'], ['10', '15', 'ask Jo'], /kept as text.*line 4/],
  [['1,200', '300'], ['1,200', '300'], /point or the comma/],
  [['1,5', '2.5'], ['1,5', '2.5'], /point or the comma/],
  [['10 hp', '7.5 kW'], ['10 hp', '7.5 kW'], /same unit/],
])('%j is not silently made a number', (cells, values, warning) => {
  expect(columnOf('x', cells)).toMatchObject({ values, warnings: [expect.stringMatching(warning)] });
});

test('a unit comes from the heading or the cells', () => {
  expect(columnOf('Area (ft2)', ['78.5'])).toMatchObject({ values: [78.5], unit: 'ft2' });
  expect(columnOf('Motor', ['10 hp', '7.5 hp'])).toMatchObject({ values: [10, 7.5], unit: 'hp' });
});
