// How a property's value looks in SQL.

import { sqlText } from '../../database/quoting.ts';
import type { PropertyType, TypeName } from '../schema/types.ts';

export const REFERENCE = 'STRUCT(space VARCHAR, "externalId" VARCHAR)';

const SQL_TYPES: Partial<Record<TypeName, string>> = {
  boolean: 'BOOLEAN',
  int32: 'INTEGER',
  int64: 'BIGINT',
  // A float32 is kept as its shortest decimal, so 0.1 reads as 0.1.
  float32: 'DOUBLE',
  float64: 'DOUBLE',
  timestamp: 'TIMESTAMP',
  date: 'DATE',
  json: 'JSON',
  direct: REFERENCE,
};

/** The type of a property's column. Timestamps are in UTC. */
export function sqlTypeOf({ type, list }: Pick<PropertyType, 'type' | 'list'>): string {
  return `${(Object.hasOwn(SQL_TYPES, type) && SQL_TYPES[type]) || 'VARCHAR'}${list ? '[]' : ''}`;
}

export function referenceSql(space: string, externalId: string): string {
  return `struct_pack(space := ${space}, "externalId" := ${externalId})`;
}

/** A property of a stored row, as JSON. */
export function jsonIn(row: string, identifier: string): string {
  return `(${row} -> ${pathOf(identifier)})`;
}

/** A property of a stored row, in its column's type. */
export function valueIn(row: string, identifier: string, type: Pick<PropertyType, 'type' | 'list'>): string {
  const isScalar = !type.list && type.type !== 'json' && type.type !== 'direct';
  return `CAST(${row} ${isScalar ? '->>' : '->'} ${pathOf(identifier)} AS ${sqlTypeOf(type)})`;
}

/**
 * A node's classic numeric id, unless it was given one. It follows from the node's name, so it is the same in every
 * project and however the node was made, and a double holds it.
 */
export function numericIdSql(space: string, externalId: string): string {
  return `(md5_number_lower(${space} || ':' || ${externalId}) >> 11)::BIGINT`;
}

function pathOf(identifier: string): string {
  return sqlText(`$."${identifier}"`);
}
