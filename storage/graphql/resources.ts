// What the values of the types TimeSeries, File and Sequence name.

import type { Sql } from '../database/sql.ts';
import { FILES_SPACE, coreView } from '../model/schema/names.ts';
import type { Schema } from '../model/schema/schema.ts';
import { viewSql } from '../model/view-sql.ts';

export type ResourceKind = 'timeseries' | 'file' | 'sequence';

export interface Resource {
  externalId: string;
  name: string | null;
  description: string | null;
}

/** By external id. Ids that name nothing are left out. */
export async function readResources(
  sql: Sql,
  schema: Schema,
  kind: ResourceKind,
  ids: string[],
): Promise<Map<string, Resource>> {
  const all =
    kind === 'sequence'
      ? `SELECT '' AS space, external_id AS "externalId", fields ->> 'name' AS name, fields ->> 'description' AS description
        FROM classic_resources WHERE kind = 'sequences'`
      : viewSql(schema, coreView(kind === 'file' ? 'File' : 'TimeSeries'), { properties: ['name', 'description'] });
  // Of files with one id in several spaces, the classic one is meant.
  const rows = await sql.all<Resource>(
    `SELECT DISTINCT ON ("externalId") "externalId", name, description FROM (${all})
    WHERE "externalId" IN (SELECT unnest($ids)) ORDER BY "externalId", space <> $space, space`,
    { ids, space: FILES_SPACE },
  );
  return new Map(rows.map((row) => [row.externalId, row]));
}
