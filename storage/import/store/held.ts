/** A query with a row for each `series` of the samples that `rows` gives. */
export function heldIn(rows: string): string {
  return `
    SELECT series, count(*) AS sample_count, count(*) FILTER (q = 0) AS good_count,
      min(t) AS first_sample, max(t) AS last_sample,
      min(t) FILTER (q = 0) AS first_good, max(t) FILTER (q = 0) AS last_good,
      count(v) AS numbers, coalesce(bool_and(v = 0 OR v = 1), true) AS step
    FROM (${rows}) GROUP BY series`;
}
