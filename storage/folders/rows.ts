// The SQL that gives a folder's rows as samples.

import { join } from 'node:path';
import type { TimeRange } from '#core/samples.ts';
import { quoteName, sqlText } from '../database/quoting.ts';
import type { FolderFile } from './files.ts';

/** How many of each make a millisecond. */
export const TIME_UNITS = { s: 0.001, ms: 1, us: 1000, ns: 1_000_000 };

export interface ValueColumn {
  name: string;
  /** Its 0.1 is to stay 0.1, and not become 0.10000000149. */
  isSingle: boolean;
}

/** It is kept in a project, which may come from anyone, so it holds names and never SQL. */
export interface Layout {
  /** Folders such as `tag=P1` give columns. */
  hasPartitions: boolean;
  time: string;
  timeKind: 'instant' | 'utc' | keyof typeof TIME_UNITS;
  /** Without it, each of `values` is a series. */
  tag: string | null;
  values: ValueColumn[];
  quality: { name: string; badCodes: string[] } | null;
}

export function pathList(folder: string, files: readonly FolderFile[]): string {
  return `[${files.map(({ name }) => sqlText(join(folder, name))).join(', ')}]`;
}

export function fileRows(folder: string, files: readonly FolderFile[], hasPartitions: boolean): string {
  const partitions = hasPartitions ? 'true, hive_types_autocast = false' : 'false';
  return `read_parquet(${pathList(folder, files)}, union_by_name = true, binary_as_string = true, hive_partitioning = ${partitions})`;
}

/**
 * A query with `tag`, `t`, `v` (NULL in a bad sample), `text` (its reason) and `place` (the highest stands). `file` is an
 * index into `files`. A row may lack its tag or time. The range is only a hint, by which parts of files are passed over.
 */
export function sampleRows(
  folder: string,
  files: readonly FolderFile[],
  layout: Layout,
  { tag, range }: { tag?: string; range?: TimeRange } = {},
): string {
  const conditions = ['true'];
  if (range) {
    conditions.push(
      `${timeColumn(layout)} BETWEEN ${rawTime(layout, range.from - 1000)} AND ${rawTime(layout, range.to + 1000)}`,
    );
  }
  if (tag !== undefined && layout.tag !== null) conditions.push(`${quoteName(layout.tag)}::VARCHAR = ${sqlText(tag)}`);

  const values = layout.values.filter(({ name }) => layout.tag !== null || (tag ?? name) === name);
  const each = (items: string[]): string => (items.length === 1 ? items[0]! : `unnest([${items.join(', ')}])`);
  const tags =
    layout.tag === null ? each(values.map(({ name }) => sqlText(name))) : `${quoteName(layout.tag)}::VARCHAR`;
  const numbers = each(values.map(({ name, isSingle }) => `${quoteName(name)}${isSingle ? '::VARCHAR' : ''}::DOUBLE`));
  const code = layout.quality?.badCodes.length ? `${quoteName(layout.quality.name)}::VARCHAR` : undefined;
  const flaw = code
    ? `if(${code} IN (${layout.quality!.badCodes.map(sqlText).join(', ')}), 'Quality ' || ${code}, NULL)`
    : 'NULL::VARCHAR';
  // In a wide table an empty cell is no sample, and in a long one it is a bad one.
  return `
    SELECT tag, t, if(reason IS NULL, number, NULL) AS v, reason AS text, file, place
    FROM (SELECT *, CASE WHEN flaw IS NOT NULL THEN flaw WHEN number IS NULL THEN 'No value' WHEN NOT isfinite(number) THEN 'Not a number' END AS reason
      FROM (SELECT ${tags} AS tag, ${instant(layout)} AS t, ${numbers} AS number, ${flaw} AS flaw,
          file_index::BIGINT AS file, file_index::BIGINT * ${2 ** 40} + file_row_number AS place
        FROM ${fileRows(folder, files, layout.hasPartitions)} WHERE ${conditions.join(' AND ')})
      WHERE ${layout.tag === null ? 'number IS NOT NULL' : 'true'})`;
}

/** Instants in nanoseconds are a type of their own, which DuckDB compares with no other. */
function timeColumn({ time, timeKind }: Layout): string {
  return `${quoteName(time)}${timeKind === 'instant' ? '::TIMESTAMPTZ' : ''}`;
}

/** Rounded to the millisecond. */
function instant(layout: Layout): string {
  const [time, { timeKind }] = [timeColumn(layout), layout];
  if (timeKind === 'instant' || timeKind === 'utc') return `floor((epoch_us(${time}) + 500) / 1000)::BIGINT`;
  if (timeKind === 'ns') return `((${time}::BIGINT + 500000) // 1000000)`;
  return timeKind === 's'
    ? `round(${time}::DOUBLE * 1000)::BIGINT`
    : `round(${time} / ${Number(TIME_UNITS[timeKind])})::BIGINT`;
}

function rawTime({ timeKind }: Layout, time: number): string {
  if (timeKind === 'instant' || timeKind === 'utc') {
    return `epoch_ms(${Math.floor(time)})${timeKind === 'instant' ? '::TIMESTAMPTZ' : ''}`;
  }
  return String(BigInt(Math.floor(time * TIME_UNITS[timeKind])));
}
