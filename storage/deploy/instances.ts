import { listOf } from '../database/json-rows.ts';
import type { Sql } from '../database/sql.ts';
import { FREE_PROPERTIES } from '../model/schema/names.ts';
import type { Schema } from '../model/schema/schema.ts';
import type { InstanceKind, NodeReference, ViewReference } from '../model/schema/types.ts';
import { viewSql } from '../model/view-sql.ts';

export interface StoredInstance extends NodeReference {
  type: NodeReference | null;
  startNode?: NodeReference;
  endNode?: NodeReference;
  /** By container. */
  rows: Record<string, Record<string, unknown>>;
}

/** Nodes or edges with all that they hold, in no order. By default, all of them. */
export function readInstances(
  sql: Sql,
  kind: InstanceKind,
  only?: readonly NodeReference[],
): Promise<StoredInstance[]> {
  const reference = (name: string): string =>
    `'${name === 'type' ? name : `${name}Node`}', CASE WHEN ${name}_id IS NOT NULL THEN json_object('space', ${name}_space, 'externalId', ${name}_id) END`;
  const references = (kind === 'edge' ? ['type', 'start', 'end'] : ['type']).map(reference);
  const wanted = 'SEMI JOIN (SELECT unnest($spaces) AS space, unnest($ids) AS external_id) USING (space, external_id)';
  return listOf(
    sql,
    `WITH chosen AS (FROM ${kind}s ${only ? wanted : ''})
     SELECT json_object('space', space, 'externalId', external_id, ${references.join(', ')}, 'rows', coalesce(held, '{}'::JSON)) AS item
     FROM chosen LEFT JOIN (
       SELECT node AS key, json_group_object(container, properties) AS held
       FROM container_rows WHERE node IN (SELECT key FROM chosen) GROUP BY node) USING (key)`,
    only && { spaces: only.map(({ space }) => space), ids: only.map(({ externalId }) => externalId) },
  );
}

export function readExternalIds(sql: Sql, container: string): Promise<string[]> {
  return listOf(
    sql,
    'SELECT to_json(external_id) AS item FROM nodes JOIN container_rows ON node = key WHERE container = $container',
    { container },
  );
}

type Entry = [name: string, value: string | number | boolean, unit: string | null];

/** By node key, the properties that belong to no container of the user's. */
export function readFreeProperties(sql: Sql): Promise<[key: number, entries: Entry[] | null][]> {
  return listOf(
    sql,
    `SELECT json_array(node, properties -> 'entries') AS item FROM container_rows WHERE container = '${FREE_PROPERTIES}'`,
  );
}

/** The `idOf` of each node in any of these views. */
export async function readMembers(sql: Sql, schema: Schema, views: readonly ViewReference[]): Promise<Set<string>> {
  const members = views.map(
    (view) => `SELECT space, "externalId" FROM (${viewSql(schema, view, { kind: 'node', properties: [] })})`,
  );
  if (members.length === 0) return new Set();
  return new Set(
    await listOf<string>(sql, `SELECT to_json(space || ':' || "externalId") AS item FROM (${members.join(' UNION ')})`),
  );
}
