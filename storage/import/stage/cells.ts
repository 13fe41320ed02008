import { firstAtOrAfter } from '#core/samples.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import type { DecimalMark } from '../../tables/cells/numbers.ts';
import { scratchPath } from '../../tables/files/file.ts';
import type { Reading, RowList } from '../reading.ts';
import type { Source, TimeSource } from '../structure/sources.ts';
import type { Table } from '../structure/table.ts';
import { TIME_PARTS } from '../times/formats.ts';
import { QUICK_RANGE, type QuickTime } from '../times/quick-times.ts';

/** Stands between cells that are joined into one key. */
export const JOINER = '\x1f';

/** A staged file is read at once and thrown away, so no time goes into making it small. */
export const STAGING_FORMAT =
  '(FORMAT parquet, COMPRESSION uncompressed, DICTIONARY_SIZE_LIMIT 2000, WRITE_BLOOM_FILTER false)';

/** The columns that many files have no use for, and what then stands in them. */
const ABSENT: Record<string, { value: string; isUsed: (source: Source) => boolean }> = {
  tag: { value: "''", isUsed: ({ tags }) => tags.length > 0 },
  quality: { value: 'NULL::VARCHAR', isUsed: ({ quality }) => quality !== undefined },
  unit: { value: "''", isUsed: ({ unit }) => unit !== undefined },
};

export interface Shortcuts {
  time: (source: TimeSource, table: Table) => QuickTime;
  /** Without one, only whole numbers take the shortcut. */
  mark: DecimalMark | undefined;
  /** Keep the text of numbers too. */
  keepText?: boolean;
}

/**
 * The view `cells`, with one row for each source in each row of the file, in order:
 *
 * - `seq` counts them, and `source` is an index into `sources`.
 * - `wall` is the time where the shortcut read it, and `zoned` says that it is an instant. Otherwise `odd` has the
 *   index of its time source and the cells of its time.
 * - `v` is the value where the shortcut read it. Otherwise `word` has the cell.
 * - `tag`, `quality` and `unit` are the cells beside it.
 */
export class Cells {
  readonly timeSources: TimeSource[];
  private readonly tables: { table: Table; sources: Source[] }[];
  private readonly firstSeqs: number[] = [];

  constructor(
    readonly sql: Sql,
    readonly sources: Source[],
    readonly reading: Reading,
  ) {
    this.timeSources = [...new Set(sources.map(({ time }) => time))];
    const tables = [...new Set(sources.map(({ table }) => table))];
    this.tables = tables.map((table) => ({ table, sources: sources.filter((source) => source.table === table) }));
    let seq = 0;
    for (const { table, sources: own } of this.tables) {
      this.firstSeqs.push(seq);
      seq += table.rowCount * own.length;
    }
  }

  async load(shortcuts: Shortcuts): Promise<void> {
    const path = sqlText(scratchPath(this.reading.scratch));
    const queries = this.tables.map(({ table, sources }) => this.queryOf(table, sources, shortcuts));
    // A column costs as much to write when it is empty.
    const absent = Object.entries(ABSENT).filter(([, { isUsed }]) => !this.sources.some(isUsed));
    const written = absent.length > 0 ? `* EXCLUDE (${absent.map(([name]) => name).join(', ')})` : '*';
    await this.sql.run(
      `COPY (SELECT ${written} FROM (${queries.join(' UNION ALL ')})) TO ${path} ${STAGING_FORMAT}`,
      undefined,
      (fraction) => this.reading.progress(0.25 + 0.35 * fraction),
    );
    const columns = ['* EXCLUDE (file_row_number)', ...absent.map(([name, { value }]) => `${value} AS ${name}`)];
    await this.sql.run(`
      CREATE OR REPLACE VIEW cells AS SELECT file_row_number AS seq, ${columns.join(', ')}
      FROM read_parquet(${path}, file_row_number = true, hive_partitioning = false)`);
  }

  lineOf(seq: number): number {
    const at = firstAtOrAfter(this.firstSeqs, seq + 1) - 1;
    const { table, sources } = this.tables[at]!;
    return table.lineOf(Math.floor((seq - this.firstSeqs[at]!) / sources.length));
  }

