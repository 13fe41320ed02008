import type { Hole, TimeRange } from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';
import { READS_CACHE } from './cache/tables.ts';
import { withNeighbours } from './neighbours.ts';
import type { Rhythm } from './rhythm.ts';
import { ENDLESS } from './rows.ts';
import type { StoredSeries } from './stored.ts';

/** Two files are joined where the seam is at most this many times the longest silence between rows in either. */
export const SEAM_SILENCES = 2;

const NO_FILE = 'No imported file covers this time';
const NO_SAMPLES = 'Nothing was logged';

interface Cover extends TimeRange {
  silence: number;
  /** Tells a part, and its place among the others, from every other. */
  stamp: string;
}

/**
 * The rhythm of each series of a database, with the imports that it was found for. An import never changes, so while
 * they are the same the samples are too, in whichever transaction they are read.
 */
const RHYTHMS = new WeakMap<object, Map<number, { imports: string; rhythm: Rhythm }>>();

const coversWhere = (condition: string): string => `
  SELECT series, covers_from AS "from", covers_to AS "to", longest_silence AS silence, concat_ws(' ', part, rank) AS stamp
  FROM import_series WHERE ${condition} ORDER BY covers_from, longest_silence DESC, part`;
const readCovers = withNeighbours<Cover>(coversWhere);

/**
 * Where nothing is known of a series: between the files that held it, after them, and where its logging stopped.
 * With `near`, which runs from one sample to another, any outside it may be missing, also from `scan`.
 */
export async function readHoles(
  sql: Sql,
  series: StoredSeries,
  scan: () => Promise<Rhythm>,
  near?: TimeRange,
): Promise<Hole[]> {
  const covers = READS_CACHE.has(sql)
    ? await readCovers(sql, series.key)
    : await sql.kept.all<Cover>(coversWhere(`series = ${series.key}`));
  return holesUnder(sql, series, covers, scan, near);
}

export async function holesUnder(
  sql: Sql,
  series: StoredSeries,
  covers: readonly Cover[],
  scan: () => Promise<Rhythm>,
  near?: TimeRange,
): Promise<Hole[]> {
  const { seams, end } = seamsOf(covers);
  const afterAll = { from: end, to: Infinity, reason: NO_FILE };
  if (series.continuous || series.lastSample === null) return [afterAll];

  const { longestSilence, silences, repeats } = await (near ? scan() : rhythmOf(sql, series, covers, scan));
  const trailing = end - series.lastSample > longestSilence ? [{ from: series.lastSample, to: Infinity }] : [];
  // A step series that never repeats a value is logged on change, and its silences are honest.
  const unlogged = series.step && !repeats ? [] : [...silences, ...trailing];

  // Holes that end at the same sample are one.
  const byEnd = new Map<number, Hole>(unlogged.map((silence) => [silence.to, { ...silence, reason: NO_SAMPLES }]));
  for (const { from, to } of await untilNextSample(sql, series, seams, near)) {
    byEnd.set(to, { from: Math.min(from, byEnd.get(to)?.from ?? from), to, reason: NO_FILE });
  }
  if (!byEnd.has(Infinity)) byEnd.set(Infinity, afterAll);
  return [...byEnd.values()].sort((a, b) => a.from - b.from);
}

async function rhythmOf(
  sql: Sql,
  { key }: StoredSeries,
  covers: readonly Cover[],
  scan: () => Promise<Rhythm>,
): Promise<Rhythm> {
  if (!RHYTHMS.has(sql.database)) RHYTHMS.set(sql.database, new Map());
  const rhythms = RHYTHMS.get(sql.database)!;
  const imports = covers.map(({ stamp }) => stamp).join();
  const known = rhythms.get(key);
  if (known?.imports === imports) return known.rhythm;
  const rhythm = await scan();
  rhythms.set(key, { imports, rhythm });
  return rhythm;
}

/** Where the covers stop without being joined to the next, and where the last of them ends. */
function seamsOf(covers: readonly Cover[]): { seams: number[]; end: number } {
  const seams: number[] = [];
  let end = covers[0]?.from ?? -Infinity;
  let silence = 0;
  for (const cover of covers) {
    if (cover.from - end > SEAM_SILENCES * Math.max(silence, cover.silence)) seams.push(end);
    if (cover.to >= end) silence = cover.to === end ? Math.max(silence, cover.silence) : cover.silence;
    end = Math.max(end, cover.to);
  }
  return { seams, end };
}

async function untilNextSample(
  sql: Sql,
  { key }: StoredSeries,
  seams: number[],
  { from, to }: TimeRange = { from: -ENDLESS, to: ENDLESS },
): Promise<TimeRange[]> {
  const starts = seams.filter((seam) => seam >= from && seam < to);
  if (starts.length === 0) return [];
  return sql.kept.all(
    `SELECT "from", coalesce(t::DOUBLE, 'inf') AS "to" FROM (SELECT unnest($starts)::BIGINT AS "from")
     ASOF LEFT JOIN (SELECT t FROM samples WHERE series = $key AND t > ${starts[0]} AND t <= ${to}) ON t > "from"`,
    { key, starts },
  );
}
