// Keeps the table `series` in step with the samples and the imports.

import type { Sql } from '../../database/sql.ts';

/** Adds the temporary table `incoming` to the counts, without reading the samples that were there before. */
export async function addToCounts(sql: Sql): Promise<void> {
  await sql.run(`
    UPDATE series SET
      sample_count = series.sample_count + incoming.sample_count - replaced,
      good_count = series.good_count + incoming.good_count - replaced_good,
      first_sample = least(series.first_sample, incoming.first_sample),
      last_sample = greatest(series.last_sample, incoming.last_sample),
      first_good = least(series.first_good, incoming.first_good),
      last_good = greatest(series.last_good, incoming.last_good)
    FROM incoming WHERE incoming.key = series.key`);
}

export async function recount(sql: Sql, keys: readonly number[]): Promise<void> {
  if (keys.length === 0) return;
  await sql.run(`
    UPDATE series SET
      sample_count = held.sample_count, first_sample = held.first_sample, last_sample = held.last_sample,
      good_count = held.good_count, first_good = held.first_good, last_good = held.last_good
    FROM (
      SELECT series AS key, count(*) AS sample_count, min(t) AS first_sample, max(t) AS last_sample,
        count(*) FILTER (q = 0) AS good_count, min(t) FILTER (q = 0) AS first_good, max(t) FILTER (q = 0) AS last_good
      FROM samples WHERE series IN (${keys.join(',')}) GROUP BY series) held
    WHERE held.key = series.key`);
}

/** Sets kind, unit and step from the imports that now hold each series, so that an undone one leaves no trace. */
export async function describeFromImports(sql: Sql, keys: readonly number[]): Promise<void> {
  if (keys.length === 0) return;
  await sql.run(`
    UPDATE series SET
      kind = said.kind,
      unit = coalesce((SELECT max(chosen.unit) FROM chosen_units chosen WHERE chosen.series = id), said.unit),
      step = said.step,
      imported_unit = said.unit
    FROM (
      SELECT series AS key, coalesce(max(kind), 'number') AS kind, bool_and(step) AS step,
        arg_max(unit, import) FILTER (unit IS NOT NULL) AS unit
      FROM import_series WHERE series IN (${keys.join(',')}) GROUP BY series) said
    WHERE said.key = series.key`);
}
