import { onTestFinished } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { Project } from '../project/project.ts';

/** An empty project that is closed and removed when the running test ends. */
export async function scratchProject(zone = 'UTC') {
  const folder = scratchFolder();
  await Project.create(folder.file('test.weir'), Zone.named(zone));
  const project = await Project.open(folder.file('test.weir'));
  onTestFinished(() => project.close());
  return { project, folder };
}
