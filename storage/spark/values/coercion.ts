/** Which type Spark 3.5 brings several values to, without ANSI mode. */
import { listed } from '#core/text.ts';
import { refuse } from '../errors.ts';
import {
  DOUBLE,
  MAX_PRECISION,
  NULL,
  STRING,
  TIMESTAMP,
  arrayOf,
  decimal,
  isFloating,
  isNested,
  isNumeric,
  isTime,
  mapOf,
  sameName,
  sameType,
  structOf,
  typeName,
  type DecimalType,
  type SparkType,
} from '../types.ts';
import { cast } from './casts.ts';
import { finestUnit } from './literals.ts';
import type { Value } from './value.ts';

const NUMBER_ORDER = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const INTEGER_DIGITS: Record<string, number> = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };

/** The decimal that holds every value of an exact type. */
export function asDecimal(type: SparkType): DecimalType {
  return type.kind === 'decimal' ? type : decimal(INTEGER_DIGITS[type.kind]!, 0);
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimal(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

export function widerType(a: SparkType, b: SparkType, allowsText = true): SparkType | undefined {
  if (sameType(a, b) || b.kind === 'null') return a;
  if (a.kind === 'null') return b;
  if (isNumeric(a) && isNumeric(b)) return widerNumber(a, b);
  if (isTime(a) && isTime(b)) return TIMESTAMP;
  if (a.kind === 'interval' && b.kind === 'interval') return { kind: 'interval', unit: finestUnit([a.unit, b.unit]) };
  if (a.kind === 'string' || b.kind === 'string') {
    const other = a.kind === 'string' ? b : a;
    return allowsText && (isNumeric(other) || isTime(other)) ? STRING : undefined;
  }
  if (a.kind === 'array' && b.kind === 'array') {
    const element = widerType(a.element, b.element, allowsText);
    return element && arrayOf(element);
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const [key, value] = [widerType(a.key, b.key, allowsText), widerType(a.value, b.value, allowsText)];
    return key && value && mapOf(key, value);
  }
  if (a.kind !== 'struct' || b.kind !== 'struct' || a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.flatMap(({ name, type }, index) => {
    const other = b.fields[index]!;
    const wider = sameName(name, other.name) ? widerType(type, other.type, allowsText) : undefined;
    return wider ? [{ name, type: wider }] : [];
  });
  return fields.length === a.fields.length ? structOf(fields) : undefined;
}

function widerNumber(a: SparkType, b: SparkType): SparkType {
  if (a.kind !== 'decimal' && b.kind !== 'decimal') {
    return NUMBER_ORDER.indexOf(a.kind) > NUMBER_ORDER.indexOf(b.kind) ? a : b;
  }
  if (isFloating(a) || isFloating(b)) return DOUBLE;
  const [x, y] = [asDecimal(a), asDecimal(b)];
  const scale = Math.max(x.scale, y.scale);
  return boundedDecimal(Math.max(x.precision - x.scale, y.precision - y.scale) + scale, scale);
}

export function commonType(types: SparkType[], what: string, allowsText = true): SparkType {
  // Text goes first, since a number and a date have a common type only by way of it.
  const hasText = (type: SparkType): boolean =>
    type.kind === 'string' || (type.kind === 'array' && hasText(type.element));
  const ordered = [...types.filter(hasText), ...types.filter((type) => !hasText(type))];
  return ordered.reduce((a, b) => widerType(a, b, allowsText) ?? mismatch(what, a, b), NULL);
}

export function mismatch(what: string, ...types: SparkType[]): never {
  return refuse(`${what} cannot mix ${listed(types.map(typeName))}. Cast one to the other's type.`);
}

export function unify(values: Value[], what: string, allowsText = true): Value[] {
  const type = commonType(
    values.map((value) => value.type),
    what,
    allowsText,
  );
  return values.map((value) => cast(value, type));
}

/** The cast that Spark makes unasked where a function wants `type`, if it makes one. */
export function implicitly(value: Value, type: SparkType): Value | undefined {
  const from = value.type;
  const isAllowed =
    from.kind === 'null' ||
    sameType(from, type) ||
    (type.kind === 'string' && !isNested(from)) ||
    (from.kind === 'string' && type.kind !== 'boolean') ||
    (isNumeric(from) && isNumeric(type)) ||
    (isTime(from) && isTime(type));
  return isAllowed ? cast(value, type) : undefined;
}

/** Text and a bare null count as doubles in arithmetic. */
export function asNumber(value: Value): Value | undefined {
  return isNumeric(value.type) ? value : implicitly(value, DOUBLE);
}
