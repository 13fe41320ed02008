import { WeirError } from '#core/errors.ts';
import { partOf, type Job } from '#core/job.ts';
import { listed, quoted } from '#core/text.ts';
import { Zone, machineZoneName } from '#core/time/zone.ts';
import { SAMPLE_PROJECTS } from '#sample-projects/index.ts';
import type { SampleProject } from '#sample-projects/sample.ts';
import { importSamples } from '#storage/import/samples.ts';
import { writeAssets } from '#storage/model/assets.ts';
import { Project } from '#storage/project/project.ts';
import { writeSetting } from '#storage/project/settings.ts';
import { writeLibraryRules } from '../library/rules.ts';

/** Gives the new project's zone. */
export async function createProject(
  path: string,
  options: { zone?: string; sample?: string },
  job: Job,
): Promise<Zone> {
  const sample = options.sample === undefined ? undefined : await simulate(options.sample, job);
  const zone = Zone.named(options.zone ?? sample?.zone ?? machineZoneName());
  await Project.create(path, zone, sample && ((project) => fillWithSample(project, sample, partOf(job, 0.2, 1))));
  return zone;
}

export async function fillWithSample(project: Project, sample: SampleProject, job: Job): Promise<void> {
  await importSamples(project, { file: 'Simulated history', series: sample.series }, job);
  const { deployFiles } = await import('../deploy/bundled.ts');
  await deployFiles(project, 'sample', sample.module, partOf(job, 1, 1));
  await project.write(async (sql) => {
    const varied = sample.varied.map(({ id, properties }) => ({
      id,
      properties: Object.entries(properties).map(([name, value]) => ({ name, value })),
    }));
    if (varied.length > 0) await writeAssets(sql, varied);
    await writeLibraryRules(sql);
    await writeSetting(sql, 'opening', sample.opening);
  }, job.signal);
}

async function simulate(name: string, job: Job): Promise<SampleProject> {
  const load = SAMPLE_PROJECTS.get(name);
  if (!load) {
    throw new WeirError(`There is no sample ${quoted(name)}. Choose from: ${listed([...SAMPLE_PROJECTS.keys()])}.`);
  }
  job.progress({ label: 'Simulating', fraction: 0 });
  return (await load())();
}
