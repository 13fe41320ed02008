// The main job on real files: the scripts that it attaches, and what their exports must equal.

import { DuckDBInstance } from '@duckdb/node-api';
import { readFileSync } from 'node:fs';
import { sharedPath } from './shared.ts';

export const CASE_STUDY = 'reference/inferno-runtime-case-study.txt';
export const BATADAL = 'data/historian/batadal-water-network.csv';
export const BEND_PUMPS = 'data/pumps/collections_pump.csv';

/** The last script of OnPing's case study, as it is printed. */
export function caseStudyScript() {
  const text = readFileSync(sharedPath(CASE_STUDY), 'utf8');
  const end = 'in result';
  return text.slice(text.lastIndexOf('let start = '), text.lastIndexOf(end) + end.length);
}

const CHANGES = `let samples = valuesBetween run (Time.toTime (Time.seconds 0)) ?now in
let pairs = zip samples (Array.drop 1 samples) in
`;

/** Hours run up to ?now, each status holding until the next. */
export const HOURS_SO_FAR = `${CHANGES}let seconds = fun sample -> Time.timeToInt (snd sample) in
Array.sum [seconds (snd p) - seconds (fst p) | p <- pairs, if fst (fst p) > 0.0] / 3600.0`;

/** Starts up to ?now: a 0 followed by a 1. */
export const STARTS_SO_FAR = `${CHANGES}Array.length [p | p <- pairs, if fst (fst p) == 0.0 && fst (snd p) == 1.0]`;

/** A status column of BATADAL as rows of (t, v), read by DuckDB alone. */
export function batadalColumn(name) {
  return `SELECT epoch(strptime(DATETIME, '%d/%m/%y %H'))::BIGINT AS t, trim("${name}")::DOUBLE AS v
    FROM read_csv('${sharedPath(BATADAL)}', all_varchar = true, header = true)`;
}

/**
 * What the case study's method gives at each of `times`, worked out in SQL from the rows (t in seconds, v) of a query.
 * It shares no code with Weir: every one of the 676 look-ups is a row of a join.
 */
export async function caseStudyInSql(rows, times, database = ':memory:') {
  const instance = await DuckDBInstance.create(database, database === ':memory:' ? {} : { access_mode: 'READ_ONLY' });
  const connection = await instance.connect();
  const result = await connection.runAndReadAll(`
    WITH chunks AS (SELECT floor(t / 128) AS chunk, avg(v) AS mean FROM (${rows}) GROUP BY chunk),
    lookups AS (
      SELECT now, floor((now - 86400 + step * 128) / 128) AS chunk
      FROM unnest([${times.map((time) => time / 1000)}]::BIGINT[]) nows(now), range(676) steps(step))
    SELECT round(count(*) FILTER (mean > 0) / count(*), 5) * 100 FROM lookups LEFT JOIN chunks USING (chunk)
    GROUP BY now ORDER BY now`);
  connection.closeSync();
  instance.closeSync();
  return result.getColumnsJS()[0];
}

/** Takes the test runner's `expect`. */
export const closeTo = (expect, values) => values.map((value) => expect.closeTo(value, 9));

/** The times and the numbers of an exported CSV with one series. */
export function readExport(csv) {
  const rows = csv
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));
  return { times: rows.map(([time]) => Date.parse(time)), values: rows.map(([, value]) => Number(value)) };
}
