// Which samples the cache has yet to take in, and reading them in bulk.

import { setImmediate } from 'node:timers/promises';
import { addTo } from '#core/groups.ts';
import type { Sql } from '../../database/sql.ts';
import { isAscending, joined, VALUE } from '../rows.ts';
import { CACHE, isUpToDate, STAMP, TABLES_OF_BLOCKS } from './tables.ts';

/** So many samples are read at once. */
const BATCH_SAMPLES = 2 ** 21;
/** With so many, a query of their own costs less than parting them from other series' samples. */
const MANY_SAMPLES = 2 ** 16;

const IMPORTS = `SELECT series, first_sample, last_sample, sample_count, ${STAMP} AS stamp FROM import_series`;

/** A span of one series, with both ends. */
export interface Change {
  series: number;
  first: number;
  last: number;
  /** It never holds more samples. `takeDrafts` relies on that. */
  count: number;
}

export interface Rows {
  series: number;
  times: Float64Array;
  values: Float64Array;
}

/** Drops the blocks that are out of date, and gives the spans that need new ones. */
export async function takeChanges(sql: Sql, sizes: { block: number; leastSeries: number }): Promise<Change[]> {
  if (await isUpToDate(sql)) return [];
  await sql.run(`
    CREATE TEMP TABLE differing AS
      SELECT *, true AS is_new FROM (${IMPORTS}) ANTI JOIN ${CACHE}.imports USING (stamp)
      UNION ALL SELECT *, false FROM ${CACHE}.imports ANTI JOIN (${IMPORTS}) USING (stamp);
    CREATE TEMP TABLE stale AS
      WITH spans AS (
        SELECT differing.series, min(differing.first_sample) AS first, max(differing.last_sample) AS last, sum(differing.sample_count) AS count
        FROM differing GROUP BY ALL),
      -- A small block at the end grows, or daily files would each make one.
      marked AS (
        SELECT *, count < ${sizes.block / 2} AND t = max(t) OVER (PARTITION BY series) AS is_open
        FROM (SELECT * EXCLUDE (summary) FROM ${CACHE}.blocks)),
      touched AS (
        SELECT series, min(marked.t) AS first, max(marked.last) AS last, sum(marked.count) AS count
        FROM marked JOIN spans USING (series)
        WHERE marked.t <= spans.last AND (marked.last >= spans.first OR is_open) GROUP BY series),
      whole AS (
        SELECT spans.series, coalesce(held.sample_count, 0) >= ${sizes.leastSeries} AS is_long, held.first_sample, held.last_sample, held.sample_count,
          is_long AND spans.series IN (SELECT series FROM marked) AS is_partial
        FROM spans LEFT JOIN series held ON held.key = spans.series)
      SELECT series, is_long,
        if(is_partial, least(spans.first, touched.first), if(is_long, first_sample, ${-Number.MAX_SAFE_INTEGER})) AS first,
        if(is_partial, greatest(spans.last, touched.last), if(is_long, last_sample, ${Number.MAX_SAFE_INTEGER})) AS last,
        if(is_partial, spans.count + coalesce(touched.count, 0), sample_count) AS count
      FROM spans JOIN whole USING (series) LEFT JOIN touched USING (series);
    DELETE FROM ${CACHE}.imports WHERE stamp IN (SELECT stamp FROM differing WHERE NOT is_new);
    INSERT INTO ${CACHE}.imports SELECT * EXCLUDE (is_new) FROM differing WHERE is_new`);
  await dropStale(sql);
  const changes = await sql.all<Change>('SELECT * EXCLUDE (is_long) FROM stale WHERE is_long ORDER BY series');
  await sql.run('DROP TABLE differing; DROP TABLE stale');
  return changes;
}

async function dropStale(sql: Sql): Promise<void> {
  const isStale = 'old.series = stale.series AND old.t BETWEEN stale.first AND stale.last';
  const span = (await sql.first<{ first: number | null; last: number }>(
    `SELECT min(old.t) AS first, max(old.last) AS last FROM ${CACHE}.blocks old JOIN stale ON ${isStale}`,
  ))!;
  if (span.first === null) return;
  // By constant bounds DuckDB skips the rest of the history.
  const drop = (table: string): string =>
    `DELETE FROM ${CACHE}.${table} old USING stale WHERE ${isStale} AND old.t BETWEEN ${span.first} AND ${span.last}`;
  await sql.run(TABLES_OF_BLOCKS.map(drop).join(';'));
}

