import type { Hole, TimeRange } from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';
import type { StoredSeries } from './stored.ts';

/** Two files are joined where the seam is at most this many times the longest silence between rows in either. */
const SEAM_SILENCES = 2;
/** A series is regular where this share of its intervals lies within the tolerance of the median. */
const REGULAR_SHARE = 0.9;
const REGULAR_TOLERANCE = 0.1;
/** In a regular series, a silence of more than this many intervals is a hole. */
const MISSED_INTERVALS = 10;

interface Cover extends TimeRange {
  silence: number;
}

/** Where nothing is known of a series: between the files that held it, after them, and where its logging stopped. */
export async function readHoles(sql: Sql, series: StoredSeries): Promise<Hole[]> {
  const covers = await sql.all<Cover>(
    `SELECT covers_from AS "from", covers_to AS "to", longest_silence AS silence
     FROM import_series WHERE series = $key ORDER BY ALL`,
    { key: series.key },
  );
  const seams = await sql.all<TimeRange>(
    `SELECT "from", coalesce(t::DOUBLE, 'inf') AS "to" FROM (SELECT unnest($ends)::BIGINT AS "from")
     ASOF LEFT JOIN (SELECT t FROM samples WHERE series = $key) ON t > "from"`,
    { key: series.key, ends: endsOfKnownTime(covers) },
  );
  const holes = [
    ...seams.map((seam) => ({ ...seam, reason: 'No imported file covers this time' })),
    ...(await silences(sql, series, Math.max(...covers.map(({ to }) => to)))),
  ];
  // Of the holes that end at one sample, the one that starts first holds the others.
  const byEnd = new Map(holes.sort((a, b) => b.from - a.from).map((hole) => [hole.to, hole]));
  return [...byEnd.values()].sort((a, b) => a.from - b.from);
}

/** The ends of the covers that no other cover overlaps or is joined to. */
function endsOfKnownTime(covers: readonly Cover[]): number[] {
  const ends: number[] = [];
  let current: Cover | undefined;
  for (const cover of covers) {
    const isJoined = !current || cover.from - current.to <= SEAM_SILENCES * Math.max(current.silence, cover.silence);
    if (!isJoined) ends.push(current!.to);
    if (!current || cover.to >= current.to) current = cover;
  }
  return current ? [...ends, current.to] : ends;
}

async function silences(sql: Sql, { key, step, lastSample }: StoredSeries, coveredTo: number): Promise<Hole[]> {
  const found = await sql.first<{ usual: number; starts: number[]; ends: number[] }>(
    `WITH steps AS MATERIALIZED (
       SELECT t, t - lag(t) OVER w AS interval,
         q = 0 AND (v, text) IS NOT DISTINCT FROM (lag(v) OVER w, lag(text) OVER w) AS repeats
       FROM samples WHERE series = $key WINDOW w AS (ORDER BY t) QUALIFY interval IS NOT NULL),
     usual AS (SELECT quantile_disc(interval, 0.5) AS usual FROM steps)
     SELECT usual,
       coalesce(list(t - interval ORDER BY t) FILTER (interval > ${MISSED_INTERVALS} * usual), []) AS starts,
       coalesce(list(t ORDER BY t) FILTER (interval > ${MISSED_INTERVALS} * usual), []) AS ends
     FROM steps, usual GROUP BY usual
     HAVING avg((abs(interval - usual) <= ${REGULAR_TOLERANCE} * usual)::INTEGER) >= ${REGULAR_SHARE}
       -- A step series that never repeats a value is logged on change, and its silences are honest.
       AND (NOT $step OR bool_or(repeats))`,
    { key, step },
  );
  if (!found || lastSample === null) return [];
  const reason = 'Nothing was logged';
  const holes = found.starts.map((from, index) => ({ from, to: found.ends[index]!, reason }));
  if (coveredTo - lastSample > MISSED_INTERVALS * found.usual) holes.push({ from: lastSample, to: Infinity, reason });
  return holes;
}
