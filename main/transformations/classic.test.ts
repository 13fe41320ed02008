import { expect, test } from 'vitest';
import { loadDatapointFile } from '#storage/model/classic/datapoint-file.ts';
import { readFileContent, writeFileContent } from '#storage/model/classic/file-contents.ts';
import { writeSequenceRows } from '#storage/model/classic/sequence-rows.ts';
import { writeClassic } from '#storage/model/classic/write.ts';
import { workshop } from './testing/workshop.ts';

const TREE = `select * from values ('P1', 'Pump', 'S1'), ('S1', 'Station', ''), ('P2', null, 'S1'), ('S2', 'Other', null)
  as t(externalId, name, parentExternalId)`;

test('classic assets: any order, look-ups, moves, merging and conflict modes', async () => {
  const { run, attempt, select } = await workshop();
  await run(`select 'ds' as externalId, 'Set' as name`, 'data_sets');
  const first = await run(TREE, 'asset_hierarchy');
  expect(first).toMatchObject({ rows: 4, created: 4, warnings: [expect.stringContaining('1 new asset has no name')] });
  expect(await run(TREE, 'asset_hierarchy')).toMatchObject({ created: 0, updated: 0, unchanged: 4, warnings: [] });
  expect(await select(`select externalId, name from cdf_assetSubtree('S1')`)).toEqual([
    ['P1', 'Pump'],
    ['P2', 'P2'],
    ['S1', 'Station'],
  ]);

  const moved = await run(
    `select 'P2' as EXTERNALID, id as parentId, dataset_id('ds') as dataSetId, map('b', '2', 'a', null) as metadata,
      array('x') as labels, 1 as colour from _cdf.assets where name = 'Other'`,
    'assets',
    { conflictMode: 'update' },
  );
  expect(moved).toMatchObject({ updated: 1, warnings: [expect.stringContaining('"colour" was dropped')] });
  expect(
    await select(`select a.name, a.parentExternalId, r.externalId, d.name, a.metadata, a.labels from _cdf.assets a
      join _cdf.assets r on r.id = a.rootId join _cdf.datasets d on d.id = a.dataSetId`),
  ).toEqual([['P2', 'S2', 'S2', 'Set', { b: '2' }, ['x']]]);

  await run(`select 'P2' as externalId, '' as parentExternalId, null as name`, 'assets');
  expect(await select(`select name, parentId, rootId = id from _cdf.assets where externalId = 'P2'`)).toEqual([
    ['P2', null, true],
  ]);
  expect((await attempt(TREE, 'assets', { conflictMode: 'abort' })).failure.faultCount).toBe(4);
  expect((await attempt(`select 'x' externalId, dataset_id('sd') dataSetId`, 'assets')).error).toContain(
    'no data set "sd"',
  );
  expect(await run(`select id from _cdf.assets where name = 'P2'`, 'assets', { conflictMode: 'delete' })).toMatchObject(
    { deleted: 1 },
  );
});

