// Applies the staged rows of a batch to the tables, a container at a time.

import { quoted } from '#core/text.ts';
import { sqlText, type Sql } from '../../database/sql.ts';
import { ASSET, TIME_SERIES } from '../schema/names.ts';
import type { Schema } from '../schema/schema.ts';
import type { ContainerProperty, InstanceKind } from '../schema/types.ts';
import { ABSENT, WRITTEN, isDerived, type Batch, type Shape } from './batch.ts';
import { jsonIn } from './columns.ts';
import { storedSql } from './convert.ts';
import type { Ledger } from './ledger.ts';
import { textSql } from './literals.ts';
import { refuseRows } from './row-errors.ts';
import { describeSeries } from './series.ts';
import { noteTargets } from './targets.ts';
import type { WriteCounts } from './types.ts';
import { jsonText } from './values.ts';

/** The start of the names of a reference's two columns. */
const SHAPE_COLUMNS: Record<InstanceKind, Partial<Record<Shape, string>>> = {
  node: { type: 'type' },
  edge: { type: 'type', startNode: 'start', endNode: 'end' },
};

/** An instance's type, start and end as one text, to compare. */
export function shapeSql(kind: InstanceKind, table: string): string {
  const columns = Object.values(SHAPE_COLUMNS[kind]).map((name) => `${table}.${name}_space, ${table}.${name}_id`);
  return `json_array(${columns.join(', ')})::VARCHAR`;
}

export async function store(ledger: Ledger, schema: Schema, batch: Batch): Promise<WriteCounts> {
  const { sql, now } = ledger;
  const number = ledger.batches.push({ describe: batch.describe, fields: batch.fields, place: batch.place }) - 1;
  const table = `${batch.kind}s`;
  const shapeColumns = Object.values(SHAPE_COLUMNS[batch.kind]).flatMap((name) => [`${name}_space`, `${name}_id`]);

  await findInstances(sql, batch);
  const skipped = await checkConflicts(sql, batch);
  const { total, created } = (await sql.first<{ total: number; created: number }>(
    'SELECT count(*) AS total, count(*) FILTER (version = 0) AS created FROM model_rows',
  ))!;

  await sql.run(
    'CREATE OR REPLACE TEMP TABLE model_changes (node INTEGER, container VARCHAR, earlier VARCHAR, later VARCHAR)',
  );
  for (const container of batch.containers.keys()) {
    if (await changeRows(sql, schema, batch, container)) ledger.containers.add(container);
  }
  ledger.hasMoved ||= batch.containers.has(ASSET);

  let updated = 0;
  if (created < total) {
    await sql.run(`
      INSERT INTO model_changes SELECT key, '', shape, NULL FROM model_rows WHERE shape <> ${shapeSql(batch.kind, 'model_rows')};
      INSERT INTO model_earlier
        SELECT node, container, earlier FROM model_changes ANTI JOIN model_earlier USING (node, container)
        WHERE node IN (SELECT key FROM model_rows WHERE version > 0);
      DELETE FROM container_rows USING model_changes changes
        WHERE container_rows.node = changes.node AND container_rows.container = changes.container`);
    updated = await sql.run(`
      UPDATE ${table} SET ${shapeColumns.map((column) => `${column} = later.${column}`).join(', ')},
        version = later.version + if(later.key IN (SELECT key FROM model_touched), 0, 1),
        last_updated_time = greatest(${now}, later.last_updated_time + if(later.key IN (SELECT key FROM model_touched), 0, 1))
      FROM model_rows later WHERE later.key = ${table}.key AND later.key IN (SELECT node FROM model_changes)`);
  }
  await sql.run(`
    INSERT INTO model_touched SELECT key, version, last_updated_time, ${number}, row FROM model_rows
      ANTI JOIN model_touched USING (key) WHERE version = 0 OR key IN (SELECT node FROM model_changes);
    INSERT INTO ${table} BY NAME
      SELECT key, space, external_id, 1 AS version, ${now} AS created_time, ${now} AS last_updated_time, ${shapeColumns.join(', ')}
      FROM model_rows WHERE model_rows.version = 0;
    INSERT INTO container_rows SELECT node, container, later FROM model_changes WHERE container <> ''`);

  await noteTargets(ledger, batch, number);
  if (batch.containers.has(TIME_SERIES))
    await describeSeries(ledger, batch, (name) => givenSql(batch, TIME_SERIES, name));
  return { created, updated, unchanged: total - created - updated, skipped };
}

