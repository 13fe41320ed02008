import { expect, test } from 'vitest';
import { CLASSIC_CONTAINER, coreView } from '#storage/model/schema/names.ts';
import { container, mapping, node, ref, v1 } from '#storage/model/testing/model.ts';
import { writeModel } from '#storage/model/write.ts';
import { scratchBackend } from '../testing/backend.ts';

async function plant() {
  const backend = await scratchBackend();
  await backend.project.write((sql) =>
    writeModel(sql, async (model) => {
      await model.applySpace({ space: 's' });
      const head = ['float64', { of: { unit: { externalId: 'length:ft' } } }];
      await model.applyContainer(container('Pump', { head_ft: head, serial: 'int64' }));
      const properties = { head: mapping('Pump', 'head_ft'), serial: mapping('Pump', 'serial') };
      await model.applyView({ ...v1('Pump'), implements: [coreView('Asset')], properties });
      await model.writeNodes([
        node('LS', coreView('Asset'), { name: 'Mill Creek' }),
        node('P1', 'Pump', { parent: ref('LS'), head: 100, serial: 9007199254740993n, tags: ['lead'] }),
        node('P1', CLASSIC_CONTAINER, { metadata: { hp: '15', head_ft: 'stale' } }),
        node('P2', 'Pump', { parent: ref('LS'), head: 50 }),
        node('run', coreView('TimeSeries'), { type: 'numeric', assets: [ref('P1')] }),
      ]);
    }),
  );
  return backend;
}

test('assets of any space have flat properties, which edits and undo reach', async () => {
  const { api } = await plant();
  const properties = async (view?) => (await api.assets.list({ under: 'P1', view }))[0].properties;
  expect(await properties()).toEqual({ hp: '15', head_ft: 100, serial: '9007199254740993', tags: ['lead'] });
  expect(await properties('Pump')).toMatchObject({ head: 100 });
  expect((await api.assets.list({ view: 'Pump' })).map(({ path }) => path)).toEqual([
    ['LS', 'P1'],
    ['LS', 'P2'],
  ]);

  await api.assets.setProperties({ id: 'P1', set: [{ name: 'head_ft', text: '3.048', unit: 'm' }], remove: ['hp'] });
  expect(await properties()).toMatchObject({ head_ft: expect.closeTo(10, 9) });
  expect(await properties()).not.toHaveProperty('hp');

  const path = async () => (await api.model.instances({ view: 'Pump', limit: 1 })).items[0].properties.path;
  await api.assets.move({ id: 'P1', parent: 'P2' });
  expect(await path()).toEqual([ref('LS'), ref('P2'), ref('P1')]);
  await api.journal.undo({});
  expect(await path()).toEqual([ref('LS'), ref('P1')]);

  expect(await api.links.list({})).toEqual([{ asset: 'P1', role: null, series: 'run' }]);
  expect(await api.series.list({})).toMatchObject([{ id: 'run', asset: 'P1', count: 0 }]);
  await api.links.add({ asset: 'P1', role: 'run', series: 'run' });
  expect(await api.links.list({})).toEqual([{ asset: 'P1', role: 'run', series: 'run' }]);
});

test('a script attached by a view reads its names and units, also on later members', async () => {
  const { api } = await plant();
  const source = '// input lift in m\nlift + 0.0';
  const attached = await api.parameters.attach({
    name: 'Lift',
    view: 'Pump',
    script: { name: 'Lift', source },
    inputs: { lift: 'prop:head' },
  });
  expect(attached.attached).toEqual(['P1/Lift', 'P2/Lift']);
  await api.model.write({ view: 'Pump', id: 'weir:P1', properties: { head: '10', parent: 'LS' } });
  expect((await api.parameters.list({})).map(({ id }) => id)).toEqual(['P2/Lift', 's:P1/Lift', 'weir:P1/Lift']);
  const lift = async (id) => (await api.evaluation.once({ source: 'valueAt x ?now', inputs: { x: id } })).value;
  expect(JSON.stringify(await lift('s:P1/Lift'))).toContain('30.48');
  await expect(api.model.removeSchema({ kind: 'view', names: ['Pump'] })).rejects.toThrow('weir detach --view');
  await api.parameters.removeFromAll({ name: 'Lift', view: 'Pump' });
  expect(await api.parameters.list({})).toEqual([]);
});

test('a declared series follows renames, merges and removals, and their undoing', async () => {
  const { api, file } = await plant();
  const listed = async () => [
    (await api.series.list({})).map(({ id, count }) => `${id} ${count}`).join(),
    (await api.model.instances({ view: 'CogniteTimeSeries' })).items
      .map(({ space, externalId }) => `${space}:${externalId}`)
      .join(),
  ];
  await api.upkeep.rename({ from: 'run', to: 'status' });
  expect(await listed()).toEqual(['status 0', 's:status']);
  await api.imports.run({ files: [file('a.csv', 'Timestamp,old\n2025-01-01T00:00:00Z,1\n')] });
  await api.upkeep.merge({ from: 'old', to: 'status' });
  expect(await listed()).toEqual(['status 1', 's:status']);
  await api.upkeep.remove({ series: ['status'] });
  expect(await listed()).toEqual(['', '']);
  await api.journal.undo({});
  await api.journal.undo({});
  expect(await listed()).toEqual(['old 1,status 0', 's:status,weir_series:old']);
});

