import type { TimeRange } from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';

/** The part that one import has in a series. */
export interface Origin {
  importId: number;
  file: string;
  importedAt: number;
  samples: number;
}

/** Where the samples from `from` to `to`, both included, came from. */
export function readOrigins(sql: Sql, seriesKey: number, { from, to }: TimeRange): Promise<Origin[]> {
  return sql.all(
    `SELECT id AS importId, file, imported_at AS importedAt, count AS samples
     FROM (SELECT import, count(*) AS count FROM samples WHERE series = $seriesKey AND t BETWEEN $from AND $to GROUP BY import)
     JOIN imports ON id = import ORDER BY id`,
    { seriesKey, from, to },
  );
}
