import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { WeirError } from '#core/errors.ts';
import { diskError, makePrivateFolder, removeQuietly, workingCopyOf } from '#storage/files/disk.ts';
import type { UserFile } from './user-file.ts';

/** Files on their way between the backend and a client that does not share its disk. They last until it closes. */
export class Transfers {
  private folder: Promise<string> | undefined;
  private readonly downloads = new Map<string, UserFile>();
  private readonly uploads = new Set<string>();

  /** A place for a new file. Users' names stay out of the path. */
  async reserve(name: string): Promise<UserFile> {
    this.folder ??= makePrivateFolder();
    return { name, path: join(await this.folder, crypto.randomUUID()) };
  }

  /** Electron's scheme gives a body no length, so a file that is cut short would look whole without `size`. */
  async receive(name: string, body: ReadableStream<Uint8Array> | null, size?: number): Promise<UserFile> {
    const file = await this.reserve(name);
    try {
      await pipeline(body ? Readable.fromWeb(body as never) : Readable.from([]), createWriteStream(file.path));
      if (size !== undefined && (await stat(file.path)).size !== size) {
        throw new WeirError(`Only a part of ${name} arrived, or it changed meanwhile. Choose it again.`);
      }
    } catch (error) {
      await removeQuietly(file.path);
      throw diskError(error, 'write', workingCopyOf(name));
    }
    this.uploads.add(file.path);
    return file;
  }

  /** Removes those of the files that came through `receive`. */
  async discard(files: UserFile[]): Promise<void> {
    for (const { path } of files) if (this.uploads.delete(path)) await removeQuietly(path);
  }

  /** The URL path at which a reserved file can be fetched, once. */
  offer(file: UserFile): string {
    const ticket = crypto.randomUUID();
    this.downloads.set(ticket, file);
    return `/download/${ticket}`;
  }

  /** The file that was offered. It is removed once it is read. */
  take(ticket: string): (UserFile & { read(): Readable }) | undefined {
    const file = this.downloads.get(ticket);
    this.downloads.delete(ticket);
    return (
      file && { ...file, read: () => createReadStream(file.path).once('close', () => void removeQuietly(file.path)) }
    );
  }

  async send(ticket: string): Promise<Response> {
    const file = this.take(ticket);
    if (!file) return new Response('That download is no longer here. Export it again.', { status: 404 });
    const { size } = await stat(file.path);
    const name = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    return new Response(Readable.toWeb(file.read()) as ReadableStream<Uint8Array>, {
      headers: {
        'content-type': 'application/octet-stream',
        'content-length': String(size),
        'content-disposition': `attachment; filename*=UTF-8''${name}`,
      },
    });
  }

  async close(): Promise<void> {
    if (this.folder) await removeQuietly(await this.folder);
  }
}
