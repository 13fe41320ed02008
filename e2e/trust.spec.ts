import { readdirSync } from 'node:fs';
import { withDuckDb } from '../main/faults/testing/projects.ts';
import { expect, test } from './support/fixtures.ts';
import { downloaded, trendOn } from './support/trend.ts';

// Each would make an element with the class "injected". The braces are ECharts' own markup.
const TAG = '<img class=injected src=x>{a|b}';
const NAME = '</title><i class=injected>&amp;</i>';
const UNIT = '<b class=injected>';
const REASON = '</text><u class=injected>';

/** The text of a saved file, and the number of elements in it that came from users' text or are faults. */
function parsed(page, bytes, type) {
  return page.evaluate(
    ([text, mime]) => {
      const { documentElement } = new DOMParser().parseFromString(text, mime);
      return [documentElement.querySelectorAll('.injected, parsererror').length, documentElement.textContent];
    },
    [String(bytes), type],
  );
}

test('markup in a tag, a name, a unit and an error stays text everywhere', async ({ page, weir }) => {
  const hours = Array.from({ length: 25 }, (_, hour) => {
    const time = new Date(Date.UTC(2026, 2, 1, 6 + hour)).toISOString();
    return `${time},${hour >= 10 && hour < 15 ? REASON : hour + 0.5}`;
  });
  await weir.init();
  await weir.run(
    'import',
    weir.write('level.csv', ['time,level', ...hours].join('\n')),
    '--tag',
    TAG,
    '--number',
    TAG,
    '--unit',
    `2=${UNIT}`,
  );
  await weir.run('add-asset', 'LS01', '--name', NAME);
  await weir.run('link', '--asset', 'LS01', '--role', 'level', '--series', TAG);
  await weir.run('save-report', NAME, '--parameter', 'level', '--series', TAG, '--period', 'day');
  await weir.open();
  const staysText = () => expect(page.locator('.injected')).toHaveCount(0);

  const trend = trendOn(page);
  await page.getByRole('treeitem', { name: NAME }).click();
  await expect(page.getByRole('main')).toContainText(TAG);
  await trend.loaded();
  await expect(trend.root.getByRole('row').filter({ hasText: UNIT })).toHaveCount(1);
  await trend.hover(0.2);
  await expect(page.getByRole('tooltip')).toContainText(UNIT);
  await staysText();
  await trend.hover(0.5);
  await expect(page.getByRole('tooltip')).toContainText(REASON);
  await staysText();

  await page.keyboard.press('ControlOrMeta+E');
  await page.getByLabel('Format').selectOption('Picture (SVG)');
  await page
    .getByRole('dialog')
    .getByLabel('Title')
    .fill(TAG + NAME);
  const svg = await downloaded(page, page.getByRole('dialog').getByRole('button', { name: 'Export' }));
  const [strangers, drawn] = await parsed(page, svg, 'image/svg+xml');
  expect(strangers).toBe(0);
  for (const text of [TAG + NAME, UNIT]) expect(drawn).toContain(text);

  await trend.typeRange(UNIT, '2026-03-02');
  await expect(page.getByRole('alert')).toContainText(UNIT);
  await staysText();
  await page.keyboard.press('Escape');

  await page.getByRole('navigation', { name: 'Sections' }).getByRole('button', { name: 'Reports' }).click();
  await page.getByText(NAME).first().click();
  for (const text of [TAG, UNIT]) await expect(page.getByRole('main')).toContainText(text);
  await staysText();
  const html = await downloaded(page, page.getByRole('button', { name: 'Issue as HTML' }));
  const [inReport, printed] = await parsed(page, html, 'text/html');
  expect(inReport).toBe(0);
  for (const text of [TAG, NAME, UNIT]) expect(printed).toContain(text);
});

test('backs up and verifies the project, and shows what a command has changed', async ({ page, weir }) => {
  await weir.init();
  await weir.open();
  const seconds = Array.from({ length: 20_000 }, (_, second) => `${1_772_344_800 + second},${second % 7}`);
  await weir.run('import', weir.write('amps.csv', ['time,AMPS', ...seconds].join('\n')));
  await expect(page.getByRole('option', { name: 'AMPS' })).toBeVisible();

  const dialog = page.getByRole('dialog');
  await weir.menu('File', 'Back up project…');
  await expect(dialog.getByLabel('Folder', { exact: true })).toHaveValue(weir.folder);
  await dialog.getByRole('button', { name: 'Back up' }).click();
  await expect(page.getByText('Backed up to')).toBeVisible();
  expect(readdirSync(weir.folder).filter((name) => /^plant\.[\d-]+\.weir$/.test(name))).toHaveLength(1);

  await weir.stop();
  await withDuckDb(weir.project, (run) =>
    run('UPDATE cache_3.outline SET v = 99; UPDATE cache_3.coarse_outline SET v = 99'),
  );
  await weir.open();
  await weir.menu('File', 'Verify project…');
  await expect(dialog.getByRole('list', { name: 'Problems' })).toHaveText(
    'The cache differs from the samples of "AMPS".',
  );
  await dialog.getByRole('button', { name: 'Rebuild the cache' }).click();
  await expect(dialog.getByRole('status')).toContainText('No fault was found');
});
