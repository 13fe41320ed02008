import type { Sql } from '#storage/database/sql.ts';
import { idOf, isBuiltInSpace } from '#storage/model/schema/references.ts';
import { readSchema, type Definitions } from '#storage/model/schema/schema.ts';
import { TYPE_NAMES } from '#storage/model/schema/types.ts';
import type * as model from '#storage/model/schema/types.ts';
import * as f from '../yaml/fields.ts';
import { isMapping } from '../yaml/values.ts';
import { isAbsent, usableDataModel, usableProperty, usableView } from './absent-views.ts';
import { kind, type Kind, type Reference } from './kind.ts';
import * as m from './model-fields.ts';
import { viewFilter } from './view-filter.ts';

const { fields, optional, ignoring, described } = f;
const directories = ['data_models'];
const labels = optional(fields(described)).transform((given) => given ?? {});

const propertyType = f.byShape<model.PropertyType>((given) =>
  // `type: text` is short for the mapping.
  given instanceof String
    ? f.word(...TYPE_NAMES).transform((type) => ({ type, list: false }))
    : fields({
        type: f.word(...TYPE_NAMES),
        list: f.orElse(f.flag, false),
        maxListSize: optional(f.whole),
        collation: optional(f.text),
        maxTextSize: optional(f.whole),
        unit: optional(fields({ externalId: f.id, sourceUnit: optional(f.text) })),
        values: optional(f.map(labels)),
        unknownValue: optional(f.text),
        container: optional(m.containerReference),
      }),
);

const containerProperty = fields({
  ...described,
  type: propertyType,
  nullable: f.orElse(f.flag, true),
  immutable: optional(f.flag),
  autoIncrement: optional(f.flag),
  defaultValue: optional(f.untyped),
  ...ignoring('constraintState'),
}).transform(({ defaultValue, ...property }): model.ContainerProperty => ({
  ...property,
  defaultValue: defaultValue === undefined ? undefined : m.valueOf(defaultValue, property.type),
}));

const overProperties = { properties: f.list(f.id), bySpace: optional(f.flag), ...ignoring('state') };

const constraint = f.byShape<model.Constraint>(({ constraintType, require }) =>
  f.spelledAs(constraintType, ['requires']) === 'requires' || require
    ? fields({ constraintType: f.word('requires'), require: m.containerReference, ...ignoring('state') })
    : fields({ constraintType: f.word('uniqueness'), ...overProperties }),
);

const index = fields({
  indexType: f.orElse(f.word('btree', 'inverted'), 'btree'),
  cursorable: optional(f.flag),
  ...overProperties,
});

const CONNECTIONS = ['multi_edge_connection', 'single_edge_connection'] as const;
const REVERSALS = ['multi_reverse_direct_relation', 'single_reverse_direct_relation'] as const;

const viewProperty = f.byShape<model.ViewProperty>((given) => {
  const connectionType = String(given.connectionType);
  if ('through' in given || /reverse/i.test(connectionType)) {
    return fields({
      ...described,
      connectionType: f.orElse(f.word(...REVERSALS), REVERSALS[0]),
      source: m.viewReference,
      through: fields({ source: m.sourceReference, identifier: f.id }),
      ...ignoring('targetsList'),
    });
  }
  if (Object.keys(given).some((key) => /^container/i.test(key)) || !(given.connectionType || isMapping(given.type))) {
    return fields({
      ...described,
      container: m.containerReference,
      containerPropertyIdentifier: f.id,
      source: optional(m.viewReference),
      ...ignoring('type', 'nullable', 'immutable', 'autoIncrement', 'defaultValue', 'connectionType'),
    });
  }
  return fields({
    ...described,
    connectionType: f.orElse(f.word(...CONNECTIONS), CONNECTIONS[0]),
    type: m.nodeReference,
    source: m.viewReference,
    direction: f.orElse(f.word('outwards', 'inwards'), 'outwards'),
    edgeSource: optional(m.viewReference),
  });
});

/** The project's own definitions are stored, but a reference may name a built-in one too. */
function kept<Item extends { space: string }>(
  of: (schema: Definitions) => readonly Item[],
  id: (item: Item) => string,
): Pick<Kind<Item>, 'directories' | 'id' | 'stored' | 'knownIds'> {
  const all = async (sql: Sql): Promise<readonly Item[]> => of(await readSchema(sql));
  return {
    directories,
    id,
    stored: async (sql) => (await all(sql)).filter(({ space }) => !isBuiltInSpace(space)),
    knownIds: async (sql) => (await all(sql)).map(id),
  };
}

