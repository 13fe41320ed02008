// The last steps of staging: cells become samples, which are sorted, with one left for each series and instant.

import { counted, quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Drafts } from '../../series/cache/drafts.ts';
import { scratchPath } from '../../tables/files/file.ts';
import type { Cover } from '../store/cover.ts';
import { STAGING_FORMAT, type Cells } from './cells.ts';
import { IS_FILL } from './kinds.ts';
import { CONTENT } from './words.ts';

/** A staging database that has the view `samples`. */
export type Staging = Pick<Cells, 'sql' | 'reading' | 'lineOf'>;

/** Queries that the project's own connection can run. */
export interface StagedRows {
  rows: string;
  rowTimes?: string;
  held?: string;
  cover?: Cover;
  drafts?: Drafts;
}

/** Makes the view `samples`, in no order, with `seq`. `worstGood` is the worst verdict that still counts as good. */
export async function defineSamples({ sql }: Cells, worstGood: number): Promise<void> {
  const cell = `CASE WHEN starts_with(word, '''') THEN substr(word, 2) ELSE trim(word, ' ' || chr(9) || chr(160)) END`;
  await sql.run(`
    CREATE VIEW samples AS
    SELECT seq, series, t, CASE WHEN reason IS NULL AND NOT is_text THEN number END AS v,
      (reason IS NOT NULL)::UTINYINT AS q, CASE WHEN reason IS NOT NULL THEN reason WHEN is_text THEN ${cell} END AS text
    FROM (
      SELECT *, CASE
        WHEN content = ${CONTENT.bad} AND verdict <= ${worstGood} THEN ${cell}
        WHEN verdict > ${worstGood} THEN
          CASE WHEN length(trim(quality)) > 2 AND trim(quality) >= 'A' THEN '' WHEN verdict = 1 THEN 'Uncertain quality ' ELSE 'Bad quality ' END || trim(quality)
        WHEN is_text THEN NULL
        WHEN content = ${CONTENT.text} OR (content >= ${CONTENT.state} AND NOT takes_states) THEN ${cell}
        WHEN unit <> own_unit THEN 'In another unit'
        WHEN (number < fill_below OR number > fill_above) AND ${IS_FILL} THEN 'Fill number ' || number
      END AS reason
      FROM placed JOIN rules USING (series)
      WHERE t IS NOT NULL AND (content <> ${CONTENT.empty} OR verdict > ${worstGood}))`);
}

export async function stageSamples(cells: Cells, ids: string[]): Promise<StagedRows> {
  const rows = await sortSamples(cells, ids);
  const hasEmptyCells = await cells.sql.value(`SELECT EXISTS (FROM named WHERE content = ${CONTENT.empty})`);
  const rowTimes = hasEmptyCells
    ? await writeRows(cells, 'SELECT DISTINCT t FROM placed WHERE t IS NOT NULL AND series >= 0')
    : undefined;
  return { rows, rowTimes };
}

export async function writeRows({ sql, reading }: Staging, query: string): Promise<string> {
  const path = sqlText(scratchPath(reading.scratch));
  await sql.run(`COPY (${query}) TO ${path} ${STAGING_FORMAT}`, undefined, (fraction) =>
    reading.progress(0.7 + 0.15 * fraction),
  );
  return `FROM read_parquet(${path}, hive_partitioning = false)`;
}

/** Writes the samples to the staging folder. Makes the view `sorted` of them, and `gaps`, which counts their intervals. */
export async function sortSamples(cells: Staging, ids: string[]): Promise<string> {
  const { sql } = cells;
  const write = (query: string): Promise<string> => writeRows(cells, query);
  // With no ORDER BY of its own, a window follows the order of the file and needs no second sort.
  const withNext = (rows: string): string =>
    `SELECT *, CASE WHEN lead(series) OVER () = series THEN lead(t) OVER () - t END AS gap ${rows}`;
  let rows = await write('SELECT series, t, v, q, text FROM samples ORDER BY series, t, seq');
  await sql.run(`CREATE TABLE gaps AS SELECT series, gap, count(*) AS count FROM (${withNext(rows)}) GROUP BY ALL`);
  if (await sql.value('SELECT EXISTS (FROM gaps WHERE gap = 0)')) {
    await warnOfRepeats(cells, ids);
    rows = await write(`SELECT * EXCLUDE (gap) FROM (${withNext(rows)}) WHERE gap IS DISTINCT FROM 0`);
  }
  await sql.run(`CREATE VIEW sorted AS ${rows}`);
  return rows;
}

async function warnOfRepeats(cells: Staging, ids: string[]): Promise<void> {
  const { sql, reading } = cells;
  const repeats = await sql.value<number>('SELECT sum(count) FROM gaps WHERE gap = 0');
  const differing = await sql.first<{ series: number; seq: number; instants: number }>(`
    SELECT series, seq, count(*) OVER () AS instants FROM (
      SELECT series, max(seq) AS seq FROM samples WHERE series IN (SELECT series FROM gaps WHERE gap = 0)
      GROUP BY series, t HAVING min(hash(v, q, text)) <> max(hash(v, q, text)))
    ORDER BY seq LIMIT 1`);
  const repeated = `${counted(repeats, 'sample repeats', 'samples repeat')} an instant of the same series`;
  if (!differing) return reading.warn(`${repeated}, with the same value, and counted once.`);
  reading.warn(
    `${repeated}. At ${counted(differing.instants, 'instant')} the values differ, first in ${quoted(ids[differing.series]!)}, and the last row won.`,
    cells.lineOf(differing.seq),
  );
}
