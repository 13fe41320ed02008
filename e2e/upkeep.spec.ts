import { expect, test } from './support/fixtures.ts';
import { makeStation } from './support/station.ts';
import { trendOn } from './support/trend.ts';

async function showSeries(page, id) {
  await expect(page.getByRole('tab', { name: 'Series 8' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type(id);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: id })).toBeVisible();
  await trendOn(page).loaded();
}

test.beforeEach(({ weir }) => makeStation(weir));

test('a dragged span is scaled after a look at the effect, marked on the trend, and undone from the journal', async ({
  page,
  weir,
}) => {
  await weir.open();
  await showSeries(page, 'P1_flow');
  const trend = trendOn(page);
  await trend.typeRange('2026-03-07 00:00', '2026-03-07 20:00');
  await trend.loaded();
  await page.getByRole('button', { name: 'Correct a span…' }).click();
  await trend.drag(0.25, 0.5);

  const dialog = page.getByRole('dialog');
  const [from, to] = [dialog.getByLabel('From', { exact: true }), dialog.getByLabel('To', { exact: true })];
  await expect(from).toHaveValue(/^2026-03-07 0(4:5|5:0)/);
  await expect(to).toHaveValue(/^2026-03-07 (09:5|10:0)/);
  const figure = (name) => dialog.getByRole('row', { name }).getByRole('cell');
  await expect(figure('Known')).toHaveText(['100%', '0%']);
  await from.fill('2026-03-07 05:00');
  await to.fill('2026-03-07 10:00');
  await dialog.getByText('Scale', { exact: true }).click();
  await dialog.getByLabel('Factor').fill('1.5');
  await expect(figure('Highest')).toHaveText(['400 gpm', '600 gpm']);
  await expect(dialog.getByRole('button', { name: 'Correct' })).toBeDisabled();
  expect(JSON.parse(await weir.run('corrections', '--json'))).toEqual([]);
  await dialog.getByLabel('Reason').fill('Wrong <b>range</b> on the meter');
  await page.keyboard.press('Enter');

  await expect(trend.legend('P1_flow').last()).toHaveText('600');
  await trend.chart.getByRole('button', { name: 'Scaled: Wrong <b>range</b> on the meter' }).click();
  await expect(trend.root.getByRole('table', { name: 'Corrections' })).toContainText('Scaled by 1.5');
  await page.getByLabel('Draw the raw samples behind').check();
  await trend.hover(0.4);
  await expect(trend.chart).toContainText(/P1_flow\s*600.*Raw\s*400/);

  await weir.menu('Data', 'List or undo changes');
  const entry = page.getByRole('row').filter({ hasText: 'Made correction 1' });
  await expect(entry).toContainText('Wrong <b>range</b> on the meter');
  await entry.getByRole('button').click();
  await dialog.getByLabel('Reason').fill('It was right');
  await page.keyboard.press('Enter');
  await expect(entry).toContainText('Undone: It was right');
  expect(JSON.parse(await weir.run('corrections', '--json'))).toEqual([]);
});

test("a flow is filled from the library's estimate, by the keyboard", async ({ page, weir }) => {
  await weir.run('set-property', 'P1', 'designFlow', '800', '--unit', 'gpm');
  await weir.open();
  await showSeries(page, 'P1_flow');
  await page.keyboard.press('F');
  await page.keyboard.press('Enter');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Reason').fill('Meter stuck');
  await dialog.getByLabel('From', { exact: true }).fill('2026-03-07');
  await dialog.getByLabel('To', { exact: true }).fill('2026-03-08');
  await dialog.getByRole('radio', { name: 'Exclude' }).press('ArrowLeft');
  // 400 gpm for a day, and 800 gpm for three hours.
  await expect(dialog.getByRole('row', { name: 'Total' }).getByRole('cell')).toHaveText([
    /^576,\d{3} gal/,
    '144,000 gal',
  ]);
  await dialog.getByLabel('Reason').press('Enter');
  await expect(dialog).toBeHidden();

  await weir.menu('Data', 'List the corrections');
  await expect(page.getByRole('row', { name: 'P1_flow' })).toContainText('Filled from P1/NameplateVolume');
  // Both clicks come before the dialog's code does.
  await page
    .getByRole('button', { name: 'Remove correction 1' })
    .evaluate((button) => [button.click(), button.click()]);
  await expect(dialog.getByLabel('Reason')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByText('No corrections')).toBeVisible();
  await expect(dialog).toHaveCount(0);
});

test('a series is renamed, merged and removed, each after a list of what depends on it', async ({ page, weir }) => {
  await weir.open();
  await showSeries(page, 'P1_run');
  const dialog = page.getByRole('dialog');
  async function choose(id, item) {
    await page
      .locator('header')
      .getByRole('button', { name: `Actions for ${id}` })
      .click();
    await page.getByRole('menu').getByText(item).click();
  }
  await choose('P1_run', 'Rename the series…');
  await expect(dialog.getByRole('listitem')).toHaveText([
    'the virtual parameter P1/RuntimeHours',
    'the link to P1 as run',
  ]);
  await dialog.getByLabel('New id').fill('P2_run');
  await expect(dialog.getByRole('alert')).toContainText('There is a series "P2_run" already');
  await dialog.getByLabel('New id').fill('P1_status');
  await dialog.getByRole('button', { name: 'Rename' }).click();
  await expect(page.getByRole('heading', { name: 'P1_status' })).toBeVisible();

  await choose('P1_status', 'Merge into another…');
  await dialog.getByRole('button', { name: 'Merge into' }).click();
  await page.getByRole('listbox', { name: 'Choices' }).getByRole('option', { name: 'P2_run' }).click();
  await expect(dialog).toContainText('where the values of "P2_run" stand');
  await dialog.getByRole('button', { name: 'Merge', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'P2_run' })).toBeVisible();

  await choose('P2_run', 'Remove the series…');
  await expect(dialog).toContainText('"P1/RuntimeHours" and "P2/RuntimeHours" went too');
  await dialog.getByRole('button', { name: 'Remove anyway' }).click();
  await expect(page.getByText('Nothing on the trend')).toBeVisible();
});
