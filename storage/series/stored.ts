import type { Sql } from '../database/sql.ts';

export interface StoredSeries {
  key: number;
  id: string;
  kind: 'number' | 'text';
  unit: string | null;
  step: boolean;
  goodCount: number;
  firstGood: number | null;
  lastGood: number | null;
  sampleCount: number;
  firstSample: number | null;
  lastSample: number | null;
}

export function readStoredSeries(sql: Sql): Promise<StoredSeries[]> {
  return sql.all(`
    SELECT key, id, kind, unit, step,
      good_count AS goodCount, first_good AS firstGood, last_good AS lastGood,
      sample_count AS sampleCount, first_sample AS firstSample, last_sample AS lastSample
    FROM series`);
}
