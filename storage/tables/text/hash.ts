import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { Worker } from 'node:worker_threads';
import { throwIfCancelled } from '#core/errors.ts';
import type { TextFile } from './encoding.ts';

/** Projects keep these hashes, so it must not change. */
const PIECE_BYTES = 1 << 22;
/** A thread takes as long to start as so much does to hash. */
const BYTES_FOR_A_THREAD = 4 * PIECE_BYTES;

type Request = [path: string, size: number, pieceBytes: number];

/** The SHA-256 of a file, or of a large one that of its pieces' hashes. */
export async function hashOf({ path, size }: TextFile, signal?: AbortSignal): Promise<string> {
  throwIfCancelled(signal);
  const request: Request = [path, size, PIECE_BYTES];
  if (size < BYTES_FOR_A_THREAD) return hashFile(fs, createHash, ...request);
  const worker = new Worker(
    `const { parentPort, workerData } = require('node:worker_threads');
     parentPort.postMessage((${hashFile.toString()})(require('node:fs'), require('node:crypto').createHash, ...workerData));`,
    { eval: true, workerData: request },
  );
  try {
    return ((await once(worker, 'message', { signal })) as [string])[0];
  } finally {
    await worker.terminate();
    throwIfCancelled(signal);
  }
}

/** It must use nothing from outside. */
function hashFile(files: typeof fs, newHash: typeof createHash, ...[path, size, pieceBytes]: Request): string {
  const buffer = new Uint8Array(Math.min(pieceBytes, size));
  const whole = newHash('sha256');
  const file = files.openSync(path, 'r');
  try {
    for (let position = 0; position < size; position += pieceBytes) {
      const piece = buffer.subarray(
        0,
        files.readSync(file, buffer, 0, Math.min(pieceBytes, size - position), position),
      );
      whole.update(size <= pieceBytes ? piece : newHash('sha256').update(piece).digest());
    }
  } finally {
    files.closeSync(file);
  }
  return whole.digest('hex');
}