test('events, files, labels, relationships and sequences', async () => {
  const { run, attempt, select } = await workshop();
  await run(TREE, 'assets');
  await run(
    `select 'e' externalId, '2024-01-02T03:04:05+02:00' startTime, 1704240000000 endTime, 'alarm' type,
      asset_ids(array('Pump', 'Other'), 'Station') assetIds`,
    'events',
  );
  expect(
    await select(
      `select startTime, endTime, type, a.name from _cdf.events e join _cdf.assets a on array_contains(assetIds, a.id)`,
    ),
  ).toEqual([['2024-01-02T01:04:05.000Z', '2024-01-03T00:00:00.000Z', 'alarm', 'Pump']]);
  expect((await attempt(`select 'e' externalId, asset_ids(array('None')) assetIds`, 'events')).error).toContain(
    'no asset is named "None"',
  );
  const bad = await attempt(
    `select * from values ('a', '1'), ('b', 'soon'), ('c', '1.5') t(externalId, startTime)`,
    'events',
  );
  expect(bad.error).toMatch(/^Transformation "t": row 2 \("b"\), startTime: "soon" is not a time/);
  expect(bad.failure.faults.map(({ row, property }) => `${row} ${property}`)).toEqual(['2 startTime', '3 startTime']);

  await run(`select 'f' externalId, 'a.pdf' name, array(id) assetIds from _cdf.assets where name = 'Pump'`, 'files');
  expect(await select('select name, size(assetIds), uploaded from _cdf.files')).toEqual([['a.pdf', 1, false]]);

  const labels = `select * from values ('l', 'One', 'first'), ('l', 'Two', null) t(externalId, name, description)`;
  expect(await run(labels, 'labels')).toMatchObject({ created: 1, warnings: [expect.stringContaining('disagree')] });
  expect(await select('select name, description from _cdf.labels')).toEqual([['Two', 'first']]);
  await run(labels, 'labels', { ignoreNullFields: false });
  expect(await select('select name, description from _cdf.labels')).toEqual([['Two', null]]);

  const related = (type) =>
    `select 'r' externalId, 'P1' sourceExternalId, 'asset' sourceType, 'f' targetExternalId, '${type}' targetType, '0.5' confidence`;
  expect((await attempt(related('folder'), 'relationships')).error).toContain('targetType: "folder" is none of');
  await run(related('file'), 'relationships');
  expect(await select('select targetType, confidence from _cdf.relationships')).toEqual([['file', 0.5]]);

  await run(
    `select 'curve' externalId, array(named_struct('externalId', 'flow', 'valueType', 'LONG'), named_struct('externalId', 'head', 'valueType', 'DOUBLE')) columns`,
    'sequences',
  );
  const curve = `select 'curve' externalId, * from values (0, '100', 50.5), (1, '200', null) t(rowNumber, FLOW, head)`;
  expect(await run(curve, 'sequence_rows')).toMatchObject({ created: 2 });
  expect(await run(curve, 'sequence_rows')).toMatchObject({ created: 0, updated: 0, unchanged: 2 });
  expect(await select(`select rowNumber, flow, head from cdf_sequences('curve')`)).toEqual([
    [0, 100, 50.5],
    [1, 200, null],
  ]);
  expect(await select('select columns[1].externalId from _cdf.sequences')).toEqual([['head']]);
  expect((await attempt(`select 'curve' externalId, 2 rowNumber, 1.5 flow`, 'sequence_rows')).error).toContain(
    '"1.5" does not fit the LONG column "flow"',
  );
});

test('datapoints are imports: traced, not repeated, and undone', async () => {
  const { api, run, attempt, select } = await workshop();
  await run(TREE, 'assets');
  await run(
    `select 'flow' externalId, 'gpm' unit, false isString, false isStep, id assetId from _cdf.assets where name = 'Pump'
     union all select 'mode', null, true, null, null`,
    'timeseries',
  );
  const points = (value) =>
    `select 'flow' externalId, * from values (timestamp('2024-01-01'), 0), (timestamp('2024-01-02'), ${value}) t(timestamp, value)`;
  const first = await run(points(1), 'datapoints');
  expect(await run(points(1), 'datapoints')).toMatchObject({ unchanged: 2, importId: null });
  expect(
    await select(
      `select externalId, unit, isString, isStep, assetId is null from _cdf.timeseries where externalId = 'flow'`,
    ),
  ).toEqual([['flow', 'gpm', false, false, false]]);
  const second = await run(points(7.5), 'datapoints');
  expect(second).toMatchObject({ created: 0, updated: 1, unchanged: 1 });
  expect((await api.imports.list({})).map(({ importId, file }) => [importId, file])).toEqual(
    [first, second].map(({ importId }) => [importId, 'Transformation "t"']),
  );
  await api.imports.undo({ importId: second.importId });
  expect(await select('select timestamp, value from _cdf.datapoints order by 1')).toEqual([
    ['2024-01-01T00:00:00.000Z', 0],
    ['2024-01-02T00:00:00.000Z', 1],
  ]);

  await run(`select id, 1000 timestamp, 'AUTO' value from _cdf.timeseries where isString`, 'string_datapoints');
  expect(await select('select externalId, value from _cdf.stringdatapoints')).toEqual([['mode', 'AUTO']]);
  expect((await attempt(`select 'mode' externalId, 0 timestamp, 1 value`, 'datapoints')).error).toContain(
    'the series holds text',
  );
  expect((await attempt(`select 'flw' externalId, 0 timestamp, 1 value`, 'datapoints')).error).toContain(
    'no such series',
  );
  expect((await attempt(points(1), 'datapoints', { conflictMode: 'abort' })).error).toContain('it exists already');
});

