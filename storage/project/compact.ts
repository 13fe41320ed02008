import { chmod, open, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Job } from '#core/job.ts';
import { copyInOrder } from '../compaction/copy.ts';
import type { Database } from '../database/database.ts';
import { diskError, removeQuietly } from '../files/disk.ts';
import { writeCopy } from './copy.ts';

/** In bytes. */
export interface Sizes {
  before: number;
  after: number;
}

/** Replaces the file with a compact copy, once that is safely on the disk. Nothing may write meanwhile. */
export async function compactFile(database: Database, staging: string, path: string, job: Job): Promise<Sizes> {
  const { size: before, mode } = await stat(path);
  // Always the same name, so that what a crash has left goes the next time.
  const draft = join(dirname(path), `.${basename(path)}.compact`);
  try {
    await removeQuietly(draft);
    await writeCopy(database, staging, draft, job, copyInOrder);
    const handle = await open(draft, 'r+');
    await handle.sync().finally(() => handle.close());
    await chmod(draft, mode);
    await database.replaceFile(draft, job.signal);
  } catch (error) {
    throw diskError(error, 'write', path);
  } finally {
    await removeQuietly(draft);
  }
  return { before, after: (await stat(path)).size };
}
