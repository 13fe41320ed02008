import { WeirError } from '#core/errors.ts';
import { partOf, type Job } from '#core/job.ts';
import { counted, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { noteChange } from '#storage/journal/record.ts';
import type { Project } from '#storage/project/project.ts';
import { watchingParameters } from '../journal/edit.ts';
import type { UserFile } from '../transfers/user-file.ts';
import { RunFailed, runTransformations, type Run } from '../transformations/runner.ts';
import { Application, Refused, type ResourceChange } from './apply.ts';
import { Config } from './folder/config.ts';
import { Folder } from './folder/folder.ts';
import type { Change } from './kinds/kind.ts';
import { transformation } from './kinds/transformations.ts';
import { readModules, type Declarations, type NotApplicable } from './read.ts';
import { Report } from './report.ts';

const MOST_LISTED = 2000;
const ORDER_OF_INTEREST = ['changed', 'created', 'unchanged'] as const;

export interface DeployRequest {
  folder: UserFile;
  environment?: string;
  variables?: Record<string, string>;
  /** Runs the folder's transformations too. */
  run?: boolean;
  dryRun?: boolean;
}

export interface Deployed {
  /** What the folder declares, changed or not, by kind. */
  applied: Record<string, number>;
  notApplicable: NotApplicable[];
  warnings: string[];
  /** Where there are any, nothing was changed. */
  errors: string[];
  summary: string;
  environment: string | null;
  modules: string[];
  /** How many resources there are of each. */
  difference: Record<Change['change'], number>;
  /** The first 2,000: the changed, then the created, then the unchanged. */
  changes: ResourceChange[];
  runs: Pick<Run, 'transformation' | 'rows' | 'created' | 'updated' | 'unchanged' | 'deleted'>[];
}

interface Done {
  changes: ResourceChange[];
  runs: Run[];
}

/** Deploys a module, or a tree of them, wholly or not at all. Faults of the folder are in the answer's `errors`. */
export async function deploy(project: Project, request: DeployRequest, job: Job): Promise<Deployed> {
  const report = new Report();
  const folder = await Folder.open(request.folder, (path) => project.refuseOwnFile(path));
  const config = await Config.read(folder, report, request.environment, request.variables ?? {});
  const declarations = await readModules(folder, config, report, partOf(job, 0, 0.2));

  const name = quoted(folder.nameOf(''));

  async function apply(sql: Sql): Promise<Done> {
    const application = new Application(sql, project, declarations, report, partOf(job, 0.2, request.run ? 0.5 : 1));
    const queries = declarations.of(transformation).map(({ item }) => item);
    const { runs, broken } = await watchingParameters(sql, async () => {
      let runs: Run[] = [];
      await application.apply(async ({ model }) => {
        if (request.run) runs = await runTransformations(model, queries, partOf(job, 0.5, 1));
      });
      return { runs };
    });
    if (broken !== null) report.warnings.add(broken);
    const done = { changes: application.changes, runs };
    const wroteRows = runs.some(({ created, updated, deleted }) => created + updated + deleted > 0);
    if (wroteRows || done.changes.some(({ change }) => change !== 'unchanged')) {
      await noteChange(sql, { summary: summaryOf(name, done), lasts: 'Deploy the module as it was to go back.' });
    }
    return done;
  }

  let done: Done = { changes: [], runs: [] };
  try {
    done = await (request.dryRun ? project.rehearse(apply, job.signal) : project.write(apply, job.signal));
  } catch (error) {
    if (error instanceof WeirError && error.code === 'input') report.errors.add(placed(error, declarations));
    else if (!(error instanceof Refused)) throw error;
  }

  const applied: Record<string, number> = {};
  for (const { kind, count = 1 } of done.changes) applied[kind] = (applied[kind] ?? 0) + count;
  return {
    applied,
    notApplicable: declarations.notApplicable,
    warnings: report.warnings.list(),
    errors: report.errors.list(),
    summary: report.hasErrors
      ? `${name} has ${counted(report.errors.count, 'error')}, and nothing was changed`
      : summaryOf(name, done, request.dryRun),
    environment: config.environment,
    modules: declarations.modules,
    difference: differenceOf(done),
    changes: ORDER_OF_INTEREST.flatMap((wanted) => done.changes.filter(({ change }) => change === wanted)).slice(
      0,
      MOST_LISTED,
    ),
    runs: done.runs.map(({ transformation, rows, created, updated, unchanged, deleted }) => ({
      transformation,
      rows,
      created,
      updated,
      unchanged,
      deleted,
    })),
  };
}

function differenceOf({ changes }: Done): Deployed['difference'] {
  const difference = { created: 0, changed: 0, unchanged: 0 };
  for (const { change } of changes) difference[change]++;
  return difference;
}

function summaryOf(name: string, done: Done, isDryRun = false): string {
  const counts = Object.entries(differenceOf(done)).map(
    ([change, count]) => `${count.toLocaleString('en-US')} ${change}`,
  );
  const ran = done.runs.length > 0 ? `; ran ${counted(done.runs.length, 'transformation')}` : '';
  if (isDryRun) return `Dry run, nothing was changed. ${name} would give ${counts.join(', ')}${ran}`;
  return `Deployed ${name}: ${counts.join(', ')}${ran}`;
}

/** A run knows its transformation, but not the file that declares it. */
function placed(error: WeirError, declarations: Declarations): string {
  if (!(error instanceof RunFailed)) return error.message;
  const { transformation: id, failure } = error.run;
  const resource = declarations.of(transformation).find(({ item }) => item.externalId === id);
  if (!resource) return error.message;
  if (resource.codeFile === undefined || !failure.position) return `${resource.place}: ${error.message}`;
  const { line, column } = failure.position;
  return `${resource.codeFile}:${line}:${column}: ${error.message.replace(`, line ${line}, column ${column}`, '')}`;
}
