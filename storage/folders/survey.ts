// Reads a whole folder once, to learn which series it holds and where.

import { WeirError, messageOf } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import type { TimeRange } from '#core/samples.ts';
import { counted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { type FolderFile, listParquetFiles } from './files.ts';
import { columnNames, findLayout, type FolderChoices, isSameColumn } from './layout.ts';
import { overlapWarning, type SurveyedSpan } from './overlap.ts';
import { type Layout, sampleRows } from './rows.ts';

const FILES_AT_ONCE = 200;
/** About so many rows are compared at once for instants that repeat. */
const ROWS_AT_ONCE = 8_000_000;
export const MOST_SERIES = 100_000;

export interface SurveyedSeries {
  tag: string;
  isStep: boolean;
  hasRepeats: boolean;
  goodCount: number;
  firstGood: number | null;
  lastGood: number | null;
  sampleCount: number;
  firstSample: number;
  lastSample: number;
}

export interface Survey {
  files: FolderFile[];
  layout: Layout;
  spans: SurveyedSpan[];
  series: SurveyedSeries[];
  warnings: string[];
}

/** `sql` is of a database that may read the folder. */
export async function surveyFolder(sql: Sql, folder: string, choices: FolderChoices, job: Job): Promise<Survey> {
  const warnings: string[] = [];
  const warn = (warning: string): unknown => warnings.push(warning);
  const files = await listParquetFiles(folder, warn);
  if (files.length === 0) throw new WeirError(`${folder} holds no .parquet file. Name the folder of a table.`);
  try {
    const layout = await findLayout(sql, folder, files, choices, warn);
    const spans: (SurveyedSpan & { rows: number })[] = [];
    let rejected = 0;
    for (let start = 0; start < files.length; start += FILES_AT_ONCE) {
      job.progress({ label: 'Looking through the files', fraction: start / files.length / 3 });
      const found = await sql.all<SurveyedSpan & { rows: number; total: number }>(`
        SELECT nullif(tag, '') AS tag, ${start} + file AS file, min(t) AS first, max(t) AS last, count(t) AS rows, count(*) AS total
        FROM (${await rowsIn(sql, folder, files.slice(start, start + FILES_AT_ONCE), layout)}) GROUP BY ALL`);
      for (const span of found) {
        rejected += span.tag === null ? span.total : span.total - span.rows;
        if (span.tag !== null && span.rows > 0) spans.push(span);
      }
    }
    const tags = new Set(spans.map(({ tag }) => tag));
    if (tags.size === 0) throw new WeirError(`${folder} holds no sample. Name the folder of a table with rows.`);
    if (tags.size > MOST_SERIES) {
      throw new WeirError(`${folder} holds more than ${counted(MOST_SERIES, 'tag')}, which is the limit. Check --tag.`);
    }
    if (rejected > 0) warnings.push(`Left out, for want of a time or a tag: ${counted(rejected, 'row')}.`);
    const overlap = overlapWarning(files, layout, spans);
    if (overlap) warn(overlap);
    const { series, differing } = await countSamples(sql, folder, files, layout, spans, job);
    if (differing > 0) {
      warnings.push(
        `At ${counted(differing, 'instant')} a series has rows that differ. The last row of the last file, by name, stands.`,
      );
    }
    return { files, layout, spans, series, warnings };
  } catch (error) {
    throw unreadable(folder, error);
  }
}

export function unreadable(folder: string, error: unknown): WeirError {
  if (error instanceof WeirError) return error;
  return new WeirError(
    `A file in ${folder} cannot be read as Parquet. Mend or remove it. (${messageOf(error).split('\n')[0]})`,
  );
}

/** Some files of a wide table may lack columns that others have. */
async function rowsIn(
  sql: Sql,
  folder: string,
  files: FolderFile[],
  layout: Layout,
  range?: TimeRange,
): Promise<string> {
  const names = await columnNames(sql, folder, files);
  const values = layout.values.filter(({ name }) => names.some((other) => isSameColumn(name, other)));
  if (values.length === 0) return 'SELECT NULL::VARCHAR AS tag, 0 AS t, 0.0 AS v, 0 AS file, 0 AS place LIMIT 0';
  return sampleRows(folder, files, { ...layout, values }, { range });
}

async function countSamples(
  sql: Sql,
  folder: string,
  files: FolderFile[],
  layout: Layout,
  spans: (SurveyedSpan & { rows: number })[],
  job: Job,
): Promise<{ series: SurveyedSeries[]; differing: number }> {
  const first = spans.reduce((least, span) => Math.min(least, span.first), Infinity);
  const last = spans.reduce((most, span) => Math.max(most, span.last), -Infinity);
  const parts = Math.ceil(spans.reduce((sum, { rows }) => sum + rows, 0) / ROWS_AT_ONCE);
  const width = Math.ceil((last + 1 - first) / parts);
  await sql.run(`CREATE TEMP TABLE counts (tag VARCHAR, step BOOLEAN, repeats BIGINT, differing BIGINT,
    good BIGINT, first_good BIGINT, last_good BIGINT, samples BIGINT, first BIGINT, last BIGINT)`);
  for (let from = first; from <= last; from += width) {
    job.progress({ label: 'Counting the samples', fraction: (1 + (2 * (from - first)) / (last + 1 - first)) / 3 });
    const range = { from, to: from + width };
    const within = new Set(spans.filter((span) => span.first < range.to && span.last >= from).map(({ file }) => file));
    if (within.size === 0) continue;
    await sql.run(`
      INSERT INTO counts
      SELECT tag, bool_and(v IN (0, 1)), count(*) FILTER (rows > 1), count(*) FILTER (differs),
        count(v), min(t) FILTER (v IS NOT NULL), max(t) FILTER (v IS NOT NULL), count(*), min(t), max(t)
      FROM (SELECT tag, t, count(*) AS rows, arg_max_null(v, place) AS v, min(v) < max(v) OR count(v) NOT IN (0, count(*)) AS differs
        FROM (${await rowsIn(
          sql,
          folder,
          files.filter(({ file }) => within.has(file)),
          layout,
          range,
        )})
        WHERE tag <> '' AND t >= ${from} AND t < ${range.to} GROUP BY tag, t)
      GROUP BY tag`);
  }
  const series = await sql.all<SurveyedSeries>(`
    SELECT tag, coalesce(bool_and(step), true) AS isStep, sum(repeats) > 0 AS hasRepeats, sum(good) AS goodCount, min(first_good) AS firstGood,
      max(last_good) AS lastGood, sum(samples) AS sampleCount, min(first) AS firstSample, max(last) AS lastSample
    FROM counts GROUP BY tag ORDER BY tag`);
  return { series, differing: await sql.value<number>('SELECT sum(differing) FROM counts') };
}
