import { expect, test } from 'vitest';
import { writeModel } from '#storage/model/write.ts';
import { mappingBackend, point } from './testing/messages.ts';

const ref = (externalId) => ({ space: 'weir', externalId });
const core = (externalId) => ({ space: 'cdf_cdm', externalId, version: 'v1' });
const asset = (id, properties) => ({ type: 'node', ...ref(id), view: core('CogniteAsset'), properties });
const raw = (key, columns) => ({ type: 'raw_row', database: 'cmms', table: 'orders', key, columns });
const described = (externalId, fields) => ({ type: 'time_series', externalId, ...fields });
const edge = (id, start, end) => ({
  type: 'edge',
  ...ref(id),
  view: core('CogniteDescribable'),
  properties: { name: id },
  edgeType: ref('feeds'),
  startNode: ref(start),
  endNode: ref(end),
});

/** All that records can change, without keys and stamps. */
const STATE = `
  WITH instances AS (SELECT key, external_id FROM nodes UNION ALL SELECT key, external_id FROM edges)
  SELECT 'instance ' || external_id AS fact FROM instances
  UNION ALL SELECT concat_ws(' ', external_id, container, properties) FROM container_rows LEFT JOIN instances ON key = node
  UNION ALL SELECT concat_ws(' ', 'path', external_id, len(stretch)) FROM asset_places LEFT JOIN instances ON key = node
  UNION ALL SELECT concat_ws(' ', 'link', external_id, series) FROM links LEFT JOIN instances ON key = asset
  UNION ALL SELECT concat_ws(' ', 'series', id, kind, unit, sample_count) FROM series
  UNION ALL SELECT concat_ws(' ', 'step', series, step) FROM series_settings
  UNION ALL SELECT concat_ws(' ', 'raw', key, columns) FROM raw_rows
  UNION ALL SELECT concat_ws(' ', 'table', db_name, table_name) FROM raw_tables UNION ALL FROM raw_databases ORDER BY 1`;

async function start() {
  const backend = await mappingBackend();
  return { ...backend, state: async () => (await backend.query(STATE)).map(({ fact }) => fact) };
}

test('series are described, RAW rows and nodes written, and what the model refuses is rejected', async () => {
  const { items, state, api } = await start();
  const summary = await items([
    [
      point('mode', 0, 7),
      described('mode', { isString: true }),
      described('level', { unit: 'm', isStep: true, assetId: 'P1', metadata: { a: 'b' } }),
    ],
    [
      point('level', 0, 2),
      described('level', { name: 'Level' }),
      described('level', { isString: true }),
      described('spare', { assetId: 'P9' }),
    ],
    '{"type": "raw_row", "database": "cmms", "table": "orders", "key": "1", "columns": {"serial": 18446744073709551615, "h": 2.0, "__proto__": 1}}',
    [asset('P1', { name: 'Pump', parent: ref('LS4') }), asset('LS4', {}), edge('pipe', 'P1', 'LS4')],
    [asset('P2', { name: 5 }), asset('P3', { nmae: 'x' }), { ...asset('P4', {}), space: 'nowhere' }],
    edge('loose', 'P1', 'P2'),
    asset('LS4', { parent: ref('P1') }),
  ]);
  expect(summary.imports[0].rejectedRows.map(({ line, reason }) => `${line}: ${reason}`).sort()).toEqual(
    [
      /^1: .*holds text/,
      /^2: .*cannot change/,
      /^5: .*"P2".*must be text/,
      /^5: .*"P3".*"nmae"/,
      /^5: .*"nowhere"/,
      /^6: .*"endNode".*does not exist/,
      /^7: .*under itself/,
    ].map((each) => expect.stringMatching(each)),
  );
  expect(summary).toMatchObject({
    series: 3,
    points: 1,
    rejected: 7,
    imports: [{ records: { describedSeries: 3, rawRows: 1, nodes: 2, edges: 1 } }],
  });
  expect(summary.warnings).toContainEqual(expect.stringContaining('"P9"'));
  expect(await state()).toEqual(
    expect.arrayContaining([
      'series level number m 1',
      'series mode text 0',
      'step level true',
      'link P1 level',
      'path P1 2',
      'instance pipe',
      'level cdf_cdm:CogniteDescribable {"name":"Level"}',
      'raw 1 {"__proto__":1,"h":2.0,"serial":18446744073709551615}',
    ]),
  );
  await api.imports.undo({ importId: summary.importId });
  expect(await state()).toEqual([]);
});

test('an import with no samples is listed, and known again', async () => {
  const { items, api } = await start();
  const { importId } = await items([raw('1', { a: 1 })]);
  expect(await api.imports.list()).toMatchObject([{ importId, from: null, series: 0, points: 0 }]);
  expect(await items([raw('1', { a: 1 })])).toMatchObject({ importId, imports: [{ wasThere: true }] });
});

test('undoing imports in any order leaves what the others alone would have made', async () => {
  const files = [
    [
      raw('1', { h: 1 }),
      raw('2', { h: 1 }),
      asset('P1', { name: 'A', description: 'first' }),
      asset('P2', {}),
      described('level', { name: 'A', unit: 'm', assetId: 'P1' }),
      point('level', 0, 1.5),
    ],
    [
      raw('1', { h: 2 }),
      raw('2', { h: 1 }),
      asset('P1', { name: 'B' }),
      described('level', { name: 'B', unit: 'm', assetId: 'P1' }),
    ],
    [
      raw('1', { h: 3 }),
      asset('P1', { name: 'B', description: null, tags: ['c'] }),
      described('level', { name: 'C', unit: 'ft' }),
      point('level', 1, 2),
    ],
  ];
  const { items, state, api } = await start();
  const importAll = async (indexes) => {
    const ids = new Map();
    for (const index of indexes) ids.set(index, (await items(files[index])).importId);
    return ids;
  };
  for (const [first, second, third] of [
    [0, 2, 1],
    [1, 0, 2],
  ]) {
    const rest = await importAll([second, third].sort());
    const expected = await state();
    for (const importId of [...rest.values()].reverse()) await api.imports.undo({ importId });
    const ids = await importAll([0, 1, 2]);
    await api.imports.undo({ importId: ids.get(first) });
    expect(await state()).toEqual(expected);
    for (const index of [second, third]) await api.imports.undo({ importId: ids.get(index) });
    expect(await state()).toEqual([]);
  }
});

test('undo leaves what the user has built on the import since', async () => {
  const { items, state, api, project } = await start();
  const { importId } = await items([
    asset('LS4', { name: 'Station' }),
    asset('P1', { parent: ref('LS4') }),
    asset('P2', {}),
  ]);
  await project.write((sql) =>
    writeModel(sql, (model) =>
      model.writeNodes([{ ...ref('P1'), sources: [{ source: core('CogniteAsset'), properties: { name: 'Mine' } }] }]),
    ),
  );
  const { warnings } = await api.imports.undo({ importId });
  expect(warnings).toEqual([expect.stringContaining('"P1" and "LS4"')]);
  expect((await state()).filter((fact) => /^(instance|path)/.test(fact))).toEqual([
    'instance LS4',
    'instance P1',
    'path LS4 1',
    'path P1 2',
  ]);
});
