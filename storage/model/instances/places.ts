// Keeps `asset_places`, and so `path` and `root`, in step with the assets' parents.

import { counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import { ASSET, PARENT } from '../schema/names.ts';
import { referenceSql } from './columns.ts';

/** The most assets in one stretch of a path. */
const STRETCH = 32;

/** Each asset's `node`, `space`, `external_id`, and the `parent_space` and `parent_id` that it names. */
const ASSETS = `(
  SELECT node, space, external_id, parent[1] AS parent_space, parent[2] AS parent_id
  FROM (SELECT node, json_extract_string(properties, ['$.${PARENT}.space', '$.${PARENT}.externalId']) AS parent
        FROM container_rows WHERE container = '${ASSET}')
  JOIN nodes ON key = node)`;

/** From the roots down. An asset has moved if any above it has. */
const PLACES = `(
  WITH RECURSIVE places AS (
    SELECT node, parent, own AS root, NULL::INTEGER AS above, [own] AS stretch, has_moved FROM model_parents WHERE parent IS NULL
    UNION ALL
    SELECT child.node, child.parent, root, if(len(stretch) = ${STRETCH}, places.node, above),
      if(len(stretch) = ${STRETCH}, [own], list_append(stretch, own)), places.has_moved OR child.has_moved
    FROM places JOIN model_parents child ON child.parent = places.node)
  FROM places)`;

/** Places the assets that are new or have moved, and all below them. Says whether all have a place: those on or under a cycle get none. */
export async function placeAssets(sql: Sql, now = Date.now()): Promise<boolean> {
  await sql.run(`
    CREATE OR REPLACE TEMP TABLE model_parents AS
    WITH assets AS MATERIALIZED ${ASSETS}
    SELECT child.node, ${referenceSql('child.space', 'child.external_id')} AS own, parent.node AS parent,
      placed.node IS NULL OR placed.parent IS DISTINCT FROM parent.node OR placed.stretch[-1] <> own AS has_moved
    FROM assets child
    LEFT JOIN assets parent ON parent.space = child.parent_space AND parent.external_id = child.parent_id
    LEFT JOIN asset_places placed ON placed.node = child.node;
    DELETE FROM asset_places WHERE node NOT IN (SELECT node FROM model_parents)`);
  const { total, moved } = (await sql.first<{ total: number; moved: number }>(
    'SELECT count(*) AS total, count(*) FILTER (has_moved) AS moved FROM model_parents',
  ))!;
  const placed = moved === 0 ? total : await (moved === total ? placeAll : placeMoved)(sql, now);
  await sql.run('DROP TABLE model_parents');
  return placed === total;
}

async function placeAll(sql: Sql, now: number): Promise<number> {
  await sql.run('DELETE FROM asset_places');
  return sql.run(`INSERT INTO asset_places SELECT node, parent, root, above, stretch, ${now} FROM ${PLACES}`);
}

async function placeMoved(sql: Sql, now: number): Promise<number> {
  await sql.run(`
    CREATE OR REPLACE TEMP TABLE model_places AS FROM ${PLACES};
    DELETE FROM asset_places WHERE node NOT IN (SELECT node FROM model_places WHERE NOT has_moved);
    INSERT INTO asset_places SELECT node, parent, root, above, stretch, ${now} FROM model_places WHERE has_moved`);
  return sql.value('SELECT count(*) FROM model_places');
}

/** A warning about the assets whose parent is missing or no asset, if there are any. */
export async function orphanWarning(sql: Sql): Promise<string | undefined> {
  const { total, ids, parents } = (await sql.first<{ total: number; ids: string[]; parents: string[] }>(`
    SELECT count(*) AS total, min(external_id, 5) AS ids, min(DISTINCT parent_id, 5) AS parents
    FROM (SELECT external_id, properties ->> '$.${PARENT}.externalId' AS parent_id
          FROM container_rows JOIN nodes ON key = node
          WHERE container = '${ASSET}' AND node IN (SELECT node FROM asset_places WHERE parent IS NULL))
    WHERE parent_id IS NOT NULL`))!;
  if (total === 0) return undefined;
  const some = total > ids.length ? 'such as ' : '';
  return `The parent of ${counted(total, 'asset')} is missing or is no asset (${some}${listed(ids.map(quoted))}, under ${listed(parents.map(quoted))}). Such an asset stands at the top until its parent is added.`;
}
