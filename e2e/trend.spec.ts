import { expect, test } from './support/fixtures.ts';
import { MARKUP_TAG, attach, importPlant, linkPump } from './support/plant.ts';
import { exported, trendOn } from './support/trend.ts';

const WHOLE_DAY = '2025-11-02 00:00 to 2025-11-03 00:00';

test.beforeEach(({ weir }) =>
  weir.prepare('plant', async () => {
    await weir.init();
    await importPlant(weir);
  }),
);

test('shows a spike, a gap with its reason, and times in the zone of the project', async ({ page, weir }) => {
  await weir.open();
  const trend = trendOn(page);
  await page.getByRole('option', { name: 'LEVEL' }).click();
  await expect(trend.range).toHaveText(WHOLE_DAY);
  await expect(trend.legend('LEVEL')).toHaveText(['5', '', '2025-11-03 00:00', '5', '9.75']);
  await trend.hover(13 / 25);
  await expect(page.getByRole('tooltip')).toContainText('I/O Timeout');

  await page.getByRole('option', { name: MARKUP_TAG }).click();
  await trend.typeRange('2025-11-02 01:30', '2025-11-02 03:00');
  await expect(page.getByRole('alert')).toContainText('twice');
  await page.getByLabel('From').fill('2025-11-02 01:30 -06:00');
  await page.keyboard.press('Enter');
  await trend.loaded();
  await trend.chart.press('Shift+ArrowRight');
  await expect(trend.legend(MARKUP_TAG)).toHaveText(['150', '', '2025-11-02 01:30 -06:00', '150', '240']);
  await trend.hover(0.5);
  await expect(page.getByRole('tooltip')).toContainText(MARKUP_TAG);
  await expect(page.locator('main img')).toHaveCount(0);
});

test('draws no line through time that no file covers', async ({ page, weir }) => {
  await weir.run(
    'import',
    weir.write('later.csv', 'time,RUN\n2025-11-06 00:00,1\n2025-11-06 00:01,1\n2025-11-06 00:02,0\n'),
  );
  await weir.open();
  const trend = trendOn(page);
  await page.getByRole('option', { name: 'RUN' }).click();
  await trend.loaded();
  await trend.hover(0.6);
  await expect(page.getByRole('tooltip')).toContainText('Gap');
  await expect(trend.legend('RUN').first()).toHaveText(/No imported file|Nothing was logged/);
});

test('zooms and pans by pointer and key, and finds its way back', async ({ page, weir }) => {
  await weir.open();
  const trend = trendOn(page);
  await page.getByRole('option', { name: 'LEVEL' }).click();
  await trend.loaded();

  await trend.drag(15 / 25, 20 / 25);
  await expect(trend.range).toHaveText('2025-11-02 14:00 to 2025-11-02 19:00');
  await expect(trend.legend('LEVEL').last()).toHaveText('5');
  await page.keyboard.press('ArrowLeft');
  await expect(trend.range).toHaveText('2025-11-02 13:15 to 2025-11-02 18:15');
  await page.keyboard.press('Backspace');
  await expect(trend.range).toHaveText('2025-11-02 14:00 to 2025-11-02 19:00');
  await trend.chart.dblclick();
  await expect(trend.range).toHaveText(WHOLE_DAY);

  await page.mouse.wheel(0, -400);
  await expect(trend.range).not.toHaveText(WHOLE_DAY);
  await trend.typeRange('2020-01-01', '2020-01-02');
  await page.getByRole('button', { name: 'Show all' }).click();
  await expect(trend.range).toHaveText(WHOLE_DAY);
});

test('exports raw samples and aggregates as the command line does', async ({ page, weir }) => {
  await weir.open();
  await page.getByRole('option', { name: 'LEVEL' }).click();
  await page.getByRole('option', { name: 'RUN' }).click({ modifiers: ['ControlOrMeta'] });
  await trendOn(page).loaded();

  await page.keyboard.press('ControlOrMeta+E');
  expect(await exported(page)).toBe(await weir.run('export', 'LEVEL', 'RUN'));

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByLabel('Rows').selectOption('An aggregate over each step');
  await page.getByLabel('Aggregate', { exact: true }).selectOption('Maximum');
  await page.getByLabel('Format').selectOption('JSON');
  const [level] = JSON.parse(await exported(page));
  expect(level.points).toHaveLength(25);
  expect(level.points[5]).toEqual(['2025-11-02T10:00:00.000Z', 9.75]);
});

test('keeps the step and resolution through a zoom and into the export, and warns of empty chunks', async ({
  page,
  weir,
}) => {
  await linkPump(weir);
  await attach(weir, 'Later', 'valueAt run (?now + Time.seconds 30)');
  await weir.open();
  const trend = trendOn(page);
  await page.getByRole('treeitem', { name: 'P1' }).click();
  await page.getByLabel('Trend run').uncheck();
  await expect(trend.root.getByRole('status')).toContainText('empty');

  await trend.chooseStep('20m');
  await page.getByLabel('Resolution').selectOption('128 s');
  await trend.typeRange('2025-11-02 06:10', '2025-11-02 09:00');
  await trend.loaded();
  await expect(trend.root.getByRole('status')).toHaveCount(0);
  await expect(trend.root.getByRole('button', { name: 'Step' })).toHaveText('20m');

  await page.getByRole('button', { name: 'Export' }).click();
  const flags = '--from 2025-11-02T06:20:00-06:00 --to 2025-11-02T09:00:00-06:00 --every 20m --resolution 128';
  await expect(page.getByRole('dialog').locator('code')).toContainText(`P1/Later ${flags}`);
  expect(await exported(page)).toBe(await weir.run('export', 'P1/Later', ...flags.split(' ')));

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByLabel('Rows').selectOption('An aggregate over each step');
  await page.getByLabel('Aggregate', { exact: true }).selectOption('Maximum');
  const aggregated = '--from 2025-11-02T06:00:00-06:00 --to 2025-11-02T09:00:00-06:00 --every 20m --aggregate max';
  await expect(page.getByRole('dialog').locator('code')).toContainText(`P1/Later ${aggregated}`);
  expect(await exported(page)).toBe(await weir.run('export', 'P1/Later', ...aggregated.split(' ')));
});

test('stays live beside a slow script, which can be cancelled', async ({ page, weir }) => {
  await linkPump(weir);
  await attach(
    weir,
    'Slow',
    'let x = latestValue run ? 0.0 in Array.sum [Array.sum [x * a * b | a <- (1 .. 10000)] | b <- (1 .. 10000)]',
  );
  await weir.open();
  const trend = trendOn(page);
  await page.getByRole('treeitem', { name: 'P1' }).click();
  await expect(trend.root.getByRole('progressbar')).toBeVisible();
  await expect(trend.legend('RUN').last()).toHaveText('1');

  await trend.root.getByRole('button', { name: 'Cancel' }).click();
  await expect(trend.root.getByRole('status')).toContainText('Cancelled');
  await page.getByLabel('Trend Slow').uncheck();
  await trend.loaded();
  await expect(trend.root.getByRole('status')).toHaveCount(0);
});
