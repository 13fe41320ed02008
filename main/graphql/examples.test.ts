// The worked module with its queries, and what the reference documents say that a query gives.

import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildClientSchema, getIntrospectionQuery, parse, validate } from 'graphql';
import { describe, expect, it } from 'vitest';
import { readSchema } from '#storage/model/schema/schema.ts';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { EVERY_KIND, deployingBackend } from '../deploy/testing/modules.ts';
import { compileDml } from '../dml/compile.ts';
import { dmlExamples } from '../dml/testing/examples.ts';

const read = (path) => readFileSync(sharedPath(path), 'utf8');

async function backend() {
  const made = await deployingBackend();
  const ask = async (model, query) => {
    const { json, errors } = await made.api.graphql.query({ model, query });
    expect(errors).toEqual([]);
    return JSON.parse(json).data;
  };
  const deploy = async (files, options) => expect((await made.deploy(files, options)).errors).toEqual([]);
  return { ...made, ask, deploy };
}

describe.skipIf(lacksShared('model') || lacksShared('data/pumps'))('the module of lift stations and pumps', () => {
  it('answers its queries, which a standard client finds valid, and prints as DML that changes nothing', async () => {
    const { api, ask, deploy, dump } = await backend();
    // File by file, since a copy of a read-only folder could not take the table.
    const module = sharedPath('model/pumps-module');
    const names = readdirSync(module, { recursive: true }).filter((name) => statSync(join(module, name)).isFile());
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(module, name))]));
    await deploy({ ...files, 'raw/collections_pump.csv': read('data/pumps/collections_pump.csv') }, { run: true });

    const closely = (_, value) =>
      typeof value === 'number' && !Number.isInteger(value) ? expect.closeTo(value, 9) : value;
    const queries = JSON.parse(read('model/queries.json'), closely);
    const clients = {};
    expect(queries.length).toBeGreaterThan(10);
    for (const { model, query, expect: data } of queries) {
      clients[model] ??= buildClientSchema(await ask(model, getIntrospectionQuery()));
      expect(validate(clients[model], parse(query)), query).toEqual([]);
      expect(await ask(model, query), query).toEqual(data);
    }

    const before = (await dump()).definitions;
    await deploy({
      'data_models/m.graphql': await api.graphql.dml({ model: 'liftStationsPumps' }),
      'data_models/m.GraphQLSchema.yaml':
        '{space: asset-demo, externalId: liftStationsPumps, version: v1, name: Lift stations and pumps}',
    });
    expect((await dump()).definitions).toEqual(before);
  });
});

const reference = (externalId, space = 'myModelSpace') => ({ space, externalId });
const version = (externalId, space) => ({
  ...reference(externalId, space),
  version: space === 'cdf_core' ? 'v1' : '1',
});
const node = (source, id, properties) => ({ ...reference(id), sources: [{ source, properties }] });
const yaml = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([kind, items]) => [`data_models/a.${kind}.yaml`, JSON.stringify(items)]),
  );

it('queries and prints every model of a module with all kinds of resources', async () => {
  const { api, ask, deploy, project } = await backend();
  await deploy(EVERY_KIND);
  const schema = await project.read(readSchema);
  const models = await api.graphql.models();
  expect(models.length).toBeGreaterThan(1);
  for (const { id: model } of models) {
    await ask(model, (await api.graphql.describe({ model })).starter);
    const stored = schema.findDataModel(model);
    // It is the stored model itself only if no view or container would change.
    expect(compileDml(await api.graphql.dml({ model }), stored, schema).dataModel).toBe(stored);
  }
});

