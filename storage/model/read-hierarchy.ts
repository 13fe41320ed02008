import { quoted } from '#core/text.ts';
import { listOf } from '../database/json-rows.ts';
import type { Sql } from '../database/sql.ts';
import { Hierarchy, type AssetNode } from './hierarchy.ts';
import { ASSET, DESCRIBABLE } from './schema/names.ts';
import type { NodeReference } from './schema/types.ts';

const MOST_IDS_IN_MESSAGE = 20;

/** Known by the state of a file that cannot change, or else by a hash of its rows, in whichever transaction or project. */
let lastRead: { state: string | object; hierarchy: Hierarchy } | undefined;

/** Every asset with its name and place. Callers share the result, and must not change it. */
export async function readHierarchy(sql: Sql): Promise<Hierarchy> {
  const state = sql.fixedState ?? (await hashOfAssets(sql));
  const hierarchy = lastRead?.state === state ? lastRead.hierarchy : await loadHierarchy(sql);
  lastRead = { state, hierarchy };
  return hierarchy;
}

async function hashOfAssets(sql: Sql): Promise<string> {
  const [row] = await sql.kept.all<{ hash: string }>(`
    SELECT concat(
      (SELECT sum(hash(concat(key, ' ', space, ':', external_id))) FROM nodes), ' ',
      (SELECT sum(hash(concat(node, container, properties))) FROM container_rows
       WHERE container IN ('${ASSET}', '${DESCRIBABLE}'))) AS hash`);
  return row!.hash;
}

async function loadHierarchy(sql: Sql): Promise<Hierarchy> {
  const rows = await listOf<[number, string, string, string | null, NodeReference | null]>(
    sql,
    `SELECT json_array(key, space, external_id, described.properties ->> 'name',
                       asset.properties -> 'assetHierarchy_parent') AS item
     FROM nodes
     JOIN container_rows asset ON asset.node = key AND asset.container = '${ASSET}'
     LEFT JOIN (FROM container_rows WHERE container = '${DESCRIBABLE}') described ON described.node = key`,
  );
  return new Hierarchy(
    rows.map(([key, space, externalId, name, parentNode]): AssetNode => ({ key, space, externalId, name, parentNode })),
  );
}

export function describeCycle(ids: readonly string[]): string {
  const shown = ids.slice(0, MOST_IDS_IN_MESSAGE).map(quoted);
  if (ids.length > shown.length) shown.push(`${ids.length - shown.length} more`);
  return [...shown, shown[0]].join(' under ');
}
