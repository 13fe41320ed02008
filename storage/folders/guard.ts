import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';

/** Call it at the end of every change: no import, rename, merge or removal may touch a series that is read in place. */
export async function refuseChangeOfFolderSeries(sql: Sql): Promise<void> {
  if (!(await sql.first('SELECT 1 FROM history_folders LIMIT 1'))) return;
  const touched = await sql.first<{ id: string; folder: string }>(`
    SELECT coalesce(id, tag) AS id, folder FROM folder_series LEFT JOIN series ON key = folder_series.series
    WHERE id IS NULL OR key IN (SELECT series FROM import_series) OR id IN (SELECT from_id FROM series_moves UNION SELECT to_id FROM series_moves)`);
  if (!touched) return;
  throw new WeirError(
    `${quoted(touched.id)} is read in place from ${touched.folder}, so nothing can be imported into it, and it cannot be renamed, merged or removed. Disconnect the folder, or connect it again with a --prefix.`,
  );
}