export const space = kind<model.Space>({
  name: 'space',
  ...kept(
    ({ spaces }) => spaces,
    (item) => item.space,
  ),
  schema: fields({ space: f.id, ...described, ...m.readBack }),
  apply: (resources, { each, model }) => each(resources, (item, { place }) => model.applySpace(item, place)),
  async write(output, sql) {
    for (const item of await space.stored!(sql)) {
      const isGiven = /^weir(_series|_events|_files)?$/.test(item.space) && !item.name && !item.description;
      if (!isGiven) await output.yaml(output.stem(item.space), item);
    }
  },
});

export const container = kind<model.Container>({
  name: 'container',
  ...kept(({ containers }) => containers, idOf),
  schema: fields({
    ...m.inSpace,
    ...described,
    usedFor: f.orElse(f.word('node', 'edge', 'all'), 'node'),
    properties: f.map(containerProperty),
    constraints: optional(f.map(constraint)),
    indexes: optional(f.map(index)),
    ...m.readBack,
  }),
  references: (item) => [
    m.spaceOf(item),
    ...Object.entries(item.properties).flatMap(([name, { type }]) =>
      m.sourceAt(['properties', name, 'type', 'container'], type.container),
    ),
    ...Object.entries(item.constraints ?? {}).flatMap(([name, rule]) =>
      'require' in rule ? m.sourceAt(['constraints', name, 'require'], rule.require) : [],
    ),
  ],
  apply: (resources, { each, model }) => each(resources, (item, { place }) => model.applyContainer(item, place)),
});

export const view = kind<model.View>({
  name: 'view',
  ...kept(({ views }) => views, idOf),
  schema: fields({
    ...m.versioned,
    ...described,
    implements: optional(f.list(m.viewReference)),
    filter: optional(viewFilter),
    properties: f.orElse(f.map(viewProperty), {}),
    ...m.readBack,
    ...ignoring('writable', 'queryable', 'usedFor', 'mappedContainers'),
  }),
  references: (item) => [
    m.spaceOf(item),
    ...(item.implements ?? []).flatMap((parent, at) => m.sourceAt(['implements', at], parent)),
    ...Object.entries(item.properties).flatMap(([name, property]) =>
      referencesOf(['properties', name], usableProperty(property)),
    ),
  ],
  apply: (resources, { each, model, report }) =>
    each(resources, (_, one) => model.applyView(usableView(one, report), one.place)),
  // Here, since DML may make the containers.
  check: (resources, { model: { schema }, report }) => {
    const mapped = resources.flatMap(({ item, at }) =>
      Object.entries(item.properties).flatMap(([name, one]) => ('container' in one ? { name, at, ...one } : [])),
    );
    return Promise.all(
      mapped.map(({ name, at, container, containerPropertyIdentifier }) =>
        report.attempt(at('properties', name, 'containerPropertyIdentifier'), () =>
          schema.storedProperty(container, containerPropertyIdentifier),
        ),
      ),
    );
  },
});

function referencesOf(path: string[], property: model.ViewProperty | undefined): Reference[] {
  if (!property) return [];
  return [
    ...m.sourceAt([...path, 'source'], property.source),
    ...('container' in property ? m.sourceAt([...path, 'container'], property.container) : []),
    ...('edgeSource' in property ? m.sourceAt([...path, 'edgeSource'], property.edgeSource) : []),
    ...('through' in property ? m.sourceAt([...path, 'through', 'source'], property.through.source) : []),
  ];
}

export const dataModel = kind<model.DataModel>({
  name: 'dataModel',
  label: 'data model',
  ...kept(({ dataModels }) => dataModels, idOf),
  schema: fields({
    ...m.versioned,
    ...described,
    views: f.orElse(f.list(m.viewReference), []),
    dml: optional(f.text),
    ...m.readBack,
  }),
  references: (item) => [
    m.spaceOf(item),
    ...item.views.flatMap((one, at) => (isAbsent(one) ? [] : m.sourceAt(['views', at], one))),
  ],
  apply: (resources, { each, model, report }) =>
    each(resources, (_, one) => model.applyDataModel(usableDataModel(one, report), one.place)),
});
