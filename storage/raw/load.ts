import { createReadStream } from 'node:fs';
import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { Database } from '../database/database.ts';
import { sqlText } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';
import { damaged } from '../tables/files/archives.ts';
import { kindOfFile, scratchPath, writeCopy, type Scratch, type TableFile } from '../tables/files/file.ts';
import { parquetColumns } from '../tables/files/parquet-columns.ts';
import { TOTAL_LABEL } from '../tables/read-table.ts';
import { cellAt, typeCells } from './cell-types.ts';
import { stageCells, withScratch, type Staging } from './cells.ts';
import { storeRawRows, type RawWritten } from './rows.ts';
import type { RawName } from './tables.ts';

export interface RawLoading extends Staging {
  /** What tells this file from others in the table, if not `file.name`. Loading it again replaces the rows that it gave. */
  knownAs?: string;
}

/** Loads a CSV, workbook or Parquet file, and makes the table if it is missing. An unchanged file changes nothing. */
export async function loadRawFile(sql: Sql, name: RawName, file: TableFile, options: RawLoading): Promise<RawWritten> {
  const origin = { file: options.knownAs ?? file.name };
  if ((await kindOfFile(file)) === 'parquet') {
    return withScratch(options, async (scratch) => {
      const rows = `FROM read_parquet(${sqlText(await parquetAsRows(file, scratch))})`;
      const keyless = await sql.value<number | null>(
        `SELECT min(row) FROM (SELECT key, row_number() OVER () AS row ${rows}) WHERE key IS NULL`,
      );
      if (keyless !== null) throw noKey(`${file.name}, row ${keyless}`);
      return storeRawRows(sql, name, rows, origin);
    });
  }

  const cells = await stageCells(sql, file, options);
  const hasKey = isKey(cells.headings[0]);
  const typed = (await typeCells(sql, file.name, cells)).slice(hasKey ? 1 : 0);
  const keyless = hasKey
    ? await sql.value<number | null>(`SELECT min(line) FROM file_cells WHERE ${cellAt(0)} IS NULL`)
    : null;
  if (keyless !== null) throw noKey(`${file.name}, line ${keyless}`);
  const rows = `SELECT ${hasKey ? 'c0' : ROW_NUMBER} AS key, ${jsonObject(typed)} AS columns FROM file_cells`;
  const columns = typed.map(({ name, type }) => ({ name, type }));
  const written = await storeRawRows(sql, name, rows, { ...origin, columns });
  const shadowed = typed.find((column) => isKey(column.name));
  if (shadowed) {
    cells.warnings.push(
      `${file.name}: only a first column can be the key, so SQL reads the column ${quoted(shadowed.name)} as _key.`,
    );
  }
  const totals = await sql.first<{ line: number }>(`SELECT line FROM (FROM file_cells ORDER BY line DESC LIMIT 1)
    WHERE regexp_full_match(c0, ${sqlText(TOTAL_LABEL.source)}, 'i')`);
  if (totals) {
    cells.warnings.push(
      `${file.name}, line ${totals.line}: this looks like a row of totals, and was loaded like any other.`,
    );
  }
  await sql.run('DROP TABLE file_cells');
  return { ...written, warnings: [...cells.warnings, ...written.warnings] };
}

/** In any case, since a query's names ignore it. */
const isKey = (name: string | undefined): boolean => name?.toLowerCase() === 'key';

const ROW_NUMBER = '(row_number() OVER () - 1)::VARCHAR';

export function jsonObject(members: readonly { name: string; value: string }[]): string {
  return `json_object(${members.map(({ name, value }) => `${sqlText(name)}, ${value}`).join(', ')})`;
}

/** A value of this DuckDB type as JSON should hold it: with no NaN, and with the digits that a FLOAT shows. */
export function forJson(value: string, type: string): string {
  if (type !== 'FLOAT' && type !== 'DOUBLE') return value;
  return `CASE WHEN isfinite(${value}) THEN ${type === 'FLOAT' ? `${value}::VARCHAR::DOUBLE` : value} END`;
}

function noKey(place: string): WeirError {
  return new WeirError(`${place}: the key is empty. Fill it in, or rename the column "key" to have the rows numbered.`);
}

/** Gives a Parquet file of `key` and `columns`. The user's own is read by an instance that holds no project. */
async function parquetAsRows(file: TableFile, scratch: Scratch): Promise<string> {
  const copy = await writeCopy(file.name, createReadStream(file.path), scratch);
  const [source, path] = [`read_parquet(${sqlText(copy.path)})`, scratchPath(scratch)];
  const database = await Database.open({ staging: scratch.folder });
  try {
    await database.connect(async (sql) => {
      const found = await parquetColumns(sql, copy.path);
      const columns = found.map(({ name, type, value }) => ({ name, value: forJson(value, type) }));
      const hasKey = isKey(columns[0]?.name);
      await sql.run(`COPY (
        SELECT ${hasKey ? `nullif(${found[0]!.value}::VARCHAR, '')` : ROW_NUMBER} AS key, ${jsonObject(columns.slice(hasKey ? 1 : 0))}::VARCHAR AS columns
        FROM ${source}) TO ${sqlText(path)} (FORMAT parquet)`);
    }, scratch.signal);
  } catch (error) {
    throw damaged(file, error instanceof WeirError ? error : 'it is not valid Parquet');
  } finally {
    await database.close();
  }
  return path;
}
