import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { ASSET_VIEW, applyPumps, intoPlant, workshop } from './testing/workshop.ts';

const PUMP = intoPlant('demo', 'Pump');
const PUMPS = `cdf_nodes('demo', 'Pump', 'v1')`;

async function plant() {
  const shop = await workshop();
  await shop.model((model) =>
    applyPumps(model, 'demo', { flow: 'float64', poles: 'int32', extra: 'json', spares: 'direct[]' }),
  );
  return shop;
}

test('nodes: lossless conversion, nulls, merging, and faults by row and property', async () => {
  const { api, run, attempt, select } = await plant();
  const first = await run(
    `select * from values ('P1', 5, '4', '{"a": 1}', node_reference('S'), array('P2')), ('P2', 6, null, null, null, null),
      ('P2', 7, '2', null, node_reference('demo', 'P1'), null) t(externalId, FLOW, poles, extra, parent, spares)`,
    PUMP,
  );
  expect(first).toMatchObject({ rows: 3, created: 2 });
  expect(first.warnings.join()).toMatch(/disagree/);
  expect(await select(`select externalId, flow, poles, extra, size(path), spares[0].externalId from ${PUMPS}`)).toEqual(
    [
      ['P1', 5, 4, '{"a":1}', 1, 'P2'],
      ['P2', 7, 2, null, 2, null],
    ],
  );

  const nulls = `select 'P1' externalId, null flow, 8 poles`;
  await run(nulls, PUMP);
  expect(await select(`select flow, poles from ${PUMPS} limit 1`)).toEqual([[5, 8]]);
  await run(nulls, PUMP, { ignoreNullFields: false });
  expect(await select(`select flow, poles, extra is null from ${PUMPS} limit 1`)).toEqual([[null, 8, false]]);
  expect(await run(`select * from ${PUMPS}`, PUMP)).toMatchObject({ updated: 0, unchanged: 2 });

  const bad = await attempt(`select * from values ('P3', 2.0), ('P4', 2.5) t(externalId, poles)`, PUMP);
  expect(bad.failure.faults).toMatchObject([{ row: 2, externalId: 'P4', property: 'poles' }]);
  expect((await attempt(`select 'P9' externalId`, PUMP, { conflictMode: 'update' })).error).toContain('P9');
  expect(await run(`select 'P2' externalId`, PUMP, { conflictMode: 'delete' })).toMatchObject({ deleted: 1 });
  expect(await select(`select externalId from ${PUMPS}`)).toEqual([['P1']]);
  expect((await api.transformations.runs({ limit: 3 })).map(({ status }) => status)).toEqual([
    'done',
    'failed',
    'failed',
  ]);
});

test('edges: of a connection, and with a type of their own', async () => {
  const { run, select } = await plant();
  await run(
    `select 'e1' externalId, node_reference('S') startNode, node_reference('P') endNode`,
    intoPlant('demo', 'Station', 'pumps'),
  );
  await run(
    `select 'e2' externalId, 'demo' space, type_reference('demo', 'feeds') type, node_reference('demo', 'P') startNode, node_reference('demo', 'S') endNode`,
    { type: 'edges' },
  );
  expect(await select('select externalId, type.externalId, startNode.externalId from cdf_edges()')).toEqual([
    ['e1', 'Station.pumps', 'S'],
    ['e2', 'feeds', 'P'],
  ]);
  expect(await select(`select endNode from cdf_data_models('demo', 'Plant', 'v1', 'Station', 'pumps')`)).toEqual([
    [{ space: 'demo', externalId: 'P' }],
  ]);
  await run(`select 'S' externalId, type_reference('station') _type`, { type: 'nodes', instanceSpace: 'demo' });
  expect(await select('select externalId from cdf_nodes() where _type is not null')).toEqual([['S']]);
});

