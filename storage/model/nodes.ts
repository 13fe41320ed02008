import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { listOf } from './bulk.ts';

/** How a direct relation names a node. */
export interface NodeReference {
  space: string;
  externalId: string;
}

/** A node's data in one container. */
export type ContainerRow = Record<string, unknown>;

const LONGEST_ID = 255;

/** One text for a reference, to key a Map with. A space never holds a colon. */
export function fullId({ space, externalId }: NodeReference): string {
  return `${space}:${externalId}`;
}

/** Why `externalId` cannot name a node, if it cannot. */
export function idFault(externalId: string): string | undefined {
  if (externalId === '') return 'An id cannot be empty.';
  if (externalId.length <= LONGEST_ID || [...externalId].length <= LONGEST_ID) return undefined;
  return `The id ${quoted(externalId)} is longer than ${LONGEST_ID} characters. Shorten it.`;
}

/** The keys of these nodes by `fullId`. Those that are missing are made bare, at version 0 until `stampNodes`. */
export async function ensureNodes(sql: Sql, nodes: readonly NodeReference[]): Promise<Map<string, number>> {
  if (nodes.length === 0) return new Map();
  for (const { externalId } of nodes) {
    const fault = idFault(externalId);
    if (fault) throw new WeirError(fault);
  }
  const wanted = '(SELECT unnest($spaces) AS space, unnest($ids) AS external_id) wanted';
  const values = { spaces: nodes.map((node) => node.space), ids: nodes.map((node) => node.externalId) };
  await sql.run(
    `INSERT INTO nodes (key, space, external_id, version, created_time, last_updated_time)
     SELECT nextval('node_keys'), space, external_id, 0, 0, 0
     FROM (SELECT DISTINCT * FROM ${wanted} ANTI JOIN nodes USING (space, external_id))`,
    values,
  );
  return new Map(
    await listOf<[string, number]>(
      sql,
      `SELECT json_array(space || ':' || external_id, key) AS item
       FROM nodes SEMI JOIN ${wanted} USING (space, external_id)`,
      values,
    ),
  );
}

/** Ends a write: the nodes that it changed or made get their next version. */
export async function stampNodes(sql: Sql, changed: Iterable<number>): Promise<void> {
  await sql.run(
    `UPDATE nodes
     SET version = version + 1, last_updated_time = $now, created_time = if(version = 0, $now, created_time)
     WHERE version = 0 OR key IN (SELECT unnest($keys::INTEGER[]))`,
    { keys: [...changed], now: Date.now() },
  );
}

export async function readRows(sql: Sql, container: string, keys?: number[]): Promise<Map<number, ContainerRow>> {
  const query = `SELECT '[' || node || ',' || properties || ']' AS item FROM container_rows WHERE container = $container`;
  const rows = keys
    ? listOf<[number, ContainerRow]>(sql, `${query} AND node IN (SELECT unnest($keys::INTEGER[]))`, { container, keys })
    : listOf<[number, ContainerRow]>(sql, query, { container });
  return new Map(await rows);
}

/** Passes each node's row, or an empty one, through its patch. Gives the keys of the nodes whose row changed. */
export async function patchRows(
  sql: Sql,
  container: string,
  patches: ReadonlyMap<number, (row: ContainerRow) => ContainerRow>,
): Promise<number[]> {
  if (patches.size === 0) return [];
  const stored = await readRows(sql, container, [...patches.keys()]);
  const keys: number[] = [];
  const rows: string[] = [];
  for (const [key, patch] of patches) {
    const before = stored.get(key);
    const after = JSON.stringify(patch(before ?? {}));
    if (before && JSON.stringify(before) === after) continue;
    keys.push(key);
    rows.push(after);
  }
  if (keys.length === 0) return [];
  await sql.run(
    'DELETE FROM container_rows WHERE container = $container AND node IN (SELECT unnest($keys::INTEGER[]))',
    { container, keys },
  );
  await sql.run('INSERT INTO container_rows SELECT unnest($keys), $container, unnest($rows)', {
    container,
    keys,
    rows,
  });
  return keys;
}

export async function deleteNodes(sql: Sql, keys: number[]): Promise<void> {
  await sql.run('DELETE FROM container_rows WHERE node IN (SELECT unnest($keys::INTEGER[]))', { keys });
  await sql.run('DELETE FROM nodes WHERE key IN (SELECT unnest($keys::INTEGER[]))', { keys });
}
