import { WeirError } from '#core/errors.ts';
import { partOf, type Job } from '#core/job.ts';
import { listed, quoted } from '#core/text.ts';
import { Zone, machineZoneName } from '#core/time/zone.ts';
import { SAMPLE_PROJECTS } from '#sample-projects/index.ts';
import type { SampleProject } from '#sample-projects/sample.ts';
import { importSamples } from '#storage/import/samples.ts';
import { writeAssets } from '#storage/model/assets.ts';
import { writeLinks } from '#storage/model/links.ts';
import { Project } from '#storage/project/project.ts';
import { writeSetting } from '#storage/project/settings.ts';
import { writeParameter } from '#storage/scripts/parameters.ts';
import { writeScript } from '#storage/scripts/scripts.ts';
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
  await project.write(async (sql) => {
    const assets = sample.assets.map(({ id, name, parent, properties, propertyUnits }) => ({
      id,
      name,
      parent,
      properties: Object.entries(properties).map(([name, value]) => ({ name, value, unit: propertyUnits[name] })),
    }));
    const hierarchy = await writeAssets(sql, assets);
    const keyOf = (asset: string): number => hierarchy.find(asset).key;
    await writeLinks(
      sql,
      hierarchy,
      sample.links.map((link) => ({ ...link, asset: keyOf(link.asset) })),
    );

    const scripts = new Map<string, number>();
    for (const script of sample.scripts) scripts.set(script.name, await writeScript(sql, script));
    for (const parameter of sample.parameters) {
      await writeParameter(sql, {
        ...parameter,
        asset: keyOf(parameter.asset),
        script: scripts.get(parameter.script)!,
      });
    }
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
