import { realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { WeirError } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import type { Zone } from '#core/time/zone.ts';
import { Turns } from '#core/turns.ts';
import { mergeDueRuns } from '../compaction/merge.ts';
import { type Closing, Database } from '../database/database.ts';
import type { Sql } from '../database/sql.ts';
import { isSameFile, makePrivateFolder, removeQuietly } from '../files/disk.ts';
import { refuseChangeOfFolderSeries } from '../folders/guard.ts';
import { refreshCache } from '../series/cache/refresh.ts';
import { canReadCache, dropCaches, READS_CACHE } from '../series/cache/tables.ts';
import { compactFile, type Sizes } from './compact.ts';
import { writeCopy } from './copy.ts';
import { findProjectFile, logsOf, readOnlyError, writeNewProject } from './file.ts';
import { migrate } from './format.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { type Opened, openDatabase } from './opening.ts';
import { readZone, writeSetting } from './settings.ts';

export interface OpenOptions {
  /** Readers share the file with each other. */
  readOnly?: boolean;
  migrations?: readonly string[];
  /** Called once DuckDB is at work on other threads, which leaves this one free for a while. */
  meanwhile?: () => void;
  /** The file in which a reader may note that the project passed its check. */
  vettedList?: string;
}

/** An open project file. */
export class Project {
  private readonly writes = new Turns();
  private readonly listeners = new Set<() => void>();

  private constructor(
    readonly path: string,
    private currentZone: Zone,
    /** A private folder, removed on closing: the only place where the project's SQL can read or write files. */
    readonly staging: string,
    private readonly database: Database,
    /** Unknown in a file that is open only to be read, where it is looked up if any samples are. */
    private hasCache: boolean | null = false,
    readonly opened: Opened = { isProtected: false, backup: null },
  ) {}

  /** With the hour at which the project's days start. */
  get zone(): Zone {
    return this.currentZone;
  }

  /** Makes a project file, which appears only once `fill` is done. It is left closed. */
  static async create(path: string, zone: Zone, fill?: (project: Project) => Promise<void>): Promise<void> {
    await writeNewProject(path, async (draft) => {
      const staging = await makePrivateFolder();
      let project: Project | undefined;
      try {
        const database = await Database.open({ file: draft, name: path, staging });
        project = new Project(draft, zone, staging, database);
        await project.write(async (sql) => {
          await migrate(sql, 0, MIGRATIONS);
          await writeSetting(sql, 'zone', zone.name);
        });
        await fill?.(project);
      } finally {
        await (project?.close() ?? removeQuietly(staging));
      }
    });
  }

  static async open(path: string, { migrations = MIGRATIONS, ...options }: OpenOptions = {}): Promise<Project> {
    const found = findProjectFile(path);
    // It is awaited below, and must not count as unhandled until then.
    found.catch(() => undefined);
    const staging = await makePrivateFolder();
    try {
      const file = await found;
      const { database, first, opened } = await openDatabase(
        { ...options, path, file, staging, migrations },
        readState,
      );
      return new Project(file, first.zone, staging, database, first.isCached, opened);
    } catch (error) {
      await removeQuietly(staging);
      throw error;
    }
  }

  /** Runs `work` on one state of the project, whatever is written meanwhile. */
  read<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const { hasCache } = this;
    return this.database.transaction(
      (sql) => {
        let known = hasCache === null ? undefined : Promise.resolve(hasCache);
        if (hasCache !== false) READS_CACHE.set(sql, () => (known ??= canReadCache(sql)));
        return work(sql);
      },
      signal,
      { onlyReads: true },
    );
  }

  /** Makes one change, wholly or not at all. Changes take turns. `progress` is of the upkeep that follows `work`. */
  write<Result>(
    work: (sql: Sql) => Promise<Result>,
    signal?: AbortSignal,
    progress?: Job['progress'],
  ): Promise<Result> {
    const half =
      (which: number): Job['progress'] =>
      ({ label, fraction }) =>
        progress?.({ label, fraction: (which + (fraction ?? 0)) / 2 });
    return this.writes.take(async () => {
      if (this.opened.isProtected) throw readOnlyError(this.path);
      const [result, zone, isCached] = await this.database.transaction(async (sql) => {
        const done = await work(sql);
        await refuseChangeOfFolderSeries(sql);
        return [done, await readZone(sql), await refreshCache(sql, this.hasCache ?? false, half(0))] as const;
      }, signal);
      this.currentZone = zone;
      this.hasCache = isCached;
      await this.database.checkpoint();
      for (const listener of this.listeners) listener();
      // The change is made, whatever becomes of this. What is left undone is due again after the next.
      await mergeDueRuns(this.database, { signal, progress: half(1) }).catch(() => undefined);
      return result;
    });
  }

  /** Runs a change to see what it gives, then takes it back. */
  rehearse<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.writes.take(() =>
      this.database.connect(async (sql) => {
        if (this.opened.isProtected) throw readOnlyError(this.path);
        await sql.run('BEGIN');
        return work(sql);
      }, signal),
    );
  }

  /** Copies one state of the project into a new project file. Work goes on meanwhile. */
  copyTo(path: string, job: Job): Promise<void> {
    return writeCopy(this.database, this.staging, path, job);
  }

  /** Replaces the file with one that holds the same in the least space. Reading goes on meanwhile. */
  compact(job: Job): Promise<Sizes> {
    return this.writes.take(() => {
      if (this.opened.isProtected) throw readOnlyError(this.path);
      return compactFile(this.database, this.staging, this.path, job);
    });
  }

  /** Has what follows come from the disk, and not from memory. Never call it within `read` or `write`. */
  reread(): Promise<void> {
    return this.writes.take(async () => {
      await this.database.reopen();
      const { zone, isCached } = await this.database.connect(readState);
      this.currentZone = zone;
      this.hasCache = isCached;
    });
  }

  /** Makes the cache of long series anew, from the samples. */
  rebuildCache(signal?: AbortSignal): Promise<void> {
    return this.write(async (sql) => {
      this.hasCache = false;
      await dropCaches(sql);
    }, signal);
  }

  onChange(listener: () => void): void {
    this.listeners.add(listener);
  }

  /** Call this before reading or writing any file that a user named. */
  async refuseOwnFile(path: string): Promise<void> {
    const own = [this.path, ...logsOf(this.path)];
    // A log is there only now and then.
    const [folder, ...same] = await Promise.all([
      realpath(dirname(path)).catch(() => ''),
      ...own.map((file) => isSameFile(path, file)),
    ]);
    if (same.includes(true) || own.includes(join(folder, basename(path)))) {
      throw new WeirError(`${path} is the project itself. Name another file.`);
    }
  }

  async close(closing?: Closing): Promise<void> {
    await this.writes.idle();
    await this.database.close(closing);
    await removeQuietly(this.staging);
  }
}

async function readState(sql: Sql): Promise<{ zone: Zone; isCached: boolean | null }> {
  return { zone: await readZone(sql), isCached: sql.fixedState ? null : await canReadCache(sql) };
}
