import { mkdtemp, realpath, rename, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { WeirError } from '#core/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the name',
  ENOTDIR: 'a part of that path is not a folder. Check the name',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Choose another place, or ask for access',
  EPERM: 'permission is denied. Close it in other programs, or choose another place',
  EBUSY: 'another program has it open. Close it there and try again',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space and try again',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
};

/** Puts a fault of the file system in the user's words. Any other error comes back as it is. */
export function diskError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
  return cause ? new WeirError(`Cannot ${action} ${path}: ${cause}.`) : error;
}

/** A new folder that only this user can enter. The caller removes it. */
export async function makePrivateFolder(): Promise<string> {
  return realpath(await mkdtemp(join(tmpdir(), 'weir-')));
}

export function removeQuietly(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true }).catch(() => undefined);
}

/** True also through a link. It opens neither file, which for a project would drop DuckDB's lock. */
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** Has `write` make a file beside `path`, and puts it in place only when it is whole. */
export async function writeWhole<Result>(path: string, write: (draft: string) => Promise<Result>): Promise<Result> {
  const draft = join(dirname(path), `.${basename(path)}.${crypto.randomUUID().slice(0, 8)}.part`);
  try {
    const result = await write(draft);
    await rename(draft, path);
    return result;
  } catch (error) {
    await removeQuietly(draft);
    throw diskError(error, 'write', path);
  }
}
