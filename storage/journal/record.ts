import type { Sql } from '../database/sql.ts';
import { alike, describeTables } from './tables.ts';

export interface Change {
  id: number;
  /** What was done, such as `Moved "P2" under "LS07"`. */
  summary: string;
  reason: string | null;
  madeAt: number;
  /** The import that it was, if it was one. */
  importId: number | null;
  /** Why it cannot be undone. Null where it can. */
  lasts: string | null;
  undoneAt: number | null;
  undoReason: string | null;
}

/**
 * Runs an edit inside a write, and journals the rows that it added and removed, by comparing the tables before and
 * after. So an edit needs no undo code of its own. `changeId` is null if nothing changed.
 */
export async function recordChange<Result extends { summary: string }>(
  sql: Sql,
  edit: () => Promise<Result>,
  reason?: string,
): Promise<Result & { changeId: number | null }> {
  const tables = await describeTables(sql);
  for (const { name } of tables) await sql.run(`CREATE OR REPLACE TEMP TABLE earlier_${name} AS FROM ${name}`);
  const result = await edit();

  const id = await nextId(sql);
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
  return { ...result, changeId: await addEntry(sql, { summary: result.summary, reason }) };
}

/**
 * Lists a change that the journal cannot take back, in the write that makes it. `lasts` says why not, and what to do
 * instead, as in `Deploy the module as it was to go back.`
 */
export function noteChange(sql: Sql, entry: { summary: string; lasts: string; reason?: string }): Promise<number> {
  return addEntry(sql, entry);
}

export async function noteImport(sql: Sql, importId: number, summary: string, reason?: string): Promise<void> {
  await addEntry(sql, { summary, importId, reason });
}

export async function markUndone(
  sql: Sql,
  which: { id: number } | { importId: number },
  reason?: string,
): Promise<void> {
  const [column, id] = 'id' in which ? ['id', which.id] : ['import', which.importId];
  await sql.run(`UPDATE changes SET undone_at = $now, undo_reason = $reason WHERE ${column} = $id`, {
    id,
    now: Date.now(),
    reason: reason ?? null,
  });
}

/** The newest first. */
export function readChanges(sql: Sql): Promise<Change[]> {
  return sql.all<Change>(`
    SELECT id, summary, reason, made_at AS madeAt, import AS importId, lasts,
      undone_at AS undoneAt, undo_reason AS undoReason
    FROM changes ORDER BY id DESC`);
}

async function addEntry(
  sql: Sql,
  { summary, reason, importId, lasts }: { summary: string; reason?: string; importId?: number; lasts?: string },
): Promise<number> {
  const id = await nextId(sql);
  await sql.run(
    'INSERT INTO changes (id, summary, reason, made_at, import, lasts) VALUES ($id, $summary, $reason, $now, $importId, $lasts)',
    { id, summary, now: Date.now(), reason: reason ?? null, importId: importId ?? null, lasts: lasts ?? null },
  );
  return id;
}

function nextId(sql: Sql): Promise<number> {
  return sql.value('SELECT coalesce(max(id), 0) + 1 FROM changes');
}
