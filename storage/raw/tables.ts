import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import type { RawColumn } from './columns.ts';

/** Either name may hold any characters. */
export interface RawName {
  dbName: string;
  tableName: string;
}

export interface RawTable extends RawName {
  key: number;
  columns: RawColumn[];
  rows: number;
  lastUpdatedTime: number | null;
}

/** Says whether it is new. */
export async function makeRawDatabase(sql: Sql, dbName: string): Promise<boolean> {
  if (dbName === '') throw new WeirError('The name of a RAW database is empty. Give it one.');
  return (await sql.run('INSERT INTO raw_databases SELECT $dbName EXCEPT FROM raw_databases', { dbName })) > 0;
}

/** Makes the table, and its database, where they are missing. */
export async function makeRawTable(sql: Sql, { dbName, tableName }: RawName): Promise<{ key: number; isNew: boolean }> {
  const names = { dbName, tableName };
  const found = await sql.first<{ key: number }>(
    'SELECT key FROM raw_tables WHERE db_name = $dbName AND table_name = $tableName',
    names,
  );
  if (found) return { key: found.key, isNew: false };
  if (tableName === '') throw new WeirError('The name of a RAW table is empty. Give it one.');
  await makeRawDatabase(sql, dbName);
  const key = await sql.value<number>(
    `INSERT INTO raw_tables VALUES (nextval('raw_table_keys'), $dbName, $tableName, '[]') RETURNING key`,
    names,
  );
  return { key, isNew: true };
}

export async function readRawDatabases(sql: Sql): Promise<string[]> {
  return (await sql.all<{ name: string }>('SELECT db_name AS name FROM raw_databases ORDER BY ALL')).map(
    ({ name }) => name,
  );
}

export async function readRawTables(sql: Sql): Promise<RawTable[]> {
  const tables = await sql.all<Omit<RawTable, 'columns'> & { columns: string }>(`
    SELECT key, db_name AS dbName, table_name AS tableName, columns::VARCHAR AS columns,
      coalesce(rows, 0) AS rows, lastUpdatedTime
    FROM raw_tables LEFT JOIN (
      SELECT raw_table AS key, count(*) AS rows, max(last_updated_time) AS lastUpdatedTime FROM raw_rows GROUP BY ALL
    ) USING (key) ORDER BY dbName, tableName`);
  return tables.map((table) => ({ ...table, columns: JSON.parse(table.columns) as RawColumn[] }));
}

/** An exact name wins. Otherwise case is ignored, as in Spark, where only one table fits. */
export function findRawTable(tables: readonly RawTable[], name: RawName): RawTable {
  const full = ({ dbName, tableName }: RawName): string => `${dbName}.${tableName}`;
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  const alike = tables.filter(({ dbName, tableName }) => same(dbName, name.dbName) && same(tableName, name.tableName));
  const table = alike.find((other) => full(other) === full(name)) ?? (alike.length === 1 ? alike[0] : undefined);
  if (table) return table;
  const hint =
    didYouMean(full(name), tables.map(full)) ||
    ' Declare it in a module\'s raw directory, or load it with "weir load-raw".';
  throw new WeirError(`There is no RAW table ${quoted(full(name))}.${hint}`);
}

export async function dropRawTable(sql: Sql, name: RawName): Promise<RawTable> {
  const table = findRawTable(await readRawTables(sql), name);
  await sql.run(`DELETE FROM raw_rows WHERE raw_table = ${table.key}; DELETE FROM raw_tables WHERE key = ${table.key}`);
  return table;
}
