import { open } from 'node:fs/promises';
import { throwIfCancelled } from '#core/errors.ts';
import type { TextFile } from './encoding.ts';

/** Projects keep these hashes, so it must not change. */
const PIECE_BYTES = 1 << 22;

/** The SHA-256 of a file, or of a large one that of its pieces' hashes, which other threads work out. */
export async function hashOf({ path, size }: TextFile, signal?: AbortSignal): Promise<string> {
  const digest = async (bytes: Uint8Array<ArrayBuffer>): Promise<Buffer> =>
    Buffer.from(await crypto.subtle.digest('SHA-256', bytes));
  const buffer = Buffer.alloc(Math.min(PIECE_BYTES, size));
  const hashes: Buffer[] = [];
  const handle = await open(path);
  try {
    for (let position = 0; position < size; position += PIECE_BYTES) {
      throwIfCancelled(signal);
      const { bytesRead } = await handle.read(buffer, 0, Math.min(PIECE_BYTES, size - position), position);
      hashes.push(await digest(buffer.subarray(0, bytesRead)));
    }
  } finally {
    await handle.close();
  }
  return (hashes.length === 1 ? hashes[0]! : await digest(Buffer.concat(hashes))).toString('hex');
}