it('runs the examples of the manual', async () => {
  const { ask, deploy } = await backend();
  const manual = readFileSync(new URL('../../docs/graphql.md', import.meta.url), 'utf8');
  const [dml, query] = Array.from(manual.matchAll(/```graphql([^`]+)```/g), ([, code]) => code);
  await deploy({ 'data_models/Plant.graphql': dml });
  expect(await ask('Plant', query)).toMatchObject({ listPump: { items: [] }, aggregatePump: { items: [] } });
});

it('offers both models of the asset hierarchy template, on the one hierarchy', async () => {
  const { api, ask, deploy } = await backend();
  const olderAsset = version('Asset', 'cdf_core');
  const mapped = (container, name) => ({ container, containerPropertyIdentifier: name });
  const pumpsEdge = reference('LiftStation.pumps');
  await deploy(
    yaml({
      space: { space: 'myModelSpace' },
      container: { ...reference('AssetMetadata'), properties: { metadata: { type: { type: 'json' } } } },
      view: [
        {
          ...version('Asset'),
          implements: [olderAsset],
          properties: { metadata: mapped(reference('AssetMetadata'), 'metadata') },
        },
        {
          ...version('LiftStation'),
          implements: [olderAsset],
          properties: { pumps: { type: pumpsEdge, source: version('Pump') } },
        },
        {
          ...version('Pump'),
          properties: {
            title: mapped(reference('Describable', 'cdf_core'), 'title'),
            liftStation: { ...mapped(reference('Asset', 'cdf_core'), 'parent'), source: version('LiftStation') },
          },
        },
      ],
      datamodel: [
        { ...version('Generic'), views: [version('Asset')] },
        { ...version('Pumping'), views: [version('LiftStation'), version('Pump')] },
      ],
      node: [
        node(version('Asset'), 'S1', { title: 'Old Mill', labels: ['wet well'] }),
        node(version('Asset'), 'P1', { title: 'Lead', parent: reference('S1'), metadata: { make: 'Acme' } }),
      ],
      edge: { ...reference('S1-P1'), type: pumpsEdge, startNode: reference('S1'), endNode: reference('P1') },
    }),
  );

  expect(
    (
      await ask(
        'Generic',
        '{ listAsset(filter: {parent: {title: {eq: "Old Mill"}}}) { items { metadata root { labels } } } }',
      )
    ).listAsset.items,
  ).toEqual([{ metadata: { make: 'Acme' }, root: { labels: ['wet well'] } }]);
  const pumps = '{ searchLiftStation(query: "mill") { items { pumps { items { title liftStation { title } } } } } }';
  expect((await ask('Pumping', pumps)).searchLiftStation.items).toEqual([
    { pumps: { items: [{ title: 'Lead', liftStation: { title: 'Old Mill' } }] } },
  ]);
  expect((await ask('CogniteCore', '{ listCogniteAsset { items { name } } }')).listCogniteAsset.items).toEqual([
    { name: 'Lead' },
    { name: 'Old Mill' },
  ]);
  expect(await api.graphql.dml({ model: 'Pumping' })).toContain(
    'liftStation: LiftStation @mapping(space: "cdf_core", container: "Asset", property: "parent")',
  );
});

describe.skipIf(lacksShared('reference'))('the document on reusing types', () => {
  it('lists an Actor as a Person, and as a Person2 only once it is written as one', async () => {
    const { ask, deploy } = await backend();
    const examples = dmlExamples();
    const own = (type) => version(type, 'weir');
    const write = (type, properties) => yaml({ node: { ...node(own(type), 'a1', properties), space: 'weir' } });
    await deploy({
      'data_models/Films.graphql': examples[0],
      ...write('Actor', { name: 'Lead', age: 40, didWinOscar: true }),
    });
    await deploy({ 'data_models/Renamed.graphql': examples.at(-1) });

    expect(
      await ask('Films', '{ listPerson { items { name age } } listActor { items { name didWinOscar } } }'),
    ).toEqual({
      listPerson: { items: [{ name: 'Lead', age: 40 }] },
      listActor: { items: [{ name: 'Lead', didWinOscar: true }] },
    });
    const renamed = async () => (await ask('Renamed', '{ listPerson2 { items { fullName age } } }')).listPerson2.items;
    expect(await renamed()).toEqual([]);
    await deploy(write('Person2', {}));
    expect(await renamed()).toEqual([{ fullName: 'Lead', age: null }]);
  });
});
