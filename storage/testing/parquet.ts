import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';

/** Writes `{path: query}`, as another program would. With `int96`, times are written as Spark writes them. */
export async function writeParquet(files, { int96 = false } = {}) {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  await connection.run("SET TimeZone = 'UTC'");
  for (const [path, query] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    await connection.run(
      `COPY (${query}) TO '${path.replaceAll("'", "''")}' (FORMAT parquet, WRITE_TIMESTAMP_AS_INT96 ${int96})`,
    );
  }
  connection.closeSync();
  instance.closeSync();
}
