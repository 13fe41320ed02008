// Counts and pages of instances, for people to look at.

import { listOf } from '../database/json-rows.ts';
import { quoteName } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';
import { storedSql } from './instances/convert.ts';
import { textSql } from './instances/literals.ts';
import type { Schema } from './schema/schema.ts';
import type { Filter, InstanceKind, NodeReference, PropertyType, ResolvedView } from './schema/types.ts';
import { instancesSql, sqlTypeOf, usualKind, viewSql } from './view-sql.ts';

export interface Instance extends NodeReference {
  version: number;
  type: NodeReference | null;
  /** Only of an edge. */
  startNode?: NodeReference;
  endNode?: NodeReference;
  /** ISO text in UTC, as are timestamps among the properties. */
  createdTime: string;
  lastUpdatedTime: string;
  /** Every mapped property, null or not. An int64 that a double cannot hold is its digits as text. */
  properties: Record<string, unknown>;
}

export interface PageRequest {
  kind: InstanceKind;
  filter?: Filter;
  /** Keeps the instances whose id or text holds this, in any case. */
  search?: string;
  /** By columns of `viewSql`. Nulls come last, and ties go by space and id. */
  sort: { column: string; descending: boolean }[];
  offset: number;
  limit: number;
}

export async function readPage(
  sql: Sql,
  schema: Schema,
  view: ResolvedView,
  { kind, filter, search, sort, offset, limit }: PageRequest,
): Promise<{ total: number; items: Instance[] }> {
  const texts = view.mapped
    .filter(({ type }) => type.type === 'text' || type.type === 'enum')
    .map(({ column }) => column);
  const holds = (column: string): string =>
    `contains(lower(${quoteName(column)}::VARCHAR), lower(${textSql(search!)}))`;
  const members = `(${viewSql(schema, view, { kind, filter })}) WHERE ${search ? ['externalId', ...texts].map(holds).join(' OR ') : 'true'}`;
  const order = [
    ...sort.map(({ column, descending }) => `${quoteName(column)} ${descending ? 'DESC' : 'ASC'} NULLS LAST`),
    'space, "externalId"',
  ].join(', ');

  const json = (column: string, { type, list }: Pick<PropertyType, 'type' | 'list'>): string => {
    const source = { sql: quoteName(column), type: sqlTypeOf({ type, list }) };
    return `coalesce(${storedSql(source, { type: type === 'enum' ? 'text' : type, list }, false)}, 'null')::JSON`;
  };
  const rows = await sql.all<{ item: string }>(`
    SELECT json_object('space', space, 'externalId', "externalId", 'version', _version, 'type', _type,
      ${kind === 'edge' ? `'startNode', "startNode", 'endNode', "endNode",` : ''}
      ${['createdTime', 'lastUpdatedTime'].map((time) => `'${time}', ${json(time, { type: 'timestamp', list: false })}`).join(', ')},
      'properties', json_object(${view.mapped.map(({ identifier, column, type }) => `${textSql(identifier)}, ${json(column, type)}`).join(', ')})
    ) AS item
    FROM (FROM ${members} ORDER BY ${order} LIMIT ${limit} OFFSET ${offset}) ORDER BY ${order}`);
  const isAll = rows.length < limit && (rows.length > 0 || offset === 0);
  return {
    total: isAll ? offset + rows.length : await sql.value<number>(`SELECT count(*) FROM ${members}`),
    items: rows.map(({ item }) => JSON.parse(item) as Instance),
  };
}

/** Undefined where the view does not hold it. */
export async function readInstance(
  sql: Sql,
  schema: Schema,
  view: ResolvedView,
  kind: InstanceKind,
  { space, externalId }: NodeReference,
): Promise<Instance | undefined> {
  const and = Object.entries({ space, externalId }).map(([field, value]) => ({
    equals: { property: [kind, field], value },
  }));
  return (await readPage(sql, schema, view, { kind, filter: { and }, sort: [], offset: 0, limit: 2 })).items[0];
}

/** Those of the views that hold the node with this key. */
export async function viewsHolding(
  sql: Sql,
  schema: Schema,
  views: ResolvedView[],
  key: number,
): Promise<ResolvedView[]> {
  const rows = await sql.value<string[]>('SELECT ARRAY(SELECT container FROM container_rows WHERE node = $key)', {
    key,
  });
  const holding = [];
  for (const view of views.filter((one) => usualKind(one) === 'node')) {
    const members = (): string => viewSql(schema, view, { properties: [] });
    const holds = view.definition.filter
      ? await sql.value<boolean>(`SELECT count(*) > 0 FROM (${members()}) WHERE _key = ${key}`)
      : view.containers.length > 0 && view.containers.every((container) => rows.includes(container));
    if (holds) holding.push(view);
  }
  return holding;
}

export function countMembers(
  sql: Sql,
  schema: Schema,
  view: ResolvedView,
  { assetsOnly = false } = {},
): Promise<number> {
  const members = viewSql(schema, view, { properties: [] });
  return sql.value(`SELECT count(*) FROM (${members}) ${assetsOnly ? 'SEMI JOIN asset_places ON node = _key' : ''}`);
}

/** By space. */
export async function countInstances(sql: Sql, kind: InstanceKind): Promise<Map<string, number>> {
  return new Map(
    await listOf(sql, `SELECT json_array(space, count(*)) AS item FROM (${instancesSql(kind)}) GROUP BY space`),
  );
}

/** By container. */
export async function countRows(sql: Sql): Promise<Map<string, number>> {
  return new Map(
    await listOf(sql, 'SELECT json_array(container, count(*)) AS item FROM container_rows GROUP BY container'),
  );
}

/** The instances that have this whole text as their id, or else the one that it names as `space:externalId`. */
export async function instancesNamed(sql: Sql, kind: InstanceKind, name: string): Promise<NodeReference[]> {
  const found = await sql.all<NodeReference>(
    `SELECT space, "externalId" FROM (${instancesSql(kind)}) WHERE $name IN ("externalId", space || ':' || "externalId") ORDER BY space`,
    { name },
  );
  const whole = found.filter(({ externalId }) => externalId === name);
  return whole.length > 0 ? whole : found;
}
