// Working files carry the mark of the process that made them, so that a later one can clear up after a crash.

import { readdir, rm, rmdir } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';

// A shared folder may hold the files of another machine's processes. This is FNV-1a, since `crypto` is slow to load.
const MACHINE = Buffer.from(hostname())
  .reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0, 0x811c9dc5)
  .toString(16);
const MARKED = new RegExp(`^\\.?weir-${MACHINE}-(\\d+)-\\w{6,8}(\\.part(\\.wal)?)?$`);

const cleared = new Set<string>();

/** The start of the names of a process's working files. */
export function markOf(pid: number): string {
  return `weir-${MACHINE}-${pid}-`;
}

/** Removes what processes that are gone have left in `folder`. It looks once. */
export async function clearLeftovers(folder: string): Promise<void> {
  if (cleared.has(folder)) return;
  cleared.add(folder);
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = MARKED.exec(name)?.[1];
    if (pid !== undefined && !isRunning(Number(pid))) await removeQuietly(join(folder, name));
  }
}

export function removeQuietly(path: string): Promise<void> {
  // Most are empty folders, which need none of what `rm` loads.
  return rmdir(path)
    .catch(() => rm(path, { recursive: true, force: true, maxRetries: 3 }))
    .catch(() => undefined);
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
