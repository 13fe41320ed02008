// Runs one transformation: its query into a temporary table, then that table into its destination.

import { WeirError, messageOf } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { NO_COUNTS, type Counts } from '../model/classic/kinds.ts';
import type { Rows } from '../model/classic/rows.ts';
import type { ModelWrite } from '../model/write.ts';
import { writeDestination } from './destinations/write.ts';
import { moveMark, readMarks } from './marks.ts';
import { placeOf } from './place.ts';
import { prepare } from './prepare.ts';
import type { Transformation } from './types.ts';

export interface Execution {
  job: Job;
  /** Makes `is_new` true for every row, and moves no mark. */
  isPreview?: boolean;
  /** Is called with the query's result, before anything is written. */
  onRows?: (rows: Rows, count: number, sql: Sql) => void | Promise<void>;
}

export async function execute(
  model: ModelWrite,
  transformation: Transformation,
  { job, isPreview, onRows }: Execution,
): Promise<Counts & { importId?: number | null }> {
  const { sql } = model;
  const { externalId } = transformation;
  const place = placeOf(transformation);
  const progress = (fraction: number | null): void => job.progress({ label: `Running ${externalId}`, fraction });
  progress(0);
  await model.settle();
  const marks = isPreview ? undefined : await readMarks(sql, externalId);
  const translation = await prepare(sql, model.schema, transformation, marks);
  if ('empty' in translation) {
    model.warnings.push(`${place} did nothing, since the RAW table ${quoted(translation.empty)} is empty.`);
    return NO_COUNTS;
  }
  model.warnings.push(...translation.warnings.map((warning) => `${place}: ${warning}`));
  const rows = { table: 'query_rows', columns: translation.columns, place };
  try {
    await sql.run(`CREATE OR REPLACE TEMP TABLE ${rows.table} AS ${translation.sql}`, undefined, (done) =>
      progress(done * 0.4),
    );
    for (const { name, sql: highest } of isPreview ? [] : translation.marks) {
      await moveMark(sql, externalId, name, await sql.value(highest));
    }
  } catch (error) {
    throw error instanceof WeirError ? error : queryFault(error);
  }
  await onRows?.(rows, await sql.value(`SELECT count(*) FROM ${rows.table}`), sql);

  progress(0.4);
  const counts = await writeDestination(model, transformation, rows);
  await sql.run(`DROP TABLE ${rows.table}`);
  progress(0.9);
  return counts;
}

/** DuckDB's own words, without the translated SQL that it quotes. */
function queryFault(error: unknown): WeirError {
  const [line] = messageOf(error).split('\n');
  return new WeirError(
    line!.replace(/^.*?\b(?:Invalid Input|Conversion|Out of Range) Error: /, '').replace(/(?<![.?])!?$/, '.'),
  );
}
