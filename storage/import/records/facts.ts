// For undo, what an import writes besides samples is broken into facts, each with one value or none. An import records
// the facts that it changed, and those that it only said again: when an earlier import is undone, they stay.

import type { Sql } from '../../database/sql.ts';

export const FACT_ID = 'kind, owner, part, name';

/** The columns of a node or an edge that are its fact. */
export const SHAPES = {
  node: ['space', 'external_id', 'type_space', 'type_id'],
  edge: ['space', 'external_id', 'type_space', 'type_id', 'start_space', 'start_id', 'end_space', 'end_id'],
};

const MODEL_TABLES = ['nodes', 'edges', 'container_rows', 'links', 'chosen_units', 'series_settings'];

const fact = (kind: string, owner: string, part: string, name: string, value: string): string =>
  `SELECT '${kind}' AS kind, ${owner}::VARCHAR AS owner, ${part} AS part, ${name} AS name, (${value})::VARCHAR AS value`;

/** The facts of series, and of the nodes and edges whose keys a query gives. `prefix` chooses a copy of the tables. */
export function modelFacts(keys: string, prefix = ''): string {
  const rows = `(FROM ${prefix}container_rows WHERE node IN (${keys})) held`;
  return [
    ...Object.entries(SHAPES).map(
      ([kind, columns]) =>
        `${fact(kind, 'key', "''", "''", `json_array(${columns.join(', ')})`)} FROM ${prefix}${kind}s WHERE key IN (${keys})`,
    ),
    `${fact('row', 'node', 'container', "''", 'true')} FROM ${rows}`,
    `${fact('property', 'node', 'container', 'entry[1]', 'entry[2]')}
     FROM (SELECT node, container, unnest(list_zip(json_keys(properties), json_extract(properties, '$.*'))) AS entry FROM ${rows})`,
    `${fact('link', 'asset', 'series', "''", 'true')} FROM ${prefix}links WHERE role IS NULL`,
    `${fact('unit', 'series', "''", "''", 'unit')} FROM ${prefix}chosen_units`,
    `${fact('step', 'series', "''", "''", 'step')} FROM ${prefix}series_settings WHERE step IS NOT NULL`,
  ].join(' UNION ALL ');
}

export const RAW_FACTS = `${fact('raw_row', 'raw_table', 'key', "''", 'columns')} FROM raw_rows
  UNION ALL ${fact('raw_table', 'key', "''", "''", 'true')} FROM raw_tables
  UNION ALL ${fact('raw_database', 'db_name', "''", "''", 'true')} FROM raw_databases`;

/** What an import says of a node, an edge or a series, whether or not that changes it. */
export interface Said {
  kind: 'node' | 'edge' | 'series';
  /** Empty for a series, whose node may lie in any space. */
  space: string;
  id: string;
  containers: string[];
  /** The identifiers of properties in those containers; and for a series `#unit`, `#step` and `#link`. */
  names: string[];
}

/** Runs `write`, and records the facts of the model that it changed or that were `said`. */
export async function recordModelFacts(sql: Sql, importId: number, write: () => Promise<Said[]>): Promise<void> {
  for (const table of MODEL_TABLES) await sql.run(`CREATE OR REPLACE TEMP TABLE before_${table} AS FROM ${table}`);
  const said = (await write()).map((each) => JSON.stringify(each));
  const shape =
    '{"kind": "VARCHAR", "space": "VARCHAR", "id": "VARCHAR", "containers": ["VARCHAR"], "names": ["VARCHAR"]}';
  await sql.run(
    `CREATE OR REPLACE TEMP TABLE said AS
    WITH given AS (SELECT unnest(json_transform(line, '${shape}')) FROM (SELECT unnest(string_split($said, chr(10))) AS line) WHERE line <> ''),
    known AS (
      SELECT 'node' AS kind, space, external_id AS id, key FROM nodes UNION ALL SELECT 'edge', space, external_id, key FROM edges
      UNION ALL SELECT 'series', '', external_id, key FROM nodes JOIN container_rows ON node = key WHERE container = 'cdf_cdm:CogniteTimeSeries')
    SELECT key, id, containers, names FROM given LEFT JOIN known USING (kind, space, id)`,
    { said: said.join('\n') },
  );
  const differing = (table: string, key: string): string =>
    `SELECT ${key} FROM ((FROM ${table} EXCEPT FROM before_${table}) UNION ALL (FROM before_${table} EXCEPT FROM ${table}))`;
  await sql.run(`
    CREATE OR REPLACE TEMP TABLE touched AS SELECT key FROM said WHERE key IS NOT NULL
      UNION ${differing('nodes', 'key')} UNION ${differing('edges', 'key')} UNION ${differing('container_rows', 'node')};
    INSERT INTO import_facts
    WITH names AS (SELECT key::VARCHAR AS key, id, containers, unnest(names) AS name FROM said),
    repeated AS (
      SELECT unnest(['node', 'edge']) AS kind, key::VARCHAR AS owner, '' AS part, '' AS name FROM said
      UNION SELECT 'row', key::VARCHAR, unnest(containers), '' FROM said
      UNION SELECT 'property', key, unnest(containers), name FROM names
      UNION SELECT name[2:], id, '', '' FROM names WHERE name IN ('#unit', '#step')
      UNION SELECT 'link', asset::VARCHAR, series, '' FROM links JOIN names ON id = series WHERE name = '#link')
    SELECT ${importId}, ${FACT_ID}, old.value, md5(new.value)
    FROM (${modelFacts('FROM touched', 'before_')}) old FULL JOIN (${modelFacts('FROM touched')}) new USING (${FACT_ID})
    WHERE old.value IS DISTINCT FROM new.value OR (${FACT_ID}) IN (SELECT (${FACT_ID}) FROM repeated)`);
  await sql.run(
    ['said', 'touched', ...MODEL_TABLES.map((table) => `before_${table}`)]
      .map((table) => `DROP TABLE ${table}`)
      .join('; '),
  );
}
