import type { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { addTo } from '#core/groups.ts';
import { compareNames } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readBareLinks, readGivenSettings } from '#storage/deploy/by-series.ts';
import { readInstances, type StoredInstance } from '#storage/deploy/instances.ts';
import { CORE_SPACE, FREE_PROPERTIES, TIME_SERIES, coreContainer } from '#storage/model/schema/names.ts';
import { containerReference, idOf, isBuiltInSpace, viewReference } from '#storage/model/schema/references.ts';
import { readSchema, type Schema } from '#storage/model/schema/schema.ts';
import type { InstanceKind, NodeReference, SourceReference } from '#storage/model/schema/types.ts';
import type { EdgeWrite, NodeWrite } from '#storage/model/write.ts';
import { oneOrMany } from '../read-file.ts';
import { fields, flag, ignoring, list, map, optional, orElse, untyped, whole } from '../yaml/fields.ts';
import { isMapping } from '../yaml/values.ts';
import { kind, type Deployment, type Kind, type Resource } from './kind.ts';
import { inSpace, nodeReference, readBack, sourceAt, sourceReference, spaceOf, valueOf } from './model-fields.ts';

const FILE = idOf(coreContainer('File'));

const OPTIONS = {
  replace: optional(flag),
  skipOnVersionConflict: optional(flag),
  autoCreateDirectRelations: optional(flag),
  autoCreateStartNodes: optional(flag),
  autoCreateEndNodes: optional(flag),
};

const common = {
  ...inSpace,
  existingVersion: optional(whole),
  sources: orElse(list(fields({ source: sourceReference, properties: orElse(map(untyped), {}) })), []),
  ...OPTIONS,
  ...readBack,
  ...ignoring('instanceType', 'version'),
};
const nodeSchema = fields({ ...common, type: optional(nodeReference) });
const edgeSchema = fields({ ...common, type: nodeReference, startNode: nodeReference, endNode: nodeReference });

type Instance = z.output<typeof nodeSchema>;

function instances(name: InstanceKind, schema: z.ZodType<Instance>): Kind<Instance> {
  return kind<Instance>({
    name,
    directories: ['data_models'],
    schema,
    // The write options stand beside the list, and each item takes them along.
    unwrap(document) {
      const key = [name, `${name}s`, 'items'].find((one) => isMapping(document) && one in document);
      if (key === undefined || !isMapping(document)) return undefined;
      const { [key]: items = null, ...options } = document;
      return oneOrMany(items, [key]).map(({ value, path }) => ({
        value: isMapping(value) ? { ...options, ...value } : value,
        path,
      }));
    },
    id: idOf,
    references: (item) => [
      spaceOf(item),
      ...item.sources.flatMap(({ source }, at) => sourceAt(['sources', at, 'source'], source)),
    ],
    apply: (resources, deployment) => applyInstances(name, resources, deployment),
    states: (sql, items) => instanceStates(sql, name, items),
    async write(output, sql) {
      const schema = await readSchema(sql);
      const bySpace = new Map<string, StoredInstance[]>();
      const linked = await readBareLinks(sql);
      const steps = new Map((await readGivenSettings(sql)).map(({ series, step }) => [series, step]));
      for (const one of await readInstances(sql, name)) {
        const series = one.rows[TIME_SERIES];
        // The links may have been edited since, and those with a role are written as such.
        if (series) series.assets = linked.get(one.externalId);
        // A default that nobody chose would, once deployed, overrule what the series' samples showed.
        if (series && series.isStep !== steps.get(one.externalId)) series.isStep = undefined;
        if (!isBuiltInSpace(one.space)) {
          addTo(bySpace, one.space, one);
        }
      }
      for (const space of [...bySpace.keys()].sort()) {
        const sorted = bySpace.get(space)!.sort((a, b) => compareNames(a.externalId, b.externalId));
        await output.list(
          space,
          sorted.map(({ rows, type, ...ids }) => ({
            ...ids,
            type: type ?? undefined,
            sources: sourcesOf(schema, rows),
          })),
        );
      }
    },
  });
}

export const node = instances('node', nodeSchema);
export const edge = instances('edge', edgeSchema);

async function applyInstances(
  name: InstanceKind,
  resources: Resource<Instance>[],
  deployment: Deployment,
): Promise<void> {
  const { model, report, each } = deployment;
  const byOptions = new Map<string, NodeWrite[]>();
  await each(resources, (item, { at, place }) => {
    const sources = item.sources.map(({ source, properties }, index) => {
      const typed = Object.entries(properties).map(([key, value]) => {
        try {
          return [key, valueOf(value, model.schema.storedProperty(source, key).definition.type)];
        } catch (error) {
          if (!(error instanceof WeirError)) throw error;
          report.errors.add(`${at('sources', index, 'properties', key)}: ${error.message}`);
          return [key, null];
        }
      });
      return { source, properties: Object.fromEntries(typed) as Record<string, unknown> };
    });
    const options = JSON.stringify(item, Object.keys(OPTIONS));
    addTo(byOptions, options, { ...item, sources, place });
  });
  if (report.hasErrors) return;
  for (const [text, writes] of byOptions) {
    // A variable is text, whatever the property that it fills.
    const options = { ...(JSON.parse(text) as object), convert: true };
    await (name === 'node' ? model.writeNodes(writes, options) : model.writeEdges(writes as EdgeWrite[], options));
  }
}

/** Each instance's values under `Container.property`, for telling what changed. */
export async function instanceStates(
  sql: Sql,
  name: InstanceKind,
  ids: readonly NodeReference[],
): Promise<Map<string, object>> {
  const stored = await readInstances(sql, name, ids);
  const short = ([container, row]: [string, unknown]): [string, unknown] => [container.split(':')[1]!, row];
  return new Map(
    stored.map(({ rows, ...one }) => [
      idOf(one),
      { ...one, ...Object.fromEntries(Object.entries(rows).sort().map(short)) },
    ]),
  );
}

/** The core model's rows go through its views, whose names people know, and the others through their containers. */
function sourcesOf(schema: Schema, rows: StoredInstance['rows']): object[] | undefined {
  const left = new Set(Object.keys(rows).filter((container) => container !== FREE_PROPERTIES));
  const sources: object[] = [];
  const add = (source: SourceReference, names: string[]): void => {
    const values = names.flatMap((name) => {
      const { container, identifier, definition } = schema.storedProperty(source, name);
      // Storing a file's bytes sets that time.
      const value = container === FILE && identifier === 'uploadedTime' ? undefined : rows[container]![identifier];
      // A null that is left out would get the default.
      return value !== undefined
        ? [[name, value]]
        : definition.defaultValue === undefined || !definition.nullable
          ? []
          : [[name, null]];
    });
    const type = source.version === undefined ? 'container' : 'view';
    sources.push({ source: { type, ...source }, properties: Object.fromEntries(values) });
  };
  for (const id of [...left].sort()) {
    const view = id.startsWith(`${CORE_SPACE}:`) && schema.resolve({ ...schema.storedContainer(id)!, version: 'v1' });
    if (!view || view.containers.length === 1 || !view.containers.every((container) => container in rows)) continue;
    add(
      viewReference(view),
      view.mapped.map(({ identifier }) => identifier),
    );
    for (const container of view.containers) left.delete(container);
  }
  for (const id of [...left].sort()) {
    const container = schema.storedContainer(id)!;
    add(containerReference(container), Object.keys(container.properties));
  }
  return sources.length > 0 ? sources : undefined;
}
