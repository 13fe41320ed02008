import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

test('deploys a module after a dry run, narrows the lists to its scopes, and writes it out', async ({ page, weir }) => {
  test.slow();
  const folder = join(weir.folder, 'works');
  cpSync(new URL('../testing/cases/module', import.meta.url), folder, { recursive: true });
  const faulty = join(folder, 'modules/plant/classic/more.Asset.yaml');
  writeFileSync(faulty, 'externalId: P3\nparentExternalId: WORKS\nname: {{ third }}\n');
  await weir.init();
  await weir.open();

  await weir.menu('Model', 'Deploy a module…');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'works' }).click();
  await expect(dialog.getByLabel('Environment')).toHaveValue('dev');
  await dialog.getByRole('button', { name: 'Deploy' }).click();
  await expect(dialog.getByRole('alert')).toContainText('has 1 error, and nothing was changed');
  await expect(dialog.getByRole('listitem')).toContainText(/more\.Asset\.yaml:3.*"third" has no value/s);

  await dialog.getByLabel('Variables').fill('third=<b>Pump 3</b>');
  await dialog.getByRole('button', { name: 'Dry run' }).click();
  await expect(dialog.getByRole('row', { name: 'created asset P3' })).toBeVisible();
  expect(await weir.run('assets', '--json')).toBe('[]\n');
  await dialog.getByRole('button', { name: 'Deploy' }).click();
  await expect(dialog.getByRole('status')).toContainText(/^\s*Deployed "works".*ran 2 transformations/);
  await dialog.getByRole('tab', { name: 'Not applicable' }).click();
  await expect(dialog.getByRole('row', { name: /readers\.yaml group/ })).toBeVisible();
  await page.keyboard.press('Escape');

  await expect(page.getByRole('tab', { name: 'Assets 7' })).toBeVisible();
  await page.getByLabel('Scope').selectOption({ label: 'The works' });
  await expect(page.getByRole('treeitem')).toHaveText([/North works/, /<b>Pump 3<\/b>/, /Pump 1/, /Pump 2/]);
  await page.getByLabel('Scope').selectOption({ label: 'statuses' });
  await page.getByRole('tab', { name: 'Series 2' }).click();
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/P1\.run/, /YARD\.gate/]);

  await weir.menu('Model', 'Stored files and origins…');
  const saved = page.waitForEvent('download');
  await dialog.getByRole('button', { name: 'Save manual.txt' }).click();
  expect(readFileSync(await (await saved).path(), 'utf8')).toBe('Grease {{ monthly }}.\n');
  await page.keyboard.press('Escape');

  await weir.menu('Model', 'Write the project as a module…');
  await expect(dialog.getByLabel('Folder', { exact: true })).toHaveValue(weir.folder);
  await page.keyboard.press('Enter');
  await expect(page.getByText(/plant-module has \d+ files/)).toBeVisible();
  expect(existsSync(join(weir.folder, 'plant-module/weir/Doubled.inferno'))).toBe(true);
});
