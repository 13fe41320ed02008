import { Database } from '../database/database.ts';
import type { Sql } from '../database/sql.ts';
import { migrate } from './format.ts';
import { MIGRATIONS } from './migrations/index.ts';

export interface Schema {
  /** By name, the statement that makes each. */
  tables: Record<string, string>;
  sequences: string[];
}

/** What belongs to the format, and so neither the cache nor how a column is compressed. */
export async function readSchema(sql: Sql): Promise<Schema> {
  const own = `database_name = current_database() AND schema_name = 'main'`;
  const tables = await sql.all<{ name: string; sql: string }>(
    `SELECT table_name AS name, sql FROM duckdb_tables() WHERE ${own} ORDER BY name`,
  );
  const sequences = await sql.all<{ name: string }>(
    `SELECT sequence_name AS name FROM duckdb_sequences() WHERE ${own} ORDER BY name`,
  );
  return {
    tables: Object.fromEntries(
      tables.map((table) => [table.name, table.sql.replaceAll(/ USING COMPRESSION \w+/g, '')]),
    ),
    sequences: sequences.map(({ name }) => name),
  };
}

/** What the migrations make. */
export async function newestSchema(staging: string): Promise<Schema> {
  const database = await Database.open({ staging });
  try {
    await database.connect((sql) => migrate(sql, 0, MIGRATIONS));
    return await database.connect(readSchema);
  } finally {
    await database.close();
  }
}
