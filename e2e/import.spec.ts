import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';
import { drop, importOn } from './support/import.ts';
import { MARKUP_TAG } from './support/plant.ts';
import { trendOn } from './support/trend.ts';

const LEVELS = `Time,LS07_LEVEL,LS07_P1_RUN
2026-01-15 06:00,4.5,1
2026-01-15 06:01,I/O Timeout,1
soon,4.6,1
2026-01-15 06:02,7.25,0
`;
const PUMPS = 'Station,Pump,InstallDate,HP\nLS07,P1,2004-02-14,10\nLS07,P2,2011-06-30,15\n';

const json = async (weir, ...command) => JSON.parse(await weir.run(...command, '--json'));
const importedFiles = async (weir) => (await json(weir, 'imports')).map(({ file }) => file);
const seriesIds = async (weir) => (await json(weir, 'series')).map(({ id }) => id);

async function start(page, weir, earlier = {}) {
  await weir.init();
  for (const [name, text] of Object.entries(earlier)) await weir.run('import', weir.write(name, text));
  await weir.open();
  return importOn(page);
}

test('a dropped file is previewed, imported with one click, and trended', async ({ page, weir }) => {
  const screen = await start(page, weir);
  await drop(page, weir.write('levels.csv', LEVELS));
  await expect(screen.preview.getByRole('listitem').nth(1)).toContainText('2026-01-15 06:00,4.5,1');
  await expect(screen.sampleRow(1)).toHaveText(['3', '2026-01-15 06:01:00', 'Bad: I/O Timeout', '1']);
  await expect(screen.preview.getByRole('application')).toContainText('LS07_LEVEL');
  await expect(screen.totals).toHaveText('2 series, 6 samples (1 bad), 2026-01-15 06:00 to 2026-01-15 06:02.');

  const asked = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname));
  await screen.confirm();
  await expect(screen.figure('New samples')).toHaveText('6');
  await expect(screen.figure('Bad samples')).toHaveText('1');
  await screen.summary.getByRole('tab', { name: 'Rejected rows' }).click();
  await expect(screen.summary.getByRole('cell')).toHaveText(['4', /soon/]);
  await screen.button('Assets from tags…').click();
  await expect(page.getByRole('dialog')).toContainText('LS07');
  await page.keyboard.press('Escape');

  await screen.button('Trend these series').click();
  await expect(trendOn(page).legend('LS07_LEVEL').last()).toHaveText('7.25');
  expect(asked.filter((path) => /imports\/(run|preview)/.test(path))).toEqual(['/api/imports/run']);
});

test('an ambiguous date is asked once, and the answer is remembered', async ({ page, weir }) => {
  const screen = await start(page, weir);
  await drop(page, weir.write('first.csv', 'Time,FLOW\n03/04/2026 06:00,1\n03/04/2026 07:00,2\n'));
  await expect(screen.question.getByRole('button')).toHaveText([/day.*2026-04-03/, /month.*2026-03-04/]);
  await expect(screen.button('Import')).toBeDisabled();
  await screen.question.getByRole('button', { name: 'day' }).click();
  await screen.confirm();

  await drop(page, weir.write('second.csv', 'Time,FLOW\n05/04/2026 06:00,3\n05/04/2026 07:00,4\n'));
  await expect(screen.sampleRow(0)).toHaveText(['2', '2026-04-05 06:00:00', '3']);
  await expect(screen.settings).toContainText(/Date order\s*remembered/);
  await screen.confirm();
  const starts = (await json(weir, 'imports')).map(({ from }) => from);
  expect(starts).toEqual(['2026-04-03T11:00:00.000Z', '2026-04-05T11:00:00.000Z']);
});

test('the preview follows a changed guess, and the import does what it shows', async ({ page, weir }) => {
  const screen = await start(page, weir);
  const text = 'Time;A;B\n2026-01-15 06:00;1,5;7\n2026-01-15 07:00;2,5;8\n';
  await drop(page, weir.write('flow.csv', text));
  await screen.settings.getByLabel('Decimals', { exact: true }).selectOption({ label: 'Point: 1.5' });
  await expect(screen.preview.getByRole('alert')).not.toContainText('--');
  await screen.button('Let the file decide').click();

  await screen.preview.getByRole('tab', { name: 'Columns' }).click();
  await page.getByLabel('Role of B').selectOption('Ignore');
  await page.getByLabel('Series of A').fill('FLOW');
  await page.getByLabel('Unit of A').fill('gpm');
  await screen.preview.getByRole('tab', { name: 'Samples' }).click();
  await expect(screen.preview.getByRole('columnheader').last()).toHaveText('FLOW gpm');
  await expect(screen.sampleRow(0)).toHaveText(['2', '2026-01-15 06:00:00', '1.5']);
  await screen.confirm();
  expect(await json(weir, 'series')).toMatchObject([{ id: 'FLOW', unit: 'gpm', count: 2 }]);

  // A new choice for one column keeps those remembered for the others.
  await drop(page, weir.write('later.csv', text.replaceAll('01-15', '01-16')));
  await screen.preview.getByRole('tab', { name: 'Columns' }).click();
  await page.getByLabel('Series of A').fill('OTHER');
  await page.keyboard.press('Enter');
  await screen.confirm();
  expect(await seriesIds(weir)).toEqual(['FLOW', 'OTHER']);
});

