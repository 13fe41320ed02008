/** Exact decimal arithmetic with Spark's result types. DuckDB alone would divide as doubles. */
import { MAX_PRECISION, decimal, duckType, type DecimalType } from '../types.ts';
import { asDecimal } from './coercion.ts';
import { castSql, of, using, when, type Value } from './value.ts';

const LEAST_SCALE = 6;

/** A type with too many digits gives up those after the point first. */
function adjusted(precision: number, scale: number): DecimalType {
  if (precision <= MAX_PRECISION) return decimal(precision, scale);
  return decimal(MAX_PRECISION, Math.max(MAX_PRECISION - (precision - scale), Math.min(scale, LEAST_SCALE)));
}

/** An integer literal counts with only the digits that it has. */
function operandType({ type, constant, isLiteral }: Value): DecimalType {
  const isShort = isLiteral && type.kind !== 'decimal' && type.kind !== 'tinyint' && typeof constant === 'number';
  return isShort ? decimal(String(Math.abs(constant)).length, 0) : asDecimal(type);
}

export const widest = (sql: string, scale: number): string => castSql(sql, decimal(MAX_PRECISION, scale));
const unscaled = (sql: string): string => `CAST(replace(CAST(${sql} AS VARCHAR), '.', '') AS HUGEINT)`;
const power = (exponent: number): string => `CAST('1${'0'.repeat(exponent)}' AS HUGEINT)`;

export function decimalArithmetic(operator: string, a: Value, b: Value): Value {
  const [x, y] = [operandType(a), operandType(b)];
  const scale = Math.max(x.scale, y.scale);
  const wholeDigits = [x.precision - x.scale, y.precision - y.scale];
  const result = (type: DecimalType, sql: string): Value => of(type, `TRY_CAST(${sql} AS ${duckType(type)})`);
  if (operator === '/') {
    const quotientScale = Math.max(LEAST_SCALE, x.scale + y.precision + 1);
    return divide(a, b, adjusted(wholeDigits[0]! + y.scale + quotientScale, quotientScale));
  }
  if (operator === '*') {
    const type = adjusted(x.precision + y.precision + 1, x.scale + y.scale);
    const fits = x.precision + y.precision <= MAX_PRECISION;
    return fits ? result(type, `${widest(a.sql, x.scale)} * ${widest(b.sql, y.scale)}`) : multiplyWide(a, b, type);
  }
  const [left, right] = [widest(a.sql, scale), widest(b.sql, scale)];
  if (operator !== '%') {
    return result(adjusted(Math.max(...wholeDigits) + scale + 1, scale), `${left} ${operator} ${right}`);
  }
  const type = adjusted(Math.min(...wholeDigits) + scale, scale);
  return result(
    type,
    using([left, right], (dividend, divisor) => when(`${divisor} <> 0`, `${dividend} % ${divisor}`)),
  );
}

/** A quotient of integers, rounded half up, taken as the digits of `type`. */
function scaledQuotient(digits: string, divisor: string, type: DecimalType): string {
  return using([digits, divisor], (top, bottom) => {
    const roundsUp = `abs(${top} % ${bottom}) >= abs(${bottom}) - abs(${top} % ${bottom})`;
    const rounded = `${top} // ${bottom} + ${when(roundsUp, `sign(${top}) * sign(${bottom})`, '0')}`;
    const unit =
      type.scale === 0 ? '1' : castSql(`'0.${'1'.padStart(type.scale, '0')}'`, decimal(type.scale, type.scale));
    return when(`${bottom} <> 0`, `TRY_CAST(${widest(rounded, 0)} * ${unit} AS ${duckType(type)})`);
  });
}

export function divide(a: Value, b: Value, type: DecimalType): Value {
  const shift = type.scale - asDecimal(a.type).scale + asDecimal(b.type).scale;
  const top = `(${unscaled(a.sql)} * ${power(Math.max(shift, 0))})`;
  return of(type, scaledQuotient(top, `(${unscaled(b.sql)} * ${power(Math.max(-shift, 0))})`, type));
}

/** Zeros at the end of each factor are dropped first, so that 38 digits go as far as they can. */
function multiplyWide(a: Value, b: Value, type: DecimalType): Value {
  const trimmed = ({ sql }: Value): string => String.raw`regexp_replace(CAST(${sql} AS VARCHAR), '(\.\d+?)0+$', '\1')`;
  const sql = using([trimmed(a), trimmed(b)], (x, y) => {
    const places = (digits: string): string => String.raw`length(regexp_extract(${digits}, '\.(.*)', 1))`;
    const excess = `(${places(x)} + ${places(y)} - ${type.scale})`;
    const tenTo = (exponent: string): string => `CAST('1' || repeat('0', greatest(${exponent}, 0)) AS HUGEINT)`;
    return scaledQuotient(`(${unscaled(x)} * ${unscaled(y)} * ${tenTo(`-${excess}`)})`, tenTo(excess), type);
  });
  return of(type, sql);
}
