import { WeirError } from '#core/errors.ts';
import type { Sql } from '../database/sql.ts';

/** Refuses an open file that is no project, or is one that cannot be read safely. It comes before any other query. */
export async function vetCatalog(sql: Sql, path: string): Promise<void> {
  // These could stand in for one of our tables or for something built in, or act when we write. Weir makes none.
  const catalog = await sql.all<{ kind: string; name: string }>(`
    SELECT 'table' AS kind, table_name AS name FROM system.main.duckdb_tables() WHERE schema_name = 'main'
    UNION ALL SELECT 'view', view_name FROM system.main.duckdb_views() WHERE NOT internal
    UNION ALL SELECT 'macro', function_name FROM system.main.duckdb_functions() WHERE NOT internal
    UNION ALL SELECT 'trigger', trigger_name FROM system.main.duckdb_triggers()
    UNION ALL SELECT 'type', type_name FROM system.main.duckdb_types() WHERE NOT internal`);
  if (!catalog.some(({ kind, name }) => kind === 'table' && name === 'weir_format')) throw notAProject(path);
  const foreign = catalog.find(({ kind }) => kind !== 'table');
  if (foreign) {
    throw new WeirError(
      `${path} holds a ${foreign.kind} that Weir did not make (${JSON.stringify(foreign.name)}), which could change results. Drop it with DuckDB, then open the project again.`,
    );
  }
}

/** Refuses one that is newer than this version. */
export async function readFormat(sql: Sql, path: string, newest: number): Promise<number> {
  // DuckDB takes 4 ms over its first max().
  const applied = await sql.kept.all<{ version: number }>('SELECT version FROM weir_format');
  const format = applied.reduce((most, { version }) => Math.max(most, version), 0);
  if (format > newest) {
    throw new WeirError(
      `${path} was saved by a newer Weir (format ${format}; this one reads up to ${newest}). Update Weir to open it.`,
    );
  }
  return format;
}

/** Applies the migrations after format `from`. Call it in a transaction. */
export async function migrate(sql: Sql, from: number, migrations: readonly string[]): Promise<void> {
  if (from === 0) await sql.run('CREATE TABLE weir_format (version INTEGER NOT NULL, applied_at BIGINT NOT NULL)');
  for (let version = from + 1; version <= migrations.length; version++) {
    await sql.run(migrations[version - 1]!);
    await sql.run('INSERT INTO weir_format VALUES ($version, $now)', { version, now: Date.now() });
  }
}

export function notAProject(path: string): WeirError {
  return new WeirError(`${path} is not a Weir project. Name a .weir file, or make one with "weir init".`);
}
