import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { Turns } from '#core/turns.ts';
import { writeWhole } from '#storage/files/disk.ts';

export const preferenceValues = z.record(z.string(), z.unknown());

type Preferences = z.output<typeof preferenceValues>;

const FILE = 'window.json';
/** Beyond this, those that were changed longest ago are forgotten. */
const KEPT = 500;

const turns = new Turns();

/** What the window remembers for its user: theme, pane sizes, the last view of each project. */
export function readPreferences(settingsFolder: string): Promise<Preferences> {
  return turns.take(() => load(settingsFolder));
}

/** A null forgets that preference. */
export function changePreferences(settingsFolder: string, changes: Preferences): Promise<void> {
  return turns.take(async () => {
    const unchanged = Object.entries(await load(settingsFolder)).filter(([key]) => !Object.hasOwn(changes, key));
    const kept = [...unchanged, ...Object.entries(changes)].filter(([, value]) => value !== null).slice(-KEPT);
    await mkdir(settingsFolder, { recursive: true });
    await writeWhole(join(settingsFolder, FILE), (draft) => writeFile(draft, JSON.stringify(Object.fromEntries(kept))));
  });
}

function load(settingsFolder: string): Promise<Preferences> {
  return readFile(join(settingsFolder, FILE), 'utf8')
    .then((text) => preferenceValues.parse(JSON.parse(text)))
    .catch(() => ({}));
}