/** Makes `model_rows`: the input with each instance's `key`, its stamps, its earlier `shape` and its new references. */
async function findInstances(sql: Sql, { kind, fields }: Batch): Promise<void> {
  const references = Object.entries(SHAPE_COLUMNS[kind]).flatMap(([shape, name]) => {
    const index = fields.findIndex(({ target }) => target === shape);
    return Object.entries({ space: 'space', id: 'externalId' }).map(([suffix, part]) => {
      const stored = `stored.${name}_${suffix}`;
      return `${index < 0 ? stored : `if(f${index} IS NULL, ${stored}, f${index} ->> '${part}')`} AS ${name}_${suffix}`;
    });
  });
  await sql.run(`
    CREATE OR REPLACE TEMP TABLE model_rows AS
    SELECT model_input.*, CASE WHEN stored.key IS NULL THEN nextval('node_keys') ELSE stored.key END::INTEGER AS key,
      coalesce(stored.version, 0) AS version, stored.last_updated_time,
      if(stored.key IS NULL, NULL, ${shapeSql(kind, 'stored')}) AS shape, ${references.join(', ')}
    FROM model_input LEFT JOIN ${kind}s stored USING (space, external_id)`);
}

/** Gives the number of rows that it skipped. */
async function checkConflicts(sql: Sql, batch: Batch): Promise<number> {
  const { kind, conflictMode, skipOnVersionConflict } = batch;
  const skipped = skipOnVersionConflict ? await sql.run('DELETE FROM model_rows WHERE version > existing_version') : 0;
  const rules: [condition: string, property: string, message: string][] = [
    [
      'existing_version = 0 AND version > 0',
      'existingVersion',
      'it exists already, but its existingVersion of 0 says that it must be new.',
    ],
    [
      'version > existing_version',
      'existingVersion',
      'it has a higher version than its existingVersion, so it has changed since. Read it again.',
    ],
    [
      `${conflictMode === 'abort'} AND version > 0`,
      'externalId',
      'it exists already, and the conflictMode is abort. Use upsert to change it.',
    ],
    [
      `${conflictMode === 'update'} AND version = 0`,
      'externalId',
      'it does not exist, and the conflictMode is update. Use upsert to make it.',
    ],
    ...Object.entries(kind === 'edge' ? SHAPE_COLUMNS.edge : {}).map(([shape, name]): [string, string, string] => [
      `${name}_id IS NULL`,
      shape,
      `an edge needs ${quoted(shape)}. Give it one.`,
    ]),
  ];
  await refuseRows<{ rule: number }>(
    sql,
    batch,
    `SELECT row, external_id, CASE ${rules.map(([condition], index) => `WHEN ${condition} THEN ${index}`).join(' ')} END AS rule
     FROM model_rows WHERE rule IS NOT NULL`,
    ({ rule }) => ({ property: rules[rule]![1], message: rules[rule]![2] }),
  );
  return skipped;
}

/** What the rows give for a stored property, if any does. Under two names, a value beats a null. */
function givenSql({ fields }: Batch, container: string, identifier: string): string | undefined {
  const columns = fields.flatMap(({ target }, index) =>
    typeof target !== 'string' && target.container === container && target.identifier === identifier
      ? [`f${index}`]
      : [],
  );
  if (columns.length < 2) return columns[0];
  return `coalesce(${columns
    .map((column) => `nullif(${column}, 'null')`)
    .reverse()
    .join(', ')}, ${columns.join(', ')})`;
}

