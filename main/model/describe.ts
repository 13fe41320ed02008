import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy } from '#storage/model/assets.ts';
import {
  countInstances,
  countMembers,
  countRows,
  readInstance,
  viewsHolding,
  type Instance,
} from '#storage/model/browse.ts';
import { isDerived } from '#storage/model/instances/batch.ts';
import { unitOf } from '#storage/model/instances/series-reading.ts';
import { typeText } from '#storage/model/schema/changes.ts';
import { ASSET } from '#storage/model/schema/names.ts';
import { idOf, isBuiltInSpace } from '#storage/model/schema/references.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import type {
  Container,
  Filter,
  Labels,
  ResolvedProperty,
  ResolvedView,
  Space,
  ViewReference,
} from '#storage/model/schema/types.ts';
import { usualKind } from '#storage/model/view-sql.ts';

/** `id` is `space:externalId`, with `/version` where there is one. Routes and commands take it as a name. */
interface Named {
  id: string;
  builtIn: boolean;
}

export interface PropertyInfo extends Labels {
  identifier: string;
  kind: ResolvedProperty['kind'];
  /** Such as `float64` or `text[]`; for a connection, its `connectionType`. */
  type: string;
  /** Whether it holds, or leads to, many. */
  list: boolean;
  /** The id of the view that a relation or connection leads to. */
  target: string | null;
  /** The id of the view that declares it. */
  declaredBy: string;
  /** `space:container.property`, where the values lie. Null for edges. */
  storedIn: string | null;
  unit: string | null;
  required: boolean;
  /** False for a connection, and for what the hierarchy derives. */
  writable: boolean;
  /** Of an enum. */
  values: string[] | null;
}

export interface ViewInfo extends Named, ViewReference, Labels {
  usedFor: Container['usedFor'];
  implements: string[];
  filter: Filter | null;
  properties: PropertyInfo[];
}

export interface SchemaInfo {
  spaces: (Space & { builtIn: boolean; nodes: number; edges: number })[];
  containers: (Container & Named & { rows: number })[];
  views: ViewInfo[];
  dataModels: (Named & ViewReference & Labels & { views: string[] })[];
}

export async function describeSchema(sql: Sql): Promise<SchemaInfo> {
  const schema = await readSchema(sql);
  const [nodes, edges, rows] = [
    await countInstances(sql, 'node'),
    await countInstances(sql, 'edge'),
    await countRows(sql),
  ];
  return {
    spaces: schema.spaces.map((item) => ({
      ...item,
      builtIn: isBuiltInSpace(item.space),
      nodes: nodes.get(item.space) ?? 0,
      edges: edges.get(item.space) ?? 0,
    })),
    containers: schema.containers.map((item) => ({
      ...named(item),
      ...item,
      rows: rows.get(schema.storedContainers(item)[0]!) ?? 0,
    })),
    views: schema.views.map((view) => viewInfo(schema.resolve(view))),
    dataModels: schema.dataModels.map((model) => {
      const { space, externalId, version, name, description } = model;
      return { ...named(model), space, externalId, version, name, description, views: model.views.map(idOf) };
    }),
  };
}

export async function describeView(sql: Sql, name: string): Promise<ViewInfo & { members: number }> {
  const schema = await readSchema(sql);
  const view = schema.findView(name);
  return { ...viewInfo(view), members: await countMembers(sql, schema, view) };
}

/** The project's own views that hold assets, or could. */
export async function listAssetViews(sql: Sql): Promise<{ id: string; externalId: string; assets: number }[]> {
  const schema = await readSchema(sql);
  const views = [];
  for (const view of schema.views.filter(({ space }) => !isBuiltInSpace(space)).map((own) => schema.resolve(own))) {
    const assets = await countMembers(sql, schema, view, { assetsOnly: true });
    if (assets > 0 || view.containers.includes(ASSET)) {
      views.push({ id: idOf(view), externalId: view.externalId, assets });
    }
  }
  return views;
}

/** How many instances each view holds, by the name that was given. */
export async function countViews(sql: Sql, names: string[]): Promise<Record<string, number>> {
  const schema = await readSchema(sql);
  const counts: [string, number][] = [];
  for (const name of names) counts.push([name, await countMembers(sql, schema, schema.findView(name))]);
  return Object.fromEntries(counts);
}

/** An asset through the project's own views that hold it: the latest version of each, less those that another implements. */
export async function viewsOfAsset(sql: Sql, id: string): Promise<{ view: ViewInfo; instance: Instance }[]> {
  const schema = await readSchema(sql);
  const own = schema.views.filter(({ space }) => !isBuiltInSpace(space)).map((view) => schema.resolve(view));
  if (own.length === 0) return [];
  const asset = (await readHierarchy(sql)).find(id);
  const holding = await viewsHolding(sql, schema, own, asset.key);
  const latest = [...new Map(holding.map((view) => [`${view.space}:${view.externalId}`, view])).values()];
  const inherited = new Set(latest.flatMap(({ ancestors }) => ancestors.map(idOf)));
  const found = [];
  for (const view of latest.filter((one) => !inherited.has(idOf(one)))) {
    found.push({ view: viewInfo(view), instance: (await readInstance(sql, schema, view, 'node', asset))! });
  }
  return found;
}

function named(item: Container | ViewReference): Named {
  return { id: idOf(item), builtIn: isBuiltInSpace(item.space) };
}

function viewInfo(view: ResolvedView): ViewInfo {
  const { space, externalId, version, name, description, usedFor, definition } = view;
  return {
    ...named(view),
    ...{ space, externalId, version, name, description },
    usedFor: usualKind(view) === 'edge' ? 'edge' : usedFor,
    implements: (definition.implements ?? []).map(idOf),
    filter: definition.filter ?? null,
    properties: [...view.properties.values()].map(propertyInfo),
  };
}

function propertyInfo(property: ResolvedProperty): PropertyInfo {
  const { identifier, kind, name, description, source, declaredBy } = property;
  const common = {
    ...{ identifier, kind, name, description },
    target: source ? idOf(source) : null,
    declaredBy: idOf(declaredBy),
    storedIn: property.kind === 'edges' ? null : `${property.stored.container}.${property.stored.identifier}`,
  };
  if (property.kind !== 'mapped') {
    const { connectionType: type } = property;
    return {
      ...common,
      type,
      list: type.startsWith('multi'),
      unit: null,
      required: false,
      writable: false,
      values: null,
    };
  }
  const { type, stored } = property;
  return {
    ...common,
    type: typeText(type),
    list: type.list,
    unit: unitOf(type.unit?.externalId, type.unit?.sourceUnit),
    required: !stored.definition.nullable,
    writable: !isDerived(stored),
    values: type.values ? Object.keys(type.values) : null,
  };
}
