import { readFileSync } from 'node:fs';
import { editorOn, goToAsset } from './support/editor.ts';
import { expect, test } from './support/fixtures.ts';
import { attach, importPlant, linkPump } from './support/plant.ts';

const FIRST = 'latestValue run ? 0.0';

/** The pump runs the script Running, as does the parameter Spare, and P1/Twice reads P1/Running. */
async function openPlant(weir) {
  await weir.prepare('plant with scripts', async () => {
    await weir.init();
    await importPlant(weir);
    await linkPump(weir);
    await attach(weir, 'Running', FIRST);
    await weir.run(
      'attach',
      '--name',
      'Spare',
      '--script',
      weir.write('Running.inferno', FIRST),
      '--input',
      'run=LEVEL',
    );
    await attach(weir, 'Twice', '2.0 * (latestValue Running ? 0.0)');
  });
  await weir.open();
}

const openLibrary = (page) => page.getByRole('navigation', { name: 'Sections' }).getByText('Scripts').click();
const listed = (page) => page.getByRole('list', { name: 'Scripts' }).getByRole('listitem');
const saveButton = (area) => area.getByRole('button', { name: 'Save', exact: true });

async function valueOf(weir, series) {
  const csv = await weir.run(
    'export',
    series,
    '--from',
    '2025-11-02T06:00',
    '--to',
    '2025-11-02T06:00:01',
    '--every',
    '1h',
  );
  return csv.trim().split('\n')[1].split(',').at(-1);
}

test('shows what a change affects, refuses one that breaks, and restores a version', async ({ page, weir }) => {
  await openPlant(weir);
  const editor = editorOn(page);
  const dialog = page.getByRole('dialog');
  await openLibrary(page);
  await expect(page.getByRole('row', { name: /^Running/ })).toContainText('run : series of double');
  await listed(page).getByText('Running').click();

  await editor.paste('if (latestValue run ? 0.0) > 0.5 then "on" else "off"');
  await saveButton(page).click();
  await expect(dialog.getByRole('alert')).toContainText('would break 1 virtual parameter');
  await expect(dialog.getByRole('listitem').first()).toContainText(/P1\/Twice.*line 1/s);
  await expect(saveButton(dialog)).toBeDisabled();
  await page.keyboard.press('Escape');

  await editor.paste(`(${FIRST}) * 100.0`);
  await saveButton(page).click();
  await expect(dialog.getByRole('listitem')).toHaveText(['P1/Running', 'Spare', 'P1/Twice']);
  await saveButton(dialog).click();
  await expect(page.getByRole('tab', { name: 'History 2' })).toBeVisible();
  await expect(page.getByText('Unsaved')).toBeHidden();
  expect(await valueOf(weir, 'P1/Twice')).toBe('200');

  await page.getByRole('tab', { name: 'Used by' }).click();
  await expect(page.getByRole('rowheader')).toHaveText(['P1/Running', 'Spare']);

  await page.getByRole('tab', { name: 'History' }).click();
  const differences = page.getByRole('textbox', { name: 'Differences' });
  await expect(differences.locator('.cm-deletedChunk')).toHaveText(FIRST);
  await expect(differences.locator('.cm-changedLine')).toHaveText(`(${FIRST}) * 100.0`);
  await page.getByRole('button', { name: 'Version 1' }).click();
  await page.getByRole('button', { name: 'Restore version 1' }).click();
  await saveButton(dialog).click();
  await expect(page.getByRole('tab', { name: 'History 3' })).toBeVisible();
  await page.getByRole('tab', { name: 'Script' }).click();
  await editor.holds(FIRST);
  expect(await valueOf(weir, 'P1/Twice')).toBe('2');
});