/** Adds to `model_changes` the rows of one container that would differ, and says whether there are any. */
async function changeRows(sql: Sql, schema: Schema, batch: Batch, container: string): Promise<boolean> {
  const level = `c${[...batch.containers.keys()].indexOf(container)}`;
  const name = sqlText(container);
  const properties = Object.entries(schema.storedContainer(container)!.properties)
    .filter(([identifier]) => !isDerived({ container, identifier }))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const isReset = batch.replace ? `${level} = ${WRITTEN}` : 'false';

  const entries: string[] = [];
  for (const [identifier, property] of properties) {
    const given = givenSql(batch, container, identifier) ?? 'NULL';
    const earlier = `${jsonIn('properties', identifier)}::VARCHAR`;
    const initial = await initialSql(sql, container, identifier, property);
    const reset = property.immutable || property.autoIncrement ? `coalesce(${earlier}, ${initial})` : initial;
    const kept = `CASE WHEN properties IS NULL THEN ${initial} WHEN ${isReset} THEN ${reset} ELSE ${earlier} END`;
    const cleared = property.nullable ? 'NULL' : `if(properties IS NULL, ${initial}, NULL)`;
    const value =
      given === 'NULL'
        ? kept
        : `CASE WHEN ${given} IS NULL THEN ${kept} WHEN ${given} = 'null' THEN ${cleared} ELSE ${given} END`;
    entries.push(`${sqlText(`${JSON.stringify(identifier)}:`)} || ${value}`);
  }
  const changed = await sql.run(`
    INSERT INTO model_changes FROM (
      SELECT key, ${name}, properties::VARCHAR AS earlier, '{' || concat_ws(',', ${[...entries, 'NULL'].join(', ')}) || '}' AS later
      FROM model_rows LEFT JOIN (FROM container_rows WHERE container = ${name}) ON node = key WHERE ${level} > ${ABSENT})
    WHERE earlier IS DISTINCT FROM later`);

  for (const [identifier, { immutable }] of changed > 0 ? properties : []) {
    if (!immutable) continue;
    const [earlier, later] = ['earlier', 'later'].map((row) => `${jsonIn(row, identifier)}::VARCHAR`);
    await refuseRows<{ value: string }>(
      sql,
      batch,
      `SELECT row, external_id, ${earlier} AS value FROM model_changes JOIN model_rows ON key = node
       WHERE container = ${name} AND value IS NOT NULL AND value IS DISTINCT FROM ${later}`,
      ({ value }) => ({
        property: identifier,
        message: `${quoted(identifier)} is immutable, and is ${value.slice(0, 100)} already. Leave it so, or delete the instance first.`,
      }),
    );
  }
  return changed > 0;
}

/** What a new row gets where nothing is given. */
async function initialSql(
  sql: Sql,
  container: string,
  identifier: string,
  property: ContainerProperty,
): Promise<string> {
  if (!property.autoIncrement)
    return property.defaultValue === undefined ? 'NULL' : textSql(await storedDefault(sql, property));
  const highest = `(SELECT coalesce(max((${jsonIn('properties', identifier)} ->> '$')::BIGINT), 0)
    FROM container_rows WHERE container = ${sqlText(container)})`;
  const lacking = `count(*) FILTER (properties IS NULL OR ${jsonIn('properties', identifier)} IS NULL) OVER (ORDER BY row)`;
  return `(${highest} + ${lacking})::VARCHAR`;
}

/** A default as a row holds it. One that does not fit starts with the character of `UNFIT`. */
export function storedDefault(sql: Sql, { defaultValue, type }: ContainerProperty): Promise<string> {
  const isText = typeof defaultValue === 'string';
  return sql.value(
    `SELECT ${storedSql({ sql: 'given', type: isText ? 'VARCHAR' : 'JSON' }, type, true)}
     FROM (SELECT $given::${isText ? 'VARCHAR' : 'JSON'} AS given)`,
    { given: isText ? defaultValue : jsonText(defaultValue)! },
  );
}

/** An instance that was changed and changed back within one write keeps its stamps. */
export async function restoreUnchanged({ sql, batches }: Ledger): Promise<void> {
  if (batches.length < 2) return;
  for (const kind of ['node', 'edge'] as const) {
    await sql.run(`
      UPDATE ${kind}s SET version = touched.version, last_updated_time = touched.last_updated_time
      FROM model_touched touched
      WHERE touched.key = ${kind}s.key AND touched.version > 0 AND touched.key NOT IN (
        SELECT node FROM model_earlier earlier LEFT JOIN container_rows later USING (node, container) JOIN ${kind}s own ON own.key = node
        WHERE earlier.properties IS DISTINCT FROM if(container = '', ${shapeSql(kind, 'own')}, later.properties::VARCHAR))`);
  }
}
