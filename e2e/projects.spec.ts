import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

test('makes, closes and reopens projects', async ({ page, weir }) => {
  await weir.init();
  await weir.open();
  await expect(page).toHaveTitle('plant – Weir');
  expect(page.url()).not.toContain('token');

  await weir.menu('File', 'Close project');
  await page.getByRole('button', { name: 'New project' }).click();
  await page.getByLabel('Name').fill('Süd & West');
  await page.getByRole('button', { name: 'Time zone' }).click();
  await page.getByRole('combobox').fill('new york');
  await page.getByRole('option', { name: 'America/New York' }).click();
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page).toHaveTitle('Süd & West – Weir');
  await expect(page.getByRole('contentinfo')).toContainText('America/New_York');
  expect(existsSync(join(weir.folder, 'Süd & West.weir'))).toBe(true);

  await weir.menu('File', 'Open recent…');
  await page.getByRole('button', { name: /^plant/ }).click();
  await expect(page.getByRole('contentinfo')).toContainText('America/Chicago');
});

test('refuses a file that is no project, and a name that is taken', async ({ page, weir }) => {
  await weir.init();
  weir.write('notes.weir', 'time,level\n');
  await weir.open();

  await page.keyboard.press('ControlOrMeta+O');
  await page.getByRole('button', { name: 'notes.weir' }).click();
  await expect(page.getByRole('alert')).toContainText('notes.weir');
  await page.keyboard.press('Escape');

  await weir.menu('File', 'New project…');
  await expect(page.getByLabel('Folder', { exact: true })).toHaveValue(weir.folder);
  await page.getByLabel('Name').fill('plant');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('plant.weir');
  await expect(page).toHaveTitle('plant – Weir');
});

test('keeps the theme for the next start, and says when the backend is gone', async ({ page, weir }) => {
  await weir.init();
  await weir.open();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');

  const saved = page.waitForResponse((response) => response.request().postData()?.includes('"dark"'));
  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('dark');
  await page.keyboard.press('Enter');
  await saved;
  await weir.open();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  await weir.stop();
  await expect(page.getByRole('alert').first()).toContainText('stopped answering');
});
