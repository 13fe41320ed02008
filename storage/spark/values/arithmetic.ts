import { refuse } from '../errors.ts';
import {
  BIGINT,
  DATE,
  DOUBLE,
  INT,
  TIMESTAMP,
  isFloating,
  isIntegral,
  isTime,
  typeName,
  type SparkType,
} from '../types.ts';
import { cast, monthsOf } from './casts.ts';
import { asDecimal, asNumber, unify } from './coercion.ts';
import { decimalArithmetic, widest } from './decimals.ts';
import { MONTHS_IN, finestUnit } from './literals.ts';
import { castSql, nullOf, of, ofExactly, using, when, type Value } from './value.ts';

const isTemporal = (type: SparkType): boolean => isTime(type) || type.kind === 'interval';

function cannot(operator: string, a: Value, b: Value): never {
  const hint =
    operator === '+' && [a, b].some(({ type }) => type.kind === 'timestamp')
      ? ' Add an interval, like: interval 1 hour.'
      : '';
  return refuse(`"${operator}" cannot take ${typeName(a.type)} and ${typeName(b.type)}.${hint}`);
}

const unlessByZero = (a: string, operator: string, b: string): string =>
  using([a, b], (dividend, divisor) => when(`${divisor} <> 0`, `${dividend} ${operator} ${divisor}`));

/** `+ - * / %` and `div`. */
export function arithmetic(operator: string, left: Value, right: Value): Value {
  if (isTemporal(left.type) || isTemporal(right.type)) {
    return timeArithmetic(operator, left, right) ?? cannot(operator, left, right);
  }
  const operand = (value: Value, other: Value): Value =>
    asNumber(value.type.kind === 'null' ? nullOf(other.type) : value) ?? cannot(operator, left, right);
  const [a, b] = [operand(left, right), operand(right, left)];
  const isExact = !isFloating(a.type) && !isFloating(b.type);
  if (operator === 'div') return isExact ? wholeQuotient(a, b) : cannot(operator, left, right);
  if (isExact && (a.type.kind === 'decimal' || b.type.kind === 'decimal')) return decimalArithmetic(operator, a, b);
  if (operator === '/') return of(DOUBLE, unlessByZero(cast(a, DOUBLE).sql, '/', cast(b, DOUBLE).sql));
  const [x, y] = unify([a, b], `"${operator}"`) as [Value, Value];
  return of(x.type, operator === '%' ? unlessByZero(x.sql, '%', y.sql) : `(${x.sql} ${operator} ${y.sql})`);
}

function wholeQuotient(a: Value, b: Value): Value {
  const scale = Math.max(asDecimal(a.type).scale, asDecimal(b.type).scale);
  const digits = ({ sql }: Value): string =>
    scale === 0
      ? `CAST(${sql} AS HUGEINT)`
      : `CAST(replace(CAST(${widest(sql, scale)} AS VARCHAR), '.', '') AS HUGEINT)`;
  return ofExactly(BIGINT, unlessByZero(digits(a), '//', digits(b)));
}

function timeArithmetic(operator: string, a: Value, b: Value): Value | undefined {
  if (operator === '*' && b.type.kind === 'interval') return a.type.kind === 'interval' ? undefined : scaled(b, '*', a);
  if (operator === '*' || operator === '/') return a.type.kind === 'interval' ? scaled(a, operator, b) : undefined;
  if (operator !== '+' && operator !== '-') return undefined;
  if (a.type.kind === 'interval' && b.type.kind === 'interval') {
    return of({ kind: 'interval', unit: finestUnit([a.type.unit, b.type.unit]) }, `(${a.sql} ${operator} ${b.sql})`);
  }
  if (b.type.kind === 'interval') {
    const keepsDate = a.type.kind === 'date' && (b.type.unit === 'day' || b.type.unit in MONTHS_IN);
    if (!isTime(a.type) && !['string', 'null'].includes(a.type.kind)) return undefined;
    const moved = of(TIMESTAMP, `(${cast(a, TIMESTAMP).sql} ${operator} ${b.sql})`);
    return keepsDate || a.type.kind === 'string' ? cast(moved, a.type) : moved;
  }
  if (operator === '+' && (a.type.kind === 'interval' || (!isTime(a.type) && isTime(b.type)))) {
    return timeArithmetic('+', b, a);
  }
  if (a.type.kind === 'date' && isIntegral(b.type) && b.type.kind !== 'bigint') {
    return of(DATE, `(${a.sql} ${operator} ${cast(b, INT).sql})`);
  }
  if (operator === '+' || ![a, b].every(({ type }) => isTime(type) || type.kind === 'string' || type.kind === 'null')) {
    return undefined;
  }
  const inDays = a.type.kind !== 'timestamp' && b.type.kind !== 'timestamp';
  const micros = (value: Value): string => `epoch_us(${cast(inDays ? cast(value, DATE) : value, TIMESTAMP).sql})`;
  return of({ kind: 'interval', unit: inDays ? 'day' : 'second' }, `to_microseconds(${micros(a)} - ${micros(b)})`);
}

function scaled(interval: Value, operator: string, by: Value): Value | undefined {
  const factor = asNumber(by);
  if (!factor || interval.type.kind !== 'interval') return undefined;
  const isMonthly = interval.type.unit in MONTHS_IN;
  const amount = isMonthly ? monthsOf(interval.sql) : `epoch_us(${interval.sql})`;
  const exact = operator === '*' && isIntegral(factor.type);
  const product = exact ? `${amount} * ${factor.sql}` : `round(${amount} ${operator} ${cast(factor, DOUBLE).sql})`;
  return isMonthly
    ? of({ kind: 'interval', unit: 'month' }, `to_months(${castSql(product, INT)})`)
    : of({ kind: 'interval', unit: 'second' }, `to_microseconds(${castSql(product, BIGINT)})`);
}

export function negate(value: Value): Value {
  const number = value.type.kind === 'interval' ? value : asNumber(value);
  return number ? of(number.type, `(- ${number.sql})`) : refuse(`"-" cannot take ${typeName(value.type)}.`);
}

/** `& | ^`. */
export function bitwise(operator: string, a: Value, b: Value): Value {
  const [x, y] = unify([a, b], `"${operator}"`) as [Value, Value];
  if (!isIntegral(x.type)) cannot(operator, a, b);
  return of(x.type, operator === '^' ? `xor(${x.sql}, ${y.sql})` : `(${x.sql} ${operator} ${y.sql})`);
}