test('a file imported in the wrong zone is replaced, not doubled', async ({ page, weir }) => {
  const screen = await start(page, weir, { 'levels.csv': LEVELS });
  await drop(page, join(weir.folder, 'levels.csv'));
  await expect(screen.preview).toContainText('as import 1, read the same way');
  await screen.button('Zone').click();
  await page.getByRole('combobox', { name: 'Search' }).fill('UTC');
  await page.keyboard.press('Enter');
  await expect(screen.preview).toContainText('as import 1, read in America/Chicago');
  await expect(screen.sampleRow(0).nth(1)).toHaveText('2026-01-15 00:00:00');
  await screen.confirm('Replace import 1');
  expect(await json(weir, 'imports')).toMatchObject([{ zone: 'UTC', from: '2026-01-15T06:00:00.000Z' }]);
  expect((await json(weir, 'series')).map(({ count }) => count)).toEqual([2, 3]);
});

test('a warning in the summary leads to its remedy', async ({ page, weir }) => {
  const screen = await start(page, weir);
  const rows = [1, 2, 3, 2, -9999, 1].map((value, hour) => `2026-01-15 0${hour}:00,${value}\n`);
  await drop(page, weir.write('fill.csv', `Time,A\n${rows.join('')}`));
  await screen.confirm();
  await screen.button('Count them as bad…').click();
  await screen.confirm('Replace import 1');
  await expect(screen.figure('Bad samples')).toHaveText('1');
});

test('a time that the zone skips has its remedy one click away', async ({ page, weir }) => {
  const screen = await start(page, weir);
  await drop(page, weir.write('logger.csv', 'Time,A\n2026-03-08 01:30,1\n2026-03-08 02:30,2\n'));
  await expect(screen.question).toContainText('Line 3: the clocks of America/Chicago skip 2026-03-08 02:30');
  await screen.question.getByRole('button', { name: 'standard time' }).click();
  await expect(screen.sampleRow(1)).toHaveText(['3', '2026-03-08 03:30:00', '2']);
});

test('a wide file is searchable, and cancelling its import leaves the project as it was', async ({ page, weir }) => {
  const screen = await start(page, weir, { 'levels.csv': LEVELS });
  const before = await json(weir, 'series');
  const tags = Array.from({ length: 500 }, (_, at) => `TAG${at}`);
  const rows = Array.from({ length: 1000 }, (_, row) => [1_768_000_000 + row * 60, ...tags.map((_, at) => row + at)]);
  await drop(page, weir.write('wide.csv', [['time', ...tags], ...rows].map((row) => `${row}\n`).join('')));
  await expect(screen.totals).toContainText('500 series, 500,000 samples', { timeout: 90_000 });
  await screen.preview.getByRole('tab', { name: 'Columns' }).click();
  expect(await screen.preview.getByRole('row').count()).toBeLessThan(50);
  await page.getByLabel('Find a column').fill('TAG499');
  await expect(page.getByLabel('Series of TAG499')).toHaveValue('TAG499');

  // Clicked in the page, at the backend's first word of progress: on a busy machine the import could outrun Playwright.
  await page.getByRole('main').evaluate((main) => {
    const watch = new MutationObserver(() => {
      const bar = main.querySelector('[role=progressbar][aria-valuenow]');
      if (!bar) return;
      watch.disconnect();
      bar.closest('.progress').querySelector('button').click();
    });
    watch.observe(main, { subtree: true, childList: true, attributes: true });
  });
  await screen.button('Import').click();
  await expect(page.getByRole('main')).toContainText('The import was cancelled.');
  await expect(screen.button('Import')).toBeEnabled();
  await weir.stop();
  expect(await json(weir, 'series')).toEqual(before);
  expect(await importedFiles(weir)).toEqual([join(weir.folder, 'levels.csv')]);
});

