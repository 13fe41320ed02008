// Applies the staged rows of a batch to the tables, a container at a time.

import { quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';
import { ASSET, TIME_SERIES } from '../schema/names.ts';
import type { Schema } from '../schema/schema.ts';
import type { InstanceKind } from '../schema/types.ts';
import type { Batch, Shape } from './batch.ts';
import { changeRows, givenSql, insertRows } from './container-rows.ts';
import type { Ledger } from './ledger.ts';
import { refuseRows } from './row-errors.ts';
import { describeSeries } from './series.ts';
import { chooseReading, type Given } from './series-reading.ts';
import { noteTargets } from './targets.ts';
import type { WriteCounts } from './types.ts';

/** The start of the names of a reference's two columns. */
const SHAPE_COLUMNS: Record<InstanceKind, Partial<Record<Shape, string>>> = {
  node: { type: 'type' },
  edge: { type: 'type', startNode: 'start', endNode: 'end' },
};

function shapeColumns(kind: InstanceKind): string[] {
  return Object.values(SHAPE_COLUMNS[kind]).flatMap((name) => [`${name}_space`, `${name}_id`]);
}

/** An instance's type, start and end as one text, to compare. */
function shapeSql(kind: InstanceKind, table: string): string {
  return `json_array(${shapeColumns(kind)
    .map((column) => `${table}.${column}`)
    .join(', ')})::VARCHAR`;
}

export async function store(ledger: Ledger, schema: Schema, batch: Batch): Promise<WriteCounts> {
  const { sql, now } = ledger;
  const number = ledger.batches.push({ describe: batch.describe, fields: batch.fields, place: batch.place }) - 1;

  await findInstances(sql, batch);
  const skipped = await checkConflicts(sql, batch);
  const { total, created } = (await sql.first<{ total: number; created: number }>(
    'SELECT count(*) AS total, count(*) FILTER (version = 0) AS created FROM model_rows',
  ))!;

  const isAllNew = created === total;
  if (!isAllNew) {
    await sql.run(
      'CREATE OR REPLACE TEMP TABLE model_changes (node INTEGER, container VARCHAR, earlier VARCHAR, later VARCHAR)',
    );
  }
  for (const container of batch.containers.keys()) {
    if (!(await (isAllNew ? insertRows : changeRows)(sql, schema, batch, container))) continue;
    ledger.containers.add(container);
    ledger.hasMoved ||= container === ASSET;
  }
  const updated = isAllNew ? 0 : await applyChanges(ledger, batch.kind, number);
  await sql.run(`
    INSERT INTO model_touched SELECT key, 0, NULL, ${number}, row FROM model_rows WHERE version = 0;
    INSERT INTO ${batch.kind}s BY NAME
      SELECT key, space, external_id, 1 AS version, ${now} AS created_time, ${now} AS last_updated_time, ${shapeColumns(batch.kind).join(', ')}
      FROM model_rows WHERE model_rows.version = 0`);

  await noteTargets(ledger, batch, number);
  if (batch.containers.has(TIME_SERIES)) {
    const given: Given = (name) => givenSql(batch, TIME_SERIES, name);
    await describeSeries(ledger, batch, given);
    await chooseReading(ledger, batch, given, isAllNew);
  }
  return { created, updated, unchanged: total - created - updated, skipped };
}

/** Stores `model_changes`, and stamps each stored instance that changes, once in a write. Gives how many do. */
async function applyChanges({ sql, now }: Ledger, kind: InstanceKind, batchNumber: number): Promise<number> {
  await sql.run(`
    INSERT INTO model_changes SELECT key, '', shape, NULL FROM model_rows WHERE shape <> ${shapeSql(kind, 'model_rows')};
    INSERT INTO model_earlier
      SELECT node, container, earlier FROM model_changes ANTI JOIN model_earlier USING (node, container)
      WHERE node IN (SELECT key FROM model_rows WHERE version > 0);
    DELETE FROM container_rows USING model_changes changes
      WHERE container_rows.node = changes.node AND container_rows.container = changes.container;
    INSERT INTO container_rows SELECT node, container, later FROM model_changes WHERE container <> ''`);
  const step = 'if(later.key IN (SELECT key FROM model_touched), 0, 1)';
  const updated = await sql.run(`
    UPDATE ${kind}s SET ${shapeColumns(kind)
      .map((column) => `${column} = later.${column}`)
      .join(', ')},
      version = later.version + ${step}, last_updated_time = greatest(${now}, later.last_updated_time + ${step})
    FROM model_rows later WHERE later.key = ${kind}s.key AND later.key IN (SELECT node FROM model_changes)`);
  await sql.run(`
    INSERT INTO model_touched SELECT key, version, last_updated_time, ${batchNumber}, row FROM model_rows
    ANTI JOIN model_touched USING (key) WHERE version > 0 AND key IN (SELECT node FROM model_changes)`);
  return updated;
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
