// Makes the rows of one container from the staged fields, over the rows that are stored.

import { quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import type { Schema } from '../schema/schema.ts';
import type { ContainerProperty } from '../schema/types.ts';
import { ABSENT, WRITTEN, isDerived, type Batch, type Field } from './batch.ts';
import { jsonIn } from './columns.ts';
import { storedSql } from './convert.ts';
import { textSql } from './literals.ts';
import { refuseRows } from './row-errors.ts';
import { jsonText } from './values.ts';

/** What the rows give for a stored property, if any does. Under two names, a value beats a null. */
export function givenSql({ fields }: Batch, container: string, identifier: string): string | undefined {
  const columns = fields.flatMap((field, index) => (writes(field, container, identifier) ? [`f${index}`] : []));
  if (columns.length < 2) return columns[0];
  return `coalesce(${columns
    .map((column) => `nullif(${column}, 'null')`)
    .reverse()
    .join(', ')}, ${columns.join(', ')})`;
}

function writes({ target }: Field, container: string, identifier: string): boolean {
  return typeof target !== 'string' && target.container === container && target.identifier === identifier;
}

/** Stores the rows of instances that are all new, which need no comparing. Says whether there are any. */
export async function insertRows(sql: Sql, schema: Schema, batch: Batch, container: string): Promise<boolean> {
  const rows = await rowsSql(sql, schema, batch, container, '(SELECT *, NULL::JSON AS properties FROM model_rows)');
  return (await sql.run(`INSERT INTO container_rows SELECT key, container, later FROM (${rows})`)) > 0;
}

/** Adds to `model_changes` the rows that would differ, and says whether there are any. */
export async function changeRows(sql: Sql, schema: Schema, batch: Batch, container: string): Promise<boolean> {
  const name = sqlText(container);
  const from = `model_rows LEFT JOIN (FROM container_rows WHERE container = ${name}) ON node = key`;
  const rows = await rowsSql(sql, schema, batch, container, from);
  const changed = await sql.run(`INSERT INTO model_changes FROM (${rows}) WHERE earlier IS DISTINCT FROM later`);
  const properties = Object.entries(schema.storedContainer(container)!.properties);
  for (const [identifier, { immutable }] of changed > 0 ? properties : []) {
    if (!immutable) continue;
    const property = batch.fields.find((field) => writes(field, container, identifier))?.name ?? identifier;
    const [earlier, later] = ['earlier', 'later'].map((row) => `${jsonIn(row, identifier)}::VARCHAR`);
    await refuseRows<{ value: string }>(
      sql,
      batch,
      `SELECT row, external_id, ${earlier} AS value FROM model_changes JOIN model_rows ON key = node
       WHERE container = ${name} AND value IS NOT NULL AND value IS DISTINCT FROM ${later}`,
      ({ value }) => ({
        property,
        message: `${quoted(property)} is immutable, and is ${value.slice(0, 100)} already. Leave it so, or delete the instance first.`,
      }),
    );
  }
  return changed > 0;
}

/** Gives `key`, `container`, and the `earlier` and `later` row. `from` has the staged rows, with the stored `properties`. */
async function rowsSql(sql: Sql, schema: Schema, batch: Batch, container: string, from: string): Promise<string> {
  const level = `c${[...batch.containers.keys()].indexOf(container)}`;
  const properties = Object.entries(schema.storedContainer(container)!.properties)
    .filter(([identifier]) => !isDerived({ container, identifier }))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const isReset = batch.replace ? `${level} = ${WRITTEN}` : 'false';

  const entries: string[] = [];
  for (const [identifier, property] of properties) {
    const given = givenSql(batch, container, identifier) ?? 'NULL';
    const earlier = `${jsonIn('properties', identifier)}::VARCHAR`;
    const initial = await initialSql(sql, container, identifier, property, given);
    const reset = property.immutable || property.autoIncrement ? `coalesce(${earlier}, ${initial})` : initial;
    const kept = `CASE WHEN properties IS NULL THEN ${initial} WHEN ${isReset} THEN ${reset} ELSE ${earlier} END`;
    const cleared = property.nullable ? 'NULL' : `if(properties IS NULL, ${initial}, NULL)`;
    const value =
      given === 'NULL'
        ? kept
        : `CASE WHEN ${given} IS NULL THEN ${kept} WHEN ${given} = 'null' THEN ${cleared} ELSE ${given} END`;
    entries.push(`${sqlText(`${JSON.stringify(identifier)}:`)} || ${value}`);
  }
  return `SELECT key, ${sqlText(container)} AS container, properties::VARCHAR AS earlier,
      '{' || concat_ws(',', ${[...entries, 'NULL'].join(', ')}) || '}' AS later
    FROM ${from} WHERE ${level} > ${ABSENT}`;
}

/** What a new row gets where nothing is given. */
async function initialSql(
  sql: Sql,
  container: string,
  identifier: string,
  property: ContainerProperty,
  given: string,
): Promise<string> {
  if (!property.autoIncrement) {
    return property.defaultValue === undefined ? 'NULL' : textSql(await storedDefault(sql, property));
  }
  const highest = `(SELECT coalesce(max((${jsonIn('properties', identifier)} ->> '$')::BIGINT), 0)
    FROM container_rows WHERE container = ${sqlText(container)})`;
  const lacking = `count(*) FILTER (${jsonIn('properties', identifier)} IS NULL AND nullif(${given}, 'null') IS NULL) OVER (ORDER BY row)`;
  return `(greatest(${highest}, max(try_cast(trim(${given}, '"') AS BIGINT)) OVER ()) + ${lacking})::VARCHAR`;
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
