import { WeirError } from '#core/errors.ts';
import type { Sql } from '../../database/sql.ts';
import { describeFromImports, recount } from './series-rows.ts';

export interface UndoneImport {
  importId: number;
  file: string;
  /** Samples taken out of the series, and earlier ones that came back in their place. */
  removed: number;
  restored: number;
  /** The ids of the series that no other import holds. */
  removedSeries: string[];
}

/** Takes any import back, in the caller's transaction. Links and parameters name series by id, and stay. */
export async function undoImport(sql: Sql, importId: number): Promise<UndoneImport> {
  const values = { importId };
  const record = await sql.first<{ file: string }>('SELECT file FROM imports WHERE id = $importId', values);
  if (!record) throw new WeirError(`There is no import ${importId}. "weir imports" lists them.`);
  const held = await sql.all<{ series: number }>('SELECT series FROM import_series WHERE import = $importId', values);
  const keys = held.map(({ series }) => series);

  await sql.run('DELETE FROM replaced_samples WHERE import = $importId', values);
  await sql.run(
    `CREATE TEMP TABLE restored AS
    FROM replaced_samples SEMI JOIN (FROM samples WHERE import = $importId) undone USING (series, t)
    QUALIFY import = max(import) OVER (PARTITION BY series, t)`,
    values,
  );
  const removed = await sql.run('DELETE FROM samples WHERE import = $importId', values);
  const restored = await sql.run('INSERT INTO samples FROM restored ORDER BY series, t');
  await sql.run(`
    DELETE FROM replaced_samples kept USING restored
      WHERE kept.series = restored.series AND kept.t = restored.t AND kept.import = restored.import;
    DROP TABLE restored`);

  await sql.run('DELETE FROM import_series WHERE import = $importId', values);
  await sql.run('DELETE FROM imports WHERE id = $importId', values);
  const gone = await sql.all<{ id: string }>(
    'DELETE FROM series WHERE list_contains($keys, key) AND key NOT IN (SELECT series FROM import_series) RETURNING id',
    { keys: [-1, ...keys] },
  );
  await recount(sql, keys);
  await describeFromImports(sql, keys);
  return { importId, file: record.file, removed, restored, removedSeries: gone.map(({ id }) => id) };
}
