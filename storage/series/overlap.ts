import type { Sql } from '../database/sql.ts';

export interface Overlap {
  /** The instants at which both series have a sample, and those of them at which the two differ. */
  shared: number;
  differing: number;
}

export async function compareOverlap(sql: Sql, one: number, other: number): Promise<Overlap> {
  const overlap = await sql.first<Overlap>(
    `SELECT count(*) AS shared,
       count(*) FILTER (a.q <> b.q OR a.v IS DISTINCT FROM b.v OR a.q = 0 AND a.text IS DISTINCT FROM b.text) AS differing
     FROM (FROM samples WHERE series = $one) a JOIN (FROM samples WHERE series = $other) b USING (t)`,
    { one, other },
  );
  return overlap!;
}
