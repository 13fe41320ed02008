import { lstat, readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { compareNames } from '#core/text.ts';
import { diskError } from '#storage/files/disk.ts';
import { matchesWildcard } from '../../series/wildcard.ts';

/** Hidden files, and those that Office keeps beside an open one. */
const LEFT_BY_PROGRAMS = /^(\.|~\$)/;

/** The shells of Windows hand `*.csv` on as it is. As there, case does not count, and folders take no wildcard. */
export async function expandWildcards(paths: readonly string[]): Promise<string[]> {
  return (await Promise.all(paths.map(expand))).flat();
}

async function expand(path: string): Promise<string[]> {
  const [folder, pattern] = [dirname(path), basename(path).toLowerCase()];
  if (!/[*?]/.test(pattern) || (await lstat(path).catch(() => undefined))) return [path];
  const names = await readdir(folder).catch((error: unknown) => Promise.reject(diskError(error, 'read', folder)));
  const found = names.filter((name) => !LEFT_BY_PROGRAMS.test(name) && matchesWildcard(name.toLowerCase(), pattern));
  if (found.length === 0) throw new WeirError(`No file matches ${path}. Check the name.`);
  return found.sort(compareNames).map((name) => join(folder, name));
}
