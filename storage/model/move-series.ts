import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { DECLARED_SERIES } from './instances/series-sql.ts';
import { declareSeries, dropUndeclaredSeries } from './instances/series.ts';

/** Makes a series' node follow it to a new id, or with null removes the node. Where the new id has a node, that one stays. */
export async function moveSeriesNode(sql: Sql, id: string, newId: string | null): Promise<void> {
  await moveNode(sql, id, newId);
  await dropUndeclaredSeries(sql);
  await declareSeries(sql);
}

async function moveNode(sql: Sql, id: string, newId: string | null): Promise<void> {
  const node = await sql.first<{ key: number; space: string }>(`FROM ${DECLARED_SERIES} WHERE external_id = $id`, {
    id,
  });
  if (!node) return;
  const { key, space } = node;
  const isDeclared = `SELECT EXISTS (FROM ${DECLARED_SERIES} WHERE external_id = $newId)`;
  if (newId === null || (await sql.value<boolean>(isDeclared, { newId }))) {
    // The node stays bare if an edge needs it.
    await sql.run('DELETE FROM container_rows WHERE node = $key', { key });
    await sql.run(
      `DELETE FROM nodes WHERE key = $key AND NOT EXISTS (
         FROM edges WHERE (start_space = $space AND start_id = $id) OR (end_space = $space AND end_id = $id))`,
      { key, space, id },
    );
    return;
  }
  if (await sql.first('FROM nodes WHERE space = $space AND external_id = $newId', { space, newId })) {
    throw new WeirError(`The space ${quoted(space)} has a node ${quoted(newId)} already. Choose another id.`);
  }
  const values = { space, id, newId };
  for (const [table, spaceColumn, idColumn] of [
    ['nodes', 'space', 'external_id'],
    ['edges', 'start_space', 'start_id'],
    ['edges', 'end_space', 'end_id'],
  ]) {
    await sql.run(
      `UPDATE ${table} SET ${idColumn} = $newId WHERE ${spaceColumn} = $space AND ${idColumn} = $id`,
      values,
    );
  }
  const [before, after] = ['$id', '$newId'].map(
    (name) => `json_object('space', $space, 'externalId', ${name})::VARCHAR`,
  );
  await sql.run(
    `UPDATE container_rows SET properties = replace(properties::VARCHAR, ${before}, ${after}) WHERE contains(properties::VARCHAR, ${before})`,
    values,
  );
}
