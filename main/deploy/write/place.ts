// Brings a written module into the user's folder. A list of what Weir wrote there, with a hash of each file, tells its
// own files from other work, which is never replaced or removed.

import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { copyFile, lstat, mkdir, readFile, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { listed } from '#core/text.ts';
import { writeWhole } from '#storage/files/disk.ts';
import type { UserFile } from '../../transfers/user-file.ts';

const RECORD = '.weir-module.json';
const record = z.object({ files: z.record(z.string().regex(/^[\w-]+(\/[\w-][\w.-]*)+$/), z.string()) });

export interface Placed {
  /** All of the module's, from its folder. */
  files: string[];
  /** Those that are new or different. */
  written: string[];
  /** Those of an earlier writing that the project no longer has. */
  removed: string[];
}

export async function putInPlace(draft: string, files: string[], folder: UserFile): Promise<Placed> {
  const inFolder = (file: string): string => join(folder.path, file);
  const earlier = await readRecord(folder);
  const hashes = new Map<string, string>();
  for (const file of files) hashes.set(file, await hashOf(join(draft, file)));

  const placed: Placed = { files, written: [], removed: [] };
  const inTheWay: string[] = [];
  for (const file of new Set([...files, ...earlier.keys()])) {
    const present = await presentHash(folder.path, file);
    if (present === hashes.get(file)) continue;
    if (present !== undefined && present !== earlier.get(file)) inTheWay.push(file);
    else (hashes.has(file) ? placed.written : placed.removed).push(file);
  }
  if (inTheWay.length > 0) {
    throw new WeirError(
      `Nothing was written, since ${folder.name} has files that Weir did not write, or that were edited since: ${listed(inTheWay)}. Deploy what you want to keep of them and delete them, or name another folder.`,
    );
  }

  await mkdir(folder.path, { recursive: true });
  // Removed first: on Windows, a new name may differ from an old one only by case.
  for (const file of placed.removed) await rm(inFolder(file), { force: true });
  for (const file of files) {
    if (!placed.written.includes(file) && (await lstat(inFolder(file)).catch(() => undefined))) continue;
    await mkdir(dirname(inFolder(file)), { recursive: true });
    await writeWhole(inFolder(file), (path) => copyFile(join(draft, file), path));
  }
  const text = `${JSON.stringify({ files: Object.fromEntries(hashes) }, null, 2)}\n`;
  await writeWhole(inFolder(RECORD), (path) => writeFile(path, text));
  return placed;
}

async function readRecord(folder: UserFile): Promise<Map<string, string>> {
  const names = await readdir(folder.path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOTDIR') throw new WeirError(`${folder.name} is a file. Name a folder.`);
    return error.code === 'ENOENT' ? ([] as string[]) : Promise.reject(error);
  });
  const path = join(folder.path, RECORD);
  if (!names.includes(RECORD) || !(await lstat(path)).isFile()) return new Map();
  try {
    return new Map(Object.entries(record.parse(JSON.parse(await readFile(path, 'utf8'))).files));
  } catch {
    throw new WeirError(`${RECORD} in ${folder.name} is damaged. Restore it, or name another folder.`);
  }
}

/** Undefined where nothing is there. A link, which may lead anywhere, equals no hash. */
async function presentHash(root: string, file: string): Promise<string | undefined> {
  const steps = file.split('/');
  for (let depth = 1; depth <= steps.length; depth++) {
    const found = await lstat(join(root, ...steps.slice(0, depth))).catch(() => undefined);
    if (!found) return undefined;
    if (!(depth < steps.length ? found.isDirectory() : found.isFile())) return 'no file';
  }
  return hashOf(join(root, file));
}

/** Git may turn the line ends of text into Windows', which is no edit. */
async function hashOf(path: string): Promise<string> {
  const isText = /\.(yaml|sql|inferno|csv|jsonl)$/.test(path);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, 'latin1') as AsyncIterable<string>) {
    hash.update(isText ? chunk.replaceAll('\r', '') : chunk, 'latin1');
  }
  return hash.digest('hex').slice(0, 32);
}
