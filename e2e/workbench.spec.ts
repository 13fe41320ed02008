import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from './support/fixtures.ts';
import { makeStation } from './support/station.ts';
import { downloaded, exported, trendOn } from './support/trend.ts';

const ALL = '2026-03-07 00:00 to 2026-03-10 00:00';

test.beforeEach(async ({ page, weir }) => {
  await makeStation(weir);
  await weir.open();
  await page.getByRole('treeitem', { name: 'P1' }).click();
  await trendOn(page).loaded();
});

test('draws daily bars, marks a partly known one, and explains it from the keyboard and by a click', async ({
  page,
}) => {
  const trend = trendOn(page);
  await expect(trend.chart).toContainText('P1/RuntimeHours h for each day (hollow: partly known)');
  await expect(trend.legend('RuntimeHours')).toHaveText(['3', 'h', '2026-03-09, 75% known', '3', '3']);

  await page.keyboard.press('E');
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByTestId('explained')).toHaveText('3 h');
  await expect(dialog).toContainText('75% of the period is known');
  await expect(dialog.locator('mark')).toHaveText('running = 10800s');
  await expect(dialog).toContainText(/145 samples from .*station\.csv \(import 1\)/);
  await expect(dialog.getByRole('list', { name: 'Samples of P1_run' })).toContainText('2026-03-09 00:10');
  await page.keyboard.press('Escape');

  await trend.click(0.5);
  await page.getByRole('button', { name: 'Explain this number' }).click();
  await expect(dialog).toContainText('for 2026-03-08 00:00 to 2026-03-09 00:00');
  await expect(dialog).toContainText('100% of the period is known');
});

test('explains that valueAt found empty chunks, and names the exact functions', async ({ page, weir }) => {
  const script = 'Array.sum [valueAt flow (?now - Time.seconds n) ? 0.0 | n <- (1 .. 50)]';
  await weir.run('attach', '--asset', 'P1', '--name', 'Sampled', '--script', weir.write('s.inferno', script));
  await page.getByLabel('Trend Sampled').check();
  await trendOn(page).legend('Sampled').first().getByRole('button').click();
  await expect(page.getByRole('dialog')).toContainText('50 look-ups, of which 50 found an empty chunk');
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('Series.durationWhere');
});

test('gives exact figures between two cursors, which move by key and pointer', async ({ page }) => {
  const trend = trendOn(page);
  const figures = (name) =>
    page.getByRole('table', { name: 'Between the cursors' }).getByRole('row', { name }).getByRole('cell');
  await page.keyboard.press('C');
  await page.getByTestId('span').click();
  await page.getByLabel('From').fill('2026-03-09 07:05');
  await page.getByLabel('To', { exact: true }).fill('2026-03-09 19:05');
  await page.keyboard.press('Enter');
  // 600 gpm for 720 minutes.
  await expect(figures('P1_flow')).toHaveText(['600', '600', '0', '600', '600', '600', '100%', '432,000 gal']);
  await expect(figures('P1_head').nth(2)).toHaveText('+12');
  await expect(figures('P1_run').nth(6)).toHaveText('50%');
  await expect(figures('P1_run').last()).toHaveText('1 h 55 min on, 1 start');

  await page.getByRole('slider', { name: 'Cursor B' }).press('Shift+ArrowRight');
  await expect(page.getByTestId('span')).toHaveText(/07:05 to 2026-03-09 23:/);
  await page.keyboard.down('Control');
  await trend.drag(0, 24 / 71);
  await page.keyboard.up('Control');
  await expect(figures('P1_run').last()).toHaveText('3 h on, 2 starts');
  await expect(trend.range).toHaveText(ALL);
});

test('finds a range in the calendar and the overview, and goes back and forward', async ({ page }) => {
  const trend = trendOn(page);
  const sunday = '2026-03-08 00:00 to 2026-03-09 00:00';
  await page.keyboard.press('R');
  await page.getByRole('button', { name: '2026-03-09', exact: true }).focus();
  for (const key of ['ArrowLeft', 'Enter', 'Enter']) await page.keyboard.press(key);
  await expect(trend.range).toHaveText(sunday);

  const overview = page.getByRole('slider', { name: 'Overview' });
  const { x, y, width } = await overview.boundingBox();
  await page.mouse.move(x + width / 2, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - (width * 12) / 71, y + 10, { steps: 3 });
  await page.mouse.up();
  await expect(trend.range).toHaveText(/^2026-03-07 1[12]:/);

  await page.keyboard.press('Backspace');
  await expect(trend.range).toHaveText(sunday);
  await page.keyboard.press('Backspace');
  await expect(trend.range).toHaveText(ALL);
  await page.keyboard.press('Shift+Backspace');
  await expect(trend.range).toHaveText(sunday);

  await page.keyboard.press('Shift+?');
  await expect(page.getByRole('dialog')).toContainText('Swap to the next asset');
});

