import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { importingBackend } from './testing/imports.ts';

async function workbook(rows, formats = {}) {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Log');
  sheet.addRows(rows);
  for (const [column, format] of Object.entries(formats)) sheet.getColumn(column).numFmt = format;
  return Buffer.from(await book.xlsx.writeBuffer());
}

test('a span of hours stays as it is shown, and a formula with no result is a bad sample', async () => {
  const { run, samples } = await importingBackend();
  const [first, second] = ['2024-03-15T08:00:00.000Z', '2024-03-15T09:00:00.000Z'];
  const rows = [
    ['Time', 'Runtime', 'Flow'],
    [new Date(first), 0.5, { formula: '1+2', result: 3 }],
    [new Date(second), 1.5, { formula: '2+2' }],
  ];
  await run(await workbook(rows, { B: '[h]:mm' }));
  expect(await samples()).toEqual({
    Runtime: [
      [first, '12:00:00'],
      [second, '36:00:00'],
    ],
    Flow: [
      [first, 3],
      [second, null],
    ],
  });
});

test('a sheet that took 12/03 for December and left 13/03 as text is refused', async () => {
  const { run } = await importingBackend();
  const sheet = (date) =>
    workbook([
      ['Time', 'Level'],
      [new Date(date), 1],
      ['13/03/2024', 2],
    ]);
  await expect(run(await sheet('2024-12-03'))).rejects.toThrow(/line 3.*swapped/);
  expect(await run(await sheet('2024-03-12'))).toMatchObject({ points: 2 });
});
