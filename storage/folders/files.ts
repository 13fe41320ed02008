// The Parquet files of a folder, as Spark or a data lake leaves them.

import { lstat, readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { counted, listed } from '#core/text.ts';
import { diskError } from '../files/disk.ts';

export const MOST_FILES = 100_000;
/** The log of such a table says which of its files still count. */
const TABLE_LOG = /^(_delta_log|\.hoodie|.*\.metadata\.json)$/;

/** DuckDB takes each path as a pattern. */
const WILDCARD = /[[*?]/;

export interface FolderFile {
  /** Its place among the others. */
  file: number;
  /** Within the folder, with "/". */
  name: string;
  size: number;
  modified: number;
}

/** In the order of their names. Links are not followed, and names that start with "_" or "." are a writer's own. */
export async function listParquetFiles(folder: string, warn: (warning: string) => void): Promise<FolderFile[]> {
  await refusePartOfLoggedTable(folder);
  const names: string[] = [];
  const others: string[] = [];
  const pending = [''];
  for (let within = pending.pop(); within !== undefined; within = pending.pop()) {
    const entries = await readdir(join(folder, within), { withFileTypes: true }).catch((error: unknown) => {
      throw diskError(error, 'read', join(folder, within));
    });
    for (const entry of entries) {
      const name = within + entry.name;
      if (TABLE_LOG.test(entry.name)) throw loggedTable(folder, name);
      if (/^[_.]/.test(entry.name)) continue;
      if (entry.isDirectory()) pending.push(`${name}/`);
      else if (entry.isFile() && /\.(parquet|parq|pq)$/i.test(name)) names.push(name);
      else others.push(name);
    }
    if (names.length > MOST_FILES) {
      throw new WeirError(
        `${folder} holds more than ${counted(MOST_FILES, 'Parquet file')}, which is the limit. Connect a folder within it.`,
      );
    }
  }
  const patterned = names.map((name) => join(folder, name)).find((path) => WILDCARD.test(path));
  if (patterned) {
    throw new WeirError(`${patterned} cannot be read in place, because of the "[", "*" or "?" in its path. Rename it.`);
  }
  if (others.length > 0) {
    warn(`These are not read, since they are links or do not end in .parquet: ${listed(others.sort())}.`);
  }
  const files: FolderFile[] = [];
  for (const name of names.sort()) files.push({ file: files.length, name, ...(await stampOf(join(folder, name)))! });
  return files;
}

/** A partition has its table's log above it, and Iceberg's `data` has it in `metadata` beside it. */
async function refusePartOfLoggedTable(folder: string): Promise<void> {
  for (let part = folder; /=|^data$/.test(basename(part)); part = dirname(part)) {
    const table = dirname(part);
    for (const within of ['', 'metadata']) {
      const log = (await readdir(join(table, within)).catch(() => [])).find((name) => TABLE_LOG.test(name));
      if (log) throw loggedTable(table, join(within, log));
    }
  }
}

function loggedTable(folder: string, log: string): WeirError {
  return new WeirError(
    `${folder} is a Delta, Iceberg or Hudi table (it holds ${log}), whose files may include deleted rows. Write the table out as plain Parquet, and connect that folder.`,
  );
}

/** A file that has changed would give numbers that do not go with what the project knows of it. */
export async function requireUnchanged(folder: string, { name, size, modified }: FolderFile): Promise<void> {
  const isInside = !WILDCARD.test(name) && name.split(/[/\\]/).every((part) => part !== '..' && part !== '');
  const found = isInside ? await stampOf(join(folder, name)) : undefined;
  if (found?.size === size && found.modified === modified) return;
  throw new WeirError(
    `${name} in ${folder} ${found ? 'has changed' : 'is missing'} since the folder was connected. Refresh it under Data › History folders, or run "weir connect-folder" again.`,
  );
}

async function stampOf(path: string): Promise<Pick<FolderFile, 'size' | 'modified'> | undefined> {
  const found = await lstat(path).catch(() => undefined);
  return found?.isFile() ? { size: found.size, modified: Math.floor(found.mtimeMs) } : undefined;
}
