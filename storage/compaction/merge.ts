import type { Job } from '#core/job.ts';
import type { Database } from '../database/database.ts';
import type { Sql } from '../database/sql.ts';
import { dueMerge, noteMerged } from './runs.ts';
import { slicesOf } from './slices.ts';

/** DuckDB numbers the rows that a transaction has added from far above this. */
const STORED_ROWS = 2 ** 50;

/**
 * Sorts the runs together that are due. Each slice is a transaction that only moves rows, so the work can stop anywhere
 * and begin again. The next slice takes the space that the last has left.
 */
export async function mergeDueRuns(database: Database, { signal, progress }: Partial<Job>): Promise<void> {
  const oldest = await database.connect(dueMerge, signal);
  if (oldest === undefined) return;
  const label = 'Sorting recent imports together';
  progress?.({ label, fraction: 0 });
  await database.connect(async (sql) => {
    const loose = await sql.all<{ import: number }>(`SELECT import FROM loose_imports WHERE import >= ${oldest}`);
    const imports = `import >= ${oldest} AND import IN (${loose.map((row) => row.import).join()})`;
    for (const { rows, fraction } of await slicesOf(sql, `import_series WHERE ${imports}`)) {
      await database.transaction((own) => moveToEnd(own, `${imports} AND ${rows}`), signal);
      await database.checkpoint();
      progress?.({ label, fraction });
    }
  }, signal);
  await database.transaction((sql) => noteMerged(sql, oldest));
  await database.checkpoint();
}

async function moveToEnd(sql: Sql, rows: string): Promise<void> {
  const added = await sql.run(`INSERT INTO samples FROM samples WHERE ${rows} ORDER BY series, t`);
  const removed = await sql.run(`DELETE FROM samples WHERE ${rows} AND rowid < ${STORED_ROWS}`);
  if (added !== removed) throw new Error(`${added} samples were to replace ${removed}.`);
}
