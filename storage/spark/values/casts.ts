import { refuse } from '../errors.ts';
import {
  BIGINT,
  DOUBLE,
  TIMESTAMP,
  decimal,
  duckType,
  isFloating,
  isIntegral,
  isNumeric,
  isTime,
  sameType,
  typeName,
  type SparkType,
} from '../types.ts';
import {
  textToBoolean,
  textToDate,
  textToDecimal,
  textToFloating,
  textToInteger,
  textToTimestamp,
} from './from-text.ts';
import { INTEGER_BITS, MICROS_IN, MONTHS_IN } from './literals.ts';
import { toText } from './to-text.ts';
import {
  castSql,
  fieldSql,
  mapList,
  nullOf,
  of,
  structSql,
  textOf,
  unlessNull,
  using,
  when,
  type Value,
} from './value.ts';

/** Spark's `cast` without ANSI mode, or its `try_cast`. */
export function cast(value: Value, type: SparkType, isTry = false): Value {
  const from = value.type;
  if (sameType(from, type)) return value;
  if (from.kind === 'null' || value.constant === null) return nullOf(type);
  const { constant } = value;
  if (type.kind === 'string' && from.kind === 'int' && constant !== undefined) return textOf(String(constant));
  const sql = convert(value.sql, from, type, isTry) ?? refuse(`${describe(from)} cannot be cast to ${typeName(type)}.`);
  const keepsValue =
    typeof constant === 'number' && (isFloating(type) || (isIntegral(from) && isIntegral(type) && !isTry));
  if (keepsValue && Number.isSafeInteger(constant) && isIntegral(from)) {
    return { sql: castSql(`'${constant}'`, type), type, constant };
  }
  return keepsValue ? { sql, type, constant } : of(type, sql);
}

/** "An int", "A string". */
function describe(type: SparkType): string {
  return `${/^[ai]/.test(type.kind) ? 'An' : 'A'} ${typeName(type)}`;
}

function convert(sql: string, from: SparkType, to: SparkType, isTry: boolean): string | undefined {
  const part = (inner: string, partFrom: SparkType, partTo: SparkType): string =>
    cast(of(partFrom, inner), partTo, isTry).sql;
  if (to.kind === 'string') return toText(sql, from);
  if (from.kind === 'string') return fromText(sql, to, isTry);
  if (from.kind === 'array' && to.kind === 'array') return mapList(sql, (item) => part(item, from.element, to.element));
  if (from.kind === 'map' && to.kind === 'map') {
    const entry = (pair: string): string =>
      structSql([
        ['key', part(fieldSql(pair, 'key'), from.key, to.key)],
        ['value', part(fieldSql(pair, 'value'), from.value, to.value)],
      ]);
    return `map_from_entries(${mapList(`map_entries(${sql})`, entry)})`;
  }
  if (from.kind === 'struct' && to.kind === 'struct' && from.fields.length === to.fields.length) {
    // Spark goes by position, and DuckDB by name.
    return using([sql], (struct) => {
      const parts = from.fields.map((field, index) =>
        part(fieldSql(struct, field.name), field.type, to.fields[index]!.type),
      );
      return unlessNull([struct], structSql(to.fields.map((field, index) => [field.name, parts[index]!])));
    });
  }
  if (isTime(from) && isTime(to)) return castSql(sql, to);
  if (from.kind === 'date' && (isNumeric(to) || to.kind === 'boolean')) return castSql('NULL', to);
  if (from.kind === 'timestamp' && isIntegral(to)) {
    return `TRY_CAST(${floorDivide(`epoch_us(${sql})`, 1e6)} AS ${duckType(to)})`;
  }
  if (from.kind === 'timestamp' && isNumeric(to)) return part(`(epoch_us(${sql}) / 1e6)`, DOUBLE, to);
  if (from.kind === 'interval' && to.kind === 'interval' && from.unit in MONTHS_IN === to.unit in MONTHS_IN) return sql;
  if (from.kind === 'interval' && isIntegral(to)) {
    const [total, unit] = from.unit in MONTHS_IN ? [monthsOf(sql), MONTHS_IN] : [`epoch_us(${sql})`, MICROS_IN];
    return castSql(`${total} // ${unit[from.unit]}`, to);
  }
  if (from.kind === 'boolean' && isNumeric(to)) return castSql(`CAST(${sql} AS INTEGER)`, to);
  if (!isNumeric(from)) return undefined;
  if (to.kind === 'boolean') return `(${sql} <> 0)`;
  if (to.kind === 'timestamp') return secondsToTimestamp(of(from, sql));
  return isNumeric(to) ? betweenNumbers(sql, from, to, isTry) : undefined;
}

function fromText(sql: string, to: SparkType, isTry: boolean): string | undefined {
  if (isIntegral(to)) return textToInteger(sql, to, isTry);
  if (isFloating(to)) return textToFloating(sql, to);
  if (to.kind === 'decimal') return textToDecimal(sql, to);
  if (to.kind === 'boolean') return textToBoolean(sql);
  if (to.kind === 'date') return textToDate(sql);
  if (to.kind === 'timestamp') return textToTimestamp(sql);
  return to.kind === 'binary' ? `encode(${sql})` : undefined;
}

function betweenNumbers(sql: string, from: SparkType, to: SparkType, isTry: boolean): string {
  const tried = (input: string): string => `TRY_CAST(${input} AS ${duckType(to)})`;
  // By way of the digits, which is how Spark rounds 1.005 up, and how a long decimal finds its nearest double.
  const digits = (input: string): string => `CAST(${input} AS VARCHAR)`;
  if (to.kind === 'decimal') return tried(isFloating(from) ? digits(castSql(sql, DOUBLE)) : sql);
  if (from.kind === 'double' && to.kind === 'float') {
    return using(
      [sql],
      (number) => `coalesce(${tried(number)}, CAST(sign(${number}) AS FLOAT) * CAST('inf' AS FLOAT))`,
    );
  }
  if (isFloating(to)) {
    return castSql(from.kind === 'decimal' && (from.precision > 15 || to.kind === 'float') ? digits(sql) : sql, to);
  }
  const cut = isIntegral(from) ? sql : `trunc(${sql})`;
  if (isTry) return tried(cut);
  if (!isFloating(from) || !['int', 'bigint'].includes(to.kind)) return castSql(cut, to);
  // Java stops at the ends of the range, and makes NaN zero.
  const most = 2n ** (INTEGER_BITS[to.kind]! - 1n) - 1n;
  return using([cut], (number) => {
    const beyond = `CASE WHEN isnan(${number}) THEN 0 WHEN ${number} > 0 THEN ${most} WHEN ${number} < 0 THEN -${most} - 1 END`;
    return `coalesce(${tried(number)}, ${castSql(beyond, to)})`;
  });
}

function secondsToTimestamp(seconds: Value): string {
  if (isIntegral(seconds.type)) return `make_timestamp(${castSql(seconds.sql, BIGINT)} * 1000000)`;
  const wide = seconds.type.kind === 'decimal' ? decimal(38, seconds.type.scale) : DOUBLE;
  return castSql(`make_timestamp(TRY_CAST(trunc(${castSql(seconds.sql, wide)} * 1000000) AS BIGINT))`, TIMESTAMP);
}

/** Rounds down, where DuckDB's `//` rounds toward zero. */
export function floorDivide(dividend: string, divisor: number): string {
  return using([dividend], (number) => `(${number} // ${divisor} - ${when(`${number} % ${divisor} < 0`, '1', '0')})`);
}

export function monthsOf(interval: string): string {
  return using([interval], (span) => `(year(${span}) * 12 + month(${span}))`);
}
