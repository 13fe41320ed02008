// Hand-written SQL for one pump, on `s(id, t, v, q)`. Each gives `count` rows, `step` ms apart, of DOUBLE columns.

export interface Rows {
  id: number;
  from: number;
  step: number;
  count: number;
}

export const QUERIES = {
  /** The share of the last day's 676 chunks of 128 s in which the pump ran: counts by step, and a sliding sum. */
  runtimeByChunks: ({ id, from, step, count }: Rows): string => {
    const perDay = 86_400_000 / step;
    return `
      WITH running AS (SELECT t // 128000 AS chunk FROM s WHERE id = ${id} AND q = 0 GROUP BY chunk HAVING avg(v) > 0),
      by_step AS (SELECT ceil((chunk * 128000 - ${from}) / ${step})::INT AS place, count(*) AS chunks, max(chunk) AS top FROM running GROUP BY ALL),
      steps AS (
        SELECT place, coalesce(chunks, 0) AS chunks, (top IS NOT DISTINCT FROM (${from} + place * ${step}) // 128000)::INT AS edge
        FROM range(-${perDay}, ${count}) places(place) LEFT JOIN by_step USING (place))
      SELECT round((sum(chunks) OVER (days ROWS ${perDay - 1} PRECEDING) + lag(edge, ${perDay}) OVER days) / 676, 5) * 100
      FROM steps WINDOW days AS (ORDER BY place) QUALIFY place >= 0 ORDER BY place`;
  },

  /**
   * Hours run and starts. The rows are stored in order, so the first window streams with no sort, and the second sees
   * only the changes. A run is shorter than a step, so it is split between two at most.
   */
  hoursAndStarts: ({ id, from, step, count }: Rows): string => `
    WITH changes AS (
      FROM (SELECT t, v, lag(v) OVER () AS before FROM s WHERE id = ${id} AND q = 0) WHERE v IS DISTINCT FROM before),
    runs AS (
      SELECT t, before, (t - ${from}) // ${step} AS place, ${from} + (place + 1) * ${step} AS edge,
        lead(t, 1, (SELECT max(t) FROM s WHERE id = ${id})) OVER (ORDER BY t) AS stop
      FROM changes QUALIFY v > 0),
    parts AS (
      SELECT place, least(stop, edge) - t AS length, (before IS NOT NULL)::INT AS starts FROM runs
      UNION ALL SELECT place + 1, stop - edge, 0 FROM runs WHERE stop > edge)
    SELECT coalesce(sum(length), 0) / 3600000, coalesce(sum(starts), 0)::DOUBLE
    FROM range(${count}) places(place) LEFT JOIN parts USING (place) GROUP BY place ORDER BY place`,
};

export function m4(id: number, from: number, to: number, columns: number): string {
  return `
    SELECT (t - ${from}) // ${Math.ceil((to - from) / columns)} AS pixel, min(t), arg_min(v, t), arg_min(t, v), min(v) AS low,
      arg_max(t, v), max(v) AS high, max(t), arg_max(v, t)
    FROM s WHERE id = ${id} AND t >= ${from} AND t < ${to} GROUP BY pixel ORDER BY pixel`;
}
