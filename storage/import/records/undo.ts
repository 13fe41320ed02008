import { counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import { ASSET, PARENT } from '../../model/schema/names.ts';
import { FACT_ID, modelFacts, RAW_FACTS } from './facts.ts';
import { restoreFacts } from './restore.ts';

export interface UndoneRecords {
  /** RAW rows, nodes and edges that were removed, or changed back. */
  records: number;
  warnings: string[];
}

const OWNERS = `SELECT try_cast(owner AS INTEGER) FROM undone WHERE kind IN ('node', 'edge', 'row', 'property')`;

/** Takes back what an import wrote besides samples. What a later import said too, or anyone has changed since, stays. */
export async function undoRecords(sql: Sql, importId: number): Promise<UndoneRecords> {
  await sql.run(`
    CREATE OR REPLACE TEMP TABLE undone AS
      SELECT own.*, heir FROM (FROM import_facts WHERE import = ${importId}) own
      LEFT JOIN (SELECT ${FACT_ID}, min(import) AS heir FROM import_facts WHERE import > ${importId} GROUP BY ALL) USING (${FACT_ID});
    UPDATE import_facts later SET earlier = undone.earlier FROM undone
      WHERE later.import = heir AND ${FACT_ID.split(', ')
        .map((column) => `later.${column} = undone.${column}`)
        .join(' AND ')}
        AND md5(later.earlier) IS NOT DISTINCT FROM undone.digest;
    DELETE FROM import_facts WHERE import = ${importId};
    CREATE OR REPLACE TEMP TABLE present AS ${modelFacts(OWNERS)};
    CREATE OR REPLACE TEMP TABLE reverted AS
      SELECT ${FACT_ID}, earlier FROM undone LEFT JOIN (FROM present UNION ALL FROM (${RAW_FACTS})) USING (${FACT_ID})
      WHERE heir IS NULL AND md5(value) IS NOT DISTINCT FROM digest AND md5(earlier) IS DISTINCT FROM digest`);
  const kept = await spareNodesInUse(sql);
  const records = await sql.value<number>(`
    SELECT count(*) FILTER (kind = 'raw_row') + count(DISTINCT owner) FILTER (kind IN ('node', 'edge', 'row', 'property')) FROM reverted`);
  await restoreFacts(sql);
  await sql.run('DROP TABLE undone; DROP TABLE present; DROP TABLE reverted');
  const stays = `${counted(kept.length, 'node that it made stays', 'nodes that it made stay')}, having been changed or put to use since`;
  return { records, warnings: kept.length > 0 ? [`${stays}: ${listed(kept.map(quoted))}.`] : [] };
}

/** Takes out of `reverted` the nodes that others now rest on, so that nothing of the user's is lost. Gives their ids. */
async function spareNodesInUse(sql: Sql): Promise<string[]> {
  const going = (condition: string): string => `SELECT owner FROM reverted WHERE earlier IS NULL AND ${condition}`;
  const staying = (table: string): string =>
    `(FROM ${table}s WHERE key::VARCHAR NOT IN (${going(`kind = '${table}'`)}))`;
  const inUse = `
    SELECT asset FROM links WHERE role IS NOT NULL OR (asset::VARCHAR, series) NOT IN (SELECT (owner, part) FROM reverted WHERE kind = 'link')
    UNION SELECT asset FROM parameters
    UNION SELECT owner::INTEGER FROM (FROM present ANTI JOIN reverted USING (${FACT_ID}))
      WHERE kind IN ('row', 'property') AND owner IN (${going(`kind IN ('node', 'edge')`)})
    UNION SELECT key FROM nodes SEMI JOIN (
      SELECT start_space AS space, start_id AS external_id FROM ${staying('edge')}
      UNION SELECT end_space, end_id FROM ${staying('edge')} UNION SELECT type_space, type_id FROM ${staying('edge')}
      UNION SELECT type_space, type_id FROM ${staying('node')}
      UNION SELECT properties ->> '$.${PARENT}.space', properties ->> '$.${PARENT}.externalId' FROM container_rows
        WHERE container = '${ASSET}' AND node::VARCHAR NOT IN (SELECT owner FROM reverted WHERE name = '${PARENT}')
    ) USING (space, external_id)`;
  const kept: string[] = [];
  for (;;) {
    const found = await sql.all<{ owner: string; id: string }>(`
      SELECT DISTINCT owner, external_id AS id FROM (${going(`(kind IN ('node', 'edge') OR (kind = 'row' AND part = '${ASSET}'))`)})
      JOIN (SELECT key, external_id FROM nodes UNION ALL SELECT key, external_id FROM edges) ON key::VARCHAR = owner
      WHERE key IN (${inUse}) ORDER BY id`);
    if (found.length === 0) return kept;
    for (const { id } of found) kept.push(id);
    await sql.run(
      `DELETE FROM reverted WHERE kind IN ('node', 'edge', 'row', 'property') AND owner IN (SELECT unnest($owners))`,
      {
        owners: found.map(({ owner }) => owner),
      },
    );
  }
}
