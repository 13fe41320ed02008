import type { Job } from '#core/job.ts';
import type { RecordCounts } from '#core/records.ts';
import type { Sql } from '#storage/database/sql.ts';
import { withBatch, type BatchRequest, type Outcome } from '#storage/import/batch.ts';
import { earlierImportsOf, warningsOf } from '#storage/import/commit.ts';
import { Ambiguity, NoSamples, type Choices, type Plan, type Question } from '#storage/import/plan.ts';
import { NeedsMapping } from '#storage/import/messages/flat-records.ts';
import { countRecords } from '#storage/import/records/records.ts';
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
  /** It is JSON that was given no mapping: one is possible, or it cannot be read without. */
  mapping: 'possible' | 'needed' | null;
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
  /** What a mapping gives besides samples. */
  records?: RecordCounts;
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
      for (const outcome of outcomes) files.push(await previewOf(sql, outcome, request.mapper !== undefined));
      return { files, warnings };
    }, job.signal),
  );
}

function mappingFor(outcome: Outcome): FilePreview['mapping'] {
  if (!outcome.reading.isJson) return null;
  return 'error' in outcome && (outcome.error instanceof NeedsMapping || outcome.error instanceof NoSamples)
    ? 'needed'
    : 'possible';
}

async function previewOf(sql: Sql, outcome: Outcome, isMapped: boolean): Promise<FilePreview> {
  const { reading } = outcome;
  const known = {
    name: reading.file.name,
    source: reading.file.source ?? reading.file.name,
    lines: reading.firstLines,
    plan: reading.plan,
    remembered: reading.remembered,
    isAssetTable:
      !isMapped && !reading.isJson && looksLikeAssetTable(reading.firstLines, reading.plan.delimiter ?? ','),
    mapping: mappingFor(outcome),
    warnings: warningsOf('file' in outcome ? outcome.file : outcome),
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
    records: file.records && countRecords(file.records),
    earlier: earlier ? { importId: earlier.importId, zone: earlier.zone, isSame: earlier.isSame } : null,
  };
  return { ...known, understood, question: null, problem: null };
}