test('lays an earlier day over the range by the local clock, and plots flow against head', async ({ page }) => {
  const trend = trendOn(page);
  await trend.typeRange('2026-03-09 06:00', '2026-03-09 09:00');
  await page.keyboard.press('O');
  await page.keyboard.type('2026-03-07');
  await page.keyboard.press('Enter');
  await expect(trend.legend('2 days earlier')).toHaveCount(20);
  await trend.loaded();
  await page.keyboard.press('G');
  await page.keyboard.press('Shift+ArrowRight');
  const earlierHead = trend.root.getByRole('row').filter({ has: page.getByTitle('P1_head, 2 days earlier') });
  await expect(earlierHead.locator('td:not(.action)')).toHaveText(['6', 'ft', '2026-03-07 06:00', '6', '9']);

  await page.keyboard.press('X');
  await page.getByLabel('Y axis').selectOption('P1_flow');
  await page.getByLabel('X axis').selectOption('P1_head');
  await expect(page.getByTestId('pairs')).toHaveText('19 pairs, at the samples of either series');
  await page.getByRole('application', { name: 'XY plot' }).press('ArrowRight');
  await expect(page.getByRole('tooltip')).toHaveText(/2026-03-09 06:00\s*P1_flow 600 gpm\s*P1_head 26 ft/);
});

