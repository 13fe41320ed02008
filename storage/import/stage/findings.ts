// What a person wants to know of the staged samples before trusting them.

import type { Sql } from '../../database/sql.ts';
import { MISSED_INTERVALS, REGULAR_SHARE, REGULAR_TOLERANCE } from '../../series/rhythm.ts';
import { heldIn } from '../store/held.ts';
import type { Staging } from './samples.ts';

const MOST_LISTED = 200;
const PREVIEW = { samples: 300, series: 6, columns: 150 };

export interface Findings {
  /** Series that were logged regularly and fell silent, and so may have holes. */
  paused: { series: string }[];
  badSamples: { series: string; reason: string; count: number }[];
  /** Series that were logged regularly, and end long before the file does. */
  endedEarly: { series: string; last: number }[];
}

export interface Glimpse {
  /** By the index of each series that has samples. */
  counts: { index: number; points: number; bad: number }[];
  /** From the first rows. A bad sample has a null value and its reason. */
  samples: { line: number; series: string; time: number; value: number | string | null; reason: string | null }[];
  /** The lowest and highest value in each slice of time, in order; null where a slice has only bad samples. */
  trends: { series: string; unit: string | null; points: [time: number, value: number | null][] }[];
}

/** Reads `sorted`, and `gaps` unless the series that are `regular` are known. */
export async function findingsOf(sql: Sql, ids: string[], held = heldIn('FROM sorted')): Promise<Findings> {
  await sql.run(`
    CREATE TEMP TABLE IF NOT EXISTS regular AS
    WITH running AS (
      SELECT *, sum(count) OVER (PARTITION BY series ORDER BY gap) / sum(count) OVER (PARTITION BY series) AS share
      FROM gaps WHERE gap > 0),
    medians AS (SELECT series, min(gap) AS usual FROM running WHERE share >= 0.5 GROUP BY series)
    SELECT series, usual, max(gap) AS longest FROM running JOIN medians USING (series) GROUP BY series, usual
    HAVING sum(count) FILTER (abs(gap - usual) <= ${REGULAR_TOLERANCE} * usual) >= ${REGULAR_SHARE} * sum(count)`);
  const named = <Row extends { series: number }>(rows: Row[]): (Omit<Row, 'series'> & { series: string })[] =>
    rows.map((row) => ({ ...row, series: ids[row.series]! }));

  const paused = await sql.all<{ series: number }>(
    `SELECT series FROM regular WHERE longest > ${MISSED_INTERVALS} * usual`,
  );
  const badSamples = await sql.all<{ series: number; reason: string; count: number }>(`
    SELECT series, text AS reason, count(*) AS count FROM sorted WHERE q = 1
    GROUP BY ALL ORDER BY count DESC, series, reason LIMIT ${MOST_LISTED}`);
  const endedEarly = await sql.all<{ series: number; last: number }>(`
    WITH ends AS (SELECT series, last_sample AS last FROM (${held}))
    SELECT series, last FROM ends JOIN regular USING (series)
    WHERE (SELECT max(last) FROM ends) - last > ${MISSED_INTERVALS} * usual ORDER BY series`);
  return {
    paused: named(paused),
    badSamples: named(badSamples),
    endedEarly: named(endedEarly),
  };
}

export async function glimpseOf(
  cells: Staging,
  series: { id: string; unit: string | null }[],
  columns = 1,
): Promise<Glimpse> {
  const { sql } = cells;
  const rows = await sql.all<{ seq: number; series: number; t: number; v: number | null; q: number; text: string }>(
    `FROM samples ORDER BY seq LIMIT ${Math.max(PREVIEW.samples, Math.min(5000, 20 * columns))}`,
  );
  const slices = await sql.all<{ series: number; first: number; at: [number, number]; values: [number, number] }>(`
    WITH shown AS (
      SELECT series, min(t) AS start, (max(t) - min(t)) // ${PREVIEW.columns} + 1 AS slice FROM sorted GROUP BY series
      HAVING count(v) > 0 ORDER BY min(v) = max(v), series LIMIT ${PREVIEW.series})
    SELECT series, min(t) AS first, [arg_min(t, v), arg_max(t, v)] AS at, [min(v), max(v)] AS values
    FROM sorted JOIN shown USING (series) GROUP BY series, (t - start) // slice ORDER BY series, first`);

  const pointsOf = ({ first, at, values }: (typeof slices)[number]): [number, number | null][] => {
    if (values[0] === null) return [[first, null]];
    const points = at.map((time, end): [number, number] => [time, values[end]!]).sort((a, b) => a[0] - b[0]);
    return at[0] === at[1] ? points.slice(1) : points;
  };
  return {
    counts: await sql.all(
      'SELECT series AS index, count(*) AS points, sum(q) AS bad FROM sorted GROUP BY 1 ORDER BY 1',
    ),
    samples: rows.map(({ seq, series: index, t, v, q, text }) => ({
      line: cells.lineOf(seq),
      series: series[index]!.id,
      time: t,
      value: q === 0 ? (v ?? text) : null,
      reason: q === 0 ? null : text,
    })),
    trends: [...new Set(slices.map((slice) => slice.series))].map((index) => ({
      series: series[index]!.id,
      unit: series[index]!.unit,
      points: slices.filter((slice) => slice.series === index).flatMap(pointsOf),
    })),
  };
}
