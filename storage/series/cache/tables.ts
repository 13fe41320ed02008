// What makes long series quick to read. It all follows from the samples, so it is no part of the project's format:
// where it is missing the samples are read directly, and the next change to the project builds it again.

import { quoteName } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';

/** Another layout takes another name. */
export const CACHE = 'cache_3';

export const OUTLINES = ['outline', 'coarse_outline'] as const;
/** The coarse outline of a block starts so many levels above its finest. */
export const COARSE_LEVELS = 3;

/** Their rows go by `series` and `t`. */
export const TABLES_OF_BLOCKS = ['blocks', ...OUTLINES, 'packed'];
export const CACHE_TABLE_NAMES = ['imports', ...TABLES_OF_BLOCKS];

/** All of a block's samples, its turns alone, and its samples with their times cut to seconds. */
export const PACKED_COLUMNS = ['samples', 'turns', 'seconds'] as const;
export type PackedColumn = (typeof PACKED_COLUMNS)[number];

export const CACHE_TABLES = `
  CREATE SCHEMA ${CACHE};
  -- The rows of import_series that the cache has taken in. Samples change only where those rows do.
  CREATE TABLE ${CACHE}.imports (series INTEGER, first_sample BIGINT, last_sample BIGINT, sample_count BIGINT, stamp UBIGINT);
  -- A series is cut into blocks of samples. \`t\` is a block's first time.
  CREATE TABLE ${CACHE}.blocks (series BIGINT, t BIGINT, last BIGINT, count INTEGER, summary VARCHAR);
  -- The samples that charts need: one is among the extremes of every chunk up to 2^level ms wide that holds it.
  CREATE TABLE ${CACHE}.outline (series BIGINT, t BIGINT, level BIGINT, v DOUBLE);
  -- Its higher levels again, which spares a chart of many years the reading of the others.
  CREATE TABLE ${CACHE}.coarse_outline AS FROM ${CACHE}.outline;
  -- Blocks that hold few different values. Compressing would slow reading tenfold.
  CREATE TABLE ${CACHE}.packed (
    series BIGINT, t BIGINT, ${PACKED_COLUMNS.map((column) => `${column} BLOB USING COMPRESSION uncompressed`).join()})`;

/** Of a row of `import_series`. */
export const STAMP = 'hash(import_series)';

/** Beside that of another Weir, it is made anew. */
async function isAlone(sql: Sql): Promise<boolean> {
  return (await cachesIn(sql)).join() === CACHE;
}

async function cachesIn(sql: Sql): Promise<string[]> {
  const rows = await sql.kept.all<{ name: string }>(`
    SELECT schema_name AS name FROM system.main.duckdb_schemas()
    WHERE database_name = current_database() AND starts_with(schema_name, 'cache_')`);
  return rows.map(({ name }) => name);
}

/** Those of other layouts too, since a change would leave them out of date. */
export async function dropCaches(sql: Sql): Promise<void> {
  for (const name of await cachesIn(sql)) await sql.run(`DROP SCHEMA ${quoteName(name)} CASCADE`);
}

export async function hasCache(sql: Sql): Promise<boolean> {
  if (!(await isAlone(sql))) return false;
  return sql.value(`
    SELECT count(*) = ${CACHE_TABLE_NAMES.length} FROM system.main.duckdb_tables()
    WHERE database_name = current_database() AND schema_name = '${CACHE}'`);
}

export async function isUpToDate(sql: Sql): Promise<boolean> {
  const [own, taken] = await sql.kept.all<{ total: string | null }>(`
    SELECT sum(${STAMP})::VARCHAR AS total FROM import_series UNION ALL SELECT sum(stamp)::VARCHAR FROM ${CACHE}.imports`);
  return own!.total === taken!.total;
}

/**
 * Whether it is there, and no other Weir has changed the samples behind it. It tries the tables, since DuckDB makes all
 * its built-in views before it lists any. That would spoil a transaction.
 */
export async function canReadCache(sql: Sql): Promise<boolean> {
  if (!(await isAlone(sql))) return false;
  const probe = sql.kept.all(
    `SELECT 1 FROM ${TABLES_OF_BLOCKS.map((table) => `${CACHE}.${table}`).join()} WHERE false`,
  );
  return Promise.all([isUpToDate(sql), probe]).then(
    ([isFresh]) => isFresh,
    () => false,
  );
}

/** For each connection that only reads, whether it can use the cache. Within a change, that is out of date. */
export const READS_CACHE = new WeakMap<Sql, () => Promise<boolean>>();
