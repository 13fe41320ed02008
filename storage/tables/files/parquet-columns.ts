// The columns of Parquet files that other programs wrote.

import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';

export interface ParquetColumn {
  name: string;
  /** DuckDB's name for it. */
  type: string;
  /** SQL for its value, in a query of the file alone. */
  value: string;
}

/**
 * A query with `file_name`, `column_id`, `name`, `duckdb_type` and `is_int96` of each column, and not of the fields within one.
 * INT96 is Spark's own kind of timestamp, which is UTC although it does not say so. `paths` is SQL.
 */
export function topColumns(paths: string): string {
  // A schema lists its tree depth first. A column starts wherever fewer nodes are awaited than ever before.
  const earlier = 'PARTITION BY file_name ORDER BY column_id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING';
  return `
    SELECT file_name, column_id, name, duckdb_type, type IS NOT DISTINCT FROM 'INT96' AS is_int96
    FROM (SELECT *, sum(coalesce(num_children, 0) - 1) OVER (${earlier}) AS awaited FROM parquet_schema(${paths}))
    WHERE column_id > 0 QUALIFY coalesce(awaited < min(awaited) OVER (${earlier}), true)`;
}

export async function parquetColumns(sql: Sql, path: string): Promise<ParquetColumn[]> {
  const described = await sql.all<{ column_name: string; column_type: string }>(
    `DESCRIBE FROM read_parquet(${sqlText(path)})`,
  );
  const stored = await sql.all<{ is_int96: boolean }>(`${topColumns(sqlText(path))} ORDER BY column_id`);
  return described.map(({ column_name: name, column_type: type }, at) => {
    const cell = `#${at + 1}`;
    if (stored[at]?.is_int96) return { name, type: 'TIMESTAMP WITH TIME ZONE', value: `${cell}::TIMESTAMPTZ` };
    // Hive and Impala do not mark their text as text.
    if (type === 'BLOB') return { name, type: 'VARCHAR', value: `coalesce(try(decode(${cell})), ${cell}::VARCHAR)` };
    return { name, type, value: cell };
  });
}
