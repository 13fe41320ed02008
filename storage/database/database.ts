import { DuckDBInstance } from '@duckdb/node-api';
import { join, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { moveOver } from '../files/move.ts';
import { LatestAnswers } from './answers.ts';
import { LockedError, explainFault, isFatal } from './faults.ts';
import { sqlText } from './quoting.ts';
import { PROGRESS_SETTINGS, Sql } from './sql.ts';
import { threadSetting } from './threads.ts';

/** Every project file is written in this version of DuckDB's format, so that DuckDB 1.5 and all later ones read it. */
export const STORAGE_VERSION = 'v1.5.0';
/** A quarter of DuckDB's own. Each change leaves blocks half empty, so smaller ones make the file a third smaller. */
export const BLOCK_BYTES = 2 ** 16;

/** DuckDB's own default is most of the machine's memory. */
const MEMORY_LIMIT = '1GB';

const REOPENING = { tries: 200, pauseMs: 150 };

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

/** A DuckDB instance that cannot load extensions, or reach any file but those that it was given. */
export class Database {
  private readonly running = new Set<Promise<unknown>>();
  private readonly readers = new Map<string, Promise<Database>>();
  private readonly answers = new LatestAnswers();
  private isClosed = false;

  /** Undefined after a failed attempt to open it again. */
  private instance: Promise<DuckDBInstance> | undefined;
  private reopening: Promise<void> | undefined;

  private constructor(
    private readonly options: DatabaseOptions,
    instance: DuckDBInstance,
  ) {
    this.instance = Promise.resolve(instance);
  }

  static async open(options: DatabaseOptions): Promise<Database> {
    try {
      const instance = openInstance(options);
      if (options.meanwhile) setImmediate(options.meanwhile);
      return new Database(options, await instance);
    } catch (error) {
      throw explainFault(error, options);
    }
  }

  /** Runs `work` on a connection of its own, with no transaction around it. A project is changed only in `transaction`. */
  connect<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.track(this.onConnection(work, signal));
  }

  /** Runs `work` on one state of the database. Its changes are kept only if it ends well and is not cancelled. */
  transaction<Result>(
    work: (sql: Sql) => Promise<Result>,
    signal?: AbortSignal,
    { onlyReads = false } = {},
  ): Promise<Result> {
    return this.connect(async (sql) => {
      await sql.begin(this.answers);
      const result = await work(sql);
      throwIfCancelled(signal);
      // Closing the connection ends it too, and saves a statement.
      if (!onlyReads) await sql.commit(this.answers);
      return result;
    }, signal);
  }

  /** So that a copy of the file alone has every change. They are safe in DuckDB's log even if this fails. */
  async checkpoint(): Promise<void> {
    await this.connect((sql) => sql.run('CHECKPOINT')).catch(() => undefined);
  }

  /** A database in memory that may read that folder, and is closed with this one. */
  readerOf(folder: string): Promise<Database> {
    if (!this.readers.has(folder)) {
      this.readers.set(folder, Database.open({ staging: this.options.staging, allowedFolder: folder }));
    }
    return this.readers.get(folder)!;
  }

  /** Waits for the work that is running, because the file stays locked while any connection is open. */
  async close(): Promise<void> {
    while (this.running.size > 0) await Promise.allSettled(this.running);
    this.isClosed = true;
    await Promise.allSettled([...this.readers.values()].map(async (reader) => (await reader).close()));
    (await this.instance?.catch(() => undefined))?.closeSync();
  }

  /** Forgets all that was read from the file, once no work is running. Work that comes after that waits. */
  reopen(): Promise<void> {
    const whenIdle = async (): Promise<void> => {
      do await Promise.allSettled(this.running);
      while (this.running.size > 0);
      this.reopening = undefined;
      if (!this.isClosed) await (this.instance = this.openAgain(this.instance));
    };
    return (this.reopening ??= whenIdle());
  }

  /** Moves `other` to the place of the file, once no work is running. Work that comes after that waits. */
  async replaceFile(other: string, signal: AbortSignal): Promise<void> {
    while (this.running.size > 0) await Promise.allSettled(this.running);
    throwIfCancelled(signal);
    const earlier = this.instance ?? this.openAgain();
    const moved = earlier.then(async (instance) => {
      // A log that was left would be replayed into the new file.
      const connection = await instance.connect();
      await connection.run('CHECKPOINT').finally(() => connection.closeSync());
      // Windows replaces no open file. Elsewhere it stays locked, or another program could still write to it.
      if (process.platform === 'win32') instance.closeSync();
      await moveOver(other, this.options.file!);
    });
    await (this.instance = Promise.allSettled([moved]).then(() => this.openAgain(earlier)));
    await moved;
  }

  private async openAgain(earlier?: Promise<DuckDBInstance>): Promise<DuckDBInstance> {
    (await earlier?.catch(() => undefined))?.closeSync();
    for (let tries = 1; ; tries++) {
      try {
        return await this.answers.during(() => openInstance(this.options));
      } catch (error) {
        const fault = explainFault(error, this.options);
        // A command may have taken its turn while the file was free.
        if (!(fault instanceof LockedError) || tries === REOPENING.tries) {
          this.instance = undefined;
          throw fault;
        }
      }
      await sleep(REOPENING.pauseMs);
    }
  }

  private async onConnection<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    if (this.isClosed) throw new WeirError('The project was closed meanwhile. Open it, and try again.', 'no-project');
    const connection = await (await (this.instance ??= this.openAgain())).connect();
    const sql = new Sql(connection, this, signal);
    try {
      return await work(sql);
    } catch (error) {
      // After a failed write DuckDB refuses everything until the file is opened again.
      if (this.options.file !== undefined && isFatal(error)) this.reopen().catch(() => undefined);
      throw explainFault(error, this.options);
    } finally {
      await sql.close();
    }
  }

  private track<Result>(work: Promise<Result>): Promise<Result> {
    const forget = (): boolean => this.running.delete(work);
    this.running.add(work);
    work.then(forget, forget);
    return work;
  }
}

async function openInstance({
  file,
  readOnly,
  staging,
  allowedFiles = [],
  allowedFolder,
  memoryLimit = MEMORY_LIMIT,
}: DatabaseOptions): Promise<DuckDBInstance> {
  // Without the prefix, DuckDB would open a CSV or SQLite file as a database.
  const instance = await DuckDBInstance.create(file === undefined ? ':memory:' : `duckdb:${file}`, {
    access_mode: readOnly ? 'READ_ONLY' : 'READ_WRITE',
    ...(file !== undefined && {
      storage_compatibility_version: STORAGE_VERSION,
      default_block_size: String(BLOCK_BYTES),
    }),
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    temp_directory: join(staging, `spill-${crypto.randomUUID()}`),
    memory_limit: memoryLimit,
    // With it, DuckDB 2.0.0 now and then reads stray memory and crashes, where two branches of a UNION join at once.
    disabled_optimizers: 'join_filter_pushdown',
    ...threadSetting(),
  });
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