test('swaps to another pump, and keeps notes and saved trends in the project', async ({ page, weir }) => {
  const trend = trendOn(page);
  const names = trend.root.getByRole('rowheader');
  await page.getByRole('button', { name: 'Add series' }).click();
  await page.getByRole('option', { name: 'S_level' }).click();
  await trend.typeRange('2026-03-08', '2026-03-09');

  await page.keyboard.press('N');
  await page.keyboard.type('<b>Seal</b> replaced');
  await page.keyboard.press('Enter');
  await expect(trend.chart.getByRole('button', { name: '<b>Seal</b> replaced' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+S');
  await page.keyboard.type('Lead pump');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Saved trends' })).toContainText('Lead pump');

  await page.keyboard.press('S');
  await page.getByRole('option', { name: /P2.*lacks 1 series/ }).click();
  await expect(names).toHaveText(['P2/RuntimeHours', 'P2_flow', 'P2_run', 'S_level']);
  await expect(trend.legend('RuntimeHours').first()).toHaveText('1');
  await expect(trend.chart).not.toContainText('Seal');
  await page.keyboard.press('J');
  await expect(names).toHaveText(['P1/RuntimeHours', 'P1_flow', 'P1_run', 'S_level']);
  await page.keyboard.press('K');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('P2');
  await page.getByRole('button', { name: 'All', exact: true }).click();

  expect(JSON.parse(await weir.run('notes', '--json'))).toMatchObject([
    { noteId: 1, asset: 'P1', from: '2026-03-08T06:00:00.000Z', to: '2026-03-09T05:00:00.000Z' },
  ]);
  await weir.run('remove-note', '1');
  await weir.run('note', 'Well cleaned', '--from', '2026-03-08T10:00', '--to', '2026-03-08T12:00', '--asset', 'S');
  await weir.open();
  await page.getByRole('button', { name: 'Lead pump', exact: true }).click();
  await expect(names).toHaveText(['P1/RuntimeHours', 'P1_flow', 'P1_head', 'P1_run', 'S_level']);
  await expect(trend.range).toHaveText('2026-03-08 00:00 to 2026-03-09 00:00');
  await page.getByRole('tab', { name: 'Notes' }).click();
  await expect(names).toHaveText(['Well cleaned']);

  expect(JSON.parse(await weir.run('trends', '--json'))).toMatchObject([{ name: 'Lead pump', asset: 'P1' }]);
  await weir.run('remove-trend', 'Lead pump');
  await expect(page.getByRole('region', { name: 'Saved trends' })).toHaveCount(0);
});

test('lists events with statistics, zooms to one, and saves them as the command line does', async ({ page, weir }) => {
  await page.keyboard.press('V');
  await expect(page.getByTestId('events')).toHaveText('6 events, 9 h in all');
  await page.getByRole('button', { name: 'Columns' }).click();
  await page.getByRole('option', { name: 'Total of P1_flow' }).click();
  await page.keyboard.press('Escape');
  const list = page.getByRole('listbox', { name: 'Events' });
  await expect(list.getByRole('option').first()).toHaveText(/2026-03-07 06:00\s*2026-03-07 08:00\s*2 h\s*400.*48,000/s);
  await expect(list.getByRole('option').last()).toContainText('≥ 1 h');

  await page.getByRole('button', { name: 'Save as' }).click();
  const file = await downloaded(page, page.getByRole('menuitem', { name: 'CSV', exact: true }));
  const stats = ['avg:P1_flow', 'avg:P1_head', 'integral:P1_flow'].flatMap((stat) => ['--stat', stat]);
  await weir.run('events', 'P1_run', ...stats, '-o', 'events.csv');
  expect(String(file)).toBe(readFileSync(`${weir.folder}/events.csv`, 'utf8'));

  await list.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(trendOn(page).range).toHaveText('2026-03-07 04:00 to 2026-03-07 10:00');
});

test('shows and exports the same numbers in other units', async ({ page, weir }) => {
  const trend = trendOn(page);
  await trend.typeRange('2026-03-09', '2026-03-09 12:00');
  await page.getByRole('button', { name: 'Unit of P1_flow' }).click();
  await page.getByRole('menuitemradio', { name: 'MGD' }).click();
  // 600 gal/min × 1,440 min.
  await expect(trend.legend('P1_flow').first()).toHaveText('0.864');
  await trend.loaded();

  await page.keyboard.press('ControlOrMeta+E');
  await page.getByLabel('Format').selectOption('CSV with semicolons and decimal commas');
  await page.getByLabel('coverage').check();
  await expect(page.getByRole('dialog').locator('code')).toContainText(
    "--units 'us,gpm=MGD' --coverage --layout wide --format csv --decimal-comma",
  );
  expect(await exported(page)).toContain('\n2026-03-09T00:00:00-05:00;3;0,75;0,864;20;0\n');
  await page.getByLabel('Format').selectOption('Excel workbook (xlsx)');
  const button = page.getByRole('dialog').getByRole('button', { name: 'Export' });
  expect(strFromU8(unzipSync(await downloaded(page, button))['xl/worksheets/sheet1.xml'])).toContain('<v>0.864</v>');
  await page.getByLabel('Format').selectOption('Parquet');
  expect(String((await downloaded(page, button)).subarray(0, 4))).toBe('PAR1');
  await page.keyboard.press('Escape');

  await page.getByLabel('Unit system').selectOption('Metric units');
  await expect(trend.legend('P1_flow').first()).toHaveText('37.8541');
  await weir.open();
  await expect(trend.legend('P1_flow').nth(1)).toHaveText('L/s');
});

test('saves pictures with a title, zone and legend, in which text stays text', async ({ page }) => {
  const title = '</text><script>alert(1)</script> & {a|b}';
  const button = page.getByRole('dialog').getByRole('button', { name: 'Export' });
  await page.keyboard.press('L');
  await page.keyboard.press('L');
  await page.keyboard.press('ControlOrMeta+E');
  await page.getByLabel('Format').selectOption('Picture (SVG)');
  await page.getByRole('dialog').getByLabel('Title').fill(title);
  const svg = await page.evaluate(
    (text) => {
      const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
      const texts = [...parsed.querySelectorAll('text')].map((element) => element.textContent);
      return { texts, foreign: parsed.querySelectorAll('script, parsererror').length };
    },
    String(await downloaded(page, button)),
  );
  expect(svg.foreign).toBe(0);
  // In one shared lane, each axis is headed by its unit.
  expect(svg.texts).toEqual(
    expect.arrayContaining([title, `${ALL}, America/Chicago`, 'min 400 gpm', 'Comm Fail', 'gpm', 'ft']),
  );

  await page.keyboard.press('ControlOrMeta+E');
  await page.getByLabel('Format').selectOption('Picture (PNG)');
  const png = await downloaded(page, button);
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16)]).toEqual(['PNG', 2400]);
});

test('leaves nothing on the chart of what it drew before', async ({ page }) => {
  const trend = trendOn(page);
  const drawn = () =>
    trend.chart
      .locator('canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  await trend.typeRange('2026-03-07', '2026-03-08');
  await expect(trend.legend('RuntimeHours').nth(2)).toHaveText('2026-03-07');
  await trend.loaded();
  const first = await drawn();

  // This day has a hollow bar and a shaded gap. The warning of it is left out, as a new size draws the chart afresh.
  await page.addStyleTag({ content: '[role=status] { display: none !important }' });
  await trend.typeRange('2026-03-09', '2026-03-10');
  await expect(trend.chart).toContainText('hollow');
  await trend.loaded();
  expect((await drawn()) === first).toBe(false);
  await page.keyboard.press('Backspace');
  await expect.poll(async () => (await drawn()) === first).toBe(true);
});
