import { refuse } from '../errors.ts';
import {
  BIGINT,
  DOUBLE,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  TINYINT,
  decimal,
  type IntervalType,
  type SparkType,
} from '../types.ts';
import { castSql, intOf, of, type Value } from './value.ts';

export const INTEGER_BITS: Record<string, bigint> = { tinyint: 8n, smallint: 16n, int: 32n, bigint: 64n };
const SUFFIXES: Record<string, SparkType> = { y: TINYINT, s: SMALLINT, l: BIGINT, f: FLOAT, d: DOUBLE };

/** `1` is an int, `1.0` a decimal and `1e0` a double. */
export function numberLiteral(written: string): Value {
  const [, digits = '', suffix = ''] = /^(.*?)(bd|[lsydf])?$/.exec(written.toLowerCase())!;
  const literal = (type: SparkType): Value => ({ sql: castSql(`'${digits}'`, type), type, constant: Number(digits) });
  const fits = ({ kind }: SparkType): boolean =>
    /^-?\d{1,40}$/.test(digits) && BigInt.asIntN(Number(INTEGER_BITS[kind]), BigInt(digits)) === BigInt(digits);
  const named = SUFFIXES[suffix] ?? (suffix === '' && digits.includes('e') ? DOUBLE : undefined);
  if (named) {
    const isValid = named.kind in INTEGER_BITS ? fits(named) : Number.isFinite(Number(digits));
    return isValid ? literal(named) : refuse(`${written} does not fit the type ${named.kind}.`);
  }
  if (suffix === '' && fits(INT)) return Number(digits) === -(2 ** 31) ? literal(INT) : intOf(Number(digits) + 0);
  if (suffix === '' && fits(BIGINT)) return literal(BIGINT);
  if (digits.includes('e')) refuse('A decimal with an exponent is not supported. Write out its digits.');
  const [whole = '', fraction = ''] = digits.replace(/^-?0*/, '').split('.');
  const precision = Math.max(1, whole.length + fraction.length);
  if (precision > MAX_PRECISION) {
    refuse(`A decimal number has at most ${MAX_PRECISION} digits. Add "d" to make it a double.`);
  }
  return literal(decimal(precision, fraction.length));
}

export const MONTHS_IN: Record<string, number> = { year: 12, quarter: 3, month: 1 };
export const MICROS_IN: Record<string, number> = {
  week: 604_800e6,
  day: 86_400e6,
  hour: 3600e6,
  minute: 60e6,
  second: 1e6,
  millisecond: 1000,
  microsecond: 1,
};

/** The unit of the sum of intervals. */
export function finestUnit(units: string[]): IntervalType['unit'] {
  const monthly = units.filter((unit) => unit in MONTHS_IN);
  if (monthly.length > 0 && monthly.length < units.length) {
    refuse('An interval cannot mix months or years with shorter units. Add them to the time in turn.');
  }
  if (units.some((unit) => unit.endsWith('second'))) return 'second';
  return (['minute', 'hour', 'month', 'year'] as const).find((unit) => units.includes(unit)) ?? 'day';
}

export function intervalLiteral(parts: { amount: string; unit: string }[]): Value {
  let [months, micros] = [0, 0n];
  for (const { amount, unit } of parts) {
    const [whole = '', fraction = ''] = amount.split('.');
    if (unit in MONTHS_IN) months += Number(amount) * MONTHS_IN[unit]!;
    else {
      micros += unit === 'second' ? BigInt(whole + fraction.padEnd(6, '0')) : BigInt(amount) * BigInt(MICROS_IN[unit]!);
    }
  }
  const unit = finestUnit(parts.map((part) => part.unit));
  return of({ kind: 'interval', unit }, unit in MONTHS_IN ? `to_months(${months})` : `to_microseconds(${micros})`);
}
