// A RAW table as a file of a module. CSV loses types and nested values, so JSON Lines stands in where it must.

import { WeirError } from '#core/errors.ts';
import type { Sql } from '../database/sql.ts';
import { typeCells } from '../raw/cell-types.ts';
import { stageCells, withScratch, type Staging } from '../raw/cells.ts';
import { jsonObject } from '../raw/load.ts';
import { readRawRows, storeRawRows, type RawWritten } from '../raw/rows.ts';
import type { RawName, RawTable } from '../raw/tables.ts';
import { writeCopy, type TableFile } from '../tables/files/file.ts';
import { inspectText, readText } from '../tables/text/encoding.ts';
import { joinRow } from '../tables/text/rows.ts';

const PAGE_ROWS = 20_000;

/** Lines of `{"key": …, "columns": {…}}`. */
export async function* rawAsLines(sql: Sql, table: RawTable): AsyncGenerator<string> {
  for (let offset = 0; offset < table.rows; offset += PAGE_ROWS) {
    const rows = await readRawRows(sql, table.key, { offset, limit: PAGE_ROWS });
    yield rows.map(({ key, json }) => `{"key":${JSON.stringify(key)},"columns":${json}}\n`).join('');
  }
}

export async function* rawAsCsv(sql: Sql, table: RawTable): AsyncGenerator<string> {
  const names = table.columns.map(({ name }) => name);
  yield joinRow(['key', ...names], ',');
  const paths = names.map((name) => `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`);
  for (let offset = 0; offset < table.rows; offset += PAGE_ROWS) {
    const rows = await sql.all<{ key: string; cells: (string | null)[] }>(
      `SELECT key, json_extract_string(columns, $paths) AS cells
       FROM (FROM raw_rows WHERE raw_table = ${table.key} LIMIT ${PAGE_ROWS} OFFSET ${offset})`,
      { paths },
    );
    yield rows.map(({ key, cells }) => joinRow([key, ...cells.map((cell) => cell ?? '')], ',')).join('');
  }
}

/** Tries it: true if reading `rawAsCsv` gives exactly the stored rows. */
export async function survivesCsv(sql: Sql, table: RawTable, staging: Staging): Promise<boolean> {
  if (table.columns.length === 0) return false;
  try {
    return await withScratch(staging, async (scratch) => {
      const cells = await stageCells(sql, await writeCopy('table.csv', rawAsCsv(sql, table), scratch), staging);
      const typed = (await typeCells(sql, 'table.csv', cells)).slice(1);
      const same = await sql.value<number>(`
        SELECT count(*) FROM (SELECT c0 AS key, ${jsonObject(typed)}::VARCHAR AS text FROM file_cells)
        SEMI JOIN (SELECT key, columns::VARCHAR AS text FROM raw_rows WHERE raw_table = ${table.key}) USING (key, text)`);
      return same === table.rows && cells.headings[0] === 'key';
    });
  } catch (error) {
    if (error instanceof WeirError && error.code === 'input') return false;
    throw error;
  }
}

/** Loads what `rawAsLines` writes. Like any file, it replaces the rows that `knownAs` gave before. */
export async function loadRawLines(sql: Sql, name: RawName, file: TableFile, knownAs: string): Promise<RawWritten> {
  await sql.run('CREATE OR REPLACE TEMP TABLE raw_items (key VARCHAR, columns JSON)');
  let line = 0;
  for await (const { text } of readText(await inspectText(file))) {
    const lines = text.replace(/\n$/, '').split('\n');
    const bad = lines.findIndex((one) => one.trim() !== '' && !isRow(one));
    if (bad >= 0) {
      throw new WeirError(`${file.name}:${line + bad + 1}: a row must be JSON like {"key": "a", "columns": {"b": 1}}.`);
    }
    line += lines.length;
    await sql.run(
      `INSERT INTO raw_items SELECT line ->> 'key', line -> 'columns' FROM (SELECT unnest($lines) AS line)`,
      {
        lines: lines.filter((one) => one.trim() !== ''),
      },
    );
  }
  return storeRawRows(sql, name, 'FROM raw_items', { file: knownAs });
}

function isRow(line: string): boolean {
  try {
    const { key, columns } = JSON.parse(line) as { key?: unknown; columns?: unknown };
    return typeof key === 'string' && key !== '' && Object(columns) === columns && !Array.isArray(columns);
  } catch {
    return false;
  }
}
