// What is kept by a series' id, whether or not the series has been imported yet.

import { listOf } from '../database/json-rows.ts';
import type { Sql } from '../database/sql.ts';
import type { Link } from '../model/links.ts';
import type { NodeReference } from '../model/schema/types.ts';

export interface GivenSettings {
  series: string;
  unit: string | null;
  step: boolean | null;
  maxGap: number | null;
  continuous: boolean | null;
  rollover: number | null;
}

export function readGivenSettings(sql: Sql): Promise<GivenSettings[]> {
  return sql.all(`
    SELECT series, unit, step, max_gap AS maxGap, continuous, rollover
    FROM series_settings FULL JOIN chosen_units USING (series) ORDER BY series`);
}

/** The links that have a role. */
export function readAllRoles(sql: Sql): Promise<Link[]> {
  return listOf(
    sql,
    `SELECT json_object('asset', asset, 'role', role, 'series', series) AS item FROM links WHERE role IS NOT NULL`,
  );
}

/** Every link, with or without a role. */
export function readLinkedAssets(sql: Sql): Promise<[series: string, asset: number][]> {
  return listOf(sql, 'SELECT json_array(series, asset) AS item FROM links');
}

/** All the assets of each series that has a link without a role. */
export async function readBareLinks(sql: Sql): Promise<Map<string, NodeReference[]>> {
  return new Map(
    await listOf(
      sql,
      `SELECT json_array(series, list_sort(list(DISTINCT { space: space, "externalId": external_id }))) AS item
       FROM links JOIN nodes ON key = asset GROUP BY series HAVING bool_or(role IS NULL)`,
    ),
  );
}
