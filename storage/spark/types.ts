/** Spark's types, and the DuckDB types that hold them. */
import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { quoteName } from '../database/quoting.ts';

export type PlainKind =
  | 'null'
  | 'boolean'
  | 'tinyint'
  | 'smallint'
  | 'int'
  | 'bigint'
  | 'float'
  | 'double'
  | 'string'
  | 'binary'
  | 'date'
  | 'timestamp';

export interface DecimalType {
  kind: 'decimal';
  precision: number;
  scale: number;
}
export interface ArrayType {
  kind: 'array';
  element: SparkType;
}
export interface MapType {
  kind: 'map';
  key: SparkType;
  value: SparkType;
}
export interface StructType {
  kind: 'struct';
  fields: Field[];
}
/** `unit` is the smallest that it was written in. */
export interface IntervalType {
  kind: 'interval';
  unit: 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second';
}
export type SparkType = { kind: PlainKind } | DecimalType | ArrayType | MapType | StructType | IntervalType;

export interface Field {
  name: string;
  type: SparkType;
}

/** The type of a bare `null`. */
export const NULL: SparkType = { kind: 'null' };
export const BOOLEAN: SparkType = { kind: 'boolean' };
export const TINYINT: SparkType = { kind: 'tinyint' };
export const SMALLINT: SparkType = { kind: 'smallint' };
export const INT: SparkType = { kind: 'int' };
export const BIGINT: SparkType = { kind: 'bigint' };
export const FLOAT: SparkType = { kind: 'float' };
export const DOUBLE: SparkType = { kind: 'double' };
export const STRING: SparkType = { kind: 'string' };
export const BINARY: SparkType = { kind: 'binary' };
export const DATE: SparkType = { kind: 'date' };
/** Held as a DuckDB TIMESTAMP, in UTC. */
export const TIMESTAMP: SparkType = { kind: 'timestamp' };

export const MAX_PRECISION = 38;
const MAX_TYPE_LENGTH = 100_000;

export const decimal = (precision: number, scale: number): DecimalType => ({ kind: 'decimal', precision, scale });
export const arrayOf = (element: SparkType): ArrayType => ({ kind: 'array', element });
export const mapOf = (key: SparkType, value: SparkType): MapType => bounded({ kind: 'map', key, value });

export function structOf(fields: Field[]): StructType {
  if (fields.length === 0) throw new WeirError('A struct needs at least one field.');
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (name === '' || name.includes('\0')) throw new WeirError('A field of a struct needs a name.');
    if (seen.has(name.toLowerCase())) {
      throw new WeirError(`A struct has two fields called ${quoted(name)}. Rename one.`);
    }
    seen.add(name.toLowerCase());
  }
  return bounded({ kind: 'struct', fields });
}

/** A type can double with each step of a query. */
function bounded<Type extends SparkType>(type: Type): Type {
  if (typeName(type).length > MAX_TYPE_LENGTH) throw new WeirError('This value has too many fields. Use fewer.');
  return type;
}

/** What `node_reference` gives, and how a direct relation is read. */
export const REFERENCE = structOf([
  { name: 'space', type: STRING },
  { name: 'externalId', type: STRING },
]);

const DUCK_TYPES: Record<PlainKind | 'interval', string> = {
  null: 'INTEGER',
  boolean: 'BOOLEAN',
  tinyint: 'TINYINT',
  smallint: 'SMALLINT',
  int: 'INTEGER',
  bigint: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE',
  string: 'VARCHAR',
  binary: 'BLOB',
  date: 'DATE',
  timestamp: 'TIMESTAMP',
  interval: 'INTERVAL',
};

export function duckType(type: SparkType): string {
  switch (type.kind) {
    case 'decimal':
      return `DECIMAL(${type.precision},${type.scale})`;
    case 'array':
      return `${duckType(type.element)}[]`;
    case 'map':
      return `MAP(${duckType(type.key)}, ${duckType(type.value)})`;
    case 'struct':
      return `STRUCT(${type.fields.map((field) => `${quoteName(field.name)} ${duckType(field.type)}`).join(', ')})`;
    default:
      return DUCK_TYPES[type.kind];
  }
}

/** As Spark writes it, such as `array<string>`. */
export function typeName(type: SparkType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'array':
      return `array<${typeName(type.element)}>`;
    case 'map':
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(',')}>`;
    case 'interval':
      return `interval ${type.unit}`;
    case 'null':
      return 'void';
    default:
      return type.kind;
  }
}

export const sameType = (a: SparkType, b: SparkType): boolean => typeName(a) === typeName(b);
export const isIntegral = ({ kind }: SparkType): boolean => ['tinyint', 'smallint', 'int', 'bigint'].includes(kind);
export const isFloating = ({ kind }: SparkType): boolean => kind === 'float' || kind === 'double';
export const isNumeric = (type: SparkType): boolean => isIntegral(type) || isFloating(type) || type.kind === 'decimal';
export const isTime = ({ kind }: SparkType): boolean => kind === 'date' || kind === 'timestamp';
export const isNested = ({ kind }: SparkType): boolean => kind === 'array' || kind === 'map' || kind === 'struct';

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
