import { expect, test } from './support/fixtures.ts';
import { importPlant, linkPump } from './support/plant.ts';
import { trendOn } from './support/trend.ts';

test('follows the command line, and reopens where it was left', async ({ page, weir }) => {
  await weir.init();
  await weir.open();
  await expect(page.getByText('No assets yet')).toBeVisible();

  await importPlant(weir);
  await expect(page.getByRole('option', { name: 'LEVEL' })).toBeVisible();
  await linkPump(weir);
  await page.getByRole('treeitem', { name: 'P1' }).click();
  await expect(page.getByRole('navigation', { name: 'Path' })).toContainText('Mill Road');
  await expect(page.getByRole('region', { name: 'Properties' })).toContainText('Acme');
  await expect(page.getByLabel('Trend run')).toBeChecked();

  const trend = trendOn(page);
  await page.getByRole('button', { name: 'Add series' }).click();
  await page.getByRole('option', { name: 'LEVEL' }).click();
  const saved = page.waitForResponse((response) => response.request().postData()?.includes('"trend@'));
  await trend.typeRange('2025-11-02 03:00', '2025-11-02 06:00');
  await saved;

  await weir.open();
  await expect(page.getByRole('heading', { name: 'P1' })).toBeVisible();
  await expect(trend.range).toHaveText('2025-11-02 03:00 to 2025-11-02 06:00');
  await expect(trend.legend('LEVEL').last()).toHaveText('9.75');
});

test('walks and searches a large tree by keyboard, drawing only the rows in view', async ({ page, weir }) => {
  const rows = Array.from({ length: 20_000 }, (_, index) => `S${Math.floor(index / 10)},P${index}\n`);
  await weir.init();
  await weir.run(
    'import-assets',
    weir.write('fleet.csv', `station,pump\n${rows.join('')}`),
    '--levels',
    'station,pump',
  );
  await weir.open();
  const heading = page.getByRole('heading', { level: 1 });

  await page.getByRole('treeitem', { name: 'S0' }).click();
  for (const key of ['End', 'ArrowRight', 'ArrowRight', 'ArrowDown']) await page.keyboard.press(key);
  await expect(heading).toHaveText('P19991');
  await expect(page.getByRole('treeitem', { selected: true })).toBeInViewport();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
  await page.keyboard.press('ArrowLeft');
  await expect(heading).toHaveText('S1999');

  await page.getByLabel('Search assets').fill('p12345');
  await expect(page.getByRole('treeitem')).toHaveText(['S1234', 'P12345']);
  await page.keyboard.press('Enter');
  await expect(heading).toHaveText('P12345');
  await page.keyboard.press('Alt+ArrowLeft');
  await expect(heading).toHaveText('S1999');

  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('p77');
  await page.keyboard.press('Enter');
  await expect(heading).toHaveText('P77');
});
