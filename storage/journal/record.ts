import type { Sql } from '../database/sql.ts';
import { alike, describeTable, TABLES, type DescribedTable, type JournalledTable } from './tables.ts';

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
  const copied = new Set<JournalledTable>();
  // A project has no view, trigger or cascade, so a statement changes no table that it does not name.
  const copyNamed = (statement: string): string[] => {
    const words = new Set(statement.toLowerCase().match(/\w+/g));
    const named = TABLES.filter((table) => words.has(table.name) && !copied.has(table));
    for (const table of named) copied.add(table);
    return named.map(
      ({ name }) => `CREATE OR REPLACE TEMP TABLE earlier_${name} AS SELECT rowid AS row_id, * FROM ${name}`,
    );
  };
  const result = await sql.watching(copyNamed, edit);
  if (copied.size === 0) return { ...result, changeId: null };

  const tables = await Promise.all(
    TABLES.filter((table) => copied.has(table)).map((table) => describeTable(sql, table)),
  );
  const id = await nextId(sql);
  let rows = 0;
  for (const { name, columns, compared } of await findDisturbed(sql, tables)) {
    const disturbed = `(SELECT row_id FROM disturbed_rows WHERE table_name = '${name}')`;
    const earlier = `(FROM earlier_${name} WHERE row_id IN ${disturbed})`;
    const later = `(FROM ${name} WHERE rowid IN ${disturbed})`;
    const cells = `json_object(${columns.map((column) => `'${column}', a."${column}"::VARCHAR`).join(', ')})`;
    const onlyIn = (a: string, b: string, added: boolean): string =>
      `SELECT ${id}, '${name}', ${added}, ${cells} FROM ${a} a ANTI JOIN ${b} b ON ${alike(compared, 'a', 'b')}`;
    rows += await sql.run(
      `INSERT INTO changed_rows ${onlyIn(later, earlier, true)} UNION ALL ${onlyIn(earlier, later, false)}`,
    );
  }
  if (rows === 0) return { ...result, changeId: null };
  return { ...result, changeId: await addEntry(sql, { summary: result.summary, reason }) };
}

/**
 * Puts in `disturbed_rows` the row ids whose row is not as it was, and gives the tables that have any. Pairing rows by
 * their ids is quick, and leaves few to compare by content.
 */
async function findDisturbed(sql: Sql, tables: DescribedTable[]): Promise<DescribedTable[]> {
  const queries = tables.map(
    ({ name, compared }) => `
      SELECT '${name}' AS table_name, coalesce(a.row_id, b.rowid) AS row_id FROM earlier_${name} a FULL JOIN ${name} b ON a.row_id = b.rowid
      WHERE a.row_id IS NULL OR b.rowid IS NULL OR ${compared.map((column) => `a."${column}" IS DISTINCT FROM b."${column}"`).join(' OR ')}`,
  );
  await sql.run(`CREATE OR REPLACE TEMP TABLE disturbed_rows AS ${queries.join(' UNION ALL ')}`);
  const names = await sql.value<string[]>('SELECT ARRAY(SELECT DISTINCT table_name FROM disturbed_rows)');
  return tables.filter(({ name }) => names.includes(name));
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
