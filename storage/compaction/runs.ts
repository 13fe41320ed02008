// Each import adds a sorted run to `samples`, so daily files leave a series in hundreds of short pieces. Runs of like
// size are sorted together until their pieces are long. Then they are left alone, so the work never grows with the history.

import type { Sql } from '../database/sql.ts';

/**
 * So many `runs` make a merge, if they have `least` samples. A run is settled once its series average a `piece`.
 * A `slice` is moved at once.
 */
export const MERGING = { runs: 8, least: 2 ** 17, piece: 2 ** 15, slice: 2 ** 22 };

/** Gives the oldest import of the runs that are due to become one. All later ones belong to them. */
export async function dueMerge(sql: Sql): Promise<number | undefined> {
  if ((await sql.value<number>('SELECT count(DISTINCT run) FROM loose_imports')) < MERGING.runs) return undefined;
  const runs = await sql.all<{ run: number; samples: number }>(`
    SELECT run, sum(sample_count) AS samples FROM import_series JOIN loose_imports USING (import) GROUP BY run ORDER BY run`);
  let total = runs.reduce((sum, { samples }) => sum + samples, 0);
  for (const [index, { run, samples }] of runs.entries()) {
    if (runs.length - index < MERGING.runs || total < MERGING.least) break;
    // A large run waits until the later ones are worth its move.
    if (samples <= (1.5 * total) / MERGING.runs) return run;
    total -= samples;
  }
  return undefined;
}

/** Call it once the import's series are recorded. */
export async function noteRun(sql: Sql, importId: number): Promise<void> {
  await sql.run(`
    INSERT INTO loose_imports SELECT ${importId}, ${importId} FROM import_series WHERE import = ${importId}
    HAVING avg(sample_count) < ${MERGING.piece}`);
}

export async function noteMerged(sql: Sql, oldest: number): Promise<void> {
  const isSettled = await sql.value<boolean>(`
    SELECT sum(sample_count) / count(DISTINCT series) >= ${MERGING.piece}
    FROM import_series JOIN loose_imports USING (import) WHERE import >= ${oldest}`);
  const change = isSettled ? 'DELETE FROM loose_imports' : `UPDATE loose_imports SET run = ${oldest}`;
  await sql.run(`${change} WHERE import >= ${oldest}`);
}
