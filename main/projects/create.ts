import type { Job } from '#core/job.ts';
import { Zone, machineZoneName } from '#core/time/zone.ts';
import { Project } from '#storage/project/project.ts';

export async function createProject(path: string, options: { zone?: string }, _job: Job): Promise<Zone> {
  const zone = Zone.named(options.zone ?? machineZoneName());
  await Project.create(path, zone);
  return zone;
}
