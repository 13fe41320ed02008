import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { crc32, createGunzip } from 'node:zlib';
import yauzl from 'yauzl';
import { WeirError, messageOf } from '#core/errors.ts';
import { writeCopy, type Scratch, type TableFile } from './file.ts';

/** An archive may unpack to this many times its size, or to `ALWAYS_ALLOWED` bytes if that is more. */
export const MOST_GROWTH = 200;
export const ALWAYS_ALLOWED = 256 * 2 ** 20;
export const MOST_ENTRIES = 10_000;

/** What one file that the user named may still unpack to, through every archive inside it. */
export class Allowance {
  private constructor(
    private readonly name: string,
    private bytesLeft: number,
  ) {}

  static async of({ name, path }: TableFile): Promise<Allowance> {
    return new Allowance(name, Math.max(ALWAYS_ALLOWED, MOST_GROWTH * (await stat(path)).size));
  }

  spend(bytes: number): void {
    this.bytesLeft -= bytes;
    if (this.bytesLeft >= 0) return;
    throw new WeirError(
      `${this.name} unpacks to more than 256 MB and more than ${MOST_GROWTH} times its size. If you trust it, unpack it yourself and give the files in it.`,
    );
  }
}

/** The files of a zip archive by their paths in it. Those paths are only labels: nothing is written under them. */
export type ZipEntries = Map<string, () => AsyncIterable<Buffer>>;

export async function withZip<Result>(
  file: TableFile,
  allowance: Allowance,
  work: (entries: ZipEntries) => Promise<Result>,
): Promise<Result> {
  const zip = await yauzl.openPromise(file.path, { autoClose: false }).catch((error: unknown) => {
    throw damaged(file, error);
  });
  async function* read(entry: yauzl.Entry): AsyncGenerator<Buffer> {
    if (entry.isEncrypted()) throw new WeirError(`${file.name} has a password. Unpack it, and give the files in it.`);
    // The library holds each entry to the size that it declares.
    allowance.spend(entry.uncompressedSize);
    let sum = 0;
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        sum = crc32(chunk, sum);
        yield chunk;
      }
    } catch (error) {
      throw damaged(file, error);
    }
    if (sum !== entry.crc32) throw damaged(file, 'wrong checksum');
  }

  try {
    if (zip.entryCount > MOST_ENTRIES) {
      throw new WeirError(`${file.name} holds more than 10,000 files. Unpack it, and give them in parts.`);
    }
    const entries: ZipEntries = new Map();
    try {
      for await (const entry of zip.eachEntry()) {
        if (entries.has(entry.fileName)) throw new Error('two files of one name');
        if (!entry.fileName.endsWith('/')) entries.set(entry.fileName, () => read(entry));
      }
    } catch (error) {
      throw damaged(file, error);
    }
    return await work(entries);
  } finally {
    zip.close();
  }
}

export function gunzip(file: TableFile, allowance: Allowance, scratch: Scratch): Promise<TableFile> {
  async function* read(): AsyncGenerator<Buffer> {
    const packed = createReadStream(file.path);
    const unpacked = packed.pipe(createGunzip({ chunkSize: 1 << 20 }));
    packed.on('error', (error) => unpacked.destroy(error));
    try {
      for await (const chunk of unpacked as AsyncIterable<Buffer>) {
        allowance.spend(chunk.length);
        yield chunk;
      }
    } catch (error) {
      throw damaged(file, error);
    } finally {
      packed.destroy();
    }
  }
  return writeCopy(file.name, read(), scratch);
}

export function damaged({ name }: TableFile, error: unknown): WeirError {
  if (error instanceof WeirError) return error;
  const cause = messageOf(error).split('\n')[0]!.slice(0, 80);
  return new WeirError(`${name} is damaged or cut short (${cause}). Copy or export it again.`);
}
