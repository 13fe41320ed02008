import { counted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { inferColumns, type RawColumn } from './columns.ts';
import { makeRawTable, type RawName } from './tables.ts';

export interface RawRow {
  key: string;
  columns: Record<string, unknown>;
}

export interface RawWritten {
  /** The rows that were given, each key counted once. */
  rows: number;
  created: number;
  changed: number;
  unchanged: number;
  /** Rows that the file gave before, and now lacks. */
  deleted: number;
  warnings: string[];
}

interface Origin {
  /** The name under which the file is known. The rows that it gave before are replaced. */
  file?: string;
  /** The columns of the given rows, where they are known, which saves inferring them. */
  columns?: RawColumn[];
}

/** Writing a key again replaces that row. The table is made if it is missing. */
export async function writeRawRows(
  sql: Sql,
  name: RawName,
  rows: readonly RawRow[],
  file?: string,
): Promise<RawWritten> {
  await sql.run('CREATE OR REPLACE TEMP TABLE raw_items AS SELECT unnest($keys) AS key, unnest($columns) AS columns', {
    keys: rows.map(({ key }) => key),
    columns: rows.map(({ columns }) => JSON.stringify(columns)),
  });
  return storeRawRows(sql, name, 'FROM raw_items', { file });
}

/** `given` is a query of `key` and `columns`. Of two rows with one key, the later counts. */
export async function storeRawRows(sql: Sql, name: RawName, given: string, origin: Origin = {}): Promise<RawWritten> {
  const { key: table } = await makeRawTable(sql, name);
  // Later than any row so far, so that is_new sees it even within one millisecond.
  const now = await sql.value<number>(`SELECT greatest(${Date.now()}, max(last_updated_time) + 1) FROM raw_rows`);
  const isFirst = await sql.value<boolean>(`SELECT NOT EXISTS (FROM raw_rows WHERE raw_table = ${table})`);
  if (!isFirst || (await sql.value<boolean>(`SELECT count(*) > count(DISTINCT key) FROM (${given})`))) {
    await sql.run(`CREATE OR REPLACE TEMP TABLE raw_given AS ${given}`);
    return replaceRows(sql, table, { ...origin, now, place: origin.file ?? `${name.dbName}.${name.tableName}` });
  }
  const rows = await sql.run(`INSERT INTO raw_rows SELECT ${table}, key, ${now}, columns, $file FROM (${given})`, {
    file: origin.file ?? null,
  });
  if (rows > 0) await describe(sql, table, origin.columns);
  return { rows, created: rows, changed: 0, unchanged: 0, deleted: 0, warnings: [] };
}

/** From the temporary table `raw_given`. */
async function replaceRows(
  sql: Sql,
  table: number,
  { file, columns, now, place }: Origin & { now: number; place: string },
): Promise<RawWritten> {
  const warnings: string[] = [];
  const repeats = await sql.run(`
    DELETE FROM raw_given USING (SELECT key, max(rowid) AS last FROM raw_given GROUP BY key HAVING count(*) > 1) twice
    WHERE raw_given.key = twice.key AND raw_given.rowid < last`);
  if (repeats > 0) {
    warnings.push(`${place}: ${counted(repeats, 'row was', 'rows were')} replaced by a later one with the same key.`);
  }

  const stored = `(FROM raw_rows WHERE raw_table = ${table})`;
  const values = { file: file ?? null };
  const { taken, others, ...counts } = (await sql.first<
    Omit<RawWritten, 'warnings'> & { taken: number; others: number }
  >(
    `SELECT count(given.key) AS rows, count(*) FILTER (old.key IS NULL) AS created,
      count(*) FILTER (old.columns::VARCHAR <> given.columns::VARCHAR) AS changed,
      count(*) FILTER (old.columns::VARCHAR = given.columns::VARCHAR) AS unchanged,
      count(*) FILTER (given.key IS NULL AND old.file = $file) AS deleted,
      count(*) FILTER (given.key IS NULL AND NOT coalesce(old.file = $file, false)) AS others,
      count(*) FILTER (old.columns::VARCHAR <> given.columns::VARCHAR AND old.file <> $file) AS taken
    FROM raw_given given FULL JOIN ${stored} old ON old.key = given.key`,
    values,
  ))!;
  if (taken > 0) {
    warnings.push(
      `${place}: ${counted(taken, 'row')} from another file had the same key, and gave way. To keep both, start each file with a column "key".`,
    );
  }

  if (counts.created + counts.changed + counts.deleted > 0) {
    await sql.run(`CREATE OR REPLACE TEMP TABLE raw_kept AS
      SELECT given.key, last_updated_time FROM raw_given given JOIN ${stored} old
      ON old.key = given.key AND old.columns::VARCHAR = given.columns::VARCHAR`);
    await sql.run(
      `DELETE FROM raw_rows WHERE raw_table = ${table} AND (file = $file OR key IN (SELECT key FROM raw_given))`,
      values,
    );
    const timed =
      counts.unchanged > 0
        ? `coalesce(last_updated_time, ${now}), columns, $file FROM raw_given LEFT JOIN raw_kept USING (key) ORDER BY raw_given.rowid`
        : `${now}, columns, $file FROM raw_given`;
    await sql.run(`INSERT INTO raw_rows SELECT ${table}, key, ${timed}`, values);
    await sql.run('DROP TABLE raw_kept');
    await describe(sql, table, others === 0 && counts.rows > 0 ? columns : undefined);
  } else if (file !== undefined) {
    await sql.run(
      `UPDATE raw_rows SET file = $file
       WHERE raw_table = ${table} AND file IS DISTINCT FROM $file AND key IN (SELECT key FROM raw_given)`,
      values,
    );
  }
  await sql.run('DROP TABLE raw_given');
  return { ...counts, warnings };
}

/** `keys` is a query with one column. Gives the number of rows that went. */
export async function deleteRawRows(sql: Sql, table: number, keys: string): Promise<number> {
  const deleted = await sql.run(`DELETE FROM raw_rows WHERE raw_table = ${table} AND key IN (${keys})`);
  if (deleted > 0) await describe(sql, table);
  return deleted;
}

/** In their stored order. `json` is the row's columns as text, which keeps every digit of a long number. */
export function readRawRows(
  sql: Sql,
  table: number,
  { offset = 0, limit = Number.MAX_SAFE_INTEGER } = {},
): Promise<{ key: string; lastUpdatedTime: number; json: string; file: string | null }[]> {
  return sql.all(
    `SELECT key, last_updated_time AS lastUpdatedTime, columns::VARCHAR AS json, file
     FROM raw_rows WHERE raw_table = $table LIMIT $limit OFFSET $offset`,
    { table, offset, limit },
  );
}

async function describe(sql: Sql, table: number, known?: RawColumn[]): Promise<void> {
  const columns = JSON.stringify(known ?? (await inferColumns(sql, table)));
  await sql.run('UPDATE raw_tables SET columns = $columns WHERE key = $table', { table, columns });
}