/** The samples of the changes, in batches. DuckDB reads the next while the caller works on one. */
export async function* changedRows(sql: Sql, changes: Change[]): AsyncGenerator<Rows[]> {
  let reading: Promise<Rows[]> | undefined;
  for (const batch of await batchesOf(sql, changes)) {
    const rows = await reading;
    reading = readRows(sql, batch);
    // It is awaited in the next round, and must not count as unhandled until then.
    reading.catch(() => undefined);
    // The pause lets the query be sent.
    if (rows) yield await setImmediate(rows);
  }
  if (reading) yield await reading;
}

async function batchesOf(sql: Sql, changes: Change[]): Promise<Change[][]> {
  const batches: Change[][] = [];
  let room = -1;
  for (const change of changes) {
    for await (const part of partsOf(sql, change)) {
      const isAlone = part.count >= MANY_SAMPLES;
      if (isAlone || part.count > room || batches.at(-1)!.at(-1)!.series === part.series) {
        batches.push([]);
        room = isAlone ? -1 : BATCH_SAMPLES;
      }
      batches.at(-1)!.push(part);
      room -= part.count;
    }
  }
  return batches;
}

async function* partsOf(sql: Sql, change: Change): AsyncGenerator<Change> {
  if (change.count <= BATCH_SAMPLES) return yield change;
  const { series, first, last, count } = change;
  const width = Math.ceil(((last - first + 1) * BATCH_SAMPLES) / (1.25 * count));
  const parts = await sql.all<Change>(
    `SELECT series, min(t) AS first, max(t) AS last, count(*) AS count FROM samples
     WHERE series = ${series} AND t BETWEEN ${first} AND ${last} GROUP BY series, (t - (${first})) // ${width} ORDER BY first`,
  );
  for (const part of parts) yield* partsOf(sql, part);
}

async function readRows(sql: Sql, batch: Change[]): Promise<Rows[]> {
  const bound = (end: 'first' | 'last', pick: (a: number, b: number) => number): number =>
    batch.reduce((best, change) => pick(best, change[end]), batch[0]![end]);
  const keys = batch.map(({ series }) => series);
  const [first, last] = [bound('first', Math.min), bound('last', Math.max)];
  const ownBounds = batch.every((change) => change.first === first && change.last === last)
    ? ''
    : `SEMI JOIN (VALUES ${batch.map((change) => `(${change.series}, ${change.first}, ${change.last})`).join()}) own(key, first, last)
       ON series = key AND t BETWEEN first AND last`;
  const isAlone = batch.length === 1;
  const query = `SELECT t::DOUBLE, ${VALUE} ${isAlone ? '' : ', series::DOUBLE'} FROM samples ${ownBounds}
    WHERE series BETWEEN ${keys[0]} AND ${keys.at(-1)} AND series IN (${keys.join()}) AND t BETWEEN ${first} AND ${last}`;
  const read = async (order: string): Promise<Rows[]> => {
    const [times, values, owners] = await sql.columns(`${query} ${order}`);
    if (!isAlone) return bySeries(owners!, times!, values!);
    return times!.length > 0 ? [{ series: keys[0]!, times: times!, values: values! }] : [];
  };
  // Without a join the rows of a series are nearly always in order, and checking that is cheaper than sorting.
  const rows = ownBounds ? undefined : await read('');
  return rows?.every(({ times }) => isAscending(times)) ? rows : read('ORDER BY series, t');
}

function bySeries(keys: Float64Array, times: Float64Array, values: Float64Array): Rows[] {
  const runs = new Map<number, [start: number, end: number][]>();
  for (let start = 0, end = 0; start < keys.length; start = end) {
    const key = keys[start]!;
    while (keys[end] === key) end++;
    addTo(runs, key, [start, end]);
  }
  return [...runs]
    .sort(([a], [b]) => a - b)
    .map(([series, own]) => {
      const column = (all: Float64Array): Float64Array => joined(own.map((run) => all.subarray(...run)));
      return { series, times: column(times), values: column(values) };
    });
}
