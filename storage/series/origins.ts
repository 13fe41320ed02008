import type { TimeRange } from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';
import { storedSamples } from './cache/source.ts';
import type { StoredSeries } from './stored.ts';

/** The part that one import has in a series. */
export interface Origin {
  /** Null for a folder that is read in place. */
  importId: number | null;
  file: string;
  importedAt: number;
  samples: number;
}

/** Where the samples from `from` to `to`, both included, came from. */
export async function readOrigins(sql: Sql, series: StoredSeries, { from, to }: TimeRange): Promise<Origin[]> {
  if (series.folder !== null) {
    const samples = await storedSamples(sql, series).count({ from, to: to + 1 });
    return samples > 0 ? [{ importId: null, file: series.folder, importedAt: series.folderReadAt!, samples }] : [];
  }
  return sql.all(
    `SELECT id AS importId, file, imported_at AS importedAt, count AS samples
     FROM (SELECT import, count(*) AS count FROM samples WHERE series = $seriesKey AND t BETWEEN $from AND $to GROUP BY import)
     JOIN imports ON id = import ORDER BY id`,
    { seriesKey: series.key, from, to },
  );
}
