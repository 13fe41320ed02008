// Working files carry the mark of the process that made them, so that a later one can clear up after a crash.

import { createHash } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';

// A shared folder may hold the files of another machine's processes.
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 6);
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
  return rm(path, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
