// What always holds between the rows of a project. Its tables have no keys, so DuckDB itself checks none of this.

import { counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';

const NAMED = 3;
/** So many samples are grouped by instant at once. */
const BATCH_SAMPLES = 2 ** 22;

export interface Invariant {
  /** It is passed over where one of these cannot be read. */
  tables: string[];
  /** What is wrong with the rows that `breaches` gives. */
  fault: string;
  /** A query of one column, which names each case. */
  breaches: string;
}

const unique = (table: string, columns: string): Invariant => ({
  tables: [table],
  fault: `Rows of ${table} have the same ${columns}`,
  breaches: `SELECT concat_ws(', ', ${columns}) FROM ${table} GROUP BY ${columns} HAVING count(*) > 1`,
});

const refers = (table: string, column: string, target: string, key: string): Invariant => ({
  tables: [table, target],
  fault: `In ${table}, ${column} names what is not in ${target}`,
  breaches: `SELECT DISTINCT own.${column} FROM ${table} own ANTI JOIN ${target} other ON other.${key} = own.${column} WHERE own.${column} IS NOT NULL`,
});

/** Otherwise the next new row would take the number of an old one. */
const counts = (sequence: string, table: string, column: string): Invariant => ({
  tables: [table],
  fault: `The counter ${sequence} is behind these numbers in ${table}`,
  breaches: `SELECT ${column} FROM ${table} WHERE ${column} > (
    SELECT greatest(last_value, start_value - 1) FROM duckdb_sequences()
    WHERE database_name = current_database() AND sequence_name = '${sequence}')`,
});

/** The id of the series with the key `series`. A removed one has only its key. */
const SERIES_NAME = `coalesce((SELECT min(id) FROM series named WHERE named.key = found.series), 'key ' || found.series)`;
const seriesOf = (rows: string): string => `SELECT ${SERIES_NAME} FROM (SELECT DISTINCT series FROM (${rows})) found`;

const FIXED: Invariant[] = [
  unique('settings', 'name'),
  unique('series', 'key'),
  unique('series', 'id'),
  unique('series_settings', 'series'),
  unique('imports', 'id'),
  unique('import_series', 'part'),
  unique('corrections', 'id'),
  unique('nodes', 'key'),
  unique('nodes', 'space, external_id'),
  unique('edges', 'space, external_id'),
  unique('container_rows', 'node, container'),
  unique('definitions', 'kind, id'),
  unique('asset_places', 'node'),
  unique('scripts', 'key'),
  unique('script_versions', 'script, version'),
  unique('parameters', 'asset, name'),
  unique('raw_rows', 'raw_table, key'),
  unique('issued_reports', 'id'),
  unique('changes', 'id'),
  refers('import_series', 'import', 'imports', 'id'),
  refers('asset_places', 'node', 'nodes', 'key'),
  refers('links', 'asset', 'nodes', 'key'),
  refers('parameters', 'asset', 'nodes', 'key'),
  refers('parameters', 'script', 'scripts', 'key'),
  refers('parameter_rules', 'script', 'scripts', 'key'),
  refers('script_versions', 'script', 'scripts', 'key'),
  refers('scripts', 'key', 'script_versions', 'script'),
  refers('raw_rows', 'raw_table', 'raw_tables', 'key'),
  refers('issued_reports', 'id', 'issued_contents', 'issue'),
  refers('changed_rows', 'change', 'changes', 'id'),
  counts('series_keys', 'series', 'key'),
  counts('import_ids', 'imports', 'id'),
  counts('part_ids', 'import_series', 'part'),
  counts('node_keys', 'nodes', 'key'),
  counts('script_keys', 'scripts', 'key'),
  counts('correction_ids', 'corrections', 'id'),
  {
    tables: ['container_rows', 'nodes', 'edges'],
    fault: 'Rows of container_rows belong to no node or edge',
    breaches: 'SELECT node FROM container_rows EXCEPT SELECT key FROM nodes EXCEPT SELECT key FROM edges',
  },
  {
    tables: ['samples', 'series'],
    fault: 'Series have samples that are neither a number, a text nor bad',
    breaches: seriesOf(`FROM samples WHERE CASE q
      WHEN 0 THEN (v IS NULL) = (text IS NULL) OR NOT isfinite(v) WHEN 1 THEN v IS NOT NULL ELSE true END`),
  },
  {
    tables: ['samples', 'series'],
    fault: 'Series do not have the number or the span of samples that the table series gives',
    breaches: `SELECT id FROM series LEFT JOIN (
        SELECT series AS key, count(*) AS total, count(*) FILTER (q = 0) AS good,
          [min(t), max(t), min(t) FILTER (q = 0), max(t) FILTER (q = 0)] AS ends
        FROM samples GROUP BY series) held USING (key)
      WHERE sample_count <> coalesce(total, 0) OR good_count <> coalesce(good, 0)
        OR (total > 0 AND ends IS DISTINCT FROM [first_sample, last_sample, first_good, last_good])`,
  },
  {
    tables: ['samples', 'replaced_samples', 'import_series', 'series'],
    fault: 'Series do not have the samples that their imports brought',
    breaches: seriesOf(`SELECT series FROM import_series FULL JOIN (
        SELECT series, import, part, count(*) AS total FROM (FROM samples UNION ALL FROM replaced_samples) GROUP BY ALL
      ) held USING (series, import, part) WHERE total IS DISTINCT FROM sample_count`),
  },
  {
    tables: ['samples', 'replaced_samples', 'import_series', 'series'],
    fault: 'Series have a replaced sample that ought to stand',
    breaches: seriesOf(`SELECT kept.series FROM replaced_samples kept JOIN import_series own USING (part) ANTI JOIN (
        SELECT samples.series, t, rank FROM samples JOIN import_series USING (part)
      ) standing ON standing.series = kept.series AND standing.t = kept.t AND standing.rank > own.rank`),
  },
];

export async function listInvariants(sql: Sql, canRead: (table: string) => boolean): Promise<Invariant[]> {
  const all = [...FIXED, ...(canRead('samples') ? await oneSampleAnInstant(sql) : [])];
  return all.filter(({ tables }) => tables.every(canRead));
}

/** What is wrong, if anything. */
export async function checkInvariant(sql: Sql, { fault, breaches }: Invariant): Promise<string | undefined> {
  const found = await sql.all<{ name: string; total: number }>(
    `SELECT name::VARCHAR AS name, count(*) OVER () AS total FROM (${breaches}) breaches(name) ORDER BY name LIMIT ${NAMED}`,
  );
  if (found.length === 0) return undefined;
  const names = found.map(({ name }) => quoted(name));
  const more = found[0]!.total - names.length;
  return `${fault}: ${listed(more > 0 ? [...names, counted(more, 'other')] : names)}.`;
}

async function oneSampleAnInstant(sql: Sql): Promise<Invariant[]> {
  const batches = await sql.all<{ first: number; last: number }>(`
    SELECT min(series) AS first, max(series) AS last
    FROM (SELECT series, sum(count(*)) OVER (ORDER BY series) // ${BATCH_SAMPLES} AS batch FROM samples GROUP BY series)
    GROUP BY batch ORDER BY batch`);
  return batches.map(({ first, last }) => ({
    tables: ['samples', 'series'],
    fault: 'Series have two samples at one instant',
    breaches: seriesOf(
      `SELECT series FROM samples WHERE series BETWEEN ${first} AND ${last} GROUP BY series, t HAVING count(*) > 1`,
    ),
  }));
}
