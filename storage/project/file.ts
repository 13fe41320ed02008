// A project on the disk: its file, and the logs that DuckDB keeps beside it.

import { access, constants, lstat, realpath, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { diskError, refuseExisting, removeQuietly, writeWhole } from '../files/disk.ts';
import { notAProject } from './format.ts';

export function logsOf(file: string): string[] {
  return ['.wal', '.wal.checkpoint', '.wal.recovery'].map((ending) => file + ending);
}

/** The real path of a project that is there. DuckDB would make one that is missing. */
export async function findProjectFile(path: string): Promise<string> {
  const found = await stat(path).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw diskError(error, 'read', path);
    throw new WeirError(`There is no project at ${path}. Check the name, or make one with "weir init".`);
  });
  if (!found.isFile() || found.size === 0) throw notAProject(path);
  const file = await realpath(path);
  refuseQuestionMark(file);
  for (const log of logsOf(file)) {
    // An archive can bring a link, through which DuckDB would write to any file.
    if ((await lstat(log).catch(() => undefined))?.isFile() === false) {
      throw new WeirError(`${log} is a link or a folder, where the project's log belongs. Remove it.`);
    }
  }
  return file;
}

/** The log needs the folder. */
export async function isWritable(file: string): Promise<boolean> {
  const checks = await Promise.allSettled([file, dirname(file)].map((path) => access(path, constants.W_OK)));
  return checks.every(({ status }) => status === 'fulfilled');
}

export function readOnlyError(path: string): WeirError {
  return new WeirError(`${path} or its folder is read-only. To change it, copy it to a folder where you may write.`);
}

/** Has `write` make a project file, which appears at `path` only when it is whole. It replaces nothing. */
export async function writeNewProject(path: string, write: (draft: string) => Promise<void>): Promise<void> {
  refuseQuestionMark(resolve(path));
  await refuseExisting(path);
  await writeWhole(path, async (draft) => {
    await access(dirname(draft), constants.W_OK);
    try {
      await write(draft);
      // DuckDB closes a file without a word where it has no room to take the log in.
      if (await lstat(`${draft}.wal`).catch(() => undefined)) throw Object.assign(new Error(), { code: 'ENOSPC' });
    } finally {
      await Promise.all(logsOf(draft).map(removeQuietly));
    }
    await refuseExisting(path);
    // The log of an earlier project of this name would be replayed into the new one.
    await Promise.all(logsOf(path).map(removeQuietly));
  });
}

/** DuckDB takes it for the start of a URL's query, and puts the log elsewhere. */
function refuseQuestionMark(path: string): void {
  if (path.replace(/^\\\\\?\\/, '').includes('?')) {
    throw new WeirError(`A project's path cannot hold a "?", as ${path} does. Rename the file or its folder.`);
  }
}
