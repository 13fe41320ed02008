import { readFileSync, writeFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { Project } from '../project/project.ts';

const emptyByZone = new Map();

/** Only the first in each zone is made. The others are copies of it. */
export async function writeEmptyProject(path, zone = 'UTC') {
  if (emptyByZone.has(zone)) return writeFileSync(path, emptyByZone.get(zone));
  await Project.create(path, Zone.named(zone));
  emptyByZone.set(zone, readFileSync(path));
}

/** An empty project that is closed and removed when the running test ends. */
export async function scratchProject(zone = 'UTC') {
  const folder = scratchFolder();
  await writeEmptyProject(folder.file('test.weir'), zone);
  const project = await Project.open(folder.file('test.weir'));
  onTestFinished(() => project.close());
  return { project, folder };
}
