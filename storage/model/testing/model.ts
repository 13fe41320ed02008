import { afterAll, beforeAll } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { makePrivateFolder, removeQuietly } from '../../files/disk.ts';
import { Project } from '../../project/project.ts';
import { readPage } from '../browse.ts';
import { readSchema } from '../schema/schema.ts';
import { writeModel } from '../write.ts';

/** Short forms for the space `s`. */
export const ref = (externalId, space = 's') => ({ space, externalId });
export const v1 = (externalId, space = 's') => ({ space, externalId, version: 'v1' });

/** A property is given as its type, such as 'text[]', or as that with further fields. */
export function container(externalId, properties, more = {}) {
  const entries = Object.entries(properties).map(([name, given]) => {
    const [type, { of = {}, ...rest }] = typeof given === 'string' ? [given, {}] : given;
    return [
      name,
      { type: { type: type.replace('[]', ''), list: type.endsWith('[]'), ...of }, nullable: true, ...rest },
    ];
  });
  return { ...ref(externalId), usedFor: 'node', properties: Object.fromEntries(entries), ...more };
}

export const mapping = (externalId, property, space = 's') => ({
  container: ref(externalId, space),
  containerPropertyIdentifier: property,
});

/** Applies a container, and a view of its name that maps all of it. */
export async function define(model, externalId, properties, { view = {}, ...more } = {}) {
  await model.applyContainer(container(externalId, properties, more));
  const mapped = Object.fromEntries(Object.keys(properties).map((name) => [name, mapping(externalId, name)]));
  await model.applyView({ ...v1(externalId), properties: mapped, ...view });
}

export const node = (externalId, view, properties, more = {}) => ({
  ...ref(externalId),
  sources: [{ source: typeof view === 'string' ? v1(view) : view, properties }],
  ...more,
});

/** One project for a file of tests. Each `trial` runs in a transaction that is rolled back, and has the space `s`. */
export function sharedProject() {
  let folder, project;
  beforeAll(async () => {
    folder = await makePrivateFolder();
    await Project.create(`${folder}/test.weir`, Zone.named('UTC'), (draft) =>
      draft.write((sql) => writeModel(sql, (model) => model.applySpace({ space: 's' }))),
    );
    project = await Project.open(`${folder}/test.weir`);
  });
  afterAll(async () => {
    await project.close();
    await removeQuietly(folder);
  });
  return (work) => project.rehearse((sql) => work(helpersFor(sql)));
}

function helpersFor(sql) {
  const write = (work) => writeModel(sql, work);
  return {
    sql,
    write,
    put: (nodes, options) => write((model) => model.writeNodes([nodes].flat(), options)),
    /** A view's members by id, each with its properties that are not null. */
    async read(name, { filter, kind = 'node' } = {}) {
      const schema = await readSchema(sql);
      const page = { kind, filter, sort: [], offset: 0, limit: 10_000 };
      const { items } = await readPage(sql, schema, schema.findView(name), page);
      const withoutNulls = (properties) =>
        Object.fromEntries(Object.entries(properties).filter(([, value]) => value !== null));
      return Object.fromEntries(items.map(({ externalId, properties }) => [externalId, withoutNulls(properties)]));
    },
    version: (id) => sql.value('SELECT max(version) FROM nodes WHERE external_id = $id', { id }),
  };
}
