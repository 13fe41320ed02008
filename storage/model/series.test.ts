import { expect, test } from 'vitest';
import { storeImport } from '../import/store/store.ts';
import { undoImport } from '../import/store/undo.ts';
import { readStoredSeries } from '../series/stored.ts';
import { readHierarchy } from './assets.ts';
import { moveSeriesNode } from './move-series.ts';
import { readLinks, readLooseLinks, writeLinks } from './links.ts';
import { coreView } from './schema/names.ts';
import { node, ref, sharedProject } from './testing/model.ts';

const trial = sharedProject();
const [ASSET, SERIES] = [coreView('Asset'), coreView('TimeSeries')];

const importInto = (sql, id, [v, text] = [2.5, 'NULL']) =>
  storeImport(sql, {
    file: 'a.csv',
    zone: 'UTC',
    series: [{ id, unit: 'ft' }],
    rows: `SELECT 0 AS series, 0::BIGINT AS t, ${v}::DOUBLE AS v, 0::UTINYINT AS q, ${text}::VARCHAR AS text`,
  });

test('an imported series is a node, which shows its links and can be written to', () =>
  trial(async ({ sql, put, read, write }) => {
    await importInto(sql, 'level');
    await put(node('P', ASSET, {}));
    const hierarchy = await readHierarchy(sql);
    await writeLinks(sql, hierarchy, [{ asset: hierarchy.find('P').key, role: 'level', series: 'level' }]);
    const implied = { name: 'level', type: 'numeric', isStep: false, sourceUnit: 'ft', assets: [ref('P')] };
    expect(await read('CogniteTimeSeries')).toEqual({ level: implied });
    await put(node('level', SERIES, { description: 'Wet well', isStep: true }, { space: 'weir_series' }));
    expect(await read('CogniteTimeSeries')).toEqual({ level: { ...implied, description: 'Wet well', isStep: true } });
    expect(await readStoredSeries(sql)).toMatchObject([{ step: true }]);

    await put(node('level', SERIES, { type: 'numeric' }));
    expect(await sql.all(`SELECT space FROM nodes WHERE external_id = 'level'`)).toEqual([{ space: 's' }]);
    await write((model) => model.delete('node', [ref('level')]));
    expect([Object.keys(await read('CogniteTimeSeries')), await readStoredSeries(sql)]).toMatchObject([
      ['level'],
      [{ sampleCount: 1 }],
    ]);
    await expect(put(node('level', SERIES, { type: 'string' }))).rejects.toThrow('holds numbers');
  }));

test('a declared series is listed, takes imports of its kind, and outlives their undoing', () =>
  trial(async ({ sql, put, read, write }) => {
    await put(node('flow', SERIES, { type: 'numeric', unit: ref('volume_flow_rate:gal_us-per-min', 'cdf_cdm_units') }));
    const declared = { id: 'flow', kind: 'number', unit: 'gal/min', sampleCount: 0 };
    expect(await readStoredSeries(sql)).toMatchObject([declared]);
    expect(Object.values(await read('CogniteUnit'))).toEqual([{ symbol: 'gal/min', quantity: 'volume_flow_rate' }]);
    const { importId } = await importInto(sql, 'flow');
    expect((await undoImport(sql, importId)).removedSeries).toEqual([]);
    expect(await readStoredSeries(sql)).toMatchObject([declared]);

    await put(node('A', coreView('Activity'), { timeSeries: [ref('flow')] }));
    await moveSeriesNode(sql, 'flow', 'Q');
    expect((await read('CogniteActivity')).A.timeSeries).toEqual([ref('Q')]);
    await moveSeriesNode(sql, 'Q', 'flow');
    await put(node('other', SERIES, { type: 'numeric' }));
    await write((model) => model.delete('node', [ref('other')]));
    expect(await readStoredSeries(sql)).toHaveLength(1);
    await expect(importInto(sql, 'flow', ['NULL', `'high'`])).rejects.toThrow('declared as numeric');
    await expect(put(node('flow', SERIES, { type: 'numeric' }, { space: 'weir' }))).rejects.toThrow(
      'known by its id alone',
    );
  }));

test('assets makes links without a role, and leaves those alone that the user gave one', () =>
  trial(async ({ sql, put, read }) => {
    const linking = (...ids) => node('run', SERIES, { type: 'numeric', assets: ids.map((id) => ref(id)) });
    await put([linking('B', 'A'), node('A', ASSET, {}), node('B', ASSET, {})]);
    const hierarchy = await readHierarchy(sql);
    const links = async () =>
      [...(await readLinks(sql, hierarchy)), ...(await readLooseLinks(sql, hierarchy))]
        .map(({ asset, role }) => `${hierarchy.withKey(asset).id} ${role}`)
        .sort();
    expect([await links(), (await read('CogniteTimeSeries')).run.assets]).toEqual([
      ['A null', 'B null'],
      [ref('B'), ref('A')],
    ]);
    await writeLinks(sql, hierarchy, [{ asset: hierarchy.find('A').key, role: 'run', series: 'run' }]);
    expect((await put(linking('B', 'A'))).result.unchanged).toBe(1);
    expect(await links()).toEqual(['A run', 'B null']);
    expect((await put(linking())).warnings).toEqual([expect.stringContaining('leaves out 1 link with a role')]);
    expect(await links()).toEqual(['A run']);
  }));
