// Opening a project's file: refusing what is none, and bringing an older one up to date.

import { dirname } from 'node:path';
import { WeirError, messageOf } from '#core/errors.ts';
import { unattended } from '#core/job.ts';
import { Database } from '../database/database.ts';
import { DamageError, DeniedError } from '../database/faults.ts';
import type { Sql } from '../database/sql.ts';
import { freeCopyName, writeCopy } from './copy.ts';
import { isWritable } from './file.ts';
import { migrate, notAProject, readFormat, vetCatalog } from './format.ts';
import { vetOnce } from './vetted.ts';

/** What the user should know of how it went. */
export interface Opened {
  /** It was opened to be changed, but the file or its folder is read-only. It can still be read. */
  isProtected: boolean;
  /** Where the project was of an older format, the copy that was made before it was migrated. */
  backup: string | null;
}

interface Request {
  /** As the user gave it, and as `findProjectFile` found it. */
  path: string;
  file: string;
  staging: string;
  readOnly?: boolean;
  migrations: readonly string[];
  meanwhile?: () => void;
  vettedList?: string;
}

/** `readFirst` is part of the opening: where it fails, the file counts as damaged. */
export async function openDatabase<First>(
  { path, file, staging, readOnly, migrations, meanwhile, vettedList }: Request,
  readFirst: (sql: Sql) => Promise<First>,
): Promise<{ database: Database; first: First; opened: Opened }> {
  const opened: Opened = { isProtected: false, backup: null };
  const open = async (toRead = false): Promise<Database> => {
    const options = { file, name: path, staging, meanwhile };
    if (!toRead) {
      // On Windows, only trying tells.
      const writable = (await isWritable(file)) && (await Database.open(options).catch(unlessDenied));
      if (writable) return writable;
      opened.isProtected = true;
    }
    return Database.open({ ...options, readOnly: true });
  };
  const formatOf = (held: Database): Promise<number> =>
    held.connect(async (sql) => {
      const vet = (): Promise<void> => vetCatalog(sql, path);
      // A file that is opened to be changed will not stay as it is.
      await (readOnly && vettedList ? vetOnce(file, vettedList, vet) : vet());
      // Its answers are kept. A failure counts below, once the format is known.
      const early = sql.fixedState && readFirst(sql).catch(() => undefined);
      return (await Promise.all([readFormat(sql, path, migrations.length), early]))[0];
    });

  let database: Database | undefined;
  try {
    database = await open(readOnly);
    let format = await formatOf(database);
    if (format < migrations.length && readOnly) {
      await database.close();
      database = await open();
      // Another command may have migrated it in between.
      format = await formatOf(database);
    }
    if (format < migrations.length) {
      if (opened.isProtected) {
        throw new WeirError(
          `${path} is from an older Weir and must be updated, but it or its folder is read-only. Copy it to a folder where you may write.`,
        );
      }
      opened.backup = await freeCopyName(dirname(file), file, `format-${format}`);
      await writeCopy(database, staging, opened.backup, unattended()).catch(notUpdated(path, 'backed up first'));
      await database.transaction((sql) => migrate(sql, format, migrations)).catch(notUpdated(path, 'updated'));
      await database.connect((sql) => sql.run('CHECKPOINT')).catch(() => undefined);
    }
    return { database, first: await database.connect(readFirst), opened };
  } catch (error) {
    await database?.close();
    if (error instanceof WeirError) throw error;
    throw /not a valid DuckDB database|is a SQLite/i.test(messageOf(error))
      ? notAProject(path)
      : unreadable(path, error);
  }
}

function unlessDenied(error: unknown): undefined {
  if (!(error instanceof DeniedError)) throw error;
}

function notUpdated(path: string, step: string): (error: unknown) => never {
  return (error) => {
    const cause = messageOf(error).split('\n')[0];
    throw new WeirError(
      `${path} is from an older Weir, and is left as it was, since it could not be ${step}. ${cause}`,
    );
  };
}

function unreadable(path: string, error: unknown): WeirError {
  if (!/newer version of DuckDB|version number|storage version/i.test(messageOf(error))) {
    return new DamageError(path, error);
  }
  return new WeirError(`${path} was saved by a newer Weir or DuckDB. Update Weir to open it.`);
}
