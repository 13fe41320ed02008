import type { TimeRange } from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';

/** The time that an import's file covers, both ends included, for one of its series. */
export interface Cover extends TimeRange {
  /** The key of the series. */
  series: number;
  importId: number;
  file: string;
  /** The id that the series had in that file. */
  tag: string;
}

/** In the order of the imports. */
export function readCovers(sql: Sql): Promise<Cover[]> {
  return sql.all(`
    SELECT series, id AS importId, file, tag, covers_from AS "from", covers_to AS "to"
    FROM import_series JOIN imports ON id = import ORDER BY id, series, covers_from`);
}