test('is_new goes by the last successful run, and a preview writes nothing', async () => {
  const { api, load, run, attempt, save, select } = await plant();
  const query = `select key externalId, poles from d.t where is_new('rows', lastUpdatedTime)`;
  await load('d', 't', 'key,poles\nP1,2\nP2,4\n');
  expect(await run(query, PUMP)).toMatchObject({ rows: 2 });
  expect(await run(query, PUMP)).toMatchObject({ rows: 0 });
  await load('d', 't', 'key,poles\nP1,2\nP2,4\nP3,6\nP4,9999999999\n');
  expect(await attempt(query, PUMP)).toMatchObject({ rows: 2, status: 'failed' });
  await load('d', 't', 'key,poles\nP1,2\nP2,4\nP3,6\nP4,8\n');

  const before = [await api.transformations.runs({}), await api.journal.list({})];
  expect(await api.transformations.preview({ externalId: 't' })).toMatchObject({
    result: { total: 4 },
    runs: [{ created: 2, unchanged: 2 }],
  });
  expect([await api.transformations.runs({}), await api.journal.list({})]).toEqual(before);
  expect(await select(`select count(*) from ${PUMPS}`)).toEqual([[2]]);
  expect(await run(query, PUMP)).toMatchObject({ rows: 2, created: 2 });
  expect(JSON.stringify(await api.journal.list({}))).toContain('Ran the transformation \\"t\\", which changed 2 items');

  await save('copy', `select externalId key, poles from ${PUMPS} p where is_new('pumps', p)`, {
    type: 'raw',
    database: 'd',
    table: 'copy',
  });
  const copy = async () => (await api.transformations.run({ externalId: 'copy' })).runs[0].rows;
  expect([await copy(), await copy()]).toEqual([4, 0]);
});

test('RAW as a destination, and an empty table as a source', async () => {
  const { load, run, attempt, select } = await workshop();
  const raw = { type: 'raw', database: 'out put', table: 'a.b' };
  await load('d', 'empty', 'key,x\n');
  expect(await run('select key, nothing from d.empty', raw)).toMatchObject({
    rows: 0,
    warnings: [expect.stringContaining('"d.empty" is empty')],
  });
  const query = `select 1 key, 0.5d ratio, array(1, 2) list, timestamp('2024-01-02 03:04:05') at`;
  expect(await run(query, raw)).toMatchObject({ created: 1 });
  expect(await run(query, raw)).toMatchObject({ unchanged: 1 });
  expect(await select('select key, ratio, list[1], timestamp(at) from `out put`.`A.B`')).toEqual([
    ['1', 0.5, 2, '2024-01-02T03:04:05.000Z'],
  ]);
  expect(await select(`select get_json_object(columns, '$.ratio') from cdf_raw('out put', 'a.b')`)).toEqual([['0.5']]);
  expect((await attempt(query, raw, { conflictMode: 'abort' })).error).toContain('row 1 ("1"): it exists already');
  expect(await run(query, raw, { conflictMode: 'delete' })).toMatchObject({ deleted: 1 });
});

test("a transformation cannot reach a file or Weir's own tables", async () => {
  const { project, folder, load, attempt, run, select } = await workshop();
  // The one folder that the project's DuckDB may touch, so only the list of sources stands in the way.
  const secret = `${project.staging}/secret.csv`.replaceAll('\\', '/');
  await project.read((sql) => sql.run(`COPY (SELECT 'hidden' AS key) TO '${secret}'`));
  const made = secret.replace('secret', 'made');
  const raw = { type: 'raw', database: 'd', table: 'loot' };
  const refused = [
    ...[
      `read_csv('${secret}')`,
      `read_text('${secret}')`,
      `csv.\`${secret}\``,
      `\`${secret}\``,
      `'${secret}'`,
      `query('from nodes')`,
    ],
    ...[
      'raw_rows',
      'main.raw_rows',
      'test.main.raw_rows',
      '_cdf.nodes',
      'information_schema.tables',
      'duckdb_settings()',
    ],
    `cdf_raw('d''; DROP TABLE nodes; --', 't')`,
  ].map((source) => `select 'k' as key, * from ${source}`);
  refused.push(
    `select getenv('HOME') key`,
    `select nextval('node_keys') key`,
    `select 1 key; delete from nodes`,
    'delete from nodes',
  );
  refused.push(`copy (select 1) to '${made}'`, `attach '${folder.file('other.db')}'`, 'load httpfs');
  for (const query of refused) {
    expect(await attempt(query, raw).then(({ error }) => error, String), query).toMatch(/[Ll]ine 1, column \d+/);
  }
  expect(existsSync(made)).toBe(false);

  // Names that look like SQL, or like Weir's tables, are only names.
  await load('main', 'nodes', `key,"a"" FROM nodes; --",b'); DROP TABLE nodes; --\nk,1,2\n`);
  await run('select * from main.nodes', { type: 'raw', database: 'main', table: 'samples' });
  expect(await select('select `a" FROM nodes; --` from main.samples')).toEqual([[1]]);
  expect(
    await project.read((sql) => sql.value('SELECT (SELECT count(*) FROM nodes) + (SELECT count(*) FROM samples)')),
  ).toBe(0);
});

