import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchProject } from '../testing/project.ts';
import { readHierarchy, readProperties, writeAssets } from './assets.ts';
import { Hierarchy, pathOf } from './hierarchy.ts';
import { readLinks, writeLinks } from './links.ts';

const paths = (hierarchy) =>
  hierarchy.inOrder().map((asset) =>
    pathOf(asset)
      .map((step) => step.id)
      .join('/'),
  );

async function model() {
  const { project } = await scratchProject();
  return { project, write: (...changes) => project.write((sql) => writeAssets(sql, changes)) };
}

test('a subtree follows its top, whatever the order of the rows', async () => {
  const { write } = await model();
  const built = await write({ id: 'P10', parent: 'LS' }, { id: 'P2', parent: 'LS' }, { id: 'LS' }, { id: 'East' });
  expect(paths(built)).toEqual(['East', 'LS', 'LS/P2', 'LS/P10']);
  expect(paths(await write({ id: 'LS', parent: 'East' }))).toEqual(['East', 'East/LS', 'East/LS/P2', 'East/LS/P10']);
});

test('two assets that swap parents are seen to have moved', async () => {
  const { write } = await model();
  await write({ id: 'A' }, { id: 'B' }, { id: 'P1', parent: 'A' }, { id: 'P2', parent: 'B' });
  expect(paths(await write({ id: 'P1', parent: 'B' }, { id: 'P2', parent: 'A' }))).toEqual(['A', 'A/P2', 'B', 'B/P1']);
});

test('an asset stands as a root until its parent arrives', async () => {
  const { write } = await model();
  const early = await write({ id: 'P1', parent: 'LS' });
  expect(paths(early)).toEqual(['P1']);
  expect(early.orphans().map((asset) => asset.parentNode)).toEqual([{ space: 'weir', externalId: 'LS' }]);
  expect(paths(await write({ id: 'LS' }))).toEqual(['LS', 'LS/P1']);
});

test('a cycle fails the whole write, with its ids', async () => {
  const { project, write } = await model();
  await write({ id: 'A' }, { id: 'B', parent: 'A' });
  await expect(write({ id: 'C' }, { id: 'A', parent: 'B' })).rejects.toThrow(/"A" under "B"|"B" under "A"/);
  await expect(write({ id: 'C', parent: 'C' })).rejects.toThrow('"C" under "C"');
  expect(paths(await project.read(readHierarchy))).toEqual(['A', 'A/B']);
});

test('the version rises once for a write, and only if something changed', async () => {
  const { project, write } = await model();
  const version = () => project.read((sql) => sql.value('SELECT version FROM nodes'));
  const pump = { id: 'P1', name: 'Lead', properties: [{ name: 'hp', value: 10 }] };
  await write(pump);
  await write(pump);
  await write({ id: 'P1', parent: null });
  expect(await version()).toBe(1);
  await write({ id: 'P1', name: 'Lag', properties: [{ name: 'hp', value: 15 }] });
  expect(await version()).toBe(2);
});

test('properties are patched, and any text is a name', async () => {
  const { project, write } = await model();
  const properties = [
    { name: '__proto__', value: 'it\'s "so"\u0000', unit: null },
    { name: 'area', value: 0.1 + 0.2, unit: 'ft2' },
    { name: 'vfd', value: false, unit: null },
  ];
  const { key } = (await write({ id: 'P1', properties })).find('P1');
  expect((await project.read(readProperties)).get(key)).toEqual(properties);
  await write({
    id: 'P1',
    properties: [
      { name: 'area', value: 50 },
      { name: 'vfd', value: null },
    ],
  });
  expect((await project.read(readProperties)).get(key)).toEqual([properties[0], { ...properties[1], value: 50 }]);
});

test('an id has 1 to 255 characters', async () => {
  const { write } = await model();
  await write({ id: '💧'.repeat(255) });
  await expect(write({ id: 'x'.repeat(256) })).rejects.toThrow('longer than 255');
  await expect(write({ id: '' })).rejects.toThrow('cannot be empty');
});

test('an asset is named by its externalId, or with its space', () => {
  const node = (key, space, externalId, name = null) => ({ key, space, externalId, name, parentNode: null });
  const hierarchy = new Hierarchy([
    node(1, 'a', 'P1'),
    node(2, 'b', 'P1'),
    node(3, 'a', 'Drake', 'Drake Park'),
    node(4, 'b', 'a:Drake'),
  ]);
  expect(['b:P1', 'Drake', 'a:Drake'].map((id) => hierarchy.find(id).key)).toEqual([2, 3, 4]);
  expect(hierarchy.withKey(1).id).toBe('a:P1');
  expect(() => hierarchy.find('P1')).toThrow('The spaces a and b each have');
  expect(() => hierarchy.find('drake')).toThrow('Did you mean "Drake"?');
  expect(() => hierarchy.find('Drake Park')).toThrow('That is the name of "Drake"');
});

test('a cycle is found exactly where following parents never ends', () => {
  const parentLists = fc.array(fc.option(fc.nat(9)), { minLength: 1, maxLength: 8 });
  const reference = (key) => ({ space: 's', externalId: `n${key}` });
  const property = fc.property(parentLists, (parents) => {
    const loops = parents.some((_, start) => parents.reduce((at) => parents[at] ?? null, start) in parents);
    const hierarchy = new Hierarchy(
      parents.map((parent, key) => ({
        key,
        ...reference(key),
        name: null,
        parentNode: parent === null ? null : reference(parent),
      })),
    );
    expect(hierarchy.cycle !== undefined).toBe(loops);
    expect(hierarchy.inOrder()).toHaveLength(parents.length);
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test('a link shows only while its series exists, and gives way to no parameter', async () => {
  const { project, write } = await model();
  const hierarchy = await write({ id: 'P1' });
  const asset = hierarchy.find('P1').key;
  const link = (role, series) => project.write((sql) => writeLinks(sql, hierarchy, [{ asset, role, series }]));
  const shown = () => project.read((sql) => readLinks(sql, hierarchy));
  await link('run', 'P1/Running');
  expect(await shown()).toEqual([]);
  await project.write((sql) =>
    sql.run(`INSERT INTO parameters (name, asset, script, inputs) VALUES ('Running', $asset, 1, '{}')`, { asset }),
  );
  expect(await shown()).toEqual([{ asset, role: 'run', series: 'P1/Running' }]);
  await expect(link('Running', 'other')).rejects.toThrow('has a virtual parameter named "Running"');
});
