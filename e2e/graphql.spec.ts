import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures.ts';

const DML = `
type Station { name: String, pumps: [Pump] @reverseDirectRelation(throughProperty: "station") }
"A submersible pump"
type Pump { name: String, "At the design point" head: Float, station: Station }`;

const node = (type, externalId, properties) => ({
  space: 'weir',
  externalId,
  sources: [{ source: { space: 'weir', externalId: type, version: '1' }, properties }],
});

test('a query is written with completion, corrected, and run with variables', async ({ page, weir }) => {
  mkdirSync(join(weir.folder, 'module', 'data_models'), { recursive: true });
  weir.write('module/data_models/Plant.graphql', DML);
  const station = { space: 'weir', externalId: 'S1' };
  const nodes = [
    node('Station', 'S1', { name: 'Old Mill' }),
    node('Pump', 'P1', { name: '<b>Lead</b>', head: 61.5, station }),
    node('Pump', 'P2', { name: 'Lag', head: 48, station }),
  ];
  weir.write('module/data_models/plant.node.yaml', JSON.stringify(nodes));
  await weir.init();
  await weir.run('deploy', 'module');
  await weir.open();
  await weir.menu('Model', 'GraphQL console');

  const query = page.getByRole('textbox', { name: 'Query' });
  const result = page.getByRole('textbox', { name: 'Result' });
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(result).toContainText('"name": "<b>Lead</b>"');

  await query.fill(
    'query($least: Float) { listPump(filter: {head: {gt: $least}}) { items { haed station { name } } } }',
  );
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('Did you mean "head"?');
  await query.press('ControlOrMeta+Enter');
  await expect(page.getByRole('alert')).toContainText('Cannot query field "haed"');

  await query.getByText('haed').dblclick();
  await page.keyboard.type('he');
  await page.getByRole('option', { name: /^head/ }).click();
  await page.getByRole('textbox', { name: 'Variables' }).fill('{"least": 50}');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(result).toContainText(/"head": 61.5,\s*"station": {\s*"name": "Old Mill"/);
  await expect(result).not.toContainText('48');

  await page.getByRole('tab', { name: 'Reference' }).click();
  await page.getByRole('button', { name: '_PumpConnection!' }).first().click();
  await page.getByRole('button', { name: '[Pump!]!' }).click();
  await expect(page.getByRole('region', { name: 'Reference' })).toContainText('At the design point');
  await page.getByRole('tab', { name: 'DML' }).click();
  await expect(page.getByRole('textbox', { name: 'DML' })).toContainText('@reverseDirectRelation');

  // Each model keeps its own query.
  await page.getByRole('combobox', { name: 'Data model' }).selectOption({ index: 1 });
  await expect(query).toContainText('listCogniteAsset');
  await page.getByRole('combobox', { name: 'Data model' }).selectOption({ index: 0 });
  await expect(query).toContainText('$least');
});
