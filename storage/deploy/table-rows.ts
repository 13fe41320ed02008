import { Database } from '../database/database.ts';
import { listOf } from '../database/json-rows.ts';
import { makePrivateFolder, removeQuietly } from '../files/disk.ts';
import { cellAt } from '../raw/cell-types.ts';
import { stageCells } from '../raw/cells.ts';
import type { TableFile } from '../tables/files/file.ts';

export interface TableRows {
  headings: string[];
  rows: [line: number, ...cells: (string | null)[]][];
  warnings: string[];
}

/** A CSV or Parquet file as text, read as a RAW table's is, but with no project at hand. */
export async function readTableRows(file: TableFile): Promise<TableRows> {
  const staging = await makePrivateFolder();
  const database = await Database.open({ staging });
  try {
    return await database.connect(async (sql) => {
      const { headings, warnings } = await stageCells(sql, file, { staging });
      const cells = headings.map((_, at) => cellAt(at));
      const rows = await listOf<TableRows['rows'][0]>(
        sql,
        `SELECT json_array(line, ${cells.join(', ')}) AS item FROM file_cells`,
      );
      return { headings, rows: rows.sort((a, b) => a[0] - b[0]), warnings };
    });
  } finally {
    await database.close();
    await removeQuietly(staging);
  }
}
