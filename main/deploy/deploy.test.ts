import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EVERY_KIND, deployingBackend, writeFiles } from './testing/modules.ts';

const ids = (items) => items.map((item) => item.id ?? item).sort();

test('applies every kind, once, and keeps no secret', async () => {
  const { api, deploy, dump, folder, project } = await deployingBackend();
  const empty = await dump();
  const rehearsed = await deploy(EVERY_KIND, { run: true, dryRun: true });
  expect(await dump()).toEqual(empty);

  const result = await deploy(EVERY_KIND, { run: true });
  expect(result).toEqual({
    ...rehearsed,
    summary: 'Deployed "module": 45 created, 0 changed, 0 unchanged; ran 2 transformations',
  });
  expect(result).toMatchObject({
    errors: [],
    warnings: [],
    environment: 'dev',
    modules: ['modules/more/curves', 'modules/plant'],
  });
  expect(result.applied).toEqual({
    ...{ dataSet: 1, label: 1, space: 1, container: 1, view: 1, dataModel: 1, graphQLSchema: 1, node: 2, edge: 1 },
    ...{ database: 1, table: 1, rawRow: 3, asset: 4, timeSeries: 3, datapoint: 7, file: 1, event: 1, relationship: 1 },
    ...{ sequence: 1, sequenceRow: 2, mapping: 1, transformation: 2, workflow: 1, workflowVersion: 1 },
    ...{ datapointSubscription: 1, locationFilter: 3, extractionPipeline: 1 },
    ...{ assetProperty: 1, seriesSetting: 1, script: 2, link: 2, parameter: 1, rule: 2 },
  });
  expect(result.notApplicable.map(({ kind, file }) => `${kind} ${file}`)).toEqual([
    'group modules/plant/auth/readers.yaml',
    'config modules/plant/extraction_pipelines/visits.config.yaml',
    'schedule modules/plant/transformations/visits.schedule.yaml',
  ]);
  // The second file writes what the first reads, and the list in its SQL leaves one row out.
  expect(result.runs).toMatchObject([
    { transformation: 'tr_open', rows: 2 },
    { transformation: 'tr_visits', created: 2 },
  ]);

  const assets = Object.fromEntries((await api.assets.list({})).map((asset) => [asset.id, asset]));
  expect(assets.WORKS).toMatchObject({ name: 'North works', properties: { built: '1987', tags: ['wet'] } });
  expect(assets.P1.properties).toMatchObject({ make: 'Acme, Inc.', designFlow: 300, 2019: 'yes' });
  expect(assets.M1).toMatchObject({
    path: ['WORKS', 'P1', 'M1'],
    properties: { serial: '0070', power: 7.5, phases: 3 },
  });
  expect(await api.series.list({})).toMatchObject([
    { id: 'M1/Rated', kind: 'virtual' },
    { id: 'P1.run', asset: 'P1', count: 3, last: Date.parse('2026-03-01T12:00Z') },
    { id: 'P1/RunTwice', kind: 'virtual' },
    { id: 'P2.flow', unit: 'gpm', count: 2 },
    { id: 'P2/Twice', kind: 'virtual' },
    { id: 'YARD.gate', kind: 'text', asset: 'YARD', count: 2 },
  ]);
  expect(await api.journal.list({})).toMatchObject([
    { summary: expect.stringMatching(/^Deployed "module"/) },
    { summary: expect.stringContaining('march.csv') },
  ]);

  const members = async (scope) => Object.values(await api.contents.members({ scope })).map(ids);
  expect(await members('works')).toEqual([
    ['M1', 'P1', 'P2', 'WORKS'],
    ['M1/Rated', 'P1.run', 'P1/RunTwice', 'P2.flow', 'P2/Twice'],
  ]);
  expect(await members('grouped')).toEqual([
    ['P1', 'WORKS'],
    ['P1.run', 'P1/RunTwice'],
  ]);
  expect(await members('motors')).toEqual([
    ['M1', 'M2'],
    ['M1/Rated', 'M2/Rated'],
  ]);
  expect(await members('statuses')).toEqual([
    ['P1', 'YARD'],
    ['P1.run', 'YARD.gate'],
  ]);
  await expect(members('work')).rejects.toThrow('Did you mean "works"?');
  expect(await api.contents.origins({})).toMatchObject([
    { source: 'Work orders', rawTables: [{ tableName: 'visits' }] },
  ]);

  const output = { name: 'out', path: folder.file('out') };
  await api.contents.saveFile({ id: 'manual.txt', output });
  expect(readFileSync(output.path, 'utf8')).toBe('Grease {{ monthly }}.\n');
  await expect(api.contents.saveFile({ id: 'manual.txt', output: { name: 'p', path: project.path } })).rejects.toThrow(
    'project itself',
  );

  const deployed = await dump('transformation_runs');
  expect(JSON.stringify([result, await dump()])).not.toContain('hunter2');
  expect((await deploy(EVERY_KIND, { run: true })).difference).toMatchObject({ created: 0, changed: 0 });
  expect(await dump('transformation_runs')).toEqual(deployed);
});

