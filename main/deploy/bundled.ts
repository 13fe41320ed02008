import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Job } from '#core/job.ts';
import { makePrivateFolder, removeQuietly } from '#storage/files/disk.ts';
import type { Project } from '#storage/project/project.ts';
import { deploy } from './deploy.ts';

/** Deploys a module that comes with Weir, given as the text of its files. */
export async function deployFiles(
  project: Project,
  name: string,
  files: Record<string, string>,
  job: Job,
): Promise<void> {
  const scratch = await makePrivateFolder();
  try {
    const path = join(scratch, name);
    for (const [file, text] of Object.entries(files)) {
      await mkdir(dirname(join(path, file)), { recursive: true });
      await writeFile(join(path, file), text);
    }
    const { errors } = await deploy(project, { folder: { name, path } }, job);
    if (errors.length > 0) throw new Error(errors[0]);
  } finally {
    await removeQuietly(scratch);
  }
}
