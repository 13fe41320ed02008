import type { DuckDBInstance } from '@duckdb/node-api';
import { setTimeout as sleep } from 'node:timers/promises';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { moveOver } from '../files/move.ts';
import { LatestAnswers } from './answers.ts';
import { LockedError, explainFault, isFatal } from './faults.ts';
import { type DatabaseOptions, openInstance } from './instance.ts';
import type { Sql } from './sql.ts';

const REOPENING = { tries: 200, pauseMs: 150 };

export interface Closing {
  /** The process ends at once, so what only frees memory is left undone. */
  isExiting?: boolean;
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
    /** It is loaded late, as `openInstance` explains. */
    private readonly Connection: typeof Sql,
  ) {
    this.instance = Promise.resolve(instance);
  }

  static async open(options: DatabaseOptions): Promise<Database> {
    try {
      const [instance, { Sql }] = await Promise.all([openInstance(options), import('./sql.ts')]);
      return new Database(options, instance, Sql);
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
      if (!(onlyReads && sql.fixedState)) await sql.begin(this.answers);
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
  async close({ isExiting = false }: Closing = {}): Promise<void> {
    while (this.running.size > 0) await Promise.allSettled(this.running);
    this.isClosed = true;
    await Promise.allSettled([...this.readers.values()].map(async (reader) => (await reader).close()));
    if (!(isExiting && this.options.readOnly)) (await this.instance?.catch(() => undefined))?.closeSync();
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
        return await this.answers.during(() => openInstance({ ...this.options, meanwhile: undefined }));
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
    const sql = new this.Connection(connection, this, signal, this.options.readOnly ? this.answers.current : undefined);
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
