import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

const ref = (externalId) => ({ space: 'weir', externalId });
const v1 = (externalId) => ({ ...ref(externalId), version: 'v1' });
const ASSET = { space: 'cdf_cdm', externalId: 'CogniteAsset', version: 'v1' };
const STORED = {
  head_ft: { type: { type: 'float64', unit: { externalId: 'length:ft' } }, nullable: false },
  serial: { type: { type: 'text' } },
  duty: { type: { type: 'enum', values: { lead: {}, lag: {} } } },
  station: { type: { type: 'direct' } },
};
const mapped = (name, more = {}) => ({ container: ref('Pump'), containerPropertyIdentifier: name, ...more });
const pump = (n) => ({
  ...ref(`P${String(n).padStart(3, '0')}`),
  sources: [{ source: v1('Pump'), properties: { parent: ref('LS'), station: ref('LS'), head: n, serial: `S-${n}` } }],
});

const MODULE = {
  'Pump.container': {
    ...ref('Pump'),
    properties: STORED,
    constraints: { oneSerial: { constraintType: 'uniqueness', properties: ['serial'] } },
  },
  'plant.view': [
    {
      ...v1('Pump'),
      implements: [ASSET],
      properties: {
        head: mapped('head_ft'),
        serial: mapped('serial'),
        duty: mapped('duty'),
        station: mapped('station', { source: v1('Station') }),
      },
    },
    { ...v1('Station'), implements: [ASSET], filter: { prefix: { property: ['node', 'externalId'], value: 'LS' } } },
  ],
  'plant.datamodel': { ...v1('Plant'), views: [v1('Pump'), v1('Station')] },
  'plant.node': [
    { ...ref('LS'), sources: [{ source: ASSET, properties: { name: '<b>Old Mill</b>' } }] },
    ...Array.from({ length: 450 }, (_, index) => pump(index + 1)),
  ],
};

test('from the diagram to a table, which is filtered and edited, and on to an asset with a script', async ({
  page,
  weir,
}) => {
  mkdirSync(join(weir.folder, 'module', 'data_models'), { recursive: true });
  for (const [name, content] of Object.entries(MODULE)) {
    weir.write(`module/data_models/${name}.yaml`, JSON.stringify(content, null, 1));
  }
  await weir.init();
  await weir.run('deploy', 'module');
  await weir.cli.ok('script', 'save', weir.project, weir.write('Lift.inferno', '// input lift in m\nlift + 0.0'));
  await weir.open();

  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const grid = page.getByRole('grid', { name: 'Pump' });
  const cell = (name) => grid.getByRole('gridcell', { name, exact: true });
  const firstRow = grid.getByRole('row').nth(1);
  const dialog = page.getByRole('dialog');

  await test.step('the diagram pans and zooms, and a card leads to its table', async () => {
    await weir.menu('Model', 'Model diagram');
    const card = button('Pump, implements CogniteAsset');
    await expect(card).toContainText(/450.*head\s+ft\s+float64!.*station\s+Station/s);
    const before = await card.boundingBox();
    await page.mouse.move(before.x + 20, before.y + 20);
    await page.mouse.down();
    await page.mouse.move(before.x + 60, before.y + 50, { steps: 3 });
    await page.mouse.up();
    expect((await card.boundingBox()).x).toBeCloseTo(before.x + 40, 0);
    await page.keyboard.press('-');
    expect((await card.boundingBox()).width).toBeCloseTo(before.width * 0.8, 0);
    await card.click();
  });

  await test.step('the table scrolls, sorts and filters', async () => {
    await cell('P001').click();
    await page.keyboard.press('End');
    await expect(cell('S-450')).toBeVisible();
    expect(await grid.getByRole('row').count()).toBeLessThan(50);
    const heading = grid.getByRole('button', { name: /^head/ });
    await heading.click();
    await heading.click();
    await expect(firstRow).toContainText('P450');

    await button('Filter').click();
    await page.getByRole('combobox', { name: 'Property' }).selectOption('head');
    await page.getByRole('combobox', { name: 'Test' }).selectOption('<');
    await page.getByLabel('Value').fill('10.5');
    await page.keyboard.press('Enter');
    await expect(page.getByText('10 nodes')).toBeVisible();
    await expect(firstRow).toContainText('P010');
  });

  await test.step('a value that breaks a constraint is refused in place, and an edit is undone', async () => {
    await cell('S-10').dblclick();
    await page.keyboard.type('S-9');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('form', { name: 'Edit the value' })).toContainText('same "serial" as "P009"');
    await page.keyboard.type('b');
    await page.keyboard.press('Enter');
    await expect(cell('S-9b')).toBeVisible();
    await expect(grid).toBeFocused();
    await button('Undo').click();
    await expect(cell('S-10')).toBeVisible();
  });

  await test.step('a row is added, and another deleted', async () => {
    await button('Add…').click();
    await dialog.getByLabel('externalId', { exact: true }).fill('New');
    await dialog.getByLabel('name', { exact: true }).fill('<i>Spare</i>');
    await dialog.getByLabel('duty', { exact: true }).selectOption('lag');
    await dialog.getByLabel('station', { exact: true }).fill('LS');
    await button('Add', dialog).click();
    await expect(dialog.getByRole('group', { name: 'The field head' }).getByRole('alert')).toContainText('required');
    await page.keyboard.type('10.25');
    await page.keyboard.press('Enter');
    await expect(firstRow).toContainText(/New\s*<i>Spare<\/i>\s*10.25\s*lag\s*LS/);
    await cell('P009').click();
    await page.keyboard.press('Delete');
    await expect(cell('P009')).toBeHidden();
  });

  await test.step("a script reads a property by the view's name, and the asset shows it with its unit", async () => {
    await button('Attach a script').click();
    await page.getByRole('menuitem', { name: 'Lift' }).click();
    await dialog.getByLabel('Input lift').fill('prop:head');
    await button('Attach', dialog).click();
    await expect(page.getByText('Attached "Lift" to 450 assets.')).toBeVisible();
    await cell('P010').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Show in the tree' }).click();

    const typed = page.getByRole('region', { name: 'As Pump' });
    await expect(typed).toContainText(/head\s*10 ft\s*serial\s*S-10\s*duty\s*–/);
    await button('Edit as Pump…').click();
    await dialog.getByLabel('head', { exact: true }).fill('100');
    await page.keyboard.press('Enter');
    await expect(typed).toContainText('100 ft');
    const script = ['-e', 'valueAt x ?now', '--input', 'x=P010/Lift'];
    expect(await weir.cli.ok('eval', '--project', weir.project, ...script)).toContain('30.48');
    await button('LS', typed).click();
    await expect(page.getByRole('grid', { name: 'Station' })).toContainText('<b>Old Mill</b>');
  });
});
