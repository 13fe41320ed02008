// What a new import means beside the others in the project.

import type { Sql } from '../../database/sql.ts';

export interface EarlierImport {
  importId: number;
  file: string;
  zone: string;
  readingHash: string;
  /** Whether any of its samples have been replaced or removed since. */
  isOverlaid: boolean;
  /** Its tags. */
  series: string[];
}

export function importsOfContent(sql: Sql, contentHash: string): Promise<EarlierImport[]> {
  return sql.all(
    `SELECT imports.id AS importId, file, zone, reading_hash AS readingHash,
      coalesce(list(tag ORDER BY tag) FILTER (tag IS NOT NULL), []) AS series,
      imports.id IN (SELECT import FROM replaced_samples UNION
        SELECT own.import FROM import_facts own JOIN import_facts later USING (kind, owner, part, name)
        WHERE later.import > own.import AND later.digest IS DISTINCT FROM own.digest
      ) OR bool_or(tag IS NOT NULL AND key IS NULL) AS isOverlaid
    FROM imports LEFT JOIN import_series ON import = imports.id LEFT JOIN series ON key = import_series.series
    WHERE content_hash = $contentHash GROUP BY imports.id, file, zone, reading_hash ORDER BY imports.id`,
    { contentHash },
  );
}

/** The series of the import that reached furthest before this one, among those that share a series, which this lacks. */
export function seriesLeftBehind(sql: Sql, importId: number): Promise<{ series: string; last: number }[]> {
  return sql.all(
    `WITH own AS (FROM import_series WHERE import = $importId),
    previous AS (
      SELECT other.import FROM import_series other JOIN own USING (series)
      WHERE other.covers_to < own.covers_to ORDER BY other.covers_to DESC, other.import DESC LIMIT 1)
    SELECT DISTINCT id AS series, series.last_sample AS last FROM import_series JOIN previous USING (import) JOIN series ON key = import_series.series
    WHERE key NOT IN (SELECT series FROM own) AND series.last_sample <= covers_to ORDER BY id`,
    { importId },
  );
}

/** An import of a file of the same name, in another zone, that holds one of this one's series at the same time. */
export function namesakeInOtherZone(
  sql: Sql,
  importId: number,
): Promise<{ importId: number; zone: string } | undefined> {
  return sql.first(
    `SELECT other.id AS importId, other.zone FROM imports own JOIN imports other ON other.file = own.file AND other.zone <> own.zone
    JOIN import_series ours ON ours.import = own.id JOIN import_series theirs ON theirs.import = other.id AND theirs.series = ours.series
    WHERE own.id = $importId AND ours.covers_from <= theirs.covers_to AND theirs.covers_from <= ours.covers_to LIMIT 1`,
    { importId },
  );
}

export interface LoneImport {
  tag: string;
  file: string;
}

export function importsOfOneTag(sql: Sql): Promise<LoneImport[]> {
  return sql.all(`
    SELECT min(tag) AS tag, file FROM import_series JOIN imports ON imports.id = import
    GROUP BY import, file HAVING count(*) = 1 ORDER BY import DESC`);
}

export async function withoutAsset(sql: Sql, ids: string[]): Promise<string[]> {
  const rows = await sql.all<{ id: string }>(
    'SELECT id FROM (SELECT unnest($ids) AS id) WHERE id NOT IN (SELECT series FROM links) ORDER BY id',
    { ids },
  );
  return rows.map(({ id }) => id);
}
