import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { compareNames } from '#core/text.ts';
import { diskError } from '#storage/files/disk.ts';

export interface FolderListing {
  path: string;
  /** Null at the top. */
  parent: string | null;
  /** Folders first, then projects. */
  entries: { name: string; path: string; kind: 'folder' | 'project' }[];
}

/** For New and Open in a browser, which has no dialog that gives a path. */
export async function listFolder(folder: string): Promise<FolderListing> {
  const path = resolve(folder);
  const found = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw diskError(error, 'read', path);
  });
  const entries: FolderListing['entries'] = [];
  for (const entry of found.filter(({ name }) => !name.startsWith('.'))) {
    const item = { name: entry.name, path: join(path, entry.name) };
    const target = entry.isSymbolicLink() ? await stat(item.path).catch(() => undefined) : entry;
    if (target?.isDirectory()) entries.push({ ...item, kind: 'folder' });
    else if (/\.weir$/i.test(entry.name)) entries.push({ ...item, kind: 'project' });
  }
  entries.sort((a, b) => compareNames(a.kind, b.kind) || compareNames(a.name, b.name));
  return { path, parent: dirname(path) === path ? null : dirname(path), entries };
}
