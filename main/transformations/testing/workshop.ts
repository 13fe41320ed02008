import { expect } from 'vitest';
import { writeModel } from '#storage/model/write.ts';
import { scratchBackend } from '../../testing/backend.ts';

export const ASSET_VIEW = { space: 'cdf_cdm', externalId: 'CogniteAsset', version: 'v1' };

/** A backend with short ways to load RAW, to run SQL into a destination, and to look at the outcome. */
export async function workshop() {
  const backend = await scratchBackend('America/Chicago');
  const { api, project } = backend;
  const save = (externalId, query, destination, settings = {}) =>
    api.transformations.save({
      transformation: {
        externalId,
        query,
        destination: destination.type ? destination : { type: destination },
        ...settings,
      },
    });
  async function attempt(query, destination, settings?) {
    await save('t', query, destination, settings);
    const { runs, error } = await api.transformations.run({ externalId: 't' });
    return { ...runs[0], error };
  }
  return {
    ...backend,
    save,
    attempt,
    async run(query, destination, settings?) {
      const outcome = await attempt(query, destination, settings);
      expect(outcome.error).toBeNull();
      return outcome;
    },
    async select(query) {
      const draft = { externalId: 'look', query, destination: { type: 'labels' } };
      const { result, error } = await api.transformations.preview({ externalId: 'look', draft });
      if (!result) throw new Error(error);
      return result.rows;
    },
    load: (dbName, tableName, csv) => api.raw.load({ dbName, tableName, file: backend.file('rows.csv', csv) }),
    model: async (work) => project.write((sql) => writeModel(sql, work)),
  };
}

/** The space, a view Pump on CogniteAsset with these properties, a view Station with edges to it, and the model Plant. */
export async function applyPumps(model, space, types) {
  const id = (externalId) => ({ space, externalId, version: 'v1' });
  const each = (make) => Object.fromEntries(Object.entries(types).map(([name, type]) => [name, make(name, type)]));
  const container = { space, externalId: 'Pump' };
  await model.applySpace({ space });
  await model.applyContainer({
    ...container,
    usedFor: 'node',
    properties: each((_, type) => ({
      type: { type: type.replace('[]', ''), list: type.endsWith('[]') },
      nullable: true,
    })),
    constraints: { asset: { constraintType: 'requires', require: { space: 'cdf_cdm', externalId: 'CogniteAsset' } } },
  });
  await model.applyView({
    ...id('Pump'),
    implements: [ASSET_VIEW],
    properties: each((name) => ({ container, containerPropertyIdentifier: name })),
  });
  const pumps = {
    connectionType: 'multi_edge_connection',
    type: { space, externalId: 'Station.pumps' },
    source: id('Pump'),
    direction: 'outwards',
  };
  await model.applyView({ ...id('Station'), implements: [ASSET_VIEW], properties: { pumps } });
  await model.applyDataModel({ ...id('Plant'), views: [id('Pump'), id('Station')] });
}

export function intoPlant(space, destinationType, destinationRelationshipFromType?) {
  const dataModel = { space, externalId: 'Plant', version: 'v1', destinationType, destinationRelationshipFromType };
  return { type: 'instances', dataModel, instanceSpace: space };
}