  /** Adds to `list` the rows of the file that have a cell in `query`, which gives `seq`, `source` and `detail`. */
  async listRows(list: RowList, query: string, reasonOf: (detail: string) => string): Promise<number> {
    const places = this.tables.flatMap(({ sources }) => sources.map((_, place) => place));
    const rows = await this.sql.all<{ seq: number; detail: string; total: number }>(`
      SELECT seq - [${places.join(',')}][source + 1] AS seq, arg_min(detail, source) AS detail, count(*) OVER () AS total
      FROM (${query}) GROUP BY 1 ORDER BY 1 LIMIT 1000`);
    const total = rows[0]?.total ?? 0;
    list.addMany(
      total,
      rows.map(({ seq, detail }) => ({ line: this.lineOf(seq), reason: reasonOf(detail) })),
    );
    return total;
  }

  private queryOf(table: Table, sources: Source[], shortcuts: Shortcuts): string {
    const times = [...new Set(sources.map(({ time }) => time))];
    const quick = times.map((time) => shortcuts.time(time, table));
    const walls = quick.map(({ time }, at) => `${time} AS quick${at}`);
    const checked = times.flatMap((time, at) => {
      const parts = TIME_PARTS.map((part) => cellOrEmpty(time.columns[part]));
      const key = joined([sqlText(String(this.timeSources.indexOf(time))), ...parts]);
      const isRead = `quick${at} ${QUICK_RANGE}`;
      return [
        `CASE WHEN ${isRead} THEN quick${at} END AS wall${at}`,
        `CASE WHEN ${isRead} THEN NULL ELSE ${key} END AS odd${at}`,
      ];
    });

    /** One expression where all sources share it, and otherwise a row for each. */
    const each = (expression: (source: Source, timeIndex: number) => string): string => {
      const all = sources.map((source) => expression(source, times.indexOf(source.time)));
      return new Set(all).size === 1 ? all[0]! : `unnest([${all.join(', ')}])`;
    };
    const firstSource = this.sources.indexOf(sources[0]!);
    const number = quickNumber(shortcuts.mark);
    return `
      SELECT * EXCLUDE (cell, number), CASE WHEN ${shortcuts.keepText ? 'true' : 'v IS NULL'} THEN cell END AS word
      FROM (SELECT *, CASE WHEN ${IS_PLAIN} THEN number END AS v FROM (SELECT *, ${number} AS number FROM (
        SELECT ${each((source) => String(firstSource + sources.indexOf(source)))} AS source,
          ${each((_, at) => `wall${at}`)} AS wall,
          ${each((_, at) => String(quick[at]!.zoned))} AS zoned,
          ${each((_, at) => `odd${at}`)} AS odd,
          ${each(({ tags }) => joined(tags.map(cellOrEmpty)))} AS tag,
          ${each(({ quality }) => (quality ? `c${quality.index}` : 'NULL::VARCHAR'))} AS quality,
          ${each(({ unit }) => cellOrEmpty(unit))} AS unit,
          ${each(valueOf)} AS cell
        FROM (SELECT *, ${checked.join(', ')} FROM (SELECT *, ${walls.join(', ')} FROM ${this.readerOf(table)})))))`;
  }

  private readerOf({ path, width }: Table): string {
    const columns = Array.from({ length: width }, (_, index) => `c${index}: 'VARCHAR'`);
    return `read_csv(${sqlText(path)}, auto_detect = false, header = false, columns = {${columns.join(', ')}},
      delim = ${sqlText(this.reading.plan.delimiter!)}, quote = '"', escape = '"', new_line = '\\n',
      compression = 'none', hive_partitioning = false, max_line_size = 8000000, buffer_size = 8000000)`;
  }
}

/** DuckDB's cast also takes NaN, inf, 1_000 and +-1. */
const IS_PLAIN = `isfinite(number) AND NOT contains(cell, '_') AND NOT contains(cell, '+-')`;

function quickNumber(mark: DecimalMark | undefined): string {
  if (mark === '.') return 'try_cast(cell AS DOUBLE)';
  const cell = mark === ',' ? `replace(cell, ',', '.')` : 'cell';
  return `CASE WHEN NOT contains(cell, '.') THEN try_cast(${cell} AS DOUBLE) END`;
}

function valueOf({ value, spares }: Source): string {
  if (spares.length === 0) return `c${value.index}`;
  const cells = [value.index, ...spares].map((index) => `c${index}`);
  const filled = cells.map((cell) => `CASE WHEN upper(trim(${cell})) NOT IN ('', 'NULL') THEN ${cell} END`);
  return `coalesce(${[...filled, ...cells].join(', ')})`;
}

function cellOrEmpty(index: number | undefined): string {
  return index === undefined ? "''" : `coalesce(c${index}, '')`;
}

function joined(parts: string[]): string {
  return parts.length > 1 ? `concat_ws(chr(31), ${parts.join(', ')})` : (parts[0] ?? "''");
}
