import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { DAY } from '#core/time/calendar.ts';
import { undoImport } from '../../import/store/undo.ts';
import { cellAt, typeCells } from '../../raw/cell-types.ts';
import { stageCells, type Staging } from '../../raw/cells.ts';
import { STRING } from '../../spark/types.ts';
import type { TableFile } from '../../tables/files/file.ts';
import type { ModelWrite } from '../write.ts';
import { EXPECTED, convert } from './conversion.ts';
import { stageSeries, storeDatapoints, type DatapointCounts } from './datapoints.ts';
import { NO_COUNTS } from './kinds.ts';

const SHIFTED = 'timeshift_timestamp';
/** Stands for the choices of an import that a module's file made. */
const READING = 'module';

export interface DatapointLoading extends Staging {
  /** What the list of imports calls the file, and how a later deploy knows it; by default `file.name`. */
  knownAs?: string;
  /** What "today" is, in UTC. */
  now?: number;
}

/**
 * Loads a module's CSV or Parquet file: times in the first column, then one column for each series, which must exist.
 * `samples` counts all that it holds, changed or not.
 */
export async function loadDatapointFile(
  model: ModelWrite,
  file: TableFile,
  options: DatapointLoading,
): Promise<DatapointCounts & { samples: number }> {
  const { sql } = model;
  const { knownAs = file.name, now = Date.now() } = options;
  const isShifted = await stageFile(model, file, options);
  const { samples, last } = (await sql.first<{ samples: number; last: number | null }>(
    'SELECT count(DISTINCT (name, t)) AS samples, max(t) AS last FROM datapoints',
  ))!;
  const shift = isShifted && last !== null ? (Math.floor(now / DAY) - Math.floor(last / DAY)) * DAY : 0;
  if (shift !== 0) await sql.run(`UPDATE datapoints SET t = t + ${shift}`);

  const hash = createHash('sha256').update(`${shift} `);
  for await (const chunk of createReadStream(file.path)) hash.update(chunk as Buffer);
  const contentHash = hash.digest('hex');
  const earlier = await sql.all<{ id: number; hash: string }>(
    `SELECT id, content_hash AS hash FROM imports WHERE file = $knownAs AND reading_hash = '${READING}' ORDER BY id`,
    { knownAs },
  );
  // Even if a later import has replaced some of its samples, which a deploy should not take back.
  if (earlier.at(-1)?.hash === contentHash) return { ...NO_COUNTS, unchanged: samples, samples, importId: null };
  if (isShifted && earlier.length > 0) {
    for (const { id } of earlier) await undoImport(sql, id);
    await stageSeries(model);
  }
  const rowTimes = `SELECT t + ${shift} AS t FROM file_times`;
  return { ...(await storeDatapoints(model, { file: knownAs, contentHash, readingHash: READING, rowTimes })), samples };
}

/** Makes the temporary tables `datapoints` and `file_times`. Says whether the times are to be shifted. */
async function stageFile(model: ModelWrite, file: TableFile, staging: Staging): Promise<boolean> {
  const { sql } = model;
  const cells = await stageCells(sql, file, staging);
  const { headings } = cells;
  // A Parquet file from pandas has its index last.
  const timeAt = Math.max(
    0,
    headings.findIndex((name) => /^(timeshift_timestamp|timestamp|__index_level_0__)$/i.test(name)),
  );
  await stageSeries(model);
  const known = new Map(
    (await sql.all<{ name: string; is_text: boolean }>('FROM known_series')).map(({ name, is_text }) => [
      name,
      is_text,
    ]),
  );
  const typed = await typeCells(sql, file.name, cells);
  model.warnings.push(...cells.warnings);

  const columns = typed.flatMap(({ name, type, value }, at) => {
    if (at === timeAt) return [];
    if (!known.has(name)) {
      throw new WeirError(
        `${file.name}: there is no time series ${quoted(name)}.${didYouMean(name, known.keys()) || ' Declare it in the directory timeseries.'}`,
      );
    }
    const cell = `CASE WHEN trim(c${at}) <> '' THEN ${cellAt(at)} END`;
    const number = type === 'STRING' ? convert(`(${cell})`, STRING, 'number') : `(${value})::DOUBLE`;
    return [
      { name, cell, v: known.get(name) ? 'NULL::DOUBLE' : number, text: known.get(name) ? cell : 'NULL::VARCHAR' },
    ];
  });
  if (columns.length === 0) {
    throw new WeirError(`${file.name} has no series. Give it a column for each, after the column of times.`);
  }

  const each = (part: 'cell' | 'v' | 'text'): string => `unnest([${columns.map((column) => column[part]).join(', ')}])`;
  await sql.run(`CREATE OR REPLACE TEMP TABLE file_times AS
    SELECT line, c${timeAt} AS cell, ${convert(`c${timeAt}`, STRING, 'time')} AS t FROM file_cells`);
  await sql.run(
    `CREATE OR REPLACE TEMP TABLE datapoints AS FROM (
      SELECT file_times.line AS n, unnest($names) AS name, t, ${each('v')} AS v, ${each('text')} AS text, ${each('cell')} AS given
      FROM file_cells POSITIONAL JOIN file_times) WHERE given IS NOT NULL`,
    { names: columns.map(({ name }) => name) },
  );
  await sql.run('DROP TABLE file_cells');
  const fault = await sql.first<{ line: number; cell: string; name: string | null }>(`
    SELECT line, coalesce(cell, '') AS cell, NULL AS name FROM file_times WHERE t IS NULL
    UNION ALL SELECT n, given, name FROM datapoints WHERE v IS NULL AND text IS NULL ORDER BY line, name NULLS FIRST LIMIT 1`);
  if (fault) {
    const cause =
      fault.name === null
        ? EXPECTED.time
        : `a number, which ${quoted(fault.name)} holds. Leave the cell blank, or set isString`;
    throw new WeirError(`${file.name}, line ${fault.line}: ${quoted(fault.cell)} is not ${cause}.`);
  }
  return headings[timeAt]!.toLowerCase() === SHIFTED;
}
