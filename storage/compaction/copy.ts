import { quoteName } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';
import { CACHE, TABLES_OF_BLOCKS } from '../series/cache/tables.ts';
import { slicesOf } from './slices.ts';

/** The tables besides `samples` that are read by series. */
const BY_SERIES = ['main.replaced_samples', ...TABLES_OF_BLOCKS.map((table) => `${CACHE}.${table}`)];

/** Fills the empty database `copy` with all that the project holds, and each series in one piece. */
export async function copyInOrder(sql: Sql, copy: string, report: (fraction: number) => void): Promise<void> {
  const own = await sql.value<string>('SELECT current_database()');
  const tables = await sql.all<{ schema: string; table: string }>(
    'SELECT schema_name AS schema, table_name AS table FROM duckdb_tables() WHERE database_name = $own',
    { own },
  );
  await sql.run(`COPY FROM DATABASE ${quoteName(own)} TO ${copy} (SCHEMA)`);
  let copied = 0;
  for (const { rows, fraction } of await slicesOf(sql, 'import_series')) {
    copied += await sql.run(`INSERT INTO ${copy}.main.samples FROM samples WHERE ${rows} ORDER BY series, t`);
    report(0.9 * fraction);
  }
  const held = await sql.value<number>('SELECT count(*) FROM samples');
  if (copied !== held) throw new Error(`Only ${copied} of ${held} samples belong to an import.`);
  for (const { schema, table } of tables) {
    const [key, quoted] = [`${schema}.${table}`, `${quoteName(schema)}.${quoteName(table)}`];
    if (key === 'main.samples' || key === 'main.loose_imports') continue;
    const order = BY_SERIES.includes(key) ? 'ORDER BY series, t' : '';
    await sql.run(`INSERT INTO ${copy}.${quoted} FROM ${quoteName(own)}.${quoted} ${order}`);
  }
}
