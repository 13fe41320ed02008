import { expect, test } from './support/fixtures.ts';

const PUMPS = 'Station,Pump,Motor (hp)\nLS07,P1,10\nLS07,P2,15\nLS08,P1,7.5\n';
const TAGS = 'Time,LS07_P1_RUN,LS07_P2_RUN,LS07_P2_VIB,LS07_LEVEL,AI_0417\n2026-03-01 00:00,1,0,0.2,4.5,7\n';

const json = async (weir, ...command) => JSON.parse(await weir.run(...command, '--json'));
const paths = async (weir) => (await json(weir, 'assets')).map(({ path }) => path.join(' > '));
const links = async (weir) =>
  (await json(weir, 'links')).map(({ asset, role, series }) => `${asset} ${role} ${series}`);
const treeItem = (page, name) => page.getByRole('treeitem', { name, exact: true });

async function start(weir, { pumps = false, tags = false } = {}) {
  await weir.prepare(`pumps ${pumps}, tags ${tags}`, async () => {
    await weir.init();
    if (pumps) await weir.run('import-assets', weir.write('pumps.csv', PUMPS), '--levels', 'Station,Pump');
    if (tags) await weir.run('import', weir.write('tags.csv', TAGS));
  });
  await weir.open();
}

async function onAsset(page, name, command) {
  await treeItem(page, name).click({ button: 'right' });
  await page.getByRole('menuitem', { name: command }).click();
}

async function pick(page, label, text) {
  await page.getByRole('dialog').getByRole('button', { name: label, exact: true }).click();
  await page.getByRole('combobox', { name: 'Search' }).fill(text);
  await page.keyboard.press('Enter');
}

async function confirm(page, name) {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function undoFromToast(page) {
  const toasts = page.getByRole('region', { name: 'Notifications' });
  await toasts.getByRole('button', { name: 'Undo' }).last().click();
  await expect(toasts).toContainText('Undone');
}

test('an asset is added, renamed, moved and given properties', async ({ page, weir }) => {
  await start(weir, { pumps: true });
  const dialog = page.getByRole('dialog');
  await onAsset(page, 'LS07', 'Add an asset below…');
  await dialog.getByLabel('Id').fill('LS08');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('There is an asset "LS08" already');
  await dialog.getByLabel('Id').fill('gen');
  await confirm(page, 'Add');

  await treeItem(page, 'gen').click();
  await page.keyboard.press('F2');
  await dialog.getByLabel('Name').fill('<b>Generator</b>');
  await confirm(page, 'Rename');
  await onAsset(page, '<b>Generator</b>', 'Move…');
  await pick(page, 'Under', 'LS08');
  await confirm(page, 'Move');
  await expect(page.getByRole('treeitem').nth(4)).toContainText('Generator');

  await onAsset(page, '<b>Generator</b>', 'Edit properties…');
  await dialog.getByLabel('Name').fill('rating');
  await dialog.getByLabel('Value').fill('1,200');
  await dialog.getByLabel('Unit').fill('kW');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog.getByRole('alert')).toContainText('"1,200" is not a number');
  await dialog.getByLabel('Value').fill('1200');
  await confirm(page, 'Save');

  await expect(page.getByRole('definition')).toHaveText('1200 kW');
  expect(await json(weir, 'assets', '--under', 'gen')).toMatchObject([
    { name: '<b>Generator</b>', path: ['LS08', 'gen'], properties: { rating: 1200 }, units: { rating: 'kW' } },
  ]);
});

test('a deleted asset comes back from the toast, or from the list of changes', async ({ page, weir }) => {
  await start(weir, { pumps: true });
  const before = await paths(weir);
  await treeItem(page, 'P2').click();
  await page.keyboard.press('Delete');
  await expect(page.getByRole('heading', { name: 'LS07', exact: true })).toBeVisible();
  await expect(treeItem(page, 'P2')).toBeHidden();
  await undoFromToast(page);
  await expect(treeItem(page, 'P2')).toBeVisible();

  await onAsset(page, 'LS07', 'Delete');
  await confirm(page, 'Delete 3 assets');
  expect(await paths(weir)).toEqual(['LS08', 'LS08 > LS08.P1']);

  await weir.open();
  await weir.menu('Data', 'List or undo changes');
  async function undo(text) {
    await page.getByRole('row').filter({ hasText: text }).getByRole('button').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  }
  await undo('Imported 5 assets');
  await expect(page.getByRole('alert')).toContainText(/cannot be undone: "LS07.*" has changed since/);
  await page.keyboard.press('Escape');
  await undo('Deleted "LS07"');
  await expect.poll(() => paths(weir)).toEqual(before);
});

