import { MIGRATIONS } from '#storage/project/migrations/index.ts';

/** A made-up migration that rewrites rows, and adds a column and a table. */
export const NEXT_FORMAT = [
  ...MIGRATIONS,
  `UPDATE samples SET v = v * 2;
   CREATE TABLE sample_counts AS SELECT series, count(*) AS total FROM samples GROUP BY series;
   ALTER TABLE notes ADD COLUMN colour VARCHAR`,
];