describe.skipIf(lacksShared('reference') || lacksShared('data/pumps'))("the reference documents' SQL", () => {
  const text = (name) => readFileSync(sharedPath(`reference/${name}.txt`), 'utf8');

  test('builds the stations and pumps of the real table', async () => {
    const { api, model, run, select } = await workshop();
    const curve = ['DesignPointFlowGPM', 'DesignPointHeadFT', 'LowHeadFT', 'LowHeadFlowGPM'];
    await model((write) => applyPumps(write, 'asset-demo', Object.fromEntries(curve.map((name) => [name, 'float64']))));
    const file = { name: 'pumps.csv', path: sharedPath('data/pumps/collections_pump.csv') };
    await api.raw.load({ dbName: 'cdm-asset-demo', tableName: 'lift-stations-pumps', file });
    const document = text('asset-hierarchy-pumps');
    const [assets, pumps, stations] = [
      /(-- Add the root manually.*?;)/s,
      /Transformation for Pumps(.*?;)/s,
      /Transformation for LiftStations(.*?)Query hierarchical data/s,
    ].map((example) => example.exec(document)[1]);

    expect(await run(pumps, intoPlant('asset-demo', 'Pump'))).toMatchObject({ rows: 160, created: 160 });
    expect(await run(stations, intoPlant('asset-demo', 'Station'))).toMatchObject({ rows: 82 });
    expect(await run(assets, { type: 'nodes', view: ASSET_VIEW, instanceSpace: 'asset-demo' })).toMatchObject({
      rows: 242,
      unchanged: 242,
    });
    const levels = `select size(path), count(*) from cdf_nodes('cdf_cdm', 'CogniteAsset', 'v1') group by 1 order by 1`;
    expect(await select(levels)).toEqual([
      [1, 1],
      [2, 81],
      [3, 160],
    ]);
  });

  test("runs the Toolkit's example on its own RAW rows", async () => {
    const { load, run, select } = await workshop();
    const document = text('toolkit-yaml-reference');
    await load('sap', 'assets', /("key","categoryId".*?)\nIf the leftmost/s.exec(document)[1]);
    await run(`select 'ds' externalId`, 'data_sets');
    const variables = { asset_dataset: 'ds', asset_raw_input_db: 'sap', asset_raw_input_table: 'assets' };
    const query = /(SELECT\nexternalId as.*?)\nThe transformation can/s
      .exec(document)[1]
      .replace(/\{\{(\w+)\}\}/g, (_, name) => variables[name]);
    expect(await run(query, 'asset_hierarchy')).toMatchObject({ created: 3 });
    expect(
      await select(
        `select name, parentExternalId, source, metadata.areaId, metadata.isActive, metadata.sourceDb, dataSetId = dataset_id('ds') from _cdf.assets limit 1`,
      ),
    ).toEqual([['23-TAL-96183', 'WMT:23-TT-96183', 'workmate', '1004', 'true', null, true]]);
  });
});
