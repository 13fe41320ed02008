import ExcelJS from 'exceljs';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cliIn } from '../cli.ts';
import { scratchFolder } from '../scratch.ts';
import { commandsIn, readPage, tableRows } from './pages.ts';

const tutorial = readPage('docs/tutorial.md');
const DAYS = ['2026-03-02', '2026-03-03', '2026-03-04'];

/** Straight from the tutorial's file, in which no run passes midnight. */
function pumped(pump, day) {
  const [headings, , ...rows] = tutorial.blocks
    .find(({ file }) => file === 'march.csv')
    .body.trim()
    .split('\n')
    .map((line) => line.split(','));
  const [run, flow] = ['RUN', 'FLOW'].map((word) => headings.indexOf(`LS01_${pump}_${word}`));
  const total = { hours: 0, starts: 0, gallons: 0 };
  rows.forEach((row, index) => {
    if (!row[0].startsWith(day) || row[run] === '0') return;
    const minutes = (Date.parse(`${rows[index + 1][0]}Z`) - Date.parse(`${row[0]}Z`)) / 60_000;
    total.hours += minutes / 60;
    total.starts += 1;
    total.gallons += minutes * row[flow];
  });
  return total;
}

/** Runs a page's commands in order, beside the tutorial's files. What it shows as output must have been printed. */
async function follow(page) {
  const folder = scratchFolder();
  for (const { file, body } of tutorial.blocks) if (file) folder.write(file, body);
  const weir = cliIn(folder.path);
  let printed = '';
  let latest = '';
  for (const block of page.blocks) {
    if (block.language === 'output') expect(latest).toContain(block.body.trim());
    for (const args of commandsIn(block)) {
      const { status, stdout, stderr } = await weir.run(args);
      expect(status, stderr).toBe(0);
      expect(stderr).not.toContain('(node:');
      latest = stdout;
      printed += stdout;
    }
  }
  return { folder, weir, printed };
}

test("the tutorial's commands give the figures that it states, which follow from its file", async () => {
  const { folder, weir, printed } = await follow(tutorial);
  for (const day of DAYS) {
    const { hours, gallons } = pumped('P1', day);
    expect(tutorial.text).toContain(`${day}T00:00:00-06:00,${hours},${gallons}\n`);
  }

  const corrected = DAYS.map((day) =>
    ['P1', 'P2'].flatMap((pump) => {
      const { hours, starts, gallons } = pumped(pump, day);
      return [hours, starts, pump === 'P1' && day === '2026-03-03' ? 2 * gallons : gallons];
    }),
  );
  const totals = corrected.reduce((sums, row) => sums.map((sum, index) => sum + row[index]));
  const report = tableRows(tutorial.prose);
  const stated = report.slice(1).map((row) => row.slice(1).map((cell) => Number(cell.replace(/[,*†]/g, ''))));
  expect(stated).toEqual([...corrected, totals]);
  for (const row of report) expect(printed.replace(/ +/g, ' ')).toContain(`\n${row.join(' ')} `);
  expect(existsSync(folder.file('march.xlsx'))).toBe(true);

  const [{ points }] = await weir.json('export', 'plant.weir', 'LS01.P1/PercentOn', '--every', '1d');
  expect(points.map(([, value]) => value)).toEqual(DAYS.map((day) => expect.closeTo(pumped('P1', day).hours / 0.24)));
});

test("the README's commands give each pump's hours", async () => {
  const { folder } = await follow(readPage('README.md'));
  const [sheet] = (await new ExcelJS.Workbook().xlsx.readFile(folder.file('hours.xlsx'))).worksheets;
  expect(sheet.getRows(2, sheet.rowCount - 1).map((row) => row.values.slice(1))).toEqual(
    DAYS.map((day) => [new Date(day), pumped('P1', day).hours, pumped('P2', day).hours]),
  );
});
