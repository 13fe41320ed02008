import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';

test('a query is completed, corrected, scrolled, saved and cancelled', async ({ page, weir }) => {
  await weir.init();
  await weir.run(
    'load-raw',
    'gis',
    'lift pumps',
    weir.write('pumps.csv', 'tag,head ft,station\n<b>P1</b>,61.5,Old Mill\nP2,,Old Mill\n'),
  );
  await weir.open();
  await weir.menu('Model', 'SQL console');
  const query = page.getByRole('textbox', { name: 'Query' });
  const result = page.getByRole('grid', { name: 'Result' });
  const run = async (text) => {
    await query.fill(text);
    await query.press('ControlOrMeta+Enter');
  };

  await query.fill('select tga from ');
  await page.keyboard.type('gi');
  await page.getByRole('option', { name: 'gis."lift pumps"' }).click();
  await query.press('ControlOrMeta+Enter');
  await expect(page.getByRole('alert')).toContainText('"tga" not found');
  await expect(query.locator('.cm-lintRange-error')).toHaveText('tga');

  await query.getByText('tga').dblclick();
  await page.keyboard.type('tag, he');
  await page.getByRole('option', { name: /^"head ft"/ }).click();
  await query.press('ControlOrMeta+Enter');
  await expect(result.getByRole('gridcell')).toHaveText(['<b>P1</b>', '61.5', 'P2', 'null']);

  await run("select i, timestamp '2026-01-01' + to_minutes(i) as time, i / 4 as level from range(20000) t(i)");
  await expect(page.getByText('only the first 10,000 rows')).toBeVisible();
  expect(await result.getByRole('row').count()).toBeLessThan(100);
  await result.press('End');
  await expect(result.getByRole('gridcell', { selected: true })).toHaveText('9999');
  await page.getByText('gis.lift pumps').click();
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save as CSV' }).click();
  expect(readFileSync(await (await saved).path(), 'utf8')).toContain('\n19999,2026-01-14T21:19:00.000Z,4999.75');

  await run('select sum(hash(i)) from range(1000000000000) t(i)');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('The query was cancelled')).toBeVisible();

  await page.getByRole('searchbox', { name: 'Find a table or column' }).fill('good');
  await page.getByRole('region', { name: 'Tables' }).getByText('samples', { exact: true }).click();
  await page.getByRole('button', { name: 'Show rows' }).click();
  await expect(result.getByRole('columnheader', { name: 'raw_value' })).toBeVisible();
});