test('tells what a changed folder changes, and keeps what has left it', async () => {
  const { api, deploy } = await deployingBackend();
  const files = {
    'classic/a.Asset.yaml':
      '- { externalId: A, name: One }\n- { externalId: B, name: Two }\n- { externalId: C, name: Three }',
    'raw/t.yaml': '{ dbName: d, tableName: t }',
    'raw/t.csv': 'key,x\na,1\nb,2\n',
  };
  await deploy(files);
  const { changes } = await deploy({
    ...files,
    'classic/a.Asset.yaml':
      '- { externalId: A, name: One }\n- { externalId: B, name: Zwei, parentExternalId: A }\n- { externalId: D, name: Four }',
    'raw/t.csv': 'key,x\na,5\n',
  });
  expect(changes.map(({ change, id, keys }) => [change, id, ...keys])).toEqual([
    ['changed', 'd.t from raw/t.csv', '1 changed row', '1 removed row'],
    ['changed', 'B', 'name', 'parentExternalId'],
    ['created', 'D'],
    ['unchanged', 'd.t'],
    ['unchanged', 'A'],
  ]);
  expect(ids(await api.assets.list({}))).toEqual(['A', 'B', 'C', 'D']);
});

test('a transformation that fails takes the whole deploy back', async () => {
  const { deploy, dump } = await deployingBackend();
  const before = await dump();
  const { errors } = await deploy(
    {
      'classic/a.Asset.yaml': '{ externalId: A, name: One }',
      'transformations/t.yaml': '{ externalId: t, destination: assets }',
      'transformations/t.sql': 'select *\nfrom no.table',
    },
    { run: true },
  );
  expect(errors).toEqual([
    expect.stringMatching(/^transformations\/t\.sql:2:6: Transformation "t": .*no\.table.*Declare it/),
  ]);
  expect(await dump()).toEqual(before);
});

test("leaves out mentions of Cognite's views that Weir lacks, but builds on none", async () => {
  const { api, deploy } = await deployingBackend();
  const core = (name) => `{ space: cdf_cdm, externalId: Cognite${name}, version: v1 }`;
  const files = (parent, listed) => ({
    'data_models/a.view.yaml': `space: weir\nexternalId: Tag\nversion: 1\nimplements: [${core(parent)}]\nproperties:
  shape: { container: { space: cdf_cdm, externalId: CogniteVisualizable }, containerPropertyIdentifier: object3D, source: ${core('3DObject')} }
  drawings: { type: { space: weir, externalId: on }, source: ${core('File')}, edgeSource: ${core('DiagramAnnotation')} }
  nodes: { source: ${core('CADNode')}, through: { source: ${core('CADNode')}, identifier: object3D } }`,
    'data_models/a.datamodel.yaml': `space: weir\nexternalId: M\nversion: 1\nviews:
- ${core('CADModel')}\n- ${core(listed)}\n- { space: weir, externalId: Tag, version: 1 }`,
  });
  expect((await deploy(files('CADNode', 'Aset'))).errors).toEqual([
    expect.stringMatching(/view\.yaml:4: implements\[1\]: .*Cognite has it built in/),
    expect.stringMatching(/datamodel\.yaml:6: views\[2\]: .*Did you mean "cdf_cdm:CogniteAsset\/v1"/),
  ]);
  expect(await deploy(files('Asset', 'File'))).toMatchObject({
    errors: [],
    warnings: [/shape: .*kept/, /drawings: .*kept/, /nodes: .*left out/, /views: .*"CogniteCADModel"/].map((one) =>
      expect.stringMatching(one),
    ),
  });
  const query = '{ listTag { items { shape { externalId } drawings { items { name } } } } }';
  expect(await api.graphql.query({ model: 'M', query })).toMatchObject({ errors: [] });
  expect((await deploy(files('Asset', 'File'))).difference).toEqual({ created: 0, changed: 0, unchanged: 2 });
});

