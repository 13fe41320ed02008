import type { Sql } from '../database/sql.ts';
import { alike, describeTables } from './tables.ts';

export interface Change {
  id: number;
  /** What was done, such as `Moved "P2" under "LS07"`. */
  summary: string;
  madeAt: number;
  undoneAt: number | null;
}

/**
 * Runs an edit inside a write, and journals the rows that it added and removed, by comparing the tables before and
 * after. So an edit needs no undo code of its own. `changeId` is null if nothing changed.
 */
export async function recordChange<Result extends { summary: string }>(
  sql: Sql,
  edit: () => Promise<Result>,
): Promise<Result & { changeId: number | null }> {
  const tables = await describeTables(sql);
  for (const { name } of tables) await sql.run(`CREATE OR REPLACE TEMP TABLE earlier_${name} AS FROM ${name}`);
  const result = await edit();

  const id = await sql.value<number>('SELECT coalesce(max(id), 0) + 1 FROM changes');
  let rows = 0;
  for (const { name, columns, compared } of tables) {
    const cells = `json_object(${columns.map((column) => `'${column}', a."${column}"::VARCHAR`).join(', ')})`;
    const onlyIn = (a: string, b: string, added: boolean): string =>
      `SELECT ${id}, '${name}', ${added}, ${cells} FROM ${a} a ANTI JOIN ${b} b ON ${alike(compared, 'a', 'b')}`;
    rows += await sql.run(
      `INSERT INTO changed_rows ${onlyIn(name, `earlier_${name}`, true)} UNION ALL ${onlyIn(`earlier_${name}`, name, false)}`,
    );
  }
  if (rows === 0) return { ...result, changeId: null };
  await sql.run('INSERT INTO changes (id, summary, made_at) VALUES ($id, $summary, $now)', {
    id,
    summary: result.summary,
    now: Date.now(),
  });
  return { ...result, changeId: id };
}

/** The newest first. */
export function readChanges(sql: Sql): Promise<Change[]> {
  return sql.all<Change>('SELECT id, summary, made_at AS madeAt, undone_at AS undoneAt FROM changes ORDER BY id DESC');
}
