import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';

const START = Date.parse('2026-03-01T06:00Z');

/** From 1 March 2026, each 15 minutes: a pump that runs a quarter of each hour, and a level that sticks on the 3rd. */
function logged(fromDay, toDay) {
  const rows = Array.from({ length: (toDay - fromDay) * 96 + 1 }, (_, index) => {
    const step = fromDay * 96 + index;
    const level = Math.floor(step / 96) === 2 ? 3.25 : 2 + ((step * 7) % 23) / 10;
    return [new Date(START + step * 900_000).toISOString(), Number(step % 4 === 1), level].join(',');
  });
  return ['Time,P1.run,P1.level', ...rows].join('\n');
}

async function openPlant(weir, page, section) {
  await weir.init();
  await weir.run('import', weir.write('early.csv', logged(0, 4)));
  await weir.run('link', '--pattern', '{asset}.{role}', '--create');
  await weir.open();
  await page.getByRole('navigation', { name: 'Sections' }).getByRole('button', { name: section }).click();
}

test('a report is issued, and a late file is traced to the figures that it changes', async ({ weir, page }) => {
  await openPlant(weir, page, 'Reports');
  await page.getByRole('table', { name: 'Summary' }).getByRole('button', { name: 'P1' }).click();
  await expect(page.getByRole('row', { name: /^Total/ })).toContainText('24.00*');
  await expect(page.getByRole('row', { name: /^2026-03-05/ })).toContainText('no data');

  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Issue as HTML' }).click();
  expect(readFileSync(await (await saved).path(), 'utf8')).toContain('Issue 1');
  await expect(page.getByText('These are the figures of issue 1')).toBeVisible();

  const late = await weir.cli.run(['import', weir.project, weir.write('late.csv', logged(4, 5))]);
  expect(late.stderr).toMatch(/4 figures of Station report, March 2026, issue 1 have changed.*late\.csv" was added/);
  await page.getByRole('button', { name: 'Show', exact: true }).click();
  await expect(page.getByRole('region', { name: 'Why' })).toContainText('late.csv" was added');
  await expect(page.getByRole('row', { name: /RuntimeHours whole period/ })).toContainText('+6.00 h, +25.0%');

  await page.getByRole('button', { name: 'New report' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Levels');
  await dialog.getByLabel('Parameters').click();
  await page.getByRole('option', { name: 'level', exact: true }).click();
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('columnheader', { name: /level mean/ })).toBeVisible();

  await weir.menu('Analysis', 'Start of the day…');
  await dialog.getByLabel('Days start at').selectOption({ label: '06:00' });
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog).toBeHidden();
  await expect(page.getByRole('contentinfo')).toContainText('days from 06:00');
});

test('a stuck value leads to its trend, with the correction ready to accept', async ({ weir, page }) => {
  await openPlant(weir, page, 'Health');
  const rows = page.getByRole('listbox', { name: 'Series' }).getByRole('option');
  await expect(rows).toHaveText([/P1\.level.*1 stuck span/, /P1\.run/]);
  await page.getByRole('region', { name: 'Problems' }).getByRole('button', { name: 'Exclude…' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('From', { exact: true })).toHaveValue('2026-03-03 00:00');
  await expect(dialog.getByLabel('To', { exact: true })).toHaveValue('2026-03-04 00:00');
  expect(JSON.parse(await weir.run('corrections', '--json'))).toEqual([]);
  await dialog.getByRole('button', { name: 'Correct', exact: true }).click();
  await expect(dialog).toBeHidden();

  await page.goBack();
  await expect(page.getByText('Problems in 0 of 2 series')).toBeVisible();
  expect(await weir.run('health')).toContain('0 of 2 series');
});
