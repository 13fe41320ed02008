import type { Sql } from '../database/sql.ts';
import { MERGING } from './runs.ts';

export interface Slice {
  /** A condition on `series`. */
  rows: string;
  /** The share of all the samples that is done after it. */
  fraction: number;
}

/** Cuts the samples of `parts`, which are rows of `import_series`, into ranges of series that can be sorted in memory. */
export async function slicesOf(sql: Sql, parts: string): Promise<Slice[]> {
  const sizes = await sql.all<{ series: number; samples: number }>(
    `SELECT series, sum(sample_count) AS samples FROM ${parts} GROUP BY series ORDER BY series`,
  );
  const total = sizes.reduce((sum, { samples }) => sum + samples, 0);
  const slices: Slice[] = [];
  let [first, done, held] = [0, 0, 0];
  for (const [index, { series, samples }] of sizes.entries()) {
    held += samples;
    if (held + (sizes[index + 1]?.samples ?? Infinity) <= MERGING.slice) continue;
    done += held;
    slices.push({ rows: `series BETWEEN ${sizes[first]!.series} AND ${series}`, fraction: done / total });
    [first, held] = [index + 1, 0];
  }
  return slices;
}
