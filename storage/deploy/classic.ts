import { listOf } from '../database/json-rows.ts';
import type { Sql } from '../database/sql.ts';
import type { NodeKind } from '../model/classic/kinds.ts';
import { classicNodesSql } from '../model/classic/read.ts';
import { readSchema } from '../model/schema/schema.ts';

export interface ClassicNode extends Record<string, unknown> {
  space: string;
  externalId: string;
  id: number;
  dataSetId: number | null;
}

/** The assets, series, events or files of every space, with their classic fields. By default all of them. */
export async function readClassicNodes(sql: Sql, kind: NodeKind, ids?: readonly string[]): Promise<ClassicNode[]> {
  const rows = classicNodesSql(await readSchema(sql), kind, { anySpace: true });
  return listOf(
    sql,
    `SELECT to_json(node) AS item FROM (
       SELECT * REPLACE (epoch_ms("createdTime") AS "createdTime", epoch_ms("lastUpdatedTime") AS "lastUpdatedTime")
       FROM (${rows}) ${ids ? 'WHERE "externalId" IN (SELECT unnest($ids))' : ''}) node`,
    ids && { ids },
  );
}

/** By the `idOf` of its node, a hash of each stored file's bytes. */
export async function readFileHashes(sql: Sql): Promise<Map<string, string>> {
  return new Map(
    await listOf(sql, `SELECT json_array(space || ':' || external_id, sha256) AS item FROM file_contents`),
  );
}
