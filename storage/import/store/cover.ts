import type { Sql } from '../../database/sql.ts';

/** Makes every time positive, so that dividing rounds down. */
const SHIFT = 2 ** 53;

/** The first and last of some times, and the longest silence between them. */
export interface Cover {
  first: number;
  last: number;
  silence: number;
}

/** Of the times `t` of a query. Reads the table `incoming`. */
export async function coverOf(sql: Sql, times: string): Promise<Cover> {
  const interval = await sql.value<number | null>(
    'SELECT min((last_sample - first_sample) // (sample_count - 1)) FROM incoming WHERE sample_count > 1',
  );
  // Slots of time are far fewer than times with jitter, and hide no silence that is as long as one of them.
  for (let slot = Math.ceil((interval ?? 1) / 2); ; slot = Math.ceil(slot / 16)) {
    const cover = (await sql.first<Cover>(`
      WITH slots AS (SELECT min(t) AS first, max(t) AS last FROM (${times}) GROUP BY (t + ${SHIFT}) // ${slot})
      SELECT coalesce(min(first), 0) AS first, coalesce(max(last), 0) AS last, coalesce(max(silence), 0) AS silence
      FROM (SELECT *, first - lag(last) OVER (ORDER BY first) AS silence FROM slots)`))!;
    if (cover.silence >= slot - 1) return cover;
  }
}
