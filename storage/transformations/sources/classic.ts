// The tables of `_cdf`, and the functions that read classic resources.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import { isNodeKind, type ClassicKind, type FieldType } from '../../model/classic/kinds.ts';
import { classicNodesSql, plainResourcesSql, storedFields } from '../../model/classic/read.ts';
import { SEQUENCE_COLUMNS } from '../../model/classic/sequence-rows.ts';
import { coreView } from '../../model/schema/names.ts';
import type { Schema } from '../../model/schema/schema.ts';
import { referenceSql, viewSql } from '../../model/view-sql.ts';
import type { Source } from '../../spark/host.ts';
import {
  BIGINT,
  BOOLEAN,
  DOUBLE,
  STRING,
  TIMESTAMP,
  arrayOf,
  mapOf,
  structOf,
  type SparkType,
} from '../../spark/types.ts';
import { selectFrom, type Picked } from './select.ts';

/** What each table of `_cdf` reads, by the name of the destination that writes it. */
export const CDF_TABLES = new Map<string, ClassicKind | 'datapoints' | 'string_datapoints'>([
  ['assets', 'assets'],
  ['events', 'events'],
  ['timeseries', 'timeseries'],
  ['datapoints', 'datapoints'],
  ['stringdatapoints', 'string_datapoints'],
  ['files', 'files'],
  ['labels', 'labels'],
  ['datasets', 'data_sets'],
  ['relationships', 'relationships'],
  ['sequences', 'sequences'],
]);

const METADATA = mapOf(STRING, STRING);
const SEQUENCE_COLUMN = structOf([
  ...['externalId', 'name', 'description', 'valueType'].map((name) => ({ name, type: STRING })),
  { name: 'metadata', type: METADATA },
]);

const SPARK_TYPES: Record<FieldType, SparkType> = {
  text: STRING,
  integer: BIGINT,
  number: DOUBLE,
  boolean: BOOLEAN,
  time: TIMESTAMP,
  metadata: METADATA,
  texts: arrayOf(STRING),
  integers: arrayOf(BIGINT),
  json: arrayOf(SEQUENCE_COLUMN),
};

const COLUMNS_OF_SEQUENCE = `json_transform(columns, '[{"externalId": "VARCHAR", "name": "VARCHAR", "description": "VARCHAR", "valueType": "VARCHAR", "metadata": "MAP(VARCHAR, VARCHAR)"}]')`;

export function classicSource(schema: Schema, kind: ClassicKind, where = 'true'): Source {
  const fields = Object.entries(storedFields(kind)).map(([name, type]): Picked => ({
    name,
    type: SPARK_TYPES[type],
    ...(type === 'json' && { value: COLUMNS_OF_SEQUENCE }),
  }));
  const columns = [
    { name: 'id', type: BIGINT },
    ...fields,
    ...(kind === 'assets' ? [{ name: 'rootId', type: BIGINT }] : []),
    ...(kind === 'files' ? [{ name: 'uploaded', type: BOOLEAN }] : []),
    { name: 'createdTime', type: TIMESTAMP },
    { name: 'lastUpdatedTime', type: TIMESTAMP },
  ];
  const rows = isNodeKind(kind) ? classicNodesSql(schema, kind) : plainResourcesSql(kind);
  return selectFrom(rows, columns, `WHERE ${where} ORDER BY "externalId"`);
}

/** The good samples. */
export function datapointSource(schema: Schema, kind: 'number' | 'text', samples = 'samples'): Source {
  const rows = `SELECT node.id, "externalId", t, v, text FROM ${samples} sample JOIN series ON series.key = sample.series
    JOIN (${classicNodesSql(schema, 'timeseries')}) node ON "externalId" = series.id WHERE q = 0 AND series.kind = '${kind}'`;
  return selectFrom(rows, [
    { name: 'id', type: BIGINT },
    { name: 'externalId', type: STRING },
    { name: 'timestamp', type: TIMESTAMP, value: 'epoch_ms(t)' },
    kind === 'number' ? { name: 'value', type: DOUBLE, value: 'v' } : { name: 'value', type: STRING, value: 'text' },
  ]);
}

export async function subtreeSource(sql: Sql, schema: Schema, top: string | number): Promise<Source> {
  const isTop = typeof top === 'number' ? `id = ${top}` : `"externalId" = ${sqlText(top)}`;
  const found = await sql.first<{ space: string; externalId: string }>(
    `SELECT space, "externalId" FROM (${classicNodesSql(schema, 'assets')}) WHERE ${isTop}`,
  );
  if (!found) {
    throw new WeirError(`There is no classic asset ${quoted(String(top))}. Check the id, or make the asset first.`);
  }
  const paths = viewSql(schema, coreView('Asset'), { properties: ['path'] });
  const reference = referenceSql(sqlText(found.space), sqlText(found.externalId));
  return classicSource(
    schema,
    'assets',
    `_key IN (SELECT _key FROM (${paths}) WHERE list_contains(path, ${reference}))`,
  );
}

/** A sequence's rows, with a column for each of its own. */
export async function sequenceSource(sql: Sql, sequence: string): Promise<Source> {
  const columns = await sql.all<{ name: string; type: string }>(
    `SELECT column_id AS name, value_type AS type FROM ${SEQUENCE_COLUMNS} WHERE sequence = $sequence ORDER BY position`,
    { sequence },
  );
  if (columns.length === 0) throw new WeirError(`There is no sequence ${quoted(sequence)}. Check the external id.`);
  const values = columns.map(({ name, type }) => ({
    name,
    type: type === 'STRING' ? STRING : type === 'LONG' ? BIGINT : DOUBLE,
    value: `min(value) FILTER (column_id = ${sqlText(name)})`,
  }));
  return selectFrom(
    `FROM sequence_cells WHERE sequence = ${sqlText(sequence)}`,
    [
      { name: 'externalId', type: STRING, value: 'sequence' },
      { name: 'rowNumber', type: BIGINT, value: 'row_number' },
      ...values,
    ],
    'GROUP BY sequence, row_number ORDER BY row_number',
  );
}
