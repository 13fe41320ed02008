import { access, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { writeWhole } from '#storage/files/disk.ts';

const KEPT = 10;
const FILE = 'recent.json';

/** The paths of the projects that were last opened in a window and are still there, newest first. */
export async function recentProjects(settingsFolder: string | undefined): Promise<string[]> {
  if (!settingsFolder) return [];
  const paths = await readFile(join(settingsFolder, FILE), 'utf8')
    .then((text) => z.array(z.string()).parse(JSON.parse(text)))
    .catch(() => []);
  const checks = await Promise.allSettled(paths.map((path) => access(path)));
  return paths.filter((_, index) => checks[index]!.status === 'fulfilled');
}

export async function rememberProject(settingsFolder: string, path: string): Promise<void> {
  const paths = [...new Set([path, ...(await recentProjects(settingsFolder))])].slice(0, KEPT);
  try {
    await mkdir(settingsFolder, { recursive: true });
    await writeWhole(join(settingsFolder, FILE), (draft) => writeFile(draft, JSON.stringify(paths)));
  } catch {
    // A project opens even where the list cannot be kept.
  }
}
