// The API on whole projects, through the backend's routes and the command line.

import { expect, it } from 'vitest';
import { coreView } from '#storage/model/schema/names.ts';
import { cliIn } from '#testing/cli.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad } from '../testing/data.ts';
import { deployDml, node, ref, view } from './testing/models.ts';

const asker = (api) => async (model, query) => JSON.parse((await api.graphql.query({ model, query })).json);

it('reads the good samples of a series, with its corrections', async () => {
  const { api, project } = await scratchBackend('America/Chicago');
  const at = (minute) => `2025-03-09T08:0${minute}:00.000Z`;
  const flow = [10, bad(), 30, 40, 50, 60].map((value, minute) => [at(minute), value]);
  await addSeries(project, { flow, mode: [[at(0), 'AUTO']] }, { flow: 'gpm' });
  await api.corrections.add({
    series: 'flow',
    from: at(3),
    to: at(4),
    action: { kind: 'scale', factor: 2 },
    reason: 'Calibration',
  });
  await deployDml(
    project,
    'type Pump { flow: TimeSeries, others: [TimeSeries], manual: File, curve: Sequence }',
    (model) =>
      model.writeNodes([
        node('Pump', 'P1', { flow: 'flow', others: ['mode', 'gone'], manual: 'm.pdf', curve: 'c1' }),
        node('Pump', 'P2'),
        node(coreView('File'), 'm.pdf', { name: 'Manual' }, 'weir_files'),
      ]),
  );
  const ask = asker(api);

  const { data } = await ask(
    'Plant',
    `{ listPump { items { manual { name } curve { externalId name }
      flow { name unit isString datapoints(start: "${at(1)}", end: "${at(5)}") { timestamp value } }
      others { externalId isString isStep datapoints { value } } } } }`,
  );
  const datapoints = [
    { timestamp: at(2), value: 30 },
    { timestamp: at(3), value: 80 },
    { timestamp: at(4), value: 50 },
  ];
  expect(data.listPump.items).toEqual([
    {
      manual: { name: 'Manual' },
      curve: { externalId: 'c1', name: null },
      flow: { name: 'flow', unit: 'gpm', isString: false, datapoints },
      others: [
        { externalId: 'mode', isString: true, isStep: true, datapoints: [{ value: 'AUTO' }] },
        { externalId: 'gone', isString: null, isStep: null, datapoints: [] },
      ],
    },
    { manual: null, curve: null, flow: null, others: null },
  ]);
  const core = await ask(
    'CogniteCore',
    '{ listCogniteTimeSeries(filter: {type: {eq: numeric}}) { items { datapoints(limit: 2) { value } } } }',
  );
  expect(core.data.listCogniteTimeSeries.items).toEqual([{ datapoints: [{ value: 10 }, { value: 30 }] }]);
});

it('names what GraphQL cannot, keeps two views of one name apart, and refuses an answer that explodes', async () => {
  const { api, project } = await scratchBackend();
  const older = { space: 'cdf_core', externalId: 'Asset', version: 'v1' };
  await deployDml(project, 'type Unused { x: Int }', async (model) => {
    const whole = { type: { type: 'int32', list: false }, nullable: true };
    const names = ['flow-gpm', 'flow_gpm', 'Flow_gpm', '3d'];
    await model.applyContainer({
      ...ref('Odd'),
      usedFor: 'node',
      properties: Object.fromEntries(names.map((name) => [name, whole])),
    });
    const properties = Object.fromEntries(
      names.map((name) => [name, { container: ref('Odd'), containerPropertyIdentifier: name }]),
    );
    await model.applyView({ ...view('Asset'), implements: [older], properties });
    await model.applyDataModel({ ...view('Odd'), views: [view('Asset')] });
    await model.writeNodes([
      node(older, 'top', { title: 'Top' }),
      node('Asset', 'A', { ...Object.fromEntries(names.map((name, index) => [name, index])), parent: ref('top') }),
      ...Array.from({ length: 200 }, (_, index) => node(older, `n${index}`, { parent: ref('top') })),
    ]);
  });
  const ask = asker(api);

  const { data } = await ask(
    'Odd',
    '{ listAsset { items { flow_gpm_ flow_gpm Flow_gpm _3d parent { __typename title } } } }',
  );
  expect(data.listAsset.items).toEqual([
    { flow_gpm_: 0, flow_gpm: 1, Flow_gpm: 2, _3d: 3, parent: { __typename: 'Asset_cdf_core', title: 'Top' } },
  ]);
  const circles = `{ listCogniteAsset { items { ${'parent { children { items {'.repeat(4)} name ${'} } }'.repeat(4)} } } }`;
  expect(await ask('CogniteCore', circles)).toMatchObject({
    errors: [{ message: expect.stringContaining('The answer is too large') }],
  });
});

it('answers on the command line with JSON, also when it fails', async () => {
  const { project, workspace, folder } = await scratchBackend();
  await deployDml(project, 'type Meter { total: Int64 }', (model) =>
    model.writeNodes([node('Meter', 'M1', { total: 2n ** 63n - 1n })]),
  );
  await workspace.close();
  const cli = cliIn(folder.path);
  const query = 'query($n: Int64) {\r\n listMeter(filter: {total: {eq: $n}}) { items { total } } }';
  folder.write('as saved.graphql', Buffer.from(`\uFEFF${query}`, 'utf16le'));

  const variables = '{"n": 9223372036854775807}';
  folder.write('as saved.json', Buffer.from(`\uFEFF${variables}\r\n`, 'utf16le'));

  for (const given of [variables, 'as saved.json']) {
    expect(await cli.ok('graphql', 'test.weir', 'Plant', 'as saved.graphql', '--variables', given, '--json')).toBe(
      '{"data":{"listMeter":{"items":[{"total":9223372036854775807}]}}}\n',
    );
  }
  expect(await cli.run(['graphql', 'test.weir', 'Plant', '-', '--variables', '-'], query)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot both be standard input'),
  });
  for (const file of ['test.weir', 'missing.weir']) {
    const { status, stdout } = await cli.run(['graphql', file, 'Plant', '-e', '{ listMetre { items { total } } }']);
    expect([status, Object.keys(JSON.parse(stdout))]).toEqual([1, ['errors']]);
  }
  expect(await cli.ok('dml', 'test.weir', 'Plant')).toBe('type Meter {\n  total: Int64\n}\n');
});
