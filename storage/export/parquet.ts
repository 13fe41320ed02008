import { createWriteStream } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { WeirError } from '#core/errors.ts';
import { BAD, type Cell, type Table, type TableColumn } from '#core/table.ts';
import { quoted } from '#core/text.ts';
import { Database } from '../database/database.ts';
import { quoteName, sqlText } from '../database/quoting.ts';
import { makePrivateFolder, removeQuietly } from '../files/disk.ts';

/** Times are UTC instants, and a bad sample is NULL. A mixed column becomes two: its numbers, and `text`. */
export async function writeParquet(path: string, { columns, rows }: Table, signal: AbortSignal): Promise<void> {
  refuseAlikeHeadings(columns);
  const staging = await makePrivateFolder();
  const [lines, parquet] = [join(staging, 'rows.jsonl'), join(staging, 'rows.parquet')];
  try {
    await pipeline(async function* () {
      for await (const batch of rows) yield batch.map((row) => `${JSON.stringify({ ...row.map(plain) })}\n`).join('');
    }, createWriteStream(lines));

    const types = columns.map((_, index) => `'${index}': 'JSON'`).join(', ');
    const source = `read_json(${sqlText(lines)}, format = 'newline_delimited', columns = {${types}}, maximum_object_size = ${2 ** 26})`;
    const database = await Database.open({ staging });
    const copy = `COPY (SELECT ${columns.map(selection).join(', ')} FROM ${source}) TO ${sqlText(parquet)} (FORMAT parquet, COMPRESSION zstd)`;
    await database.connect((sql) => sql.run(copy), signal).finally(() => database.close());
    await copyFile(parquet, path);
  } finally {
    await removeQuietly(staging);
  }
}

function selection({ heading, type }: TableColumn, index: number): string {
  const cell = `"${index}"`;
  const name = quoteName(heading);
  switch (type) {
    case 'time':
      return `make_timestamptz(${cell}::BIGINT * 1000) AS ${name}`;
    case 'number':
      return `${cell}::DOUBLE AS ${name}`;
    case 'bool':
      return `${cell}::BOOLEAN AS ${name}`;
    case 'mixed': {
      const isText = `json_type(${cell}) = 'VARCHAR'`;
      return `CASE WHEN NOT ${isText} THEN ${cell}::DOUBLE END AS ${name}, CASE WHEN ${isText} THEN ${cell} ->> '$' END AS text`;
    }
    default:
      return `${cell} ->> '$' AS ${name}`;
  }
}

function plain(cell: Cell): unknown {
  if (typeof cell === 'bigint') {
    throw new WeirError(`${cell} has more digits than a Parquet column of numbers keeps. Export it as CSV or JSON.`);
  }
  return cell === BAD ? null : cell;
}

/** DuckDB would rename one of them without a word. */
function refuseAlikeHeadings(columns: TableColumn[]): void {
  const seen = new Map<string, string>();
  for (const { heading } of columns) {
    const earlier = seen.get(heading.toLowerCase());
    if (earlier !== undefined) {
      throw new WeirError(
        `A Parquet file cannot have both the columns ${quoted(earlier)} and ${quoted(heading)}. Use --layout long.`,
      );
    }
    seen.set(heading.toLowerCase(), heading);
  }
}
