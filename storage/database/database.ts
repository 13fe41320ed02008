import { DuckDBInstance } from '@duckdb/node-api';
import { join, sep } from 'node:path';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { Sql, sqlText } from './sql.ts';

const PROGRESS_SETTINGS = {
  enable_progress_bar: 'true',
  enable_progress_bar_print: 'false',
  progress_bar_time: '0',
};

export interface DatabaseOptions {
  /** Without one, the database is in memory. */
  file?: string;
  readOnly?: boolean;
  /** A private folder: the only one that SQL may touch, and where DuckDB spills. */
  staging: string;
  /** Further files that SQL may read. DuckDB cannot tell reading from writing, so never for a project. */
  allowedFiles?: string[];
  /** Such as "1GB". Beyond it, DuckDB spills to disk. */
  memoryLimit?: string;
}

/** A DuckDB instance that cannot load extensions, or reach any file but those that it was given. */
export class Database {
  private readonly running = new Set<Promise<unknown>>();
  private isClosed = false;

  private constructor(private readonly instance: DuckDBInstance) {}

  static async open({ file, readOnly, staging, allowedFiles = [], memoryLimit }: DatabaseOptions): Promise<Database> {
    // Without the prefix, DuckDB would open a CSV or SQLite file as a database.
    const instance = await DuckDBInstance.create(file === undefined ? ':memory:' : `duckdb:${file}`, {
      access_mode: readOnly ? 'READ_ONLY' : 'READ_WRITE',
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      temp_directory: join(staging, `spill-${crypto.randomUUID()}`),
      ...(memoryLimit && { memory_limit: memoryLimit }),
    });
    const list = (items: string[]): string => `[${items.map(sqlText).join(', ')}]`;
    const connection = await instance.connect();
    await connection.run(`
      SET GLOBAL TimeZone = 'UTC';
      SET allowed_directories = ${list([staging + sep])};
      SET allowed_paths = ${list(allowedFiles)};
      SET allowed_configs = ${list(Object.keys(PROGRESS_SETTINGS))};
      SET enable_external_access = false;
      SET lock_configuration = true`);
    connection.closeSync();
    return new Database(instance);
  }

  /** Runs `work` on a connection of its own, with no transaction around it. */
  connect<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.track(this.onConnection(work, signal));
  }

  /** Runs `work` on one state of the database. Its changes are kept only if it ends well and is not cancelled. */
  transaction<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.connect(async (sql) => {
      await sql.run('BEGIN');
      const result = await work(sql);
      throwIfCancelled(signal);
      await sql.commit();
      return result;
    }, signal);
  }

  /** Waits for the work that is running, because the file stays locked while any connection is open. */
  async close(): Promise<void> {
    while (this.running.size > 0) await Promise.allSettled(this.running);
    this.isClosed = true;
    this.instance.closeSync();
  }

  private async onConnection<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    if (this.isClosed) throw new WeirError('The project was closed meanwhile. Open it, and try again.', 'no-project');
    const connection = await this.instance.connect();
    const sql = new Sql(connection, this, signal);
    try {
      const settings = Object.entries(PROGRESS_SETTINGS).map(([name, value]) => `SET ${name} = ${value}`);
      await sql.run(settings.join('; '));
      return await work(sql);
    } finally {
      await sql.idle();
      // Closing rolls back a transaction that is still open.
      connection.closeSync();
    }
  }

  private track<Result>(work: Promise<Result>): Promise<Result> {
    const forget = (): boolean => this.running.delete(work);
    this.running.add(work);
    work.then(forget, forget);
    return work;
  }
}
