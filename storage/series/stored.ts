import type { Sql } from '../database/sql.ts';

export interface StoredSeries {
  key: number;
  id: string;
  kind: 'number' | 'text';
  unit: string | null;
  step: boolean;
  /** The user has said whether it is step or linear. */
  isStepChosen: boolean;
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
  /** Where its samples lie, if not in the project, and when that was last looked through. */
  folder: string | null;
  folderReadAt: number | null;
}

export function readStoredSeries(sql: Sql): Promise<StoredSeries[]> {
  return sql.kept.all(`
    SELECT key::INTEGER AS key, id, kind, unit, kind = 'text' OR coalesce(chosen.step, series.step) AS step,
      chosen.step IS NOT NULL AS isStepChosen, max_gap AS maxGap, continuous IS TRUE AS continuous, rollover,
      coalesce(outside.good_count, series.good_count) AS goodCount, coalesce(outside.sample_count, series.sample_count) AS sampleCount,
      coalesce(outside.first_good, series.first_good) AS firstGood, coalesce(outside.last_good, series.last_good) AS lastGood,
      coalesce(outside.first_sample, series.first_sample) AS firstSample, coalesce(outside.last_sample, series.last_sample) AS lastSample,
      folder, read_at AS folderReadAt
    FROM series LEFT JOIN series_settings chosen ON chosen.series = id
    LEFT JOIN folder_series outside ON outside.series = key LEFT JOIN history_folders ON path = folder ORDER BY key`);
}
