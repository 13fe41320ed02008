import type { Sql } from '../../database/sql.ts';

export interface ImportRecord {
  importId: number;
  file: string;
  zone: string;
  importedAt: number;
  /** The file's first and last time. */
  from: number;
  to: number;
  series: number;
  /** Good and bad samples, including those that a later import has replaced. */
  points: number;
  bad: number;
  rejected: number;
}

/** Oldest first. */
export function listImports(sql: Sql): Promise<ImportRecord[]> {
  return sql.all(`
    SELECT id AS importId, file, zone, imported_at AS importedAt, min(covers_from) AS "from", max(covers_to) AS "to",
      count(*) AS series, sum(sample_count) AS points, sum(sample_count - good_count) AS bad, rejected
    FROM imports JOIN import_series ON import = id GROUP BY ALL ORDER BY id`);
}
