import { WeirError } from '#core/errors.ts';
import { partOf, type Job } from '#core/job.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { withBatch, type BatchRequest } from '#storage/import/batch.ts';
import { commitFile, type FileSummary } from '#storage/import/commit.ts';
import { refuseUnknownSeries, type ReadFile } from '#storage/import/read-file.ts';
import { withoutAsset } from '#storage/import/store/context.ts';
import type { Project } from '#storage/project/project.ts';
import { hasParameters } from '#storage/scripts/parameters.ts';
import { Catalog } from '../series/catalog.ts';

/** The shares of the work that are done once the files are read, and once they are stored. */
const [READING, STORING] = [0.65, 0.85];

export interface ImportRequest extends BatchRequest {
  /** Undo any import of the same file with other settings first: for every file, or for those of these names. */
  replace: boolean | string[];
  dryRun: boolean;
  reason?: string;
}

export interface ImportSummary {
  /** Of the last file; null in a dry run. */
  importId: number | null;
  series: number;
  /** Good and bad samples. */
  points: number;
  bad: number;
  rejected: number;
  added: number;
  unchanged: number;
  changed: number;
  warnings: string[];
  /** The new series that no asset has. */
  unlinked: string[];
  /** The virtual parameters that read any of the series. */
  parameters: string[];
  imports: (Omit<FileSummary, 'importId'> & { importId: number | null })[];
}

export function runImport(project: Project, request: ImportRequest, job: Job): Promise<ImportSummary> {
  return withBatch(project, request, { job: partOf(job, 0, READING), isPreview: false }, ({ outcomes, warnings }) => {
    const files = outcomes.map((outcome) => {
      if ('error' in outcome) throw outcome.error;
      return outcome.file;
    });
    if (files.length === 0) throw new WeirError('Every file was left out. Choose at least one.');
    refuseUnknownSeries(request.choices, files);
    const commit = (sql: Sql): Promise<ImportSummary> =>
      commitAll(sql, files, warnings, request, partOf(job, READING, STORING));
    if (request.dryRun) return project.rehearse(commit, job.signal);
    return project.write(commit, job.signal, partOf(job, STORING, 1).progress);
  });
}

async function commitAll(
  sql: Sql,
  files: ReadFile[],
  warnings: string[],
  { replace, dryRun, reason }: ImportRequest,
  job: Job,
): Promise<ImportSummary> {
  await refuseVirtualIds(sql, files);
  const imports: ImportSummary['imports'] = [];
  for (const [index, file] of files.entries()) {
    const replaces = Array.isArray(replace) ? replace.includes(file.reading.file.name) : replace;
    const summary = await commitFile(
      sql,
      file,
      replaces,
      partOf(job, index / files.length, (index + 1) / files.length),
      reason,
    );
    imports.push({ ...summary, importId: dryRun ? null : summary.importId });
  }

  const series = imports.flatMap((summary) => summary.series);
  const described = files.flatMap(({ records }) => records?.series.filter((each) => each.described) ?? []);
  const ids = [...new Set([...series, ...described].map(({ id }) => id))];
  const total = (key: 'points' | 'bad' | 'rejected' | 'added' | 'unchanged' | 'changed'): number =>
    imports.reduce((sum, summary) => sum + summary[key], 0);
  return {
    importId: imports.at(-1)!.importId,
    series: ids.length,
    points: total('points'),
    bad: total('bad'),
    rejected: total('rejected'),
    added: total('added'),
    unchanged: total('unchanged'),
    changed: total('changed'),
    warnings: [...warnings, ...imports.flatMap((summary) => summary.warnings)],
    unlinked: await withoutAsset(
      sql,
      series.filter(({ isNew }) => isNew).map(({ id }) => id),
    ),
    parameters: await readersOf(sql, ids),
    imports,
  };
}

/** Finding them loads the language, which a project with no parameters does without. */
async function readersOf(sql: Sql, ids: string[]): Promise<string[]> {
  return (await hasParameters(sql)) ? (await import('../parameters/dependents.ts')).parametersReading(sql, ids) : [];
}

async function refuseVirtualIds(sql: Sql, files: ReadFile[]): Promise<void> {
  const { parameters } = await Catalog.read(sql);
  for (const { series, reading } of files) {
    const taken = series.find(({ id }) => parameters.has(id));
    if (!taken) continue;
    throw new WeirError(
      `${reading.at()}: ${quoted(taken.id)} is the id of a virtual parameter. Give the series another, with --tag or --column.`,
    );
  }
}