test('an import is undone from its summary, and any other from the list', async ({ page, weir }) => {
  const screen = await start(page, weir, { 'levels.csv': LEVELS, 'other.csv': 'Time,B\n2026-01-15 06:00,1\n' });
  await drop(page, weir.write('late.csv', 'Time,LS07_LEVEL\n2026-01-15 06:00,4.5\n2026-01-15 06:02,9\n'));
  await screen.confirm();
  await expect(screen.figure('Unchanged')).toHaveText('1');
  await expect(screen.figure('Changed')).toHaveText('1');
  await screen.button('Undo').click();
  await expect(page.getByText('2 samples removed, 2 earlier ones restored')).toBeVisible();

  await screen.button('All imports').click();
  await screen.button('Undo import 1').click();
  await page.getByRole('button', { name: 'Undo the import' }).click();
  await expect(page.getByRole('table', { name: 'Imports' }).getByRole('row')).toHaveText([/File/, /other\.csv/]);
  expect(await seriesIds(weir)).toEqual(['B']);
});

test('a file without data, and one that is no CSV, get one clear line', async ({ page, weir }) => {
  const screen = await start(page, weir);
  for (const [name, content, line] of [
    ['headings.csv', 'Time,Level\n', /headings, but no rows of data/],
    ['empty.csv', '', /empty\.csv is empty/],
    ['page.csv', '<html><body>Sign in</body></html>', /not a table/],
    [
      'photo.csv',
      Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489', 'hex'),
      /photo\.csv/,
    ],
  ]) {
    await drop(page, weir.write(name, content));
    await expect(page.getByRole('alert')).toHaveText([line]);
    await expect(screen.button('Import')).toBeDisabled();
  }
  expect(await importedFiles(weir)).toEqual([]);
});

test('markup in a heading stays text', async ({ page, weir }) => {
  const screen = await start(page, weir);
  await drop(page, weir.write('markup.csv', `Time,${MARKUP_TAG}\n2026-01-15 06:00,1\n2026-01-15 07:00,2\n`));
  await expect(screen.preview.getByRole('columnheader').last()).toHaveText(MARKUP_TAG);
  await expect(screen.preview.getByRole('application')).toContainText(MARKUP_TAG);
  await expect(page.getByRole('main').locator('img')).toHaveCount(0);
  await screen.confirm();
  await expect(screen.summary.getByRole('cell').first()).toHaveText(MARKUP_TAG);
  await expect(page.getByRole('main').locator('img')).toHaveCount(0);
});

test('a folder is imported with one answer for all files of a shape', async ({ page, weir }) => {
  const screen = await start(page, weir);
  mkdirSync(join(weir.folder, 'logs', 'old'), { recursive: true });
  weir.write('logs/a.csv', 'Time,FLOW\n03/04/2026 06:00,1\n');
  weir.write('logs/old/a.csv', 'Time,FLOW\n02/04/2026 06:00,2\n');
  weir.write('logs/empty.csv', '');
  weir.write('logs/levels.csv', LEVELS);
  weir.write('logs/pumps.csv', PUMPS);
  weir.write('logs/site.jpg', 'x');
  await drop(page, join(weir.folder, 'logs'));
  const files = page.getByRole('list', { name: 'Files' }).getByRole('listitem');
  await expect(files).toHaveText([/Question/, /Unreadable/, /levels\.csv/, /Question/, /Asset table/]);
  await expect(screen.preview).toContainText('left out "site.jpg"');
  await screen.question.getByRole('button', { name: 'day' }).click();
  await page.getByLabel('Include logs/levels.csv').uncheck();
  await screen.confirm('Import 2 files');
  await expect(screen.summary).toContainText('Not imported: logs/empty.csv and logs/levels.csv.');
  expect(await importedFiles(weir)).toEqual(['logs/a.csv', 'logs/old/a.csv']);
});

test('an asset table and a script each go their own way', async ({ page, weir }) => {
  // Playwright takes a moment to start catching file dialogs, and a key press does not wait for that.
  const choosing = new Promise((resolve) => page.once('filechooser', resolve));
  const screen = await start(page, weir);
  await page.keyboard.press('ControlOrMeta+I');
  await (await choosing).setFiles(weir.write('pumps.csv', PUMPS));
  const dialog = page.getByRole('dialog', { name: 'Import an asset table' });
  await dialog.getByRole('button', { name: 'Read it as time series' }).click();
  await expect(screen.sampleRow(0)).toContainText(['2004-02-14']);
  await screen.button('Read as an asset table…').click();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('treeitem', { name: 'LS07', exact: true })).toBeVisible();
  expect(await seriesIds(weir)).toEqual([]);

  await drop(page, weir.write('answer.inferno', '6 * 7'));
  await expect(page.getByText('The library now has "answer".')).toBeVisible();
});