const filesIn = (path) =>
  Object.fromEntries(
    readdirSync(path, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((file) => [file.slice(path.length + 1).replaceAll('\\', '/'), readFileSync(file, 'latin1')]),
  );

test('a written module changes nothing in its own project, and builds the same in an empty one', async () => {
  const first = await deployingBackend();
  await first.deploy(EVERY_KIND, { run: true });
  // What was done by hand, under names that neither YAML, a variable nor Windows may be troubled by.
  const odd = '{{ site }} ${HOME} <change_me>: "1.0"\\ #';
  await first.api.assets.add({ id: odd, name: 'null', parent: 'YARD' });
  await first.api.assets.setProperties({ id: odd, set: [{ name: 'code', text: '007', type: 'text' }] });
  for (const name of ['con', 'Level', 'level', '../a:b']) await first.api.scripts.save({ name, source: '`${1}`' });
  await first.api.imports.run({ files: [first.file('a.csv', 'time,LEVEL\n2026-03-01T00:00Z,1\n')] });
  await first.api.series.set({ series: ['LEVEL'], unit: 'ft', maxGap: '90s' });
  await first.deploy({
    'raw/nested.yaml': '{ dbName: upkeep, tableName: "a/b" }',
    'raw/nested.jsonl': '{"key":"a","columns":{"n":"12","big":12345678901234567890,"list":[1,{"b":""}]}}\n',
  });

  const path = first.folder.file('written');
  const { files } = await first.writeModule(path);
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(files.length);
  expect(files.filter((file) => !/^\w+\/(?!con\.)\w[\w.-]*$/i.test(file))).toEqual([]);
  expect(files).toContain('raw/visits.Table.csv');

  // RAW rows remember which file gave them.
  const before = await first.dump('raw_rows');
  const again = await first.deploy(path);
  expect(again).toMatchObject({ errors: [], warnings: [], difference: { created: 0, changed: 0 } });
  expect(await first.dump('raw_rows')).toEqual(before);

  const second = await deployingBackend();
  expect(await second.deploy(path)).toMatchObject({
    errors: [],
    warnings: [expect.stringContaining('no series "LEVEL" yet')],
  });
  expect(await second.api.assets.list({})).toEqual(await first.api.assets.list({}));
  expect(await second.api.contents.files({})).toEqual(await first.api.contents.files({}));
  await second.writeModule(second.folder.file('written'));
  expect(filesIn(second.folder.file('written'))).toEqual(filesIn(path));
});

test('writing a module again replaces only what Weir wrote', async () => {
  const { api, deploy, folder, writeModule } = await deployingBackend();
  await deploy({ 'weir/A.inferno': '1.0', 'weir/B.inferno': '2.0' });
  const path = writeFiles(folder.file('out'), { 'README.md': 'Mine', 'weir/A.inferno': '5.0' });
  await expect(writeModule(path)).rejects.toThrow(/Nothing was written.*weir\/A\.inferno/);
  expect(Object.keys(filesIn(path)).sort()).toEqual(['README.md', 'weir/A.inferno']);

  rmSync(join(path, 'weir/A.inferno'));
  await writeModule(path);
  await api.scripts.remove({ name: 'B' });
  expect(await writeModule(path)).toMatchObject({ written: ['weir/scripts.Script.yaml'], removed: ['weir/B.inferno'] });
  writeFileSync(join(path, 'weir/A.inferno'), '6.0');
  await expect(writeModule(path)).rejects.toThrow('weir/A.inferno');
  expect(filesIn(path)).toMatchObject({ 'README.md': 'Mine', 'weir/A.inferno': '6.0' });

  writeFileSync(join(path, '.weir-module.json'), '{ "files": { "weir/../../test.weir": "" } }');
  await expect(writeModule(path)).rejects.toThrow('damaged');
});
