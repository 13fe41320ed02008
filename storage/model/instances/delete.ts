import { WeirError } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import type { Sql, SqlValues } from '../../database/sql.ts';
import { dropUndeclaredSeries } from './series.ts';
import { DECLARED_SERIES } from './series-sql.ts';
import type { DeleteCounts, DeleteOptions, InstanceRows } from './types.ts';
import { placed } from '../schema/places.ts';

const DOOMED = '(SELECT key FROM model_doomed)';

/** The assets must be in their places. A series keeps its samples, and is then an implied node again. */
export async function deleteInstances(
  sql: Sql,
  { kind, from, space, externalId, place }: InstanceRows,
  { subtree }: DeleteOptions,
  values?: SqlValues,
): Promise<DeleteCounts> {
  await sql.run(
    `CREATE OR REPLACE TEMP TABLE model_doomed AS SELECT key, space, external_id FROM ${kind}s
     SEMI JOIN (SELECT (${space})::VARCHAR AS space, (${externalId})::VARCHAR AS external_id FROM ${from}) named USING (space, external_id)`,
    values,
  );
  if (kind === 'edge') return { nodes: 0, edges: await deleteEdges(sql, DOOMED), links: 0, parameters: 0 };

  if (subtree) {
    await sql.run(`
      CREATE OR REPLACE TEMP TABLE model_doomed AS
      WITH RECURSIVE below AS (FROM ${DOOMED} UNION SELECT node FROM asset_places JOIN below ON parent = key)
      SELECT key, space, external_id FROM nodes SEMI JOIN below USING (key)`);
  }
  const refuse = async (users: string, says: (id: string, count: number) => string): Promise<void> => {
    const used = await sql.first<{ id: string; count: number }>(
      `SELECT doomed.external_id AS id, count(*) AS count FROM model_doomed doomed JOIN ${users} GROUP BY ALL ORDER BY ALL LIMIT 1`,
    );
    if (used) throw new WeirError(placed(place, says(quoted(used.id), used.count)));
  };
  await refuse(
    `asset_places ON parent = key WHERE node NOT IN ${DOOMED}`,
    (id, count) =>
      `${id} has ${counted(count, 'child', 'children')}. Move or delete what is below it, or choose to delete the subtree.`,
  );
  const touching = (end: string): string =>
    `SELECT edges.key FROM edges SEMI JOIN model_doomed doomed ON doomed.space = ${end}_space AND doomed.external_id = ${end}_id`;
  const edges = await deleteEdges(sql, `(${touching('start')} UNION ${touching('end')})`);
  await refuse(
    `(SELECT type_space, type_id FROM nodes WHERE key NOT IN ${DOOMED} UNION ALL SELECT type_space, type_id FROM edges)
     ON type_space = doomed.space AND type_id = doomed.external_id`,
    (id, count) =>
      `${id} is the type of ${counted(count, 'instance')}, so it cannot be deleted. Delete or retype those first.`,
  );

  const links = await sql.run(`
    DELETE FROM links WHERE asset IN ${DOOMED}
      OR (role IS NULL AND series IN (SELECT external_id FROM ${DECLARED_SERIES} WHERE key IN ${DOOMED}))`);
  const parameters = await sql.run(`DELETE FROM parameters WHERE asset IN ${DOOMED}`);
  await sql.run(`
    DELETE FROM container_rows WHERE node IN ${DOOMED};
    DELETE FROM asset_places WHERE node IN ${DOOMED};
    DELETE FROM model_targets USING model_doomed doomed
      WHERE doomed.space = model_targets.space AND doomed.external_id = model_targets.external_id`);
  const nodes = await sql.run(`DELETE FROM nodes WHERE key IN ${DOOMED}`);
  await dropUndeclaredSeries(sql);
  return { nodes, edges, links, parameters };
}

async function deleteEdges(sql: Sql, keys: string): Promise<number> {
  await sql.run(`DELETE FROM container_rows WHERE node IN ${keys}`);
  return sql.run(`DELETE FROM edges WHERE key IN ${keys}`);
}