test("a module's items and files go through the same writers", async () => {
  const { api, project, model, file, select } = await workshop();
  const staging = { staging: project.staging };
  const item = (fields, line = 1) => ({ fields, place: `m.yaml:${line}` });
  const deploy = (now) =>
    model(async (write) => {
      await writeClassic(write, 'data_sets', [item({ externalId: 'ds', name: 'Set' })]);
      const assets = await writeClassic(write, 'assets', [
        item({ externalId: 'A', name: 'A, 1', dataSetExternalId: 'ds', metadata: { code: '007' } }),
        item({ externalId: 'B', name: 'B', dataSetExternalId: 'other' }),
      ]);
      await writeClassic(write, 'timeseries', [
        item({ externalId: 'level', assetExternalId: 'A', metadata: { zero: 0 } }),
        item({ externalId: 'note', isString: true }),
      ]);
      await writeClassic(write, 'files', [
        item({ externalId: 'f', name: 'f.bin', labels: [{ externalId: 'x' }, 'y, z'] }),
      ]);
      await writeFileContent(write, { externalId: 'f' }, new Uint8Array([0, 255]), 'f.bin');
      await writeClassic(write, 'sequences', [
        item({ externalId: 's', columns: [{ externalId: 'a', valueType: 'STRING' }, { externalId: 'b' }] }),
      ]);
      await writeSequenceRows(write, [
        item({ externalId: 's', columns: ['b', 'a'], rows: [{ rowNumber: 3, values: [1.5, 'x'] }] }),
      ]);
      const csv =
        'timeshift_timestamp,level,note\n2013-01-01 23:00:00,1.5,\n2013-01-03T02:00:00+01:00,,ok\n2013-01-03 04:00:00,2,\n';
      return {
        assets,
        points: await loadDatapointFile(write, file('p.csv', csv), { ...staging, now: Date.parse(now) }),
      };
    });

  const first = await deploy('2026-05-10T01:00Z');
  expect(first.result).toMatchObject({ assets: { created: 2 }, points: { samples: 3, created: 3 } });
  expect(first.warnings).toEqual([expect.stringContaining('no data set "other"')]);
  expect((await deploy('2026-05-10T23:00Z')).result).toMatchObject({
    assets: { unchanged: 2 },
    points: { samples: 3, importId: null },
  });
  await deploy('2026-05-11T00:00Z');
  expect(await api.imports.list({})).toHaveLength(1);
  expect(await select('select timestamp, value from _cdf.datapoints order by 1')).toEqual([
    ['2026-05-09T23:00:00.000Z', 1.5],
    ['2026-05-11T04:00:00.000Z', 2],
  ]);
  expect(await select('select timestamp from _cdf.stringdatapoints')).toEqual([['2026-05-11T01:00:00.000Z']]);
  expect(
    await select(`select a.name, a.metadata, t.metadata from _cdf.assets a join _cdf.timeseries t on assetId = a.id`),
  ).toEqual([['A, 1', { code: '007' }, { zero: '0' }]]);
  expect(await select('select labels, uploaded from _cdf.files')).toEqual([[['x', 'y, z'], true]]);
  expect(await select(`select rowNumber, a, b from _cdf_sequences.s`)).toEqual([[3, 'x', 1.5]]);
  expect([...(await project.read((sql) => readFileContent(sql, { externalId: 'f' })))]).toEqual([0, 255]);

  await expect(
    model((write) =>
      writeClassic(write, 'events', [
        item({ externalId: 'ok' }),
        item({ externalId: 'e', assetExternalIds: ['Z'] }, 7),
      ]),
    ),
  ).rejects.toThrow('m.yaml:7 ("e"), assetExternalIds: there is no asset "Z"');
  await expect(
    model((write) =>
      loadDatapointFile(write, file('q.csv', 'timestamp,level\n2024-01-01,1\n2024-01-02,off\n'), staging),
    ),
  ).rejects.toThrow('q.csv, line 3: "off" is not a number');
});
