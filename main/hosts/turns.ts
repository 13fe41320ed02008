// Waiting for a project that another process has open.

import { setTimeout as sleep } from 'node:timers/promises';
import { throwIfCancelled } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import { LockedError } from '#storage/database/faults.ts';
import { isWeirProcess } from '#storage/files/disk.ts';

const RETRY_MS = 150;

/** In milliseconds. A command of Weir ends by itself, however long its import; another program may never. */
export const PATIENCE = { withWeir: 30 * 60_000, withOthers: 30_000 };

/** Tries `open` until the project is free. `instead` may end the wait, by giving true. */
export async function openInTurn(
  path: string,
  open: () => Promise<unknown>,
  instead: (locked: LockedError) => Promise<boolean>,
  job: Job,
): Promise<void> {
  const start = Date.now();
  let heldByWeirAt = start;
  for (;;) {
    try {
      await open();
      return;
    } catch (error) {
      if (!(error instanceof LockedError)) throw error;
      if (await instead(error)) return;
      const isWeir = error.pid !== null && (await isWeirProcess(error.pid));
      if (isWeir) heldByWeirAt = Date.now();
      if (Date.now() > Math.min(heldByWeirAt + PATIENCE.withOthers, start + PATIENCE.withWeir)) throw error;
      job.progress({ label: `Waiting for another ${isWeir ? 'command' : 'program'} to close ${path}`, fraction: null });
    }
    await sleep(RETRY_MS);
    throwIfCancelled(job.signal);
  }
}
