import { editorOn } from './editor.ts';
import { expect } from './fixtures.ts';
import { exported, trendOn } from './trend.ts';

/** On the asset that is open. Leaves the new parameter alone on the trend. */
export async function attach(page, name, source, input) {
  await page.getByRole('button', { name: 'New virtual parameter' }).first().click();
  const editor = editorOn(page);
  await editor.paste(source);
  if (input) {
    await page.getByRole('button', { name: `Source of ${input}` }).click();
    await page.getByRole('option', { name: /^Role run / }).click();
  }
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await trendOn(page).loaded();
  await page.getByRole('button', { name: 'Attach', exact: true }).click();
  await expect(page.getByLabel(`Trend ${name}`, { exact: true })).toBeChecked();
  for (const box of await page.getByRole('checkbox', { name: /^Trend / }).all()) {
    await box.setChecked((await box.getAttribute('aria-label')) === `Trend ${name}`);
  }
}

export async function exportHourly(page, from, to) {
  const trend = trendOn(page);
  await trend.chooseStep('1h');
  await trend.typeRange(from, to);
  await trend.loaded();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const csv = await exported(page);
  // The dialog stays where there are warnings to read.
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  return csv;
}
