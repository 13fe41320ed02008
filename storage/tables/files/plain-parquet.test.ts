import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '#testing/scratch.ts';
import { Database } from '../../database/database.ts';
import { plainParquet } from './plain-parquet.ts';

test.each([0, 1, 130_000])('DuckDB reads back %i rows, in few runs or many', async (length) => {
  const columns = {
    few: Int32Array.from({ length }, (_, row) => (Math.floor(row / 480) % 3) - 1),
    many: Int32Array.from({ length }, (_, row) => Math.floor(row / 479)),
    fractions: Float64Array.from({ length }, (_, row) => row / 7),
  };
  const folder = scratchFolder();
  const path = folder.file('columns.parquet');
  writeFileSync(path, Buffer.concat(plainParquet(columns)));
  const database = await Database.open({ staging: folder.path });
  onTestFinished(() => database.close());
  const read = await database.connect((sql) =>
    sql.columns('SELECT COLUMNS(*)::DOUBLE FROM read_parquet($path)', { path }),
  );
  expect(read.map(String)).toEqual(Object.values(columns).map(String));
});