test("from a parameter's page, changes a shared script for all or saves a copy", async ({ page, weir }) => {
  await openPlant(weir);
  const dialog = page.getByRole('dialog');
  async function saveAs(source) {
    await page.getByRole('group', { name: 'Running' }).getByRole('button', { name: 'Edit' }).click();
    await editorOn(page).paste(source);
    await saveButton(page).click();
  }
  await goToAsset(page, 'P1');

  await saveAs(`(${FIRST}) + 10.0`);
  await expect(dialog.getByRole('listitem')).toHaveText(['Spare', 'P1/Twice']);
  await saveButton(dialog).click();
  await expect(dialog).toBeHidden();
  expect(await valueOf(weir, 'Spare')).toBe('15');

  // Spare has no asset, and so no role for the new input.
  await saveAs(`(${FIRST}) + intToDouble (Text.length maker)`);
  await expect(dialog.getByRole('listitem').first()).toContainText(/Spare.*maker/s);
  await expect(saveButton(dialog)).toBeDisabled();
  await dialog.getByLabel('Save a copy').check();
  await dialog.getByLabel('Name of the copy').fill('Twice');
  await expect(dialog.getByRole('alert')).toContainText('of that name already');
  await dialog.getByLabel('Name of the copy').fill('Own');
  await saveButton(dialog).click();
  await expect(dialog).toBeHidden();
  expect([await valueOf(weir, 'Spare'), await valueOf(weir, 'P1/Running')]).toEqual(['15', '5']);
});

test('makes, renames, duplicates, attaches and removes scripts, and takes them from and to files', async ({
  page,
  weir,
}) => {
  await weir.init();
  await weir.open();
  const editor = editorOn(page);
  async function act(item) {
    await page.getByRole('button', { name: 'Actions for this script' }).click();
    await page.getByRole('menuitem', { name: item }).click();
  }
  await openLibrary(page);
  await page.getByRole('main').getByRole('button', { name: 'New script' }).click();
  await editor.paste('6.0 * 7.0');
  await page.getByRole('textbox', { name: 'Name' }).fill('<b>Answer');
  await page.getByLabel('Description').fill('Six sevens');
  await saveButton(page).click();
  await expect(page.getByRole('heading', { name: '<b>Answer' })).toBeVisible();

  await act('Duplicate');
  await expect(page.getByRole('heading', { name: '<b>Answer 2' })).toBeVisible();
  await editor.paste('6.0 * 8.0');
  await act('Rename');
  await page.getByLabel('New name').fill('<b>Answer');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('already');
  await page.getByLabel('New name').fill('Other');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Other' })).toBeVisible();
  await editor.holds('6.0 * 8.0');
  await expect(page.getByLabel('Description')).toHaveValue('Six sevens');

  const arriving = page.waitForEvent('download');
  await act('Save as a file');
  const file = await arriving;
  expect([file.suggestedFilename(), readFileSync(await file.path(), 'utf8')]).toEqual(['Other.inferno', '6.0 * 8.0']);
  await saveButton(page).click();
  await page.getByRole('button', { name: 'Attach to an asset' }).click();
  await page.getByRole('button', { name: 'Attach', exact: true }).click();
  await expect(page.getByText('Attached "Other"')).toBeVisible();

  await openLibrary(page);
  await listed(page).getByText('Other').click();
  await act('Remove');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('used by Other');
  await page.keyboard.press('Escape');
  await listed(page).getByText('<b>Answer').click();
  await expect(page.getByRole('heading', { name: '<b>Answer' })).toBeVisible();
  await act('Remove');
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();

  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Add from files' }).click();
  await (
    await choosing
  ).setFiles([
    weir.write('Broken.inferno', 'let x = 1.0'),
    weir.write('Picture.inferno', Buffer.from([0x89, 0x50, 0, 0])),
    weir.write('Other.inferno', Buffer.from('\ufeff// 20 °C\r\n20.0', 'utf16le')),
  ]);
  await expect(listed(page)).toContainText(['Other', 'Other 2']);
  await editor.holds('// 20 °C\n20.0');
  await expect(page.getByText('Picture.inferno is not a text file')).toBeVisible();
  await page.getByRole('list', { name: 'Unsaved changes' }).getByText('Broken').click();
  await editor.holds('let x = 1.0');
});