test('a dropped table is previewed, laid out and imported', async ({ page, weir }) => {
  await start(weir);
  await weir.menu('Data', 'Import an asset table…');
  const dialog = page.getByRole('dialog');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'pumps.csv'));
    return transfer;
  }, PUMPS);
  await dialog.dispatchEvent('drop', { dataTransfer });
  await expect(dialog).toContainText('5 assets, 5 new; 0 rows rejected');
  await expect(dialog.getByRole('list', { name: 'Hierarchy' })).toContainText('LS08.P1');

  await dialog.getByText('Id and parent').click();
  await expect(dialog).toContainText('line 4 is rejected');
  await dialog.getByText('A column per level').click();
  await expect(dialog).toContainText('5 assets');
  expect(await paths(weir)).toEqual([]);
  await confirm(page, 'Import');
  expect(await paths(weir)).toEqual(['LS07', 'LS07 > LS07.P1', 'LS07 > LS07.P2', 'LS08', 'LS08 > LS08.P1']);
  await undoFromToast(page);
  expect(await paths(weir)).toEqual([]);
});

test('a file that is no table is refused in the dialog', async ({ page, weir }) => {
  await start(weir);
  await weir.menu('Data', 'Import an asset table…');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a file…' }).click();
  await (await chooser).setFiles(weir.write('empty.csv', ''));
  await expect(page.getByRole('alert')).toContainText('empty.csv is empty');
  await expect(page.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
});

test('a series is linked under a suggested role, and unlinked', async ({ page, weir }) => {
  await start(weir, { pumps: true, tags: true });
  await treeItem(page, 'LS07').click();
  await onAsset(page, 'LS07', 'Link a series…');
  await pick(page, 'Series', 'LS07_LEVEL');
  await confirm(page, 'Link');
  expect(await links(weir)).toEqual(['LS07 level LS07_LEVEL']);

  await page.getByRole('group', { name: 'level', exact: true }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Unlink' }).click();
  await expect.poll(() => links(weir)).toEqual([]);
  await undoFromToast(page);
  expect(await links(weir)).toEqual(['LS07 level LS07_LEVEL']);
});

test('tags become stations, pumps and roles in one step', async ({ page, weir }) => {
  await start(weir, { tags: true });
  await weir.menu('Data', 'Assets from tags…');
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Pattern 1', { exact: true })).toHaveValue('{station}_{pump}_{role}');
  await dialog.getByLabel('Role for VIB').fill('vibration');
  await expect(dialog.getByRole('list', { name: 'Hierarchy' })).toContainText('vibration');
  await expect(dialog).toContainText('4 of 5 tags linked, 3 new assets');
  await dialog.getByRole('tab', { name: 'Not linked' }).click();
  await expect(dialog.getByRole('listitem')).toContainText('AI_0417');
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await confirm(page, 'Not now');
  expect(await paths(weir)).toEqual(['LS07', 'LS07 > LS07.P1', 'LS07 > LS07.P2']);
  expect(await links(weir)).toEqual([
    'LS07 level LS07_LEVEL',
    'LS07.P1 run LS07_P1_RUN',
    'LS07.P2 run LS07_P2_RUN',
    'LS07.P2 vibration LS07_P2_VIB',
  ]);
});

test('links are pasted from a spreadsheet, and mended in the grid', async ({ page, context, weir }) => {
  await start(weir, { pumps: true, tags: true });
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const cells = 'Asset\tSeries\tRole\tUnit\r\nLS08\tAI_0417\tlevel\tft\r\nLS7\tLS07_LEVEL\tlevel\t\r\n';
  await page.evaluate((text) => navigator.clipboard.writeText(text), cells);
  await weir.menu('Data', 'Links from a table…');
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('series 1', { exact: true })).toBeFocused();
  await page.keyboard.press('ControlOrMeta+V');
  await expect(dialog).toContainText('There is no asset "LS7". Did you mean "LS07"?');
  await dialog.getByLabel('asset 2', { exact: true }).fill('LS07');
  await expect(dialog).toContainText('2 links, 0 new assets; 0 rows left out');
  await confirm(page, 'Link');
  expect(await links(weir)).toEqual(['LS07 level LS07_LEVEL', 'LS08 level AI_0417']);
  expect(await json(weir, 'series')).toContainEqual(expect.objectContaining({ id: 'AI_0417', unit: 'ft' }));
});
