// The folders that the user lets projects read. The list is the machine's, so a mailed project cannot bring a grant.

import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { WeirError } from '#core/errors.ts';
import { writeWhole } from '../files/disk.ts';
import { settingsFolder } from '../files/settings-folder.ts';

const listFile = (): string => join(settingsFolder(), 'granted-folders.json');

export async function grantedFolders(): Promise<string[]> {
  const list: unknown = await readFile(listFile(), 'utf8')
    .then(JSON.parse)
    .catch(() => []);
  return Array.isArray(list) ? list.filter((path) => typeof path === 'string') : [];
}

export async function setGrant(path: string, isGranted: boolean): Promise<void> {
  const others = (await grantedFolders()).filter((other) => other !== path);
  await mkdir(settingsFolder(), { recursive: true });
  await writeWhole(listFile(), (draft) => writeFile(draft, JSON.stringify(isGranted ? [...others, path] : others)));
}

/** It goes by the text alone: even to look at a path may reach a server. */
export async function requireGrant(path: string): Promise<void> {
  if ((await grantedFolders()).includes(path)) return;
  throw new WeirError(
    `This project reads series from the folder ${path}, which has not been granted on this machine. If you trust it, grant it under Data › History folders, or with "weir grant-folder".`,
  );
}
