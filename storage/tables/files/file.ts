import { createWriteStream } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { diskError, workingCopyOf } from '../../files/disk.ts';

/** `name` is what the user calls it. The path may have no extension, so a file's kind is told from its content. */
export interface TableFile {
  name: string;
  path: string;
}

/** A private folder for working copies, which the caller removes. */
export interface Scratch {
  folder: string;
  signal?: AbortSignal;
}

const WRITE_BYTES = 2 ** 24;
const SIGNATURES = { zip: /^504b(0304|0506)/, gzip: /^1f8b08/, parquet: /^5041523115/, oldExcel: /^d0cf11e0/ };

export async function kindOfFile(file: TableFile): Promise<'zip' | 'gzip' | 'parquet' | 'text'> {
  const start = (await readStart(file, 8)).toString('hex');
  if (start === '') throw emptyFile(file);
  if (SIGNATURES.oldExcel.test(start)) {
    throw new WeirError(
      `${file.name} is an old or password-protected Office file. Save it as xlsx with no password, or as CSV.`,
    );
  }
  return (['zip', 'gzip', 'parquet'] as const).find((kind) => SIGNATURES[kind].test(start)) ?? 'text';
}

/** As Spark, DuckDB and Arrow name the parts of one table. */
export function isPartName(name: string): boolean {
  return /^(part\W?\d|data_\d|[0-9a-f]{8})/.test(name);
}

export function emptyFile({ name }: TableFile): WeirError {
  return new WeirError(`${name} is empty. Export it again.`);
}

export async function readStart(file: TableFile, bytes: number): Promise<Buffer> {
  try {
    const found = await stat(file.path);
    // Opening a pipe could wait for ever, and it cannot be read twice.
    if (!found.isFile()) {
      const what = found.isDirectory() ? 'a folder. Name a file' : 'not an ordinary file. Save it as one first';
      throw new WeirError(`Cannot read ${file.name}: it is ${what}.`);
    }
    const handle = await open(file.path);
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(bytes), 0, bytes, 0).finally(() => handle.close());
    return buffer.subarray(0, bytesRead);
  } catch (error) {
    throw diskError(error, 'read', file.name);
  }
}

export function scratchPath({ folder }: Scratch): string {
  return join(folder, crypto.randomUUID());
}

/** Writes a working copy of the file called `name`. */
export async function writeCopy(
  name: string,
  content: AsyncIterable<Buffer | string> | Iterable<Uint8Array>,
  scratch: Scratch,
): Promise<TableFile> {
  const path = scratchPath(scratch);
  try {
    await pipeline(content, createWriteStream(path, { highWaterMark: WRITE_BYTES }), { signal: scratch.signal });
  } catch (error) {
    throwIfCancelled(scratch.signal);
    throw diskError(error, 'write', workingCopyOf(name));
  }
  return { name, path };
}

/** In one call where it can, so that it goes on while this thread is busy. */
export async function writeAll(handle: FileHandle, pieces: Uint8Array[]): Promise<void> {
  const { bytesWritten } = await handle.writev(pieces);
  const size = pieces.reduce((sum, { length }) => sum + length, 0);
  // The rest then meets the fault that cut it short.
  if (bytesWritten < size) await handle.writeFile(Buffer.concat(pieces).subarray(bytesWritten));
}