test('instances are paged, and deletions are undone unless that would break the schema', async () => {
  const { api } = await plant();
  const ids = async (request) => {
    const { total, items } = await api.model.instances({ view: 'Pump', ...request });
    return `${items.map(({ externalId }) => externalId).join(' ')} of ${total}`;
  };
  expect(await ids({ sort: [{ property: 'head' }], limit: 1 })).toBe('P2 of 2');
  expect(
    await ids({
      where: [
        { property: 'head', test: '>', value: '60' },
        { property: 'path', test: '=', value: 'LS' },
      ],
    }),
  ).toBe('P1 of 1');
  expect(await ids({ search: 'LEAD' })).toBe('P1 of 1');
  await expect(api.model.write({ view: 'Pump', id: 'P1', properties: { parent: 'SL' } })).rejects.toThrow(
    'There is no node "SL"',
  );

  const removed = await api.model.remove({ ids: ['LS'], subtree: true });
  expect(removed).toMatchObject({ nodes: 3, links: 1 });
  await expect(api.model.removeSchema({ kind: 'container', names: ['Pump'] })).rejects.toThrow(
    'needed by the view "s:Pump/v1"',
  );
  const view = await api.model.removeSchema({ kind: 'view', names: ['Pump'] });
  await api.model.removeSchema({ kind: 'container', names: ['Pump'] });
  await expect(api.journal.undo({ changeId: view.changeId })).rejects.toThrow('would lack what it refers to');
  await expect(api.journal.undo({ changeId: removed.changeId })).rejects.toThrow('without its container "s:Pump"');
  for (let step = 0; step < 3; step++) await api.journal.undo({});
  expect(await api.model.view({ view: 'Pump' })).toMatchObject({ members: 2 });
  expect((await api.model.schema({})).containers.at(-1)).toMatchObject({ id: 's:Pump', rows: 2 });
});

test("a form's refusal names the fields at fault, by the view's names", async () => {
  const { api, project } = await plant();
  await project.write((sql) =>
    writeModel(sql, async (model) => {
      const constraints = { one: { constraintType: 'uniqueness', properties: ['plate_no'] } };
      const plate = ['text', { nullable: false, immutable: true }];
      await model.applyContainer(container('Motor', { plate_no: plate, poles: 'int32' }, { constraints }));
      const properties = { plate: mapping('Motor', 'plate_no'), poles: mapping('Motor', 'poles') };
      const filter = { exists: { property: ['s', 'Motor', 'poles'] } };
      await model.applyView({ ...v1('Motor'), implements: [coreView('Asset')], properties, filter });
    }),
  );
  const submit = (id, properties, existingVersion?) =>
    api.model.submit({ view: 'Motor', kind: 'node', id: ref(id), properties, existingVersion });
  expect(await submit('P1', { plate: 'A', poles: '4' })).toMatchObject({ summary: 'Added "P1" to Motor' });

  const refusals = [
    ['M', { poles: '2' }, undefined, ['plate'], 'is required'],
    ['M', { plate: 'A' }, undefined, ['plate'], 'uniqueness'],
    ['M', { plate: 'B', poles: '2.5' }, undefined, ['poles'], '"2.5"'],
    ['M', { plate: 'B', parent: 'SL' }, undefined, ['parent'], 'no node "SL"'],
    ['P1', {}, undefined, ['externalId'], 'already'],
    ['P1', { plate: 'B' }, 2, ['plate'], 'immutable'],
    ['P1', { parent: 'P1' }, 2, ['parent'], 'under itself'],
    ['P1', { poles: '6' }, 1, [], 'changed elsewhere'],
    ['gone', { plate: 'B' }, 1, [], 'no longer'],
  ];
  for (const [id, given, version, properties, words] of refusals) {
    expect(await submit(id, given, version)).toEqual({
      refused: { properties, message: expect.stringContaining(words) },
    });
  }

  const viewsOf = async (id) => (await api.model.ofAsset({ id })).map(({ view }) => view.externalId).sort();
  expect([await viewsOf('P1'), await viewsOf('LS')]).toEqual([['Motor', 'Pump'], []]);
  expect((await submit('P1', { poles: null }, 2)).warnings).toEqual([expect.stringContaining('leaves it out')]);
  expect(await viewsOf('P1')).toEqual(['Pump']);
});

test('a view whose filter tests edges holds edges, and is passed over where assets are meant', async () => {
  const { api, project } = await plant();
  const filter = { equals: { property: ['edge', 'startNode'], value: ref('P1') } };
  await project.write((sql) =>
    writeModel(sql, (model) => model.applyView({ ...v1('FromP1'), properties: {}, filter })),
  );
  await api.model.submit({
    view: 'FromP1',
    kind: 'edge',
    id: ref('e'),
    type: 's:feeds',
    startNode: 'P1',
    endNode: 'P2',
  });
  const where = [{ property: '_type', test: '=', value: 'feeds' }];
  const { items } = await api.model.instances({ view: 'FromP1', where, sort: [{ property: '_type' }] });
  expect(items).toMatchObject([{ externalId: 'e', endNode: ref('P2') }]);
  expect(await api.model.counts({ views: ['FromP1', 'Pump'] })).toEqual({ FromP1: 1, Pump: 2 });
  expect(await api.model.assetViews({})).toMatchObject([{ externalId: 'Pump' }]);
  expect(await api.model.ofAsset({ id: 'P1' })).toMatchObject([{ view: { externalId: 'Pump' } }]);
});
