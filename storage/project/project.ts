import { access, constants, lstat, realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { WeirError, messageOf } from '#core/errors.ts';
import type { Zone } from '#core/time/zone.ts';
import { Turns } from '#core/turns.ts';
import { Database } from '../database/database.ts';
import type { Sql } from '../database/sql.ts';
import { diskError, isSameFile, makePrivateFolder, removeQuietly, writeWhole } from '../files/disk.ts';
import { refreshCache } from '../series/cache/refresh.ts';
import { hasCache, READS_CACHE } from '../series/cache/tables.ts';
import { migrate, notAProject, readFormat } from './format.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { readZone, writeSetting } from './settings.ts';

export interface OpenOptions {
  /** Readers share the file with each other. */
  readOnly?: boolean;
  migrations?: readonly string[];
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
    private hasCache = false,
  ) {}

  /** With the hour at which the project's days start. */
  get zone(): Zone {
    return this.currentZone;
  }

  /** Makes a project file, which appears only once `fill` is done. It is left closed. */
  static async create(path: string, zone: Zone, fill?: (project: Project) => Promise<void>): Promise<void> {
    const refuseToOverwrite = async (): Promise<void> => {
      const exists = await lstat(path).catch(() => undefined);
      if (exists) throw new WeirError(`${path} exists already. Choose another name, or remove that file first.`);
    };
    await refuseToOverwrite();
    await writeWhole(path, async (draft) => {
      await access(dirname(path), constants.W_OK);
      const staging = await makePrivateFolder();
      const project = new Project(draft, zone, staging, await Database.open({ file: draft, staging }));
      try {
        await project.write(async (sql) => {
          await migrate(sql, 0, MIGRATIONS);
          await writeSetting(sql, 'zone', zone.name);
        });
        await fill?.(project);
      } finally {
        await project.close();
      }
      await refuseToOverwrite();
      // The log of an earlier project of this name would be replayed into the new one.
      await removeQuietly(`${path}.wal`);
    });
  }

  static async open(path: string, { readOnly, migrations = MIGRATIONS }: OpenOptions = {}): Promise<Project> {
    // DuckDB would make a file that is missing.
    const found = await stat(path).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw diskError(error, 'read', path);
      throw new WeirError(`There is no project at ${path}. Check the name, or make one with "weir init".`);
    });
    if (!found.isFile() || found.size === 0) throw notAProject(path);

    const file = await realpath(path);
    const staging = await makePrivateFolder();
    let database: Database | undefined;
    try {
      database = await Database.open({ file, readOnly, staging });
      const format = await database.connect((sql) => readFormat(sql, path, migrations.length));
      if (format < migrations.length) {
        if (readOnly) {
          await database.close();
          database = await Database.open({ file, staging });
        }
        await database.transaction((sql) => migrate(sql, format, migrations));
      }
      const [zone, isCached] = await database.connect((sql) => Promise.all([readZone(sql), hasCache(sql)]));
      return new Project(file, zone, staging, database, isCached);
    } catch (error) {
      await database?.close();
      await removeQuietly(staging);
      throw openingError(error, path);
    }
  }

  /** Runs `work` on one state of the project, whatever is written meanwhile. */
  read<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const { hasCache } = this;
    return this.database.transaction((sql) => {
      if (hasCache) READS_CACHE.add(sql);
      return work(sql);
    }, signal);
  }

  /** Makes one change, wholly or not at all. Changes take turns. */
  write<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.writes.take(async () => {
      const [result, zone, isCached] = await this.database.transaction(
        async (sql) => [await work(sql), await readZone(sql), await refreshCache(sql, this.hasCache)] as const,
        signal,
      );
      this.currentZone = zone;
      this.hasCache = isCached;
      // So that a copy of the file alone has the change. It is safe in DuckDB's log even if this fails.
      await this.database.connect((sql) => sql.run('CHECKPOINT')).catch(() => undefined);
      for (const listener of this.listeners) listener();
      return result;
    });
  }

  /** Runs a change to see what it gives, then takes it back. */
  rehearse<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return this.writes.take(() =>
      this.database.connect(async (sql) => {
        await sql.run('BEGIN');
        return work(sql);
      }, signal),
    );
  }

  onChange(listener: () => void): void {
    this.listeners.add(listener);
  }

  /** Call this before reading or writing any file that a user named. */
  async refuseOwnFile(path: string): Promise<void> {
    if ((await isSameFile(path, this.path)) || (await isSameFile(path, `${this.path}.wal`))) {
      throw new WeirError(`${path} is the project itself. Name another file.`);
    }
  }

  async close(): Promise<void> {
    await this.writes.idle();
    await this.database.close();
    await removeQuietly(this.staging);
  }
}

function openingError(error: unknown, path: string): WeirError {
  if (error instanceof WeirError) return error;
  const message = messageOf(error).split('\n')[0]!;
  if (/Could not set lock|being used by another process|already open in/i.test(message)) {
    return new WeirError(`${path} is open in another program. Close it there and try again.`, 'locked');
  }
  if (/not a valid DuckDB database|is a SQLite/i.test(message)) return notAProject(path);
  if (/Permission denied|Read-only file system|Access is denied/i.test(message)) {
    return new WeirError(`Cannot open ${path}: permission is denied. Copy it to a folder where you may write.`);
  }
  return new WeirError(`${path} cannot be opened, and may be damaged. Restore it from a copy. (${message})`);
}
