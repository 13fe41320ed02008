// Reads a batch into the temporary table `model_input`: `row`, `space`, `external_id`, `existing_version`, `c0`, `c1`…
// for its containers, and `f0`, `f1`… for its fields. A field is JSON text: NULL leaves a value alone, 'null' clears it.

import { counted, listed, quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import { LONGEST_ID } from '../nodes.ts';
import { PARENT, SERIES_SPACE } from '../schema/names.ts';
import { placed } from '../schema/places.ts';
import { isBuiltInSpace } from '../schema/references.ts';
import type { Schema } from '../schema/schema.ts';
import type { PropertyType } from '../schema/types.ts';
import type { Batch, Field } from './batch.ts';
import { UNFIT, storedSql } from './convert.ts';
import { refuseRows } from './row-errors.ts';
import { adoptSeries } from './series.ts';
import { EXPECTED } from './values.ts';

const NO_ID = sqlText(',"externalId":""}');

export async function stage(sql: Sql, schema: Schema, batch: Batch, warnings: string[]): Promise<void> {
  const { fields, containers } = batch;
  const raw = `SELECT row_number() OVER () AS row, (${batch.space})::VARCHAR AS space,
    (${batch.externalId})::VARCHAR AS external_id, (${batch.existingVersion})::BIGINT AS existing_version
    ${[...containers.values()].map((level, index) => `, (${level})::TINYINT AS c${index}`).join('')}
    ${fields.map((field, index) => `, (${field.sql}) AS f${index}`).join('')}
    FROM ${batch.from}`;
  const described = batch.values ? [] : await sql.all<{ column_name: string; column_type: string }>(`DESCRIBE ${raw}`);
  const types = new Map(described.map((column) => [column.column_name, column.column_type]));
  const converted = fields.map(
    (field, index) => `${fieldSql(batch, field, `f${index}`, types.get(`f${index}`) ?? 'JSON')} AS f${index}`,
  );
  await sql.run(
    `CREATE OR REPLACE TEMP TABLE model_input AS
     SELECT * ${converted.length > 0 ? `REPLACE (${converted.join(', ')})` : ''} FROM (${raw})`,
    batch.values,
  );

  const spaces = await checkRows(sql, schema, batch);
  if (spaces.includes(SERIES_SPACE) && batch.kind === 'node') await adoptSeries(sql);
  await mergeRepeats(sql, batch, warnings);
}

function fieldSql({ convert, nullClears }: Batch, { type, target }: Field, column: string, sqlType: string): string {
  let value = storedSql({ sql: column, type: sqlType }, type, convert);
  if (typeof target !== 'string' && target.identifier === PARENT) {
    const emptyId = sqlType.startsWith('STRUCT')
      ? `struct_extract(${column}, 'externalId')::VARCHAR`
      : `${column}::VARCHAR`;
    const isEmpty = sqlType === 'JSON' ? `coalesce(${column} ->> '$.externalId', ${column} ->> '$')` : emptyId;
    const canTell = !sqlType.startsWith('STRUCT') || /externalId/i.test(sqlType);
    if (canTell) value = `if(${isEmpty} = '', 'null', ${value})`;
  }
  return nullClears ? `coalesce(${value}, 'null')` : value;
}

/** Refuses ids, spaces and values that cannot be written. Gives the spaces. */
async function checkRows(sql: Sql, schema: Schema, batch: Batch): Promise<string[]> {
  const spaces = await sql.value<string[]>(
    'SELECT coalesce(list(DISTINCT space) FILTER (space IS NOT NULL), []) FROM model_input',
  );
  const closed = spaces.filter((space) => !schema.space(space) || isBuiltInSpace(space));
  const fault = (field: number, value: string): string => `{'field': ${field}, 'value': ${value}}`;
  const unfit = batch.fields.map(({ type }, index) => {
    const column = `f${index}`;
    const noId = type.type === 'direct' ? `WHEN contains(${column}, ${NO_ID}) THEN ${fault(index, column)}` : '';
    return `WHEN contains(${column}, ${UNFIT}) THEN ${fault(index, `split_part(${column}, ${UNFIT}, 2)`)} ${noId}`;
  });
  await refuseRows<{ fault: { field: number; value: string | null } }>(
    sql,
    batch,
    `SELECT row, external_id, CASE
       WHEN coalesce(length(external_id), 0) NOT BETWEEN 1 AND ${LONGEST_ID} THEN ${fault(-1, 'external_id')}
       WHEN space IS NULL OR space IN (${['NULL', ...closed.map(sqlText)].join(', ')}) THEN ${fault(-2, 'space')}
       ${unfit.join(' ')} END AS fault
     FROM model_input WHERE fault IS NOT NULL`,
    ({ fault: { field, value } }) => {
      if (field === -2) return { property: 'space', message: spaceFault(schema, value) };
      if (field === -1) {
        const message = value
          ? `its id is longer than ${LONGEST_ID} characters. Shorten it.`
          : 'it has no id. An id cannot be empty.';
        return { property: 'externalId', message };
      }
      const { name, type } = batch.fields[field]!;
      return {
        property: name,
        message: `${quoted(name)} must be ${expectation(type)}, but has ${quoted(value ?? '')}.`,
      };
    },
  );
  return spaces;
}

function spaceFault(schema: Schema, space: string | null): string {
  if (space === null) return 'it has no space. Give it one.';
  if (schema.space(space)) return `the space ${quoted(space)} is built in, and read-only. Choose another.`;
  return `there is no space ${quoted(space)}. Declare it first.`;
}

export function expectation({ type, list, values, maxTextSize, maxListSize }: PropertyType): string {
  const kind = type === 'enum' ? `one of ${listed(Object.keys(values ?? {}).map(quoted), 8)}` : EXPECTED[type];
  const one = maxTextSize === undefined ? kind : `${kind} of at most ${counted(maxTextSize, 'byte')}`;
  return list
    ? `a list${maxListSize === undefined ? '' : ` of at most ${counted(maxListSize, 'item')}`}, each ${one}`
    : one;
}

/** Rows with one id become one, in which the last value of each field wins. */
async function mergeRepeats(sql: Sql, { fields, containers, place }: Batch, warnings: string[]): Promise<void> {
  if (!(await sql.value<boolean>('SELECT count(*) > count(DISTINCT hash(space, external_id)) FROM model_input'))) {
    return;
  }
  const columns = fields.map((_, index) => `f${index}`);
  await sql.run(`
    CREATE OR REPLACE TEMP TABLE model_input AS
    SELECT min(row) AS row, space, external_id, min(existing_version) AS existing_version
      ${[...containers.keys()].map((_, index) => `, max(c${index}) AS c${index}`).join('')}
      ${columns.map((column) => `, arg_max(${column}, given.row) AS ${column}`).join('')},
      CASE WHEN false THEN 0 ${columns.map((column, index) => `WHEN min(given.${column}) <> max(given.${column}) THEN ${index}`).join(' ')}
        END AS disputed
    FROM model_input given GROUP BY space, external_id`);
  const first = await sql.first<{ id: string; disputed: number; count: number }>(
    'SELECT external_id AS id, disputed, count(*) OVER () AS count FROM model_input WHERE disputed IS NOT NULL ORDER BY row LIMIT 1',
  );
  if (!first) return;
  const example = `such as ${quoted(first.id)} in ${quoted(fields[first.disputed]!.name)}`;
  warnings.push(
    placed(place, `Rows with one id disagree for ${counted(first.count, 'id')}, ${example}. The last value is kept.`),
  );
}
