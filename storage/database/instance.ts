// Starting DuckDB, shut off from extensions and from every file but those that it is given.

import type { DuckDBInstance } from '@duckdb/node-api';
import { join, sep } from 'node:path';
import { bindings } from './bindings.ts';
import { sqlText } from './quoting.ts';
import { threadSetting } from './threads.ts';

/** Every project file is written in this version of DuckDB's format, so that DuckDB 1.5 and all later ones read it. */
export const STORAGE_VERSION = 'v1.5.0';
/** A quarter of DuckDB's own. Each change leaves blocks half empty, so smaller ones make the file a third smaller. */
export const BLOCK_BYTES = 2 ** 16;

/** DuckDB's own default is most of the machine's memory. */
const MEMORY_LIMIT = '1GB';

/** Keeping count slows every statement, so a connection starts to only when it is asked for progress. */
export const PROGRESS_SETTINGS = {
  enable_progress_bar: 'true',
  enable_progress_bar_print: 'false',
  progress_bar_time: '0',
};

let instances = 0;

export interface DatabaseOptions {
  /** Without one, the database is in memory. */
  file?: string;
  /** What messages call the file, if not by its path. */
  name?: string;
  readOnly?: boolean;
  /** A private folder: the only one that SQL may touch, and where DuckDB spills. */
  staging: string;
  /** Further files that SQL may read. DuckDB cannot tell reading from writing, so never for a project. */
  allowedFiles?: string[];
  /** The same for a whole folder. Links that lead out of it are not followed. */
  allowedFolder?: string;
  /** Beyond it, DuckDB spills to disk. */
  memoryLimit?: string;
  /** Called while DuckDB opens the file on another thread. */
  meanwhile?: () => void;
}

/** DuckDB takes 20 ms to start, on another thread, so it is set to work before the classes around it are loaded. */
export async function openInstance({
  file,
  readOnly,
  staging,
  allowedFiles = [],
  allowedFolder,
  memoryLimit = MEMORY_LIMIT,
  meanwhile,
}: DatabaseOptions): Promise<DuckDBInstance> {
  const config = bindings.create_config();
  const settings = {
    access_mode: readOnly ? 'READ_ONLY' : 'READ_WRITE',
    ...(file !== undefined && {
      storage_compatibility_version: STORAGE_VERSION,
      default_block_size: String(BLOCK_BYTES),
    }),
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    temp_directory: join(staging, `spill-${instances++}`),
    memory_limit: memoryLimit,
    // With it, DuckDB 2.0.0 now and then reads stray memory and crashes, where two branches of a UNION join at once.
    disabled_optimizers: 'join_filter_pushdown',
    ...threadSetting(),
  };
  for (const [name, value] of Object.entries(settings)) bindings.set_config(config, name, value);
  // Without the prefix, DuckDB would open a CSV or SQLite file as a database.
  const opening = bindings.open(file === undefined ? ':memory:' : `duckdb:${file}`, config);
  if (meanwhile) setImmediate(meanwhile);
  const [opened, api] = await Promise.all([opening, import('./duckdb.ts')]);
  const instance = new api.DuckDBInstance(opened);
  // Written in full, since a macro in the file could stand in for the function behind `[…]`.
  const list = (items: string[]): string => `system.main.list_value(${items.map(sqlText).join(', ')})`;
  const connection = await instance.connect();
  await connection.run(`
      SET GLOBAL TimeZone = 'UTC';
      SET allowed_directories = ${list([staging, allowedFolder ?? staging].map((folder) => join(folder, sep)))};
      SET allowed_paths = ${list(allowedFiles)};
      SET allowed_configs = ${list(Object.keys(PROGRESS_SETTINGS))};
      SET enable_external_access = false;
      SET lock_configuration = true`);
  connection.closeSync();
  return instance;
}
