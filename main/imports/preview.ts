import type { Job } from '#core/job.ts';
import type { Sql } from '#storage/database/sql.ts';
import { withBatch, type BatchRequest, type Outcome } from '#storage/import/batch.ts';
import { earlierImportsOf, warningsOf } from '#storage/import/commit.ts';
import { Ambiguity, type Choices, type Plan, type Question } from '#storage/import/plan.ts';
import { looksLikeAssetTable } from '#storage/import/structure/asset-table.ts';
import type { ListedRow } from '#storage/import/reading.ts';
import type { Glimpse } from '#storage/import/stage/findings.ts';
import type { Project } from '#storage/project/project.ts';

export interface FilePreview {
  /** The key for `choicesByFile`. A file in an archive or a folder, and a sheet, each have their own. */
  name: string;
  /** The name of the file, folder or archive in the request that it is, or is part of. */
  source: string;
  /** The top of the file as it is; the first is line 1. */
  lines: string[];
  /** As far as reading came. */
  plan: Plan;
  /** The choices made for the last file with these headings. */
  remembered: Choices;
  /** It lists things such as pumps, though it may have dates that can be read as the times of samples. */
  isAssetTable: boolean;
  /** Exactly one of these three is not null. */
  understood: Understood | null;
  question: Question | null;
  problem: string | null;
  warnings: string[];
  rejected: number;
  rejectedRows: ListedRow[];
  skippedRows: ListedRow[];
}

export interface Understood extends Omit<Glimpse, 'counts'> {
  from: number;
  to: number;
  points: number;
  bad: number;
  series: { id: string; unit: string | null; kind: 'number' | 'text'; points: number; bad: number }[];
  /** The project has this file already. Unless it was read the same way, importing it needs `replace`. */
  earlier: { importId: number; zone: string; isSame: boolean } | null;
}

export function previewImport(
  project: Project,
  request: BatchRequest,
  job: Job,
): Promise<{ files: FilePreview[]; warnings: string[] }> {
  return withBatch(project, request, { job, isPreview: true }, ({ outcomes, warnings }) =>
    project.read(async (sql) => {
      const files: FilePreview[] = [];
      for (const outcome of outcomes) files.push(await previewOf(sql, outcome));
      return { files, warnings };
    }, job.signal),
  );
}

async function previewOf(sql: Sql, outcome: Outcome): Promise<FilePreview> {
  const { reading } = outcome;
  const known = {
    name: reading.file.name,
    source: reading.file.source ?? reading.file.name,
    lines: reading.firstLines,
    plan: reading.plan,
    remembered: reading.remembered,
    isAssetTable: looksLikeAssetTable(reading.firstLines, reading.plan.delimiter ?? ','),
    warnings: warningsOf(outcome),
    rejected: reading.rejected.count,
    rejectedRows: reading.rejected.rows,
    skippedRows: reading.skipped.rows,
  };
  if ('error' in outcome) {
    const question = outcome.error instanceof Ambiguity ? outcome.error.question : null;
    return { ...known, understood: null, question, problem: question ? null : outcome.error.message };
  }

  const { file } = outcome;
  const { counts, ...glimpse } = file.glimpse!;
  const series = counts.map(({ index, points, bad }) => {
    const { id, unit, isText } = file.series[index]!;
    return { id, unit, kind: isText ? ('text' as const) : ('number' as const), points, bad };
  });
  const earlier = (await earlierImportsOf(sql, file)).at(-1);
  const understood = {
    ...glimpse,
    from: file.first,
    to: file.last,
    points: series.reduce((sum, { points }) => sum + points, 0),
    bad: series.reduce((sum, { bad }) => sum + bad, 0),
    series,
    earlier: earlier ? { importId: earlier.importId, zone: earlier.zone, isSame: earlier.isSame } : null,
  };
  return { ...known, understood, question: null, problem: null };
}
