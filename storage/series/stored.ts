import type { Sql } from '../database/sql.ts';

export interface StoredSeries {
  key: number;
  id: string;
  kind: 'number' | 'text';
  unit: string | null;
  step: boolean;
  /** These three are the user's settings. */
  maxGap: number | null;
  continuous: boolean;
  rollover: number | null;
  goodCount: number;
  firstGood: number | null;
  lastGood: number | null;
  sampleCount: number;
  firstSample: number | null;
  lastSample: number | null;
}

export function readStoredSeries(sql: Sql): Promise<StoredSeries[]> {
  return sql.all(`
    SELECT key, id, kind, unit, kind = 'text' OR coalesce(chosen.step, series.step) AS step,
      max_gap AS maxGap, continuous IS TRUE AS continuous, rollover,
      good_count AS goodCount, first_good AS firstGood, last_good AS lastGood,
      sample_count AS sampleCount, first_sample AS firstSample, last_sample AS lastSample
    FROM series LEFT JOIN series_settings chosen ON chosen.series = id ORDER BY key`);
}
