import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, isAbsolute, join, posix, relative, sep } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { compareNames, quoted } from '#core/text.ts';
import { diskError } from '#storage/files/disk.ts';
import { readStart, type TableFile } from '#storage/tables/files/file.ts';
import { inspectText, readText } from '#storage/tables/text/encoding.ts';

export const LARGEST_TEXT_MB = 8;
export const MOST_ENTRIES = 100_000;

export interface Entry {
  name: string;
  /** From the folder, with `/` on every system. */
  path: string;
  /** `outside` is a link that leads out of the folder, or nowhere. */
  type: 'file' | 'directory' | 'outside';
}

/** The folder that is deployed. All reading goes through here, and none of it leaves the folder. */
export class Folder {
  private readonly listings = new Map<string, Promise<Entry[]>>();
  private entryCount = 0;

  private constructor(
    private readonly root: string,
    /** Refuses a file that must not be opened. */
    private readonly guard: (path: string) => Promise<void>,
  ) {}

  static async open({ name, path }: TableFile, guard: (path: string) => Promise<void>): Promise<Folder> {
    const root = await realpath(path).catch((error: unknown) => Promise.reject(diskError(error, 'read', name)));
    if (!(await stat(root)).isDirectory()) throw new WeirError(`${name} is a file. Name the module's folder.`);
    return new Folder(root, guard);
  }

  /** The name of a directory, which for the folder itself is its own. */
  nameOf(directory: string): string {
    return basename(join(this.root, directory));
  }

  /** In the order of their names, without what systems and editors leave behind. */
  list(directory: string): Promise<Entry[]> {
    if (!this.listings.has(directory)) this.listings.set(directory, this.readDirectory(directory));
    return this.listings.get(directory)!;
  }

  /** The path of the file that a resource names, relative to `directory`. Undefined if there is none. */
  async find(directory: string, name: string): Promise<string | undefined> {
    const path = posix.join(directory, name.replaceAll('\\', '/'));
    if (/^([\\/]|[a-z]:[\\/])/i.test(name) || path === '..' || path.startsWith('../')) {
      throw new WeirError(`${quoted(name)} lies outside the folder that is deployed. Copy the file into the module.`);
    }
    let found: Entry = { name: '', path: '', type: 'directory' };
    for (const step of path.split('/')) {
      const entries: Entry[] = found.type === 'directory' ? await this.list(found.path) : [];
      // A module that works on Windows must work elsewhere too.
      const next = entries.find((entry) => entry.name === step) ?? entries.find((entry) => sameName(entry.name, step));
      if (!next) return undefined;
      if (next.type === 'outside') throw leadsOutside(next.path);
      found = next;
    }
    return found.type === 'file' ? found.path : undefined;
  }

  /** For the readers of tables and bytes. */
  async file(path: string): Promise<TableFile> {
    const real = await this.locate(path);
    if (real === undefined) throw leadsOutside(path);
    await this.guard(real);
    return { name: path, path: real };
  }

  /** In any encoding that Windows saves, with every line end as "\n". */
  async text(path: string): Promise<string> {
    const file = await this.file(path);
    const { size } = await stat(file.path);
    if (size > LARGEST_TEXT_MB * 2 ** 20) {
      throw new WeirError(`${path} is larger than ${LARGEST_TEXT_MB} MB, the most for such a file. Split it.`);
    }
    if (size <= 3 && /^(|efbbbf|fffe|feff)$/.test((await readStart(file, 3)).toString('hex'))) return '';
    const inspected = await inspectText(file).catch((error: unknown) => {
      const isBinary = error instanceof WeirError && error.message.includes('not a table');
      throw isBinary ? new WeirError(`${path} is not text. Save it as plain text.`) : error;
    });
    let whole = '';
    for await (const { text } of readText(inspected)) whole += text;
    return whole;
  }

  private async locate(path: string): Promise<string | undefined> {
    const real = await realpath(join(this.root, path)).catch(() => undefined);
    return real !== undefined && isWithin(this.root, real) ? real : undefined;
  }

  private async readDirectory(directory: string): Promise<Entry[]> {
    const here = await this.locate(directory);
    if (here === undefined) throw leadsOutside(directory);
    const found = await readdir(here, { withFileTypes: true }).catch((error: unknown) =>
      Promise.reject(diskError(error, 'read', directory || 'the folder')),
    );
    this.entryCount += found.length;
    if (this.entryCount > MOST_ENTRIES) {
      throw new WeirError('The folder holds more than 100,000 files. Name the folder of the modules alone.');
    }
    const entries: Entry[] = [];
    for (const item of found) {
      if (/^(\.|~\$)|^(thumbs\.db|desktop\.ini|__MACOSX)$/i.test(item.name)) continue;
      const entry = { name: item.name, path: posix.join(directory, item.name) };
      const real = item.isSymbolicLink() ? await this.locate(entry.path) : join(here, item.name);
      if (real === undefined) {
        entries.push({ ...entry, type: 'outside' });
        continue;
      }
      const kind = item.isSymbolicLink() ? await stat(real) : item;
      if (kind.isFile()) entries.push({ ...entry, type: 'file' });
      // A link to a folder above itself would never end.
      else if (kind.isDirectory() && !isWithin(real, here)) entries.push({ ...entry, type: 'directory' });
    }
    return entries.sort((a, b) => compareNames(a.name, b.name));
  }
}

export function leadsOutside(path: string): WeirError {
  return new WeirError(
    `${path} is a link that leads outside the folder that is deployed, or nowhere. Put a copy in its place.`,
  );
}

function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

function sameName(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase();
}
