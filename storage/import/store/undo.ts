import { WeirError } from '#core/errors.ts';
import type { Sql } from '../../database/sql.ts';
import { markUndone } from '../../journal/record.ts';
import { declareSeries } from '../../model/instances/series.ts';
import { forgetMarksOfImport } from '../../transformations/marks.ts';
import { describeFromImports, recount } from './series-rows.ts';

export interface UndoneImport {
  importId: number;
  file: string;
  /** Samples taken out of the series, and earlier ones that came back in their place. */
  removed: number;
  restored: number;
  /** The ids of the series that no other import holds. */
  removedSeries: string[];
  /** RAW rows, nodes and edges that were removed, or changed back. */
  records: number;
  warnings: string[];
}

/** Takes any import back, in the caller's transaction. Links and parameters name series by id, and stay. */
export async function undoImport(sql: Sql, importId: number, reason?: string): Promise<UndoneImport> {
  const values = { importId };
  const record = await sql.first<{ file: string }>('SELECT file FROM imports WHERE id = $importId', values);
  if (!record) throw new WeirError(`There is no import ${importId}. "weir imports" lists them.`);
  const hasRecords = await sql.first('FROM import_facts WHERE import = $importId LIMIT 1', values);
  const records = hasRecords
    ? await (await import('../records/undo.ts')).undoRecords(sql, importId)
    : { records: 0, warnings: [] };
  const held = await sql.all<{ series: number }>('SELECT series FROM import_series WHERE import = $importId', values);
  const keys = held.map(({ series }) => series);

  await sql.run('DELETE FROM replaced_samples WHERE import = $importId', values);
  await sql.run(
    `CREATE TEMP TABLE restored AS
    SELECT kept.* FROM replaced_samples kept SEMI JOIN (FROM samples WHERE import = $importId) undone USING (series, t)
    JOIN (SELECT part, rank FROM import_series) USING (part)
    QUALIFY rank = max(rank) OVER (PARTITION BY series, t)`,
    values,
  );
  const removed = await sql.run('DELETE FROM samples WHERE import = $importId', values);
  const restored = await sql.run('INSERT INTO samples FROM restored ORDER BY series, t');
  await sql.run(`
    DELETE FROM replaced_samples kept USING restored
      WHERE kept.series = restored.series AND kept.t = restored.t AND kept.part = restored.part;
    DROP TABLE restored`);

  await sql.run('DELETE FROM import_series WHERE import = $importId', values);
  await sql.run('DELETE FROM loose_imports WHERE import = $importId', values);
  await sql.run('DELETE FROM imports WHERE id = $importId', values);
  await forgetMarksOfImport(sql, record.file);
  const gone = await sql.all<{ id: string }>(
    'DELETE FROM series WHERE list_contains($keys, key) AND key NOT IN (SELECT series FROM import_series) RETURNING id',
    { keys: [-1, ...keys] },
  );
  // A series that was declared as a node stays, without samples.
  const kept = await declareSeries(sql);
  await recount(sql, keys);
  await describeFromImports(sql, keys);
  await markUndone(sql, { importId }, reason);
  return {
    importId,
    file: record.file,
    removed,
    restored,
    ...records,
    removedSeries: gone.map(({ id }) => id).filter((id) => !kept.includes(id)),
  };
}
