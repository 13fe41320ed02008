import { lstatSync, mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { access, chmod, constants, lstat, open, readdir, realpath, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { clearLeftovers, markOf, removeQuietly } from './leftovers.ts';
import { moveOver } from './move.ts';

export { removeQuietly };

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the name',
  ENOTDIR: 'a part of that path is not a folder. Check the name',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Choose another place, or ask for access',
  EPERM: 'permission is denied. Close it in other programs, or choose another place',
  EBUSY: 'another program has it open. Close it there and try again',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space and try again',
  EDQUOT: 'your share of the disk is used up. Free some space and try again',
  EFBIG: 'the file is larger than this disk allows. Choose another place',
  EIO: 'the disk reports a fault. Check it, or its connection',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
};

/** Puts a fault of the file system in the user's words. Any other error comes back as it is. */
export function diskError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
  return cause ? new WeirError(`Cannot ${action} ${path}: ${cause}.`) : error;
}

/** For messages. The disk that is full may be another than the user would think. */
export function workingCopyOf(name: string): string {
  return `a working copy of ${name} in ${tmpdir()}`;
}

/** Where this user's processes keep their working files and find each other. Refused if others could enter it. */
export function userFolder(): string {
  const uid = process.getuid?.();
  const folder = join(tmpdir(), `weir-user${uid ?? ''}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const found = lstatSync(folder);
  // On Windows the temporary folder is the user's own already.
  const isPrivate = uid === undefined || (found.uid === uid && (found.mode & 0o077) === 0);
  if (!found.isDirectory() || !isPrivate) throw new Error(`${folder} is not private to this user`);
  return folder;
}

function workingFolder(): string {
  try {
    return userFolder();
  } catch {
    return tmpdir();
  }
}

/** A new folder that only this user can enter. The caller removes it, or after a crash the next process does. */
export async function makePrivateFolder(): Promise<string> {
  const parent = workingFolder();
  await clearLeftovers(parent);
  try {
    return realpathSync.native(mkdtempSync(join(parent, markOf(process.pid))));
  } catch (error) {
    throw diskError(error, 'write', `working files in ${tmpdir()}`);
  }
}

/** Whether that process is a Weir of this user, with a project open. */
export async function isWeirProcess(pid: number): Promise<boolean> {
  return (await readdir(workingFolder()).catch(() => [])).some((name) => name.startsWith(markOf(pid)));
}

export async function refuseExisting(path: string): Promise<void> {
  const exists = await lstat(path).catch(() => undefined);
  if (exists) throw new WeirError(`${path} exists already. Choose another name, or remove that file first.`);
}

/** True also through a link. It opens neither file, which for a project would drop DuckDB's lock. */
export async function isSameFile(a: string, b: string, identify = identityOf): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => identify(path).catch(() => undefined)));
  if (first === undefined || first.ino !== second?.ino || first.dev !== second.dev) return false;
  // Some network and cloud drives on Windows give every file the number 0.
  return first.ino !== 0n || (await realpath(a)).toLowerCase() === (await realpath(b)).toLowerCase();
}

function identityOf(path: string): Promise<{ ino: bigint; dev: bigint }> {
  return stat(path, { bigint: true });
}

/** Has `write` make a file beside `path`, and puts it in place only when it is whole and, unless it `isPassing`, on the disk. */
export async function writeWhole<Result>(
  path: string,
  write: (draft: string) => Promise<Result>,
  { isPassing = false } = {},
): Promise<Result> {
  const folder = dirname(resolve(path));
  const draft = join(folder, `.${markOf(process.pid)}${crypto.randomUUID().slice(0, 8)}.part`);
  try {
    const mode = await modeToKeep(path);
    await clearLeftovers(folder);
    const result = await write(draft);
    if (!isPassing) await flush(draft);
    if (mode !== undefined) await chmod(draft, mode).catch(() => undefined);
    await moveOver(draft, path);
    return result;
  } catch (error) {
    await removeQuietly(draft);
    throw diskError(error, 'write', path);
  }
}

/** That of the file which is to be replaced. A rename would also replace a protected file, or a device. */
async function modeToKeep(path: string): Promise<number | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (!found) return undefined;
  if (found.isDirectory()) throw new WeirError(`Cannot write ${path}: ${CAUSES.EISDIR}.`);
  if (!found.isFile()) throw new WeirError(`Cannot write ${path}: it is a device or a pipe. Name a file.`);
  await access(path, constants.W_OK);
  return found.mode;
}

async function flush(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.sync().finally(() => file.close());
}
