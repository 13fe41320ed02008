import type { Sql } from '../../database/sql.ts';

export interface ImportRecord {
  importId: number;
  file: string;
  zone: string;
  importedAt: number;
  /** The file's first and last time; null if it had no samples. */
  from: number | null;
  to: number | null;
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
      count(series) AS series, coalesce(sum(sample_count), 0) AS points, coalesce(sum(sample_count - good_count), 0) AS bad, rejected
    FROM imports LEFT JOIN import_series ON import = id GROUP BY ALL ORDER BY id`);
}
