import { createReadStream } from 'node:fs';
import { Database } from '../../database/database.ts';
import { quoteName, sqlText } from '../../database/quoting.ts';
import { damaged } from './archives.ts';
import { scratchPath, writeCopy, type Scratch, type TableFile } from './file.ts';
import { parquetColumns } from './parquet-columns.ts';

/** A timestamp with a zone is written with its offset, and one without stays a wall time. */
export async function parquetToCsv(file: TableFile, scratch: Scratch): Promise<TableFile> {
  // DuckDB would take the user's own path as a pattern.
  const copy = await writeCopy(file.name, createReadStream(file.path), scratch);
  const path = scratchPath(scratch);
  const database = await Database.open({ staging: scratch.folder });
  try {
    await database.connect(async (sql) => {
      const cells = (await parquetColumns(sql, copy.path)).map(({ name, value }) => `${value} AS ${quoteName(name)}`);
      await sql.run(
        `COPY (SELECT ${cells.join(', ')} FROM read_parquet(${sqlText(copy.path)})) TO ${sqlText(path)} (FORMAT csv, HEADER)`,
      );
    }, scratch.signal);
  } catch (error) {
    throw damaged(file, error instanceof Error && error.name !== 'WeirError' ? 'it is not valid Parquet' : error);
  } finally {
    await database.close();
  }
  return { name: file.name, path };
}
