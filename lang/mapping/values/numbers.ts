import { expected, isNumeric, Mismatch, type Numeric, type Value, WholeFloat } from './value.ts';

const LEAST_INTEGER = -(2n ** 63n);
const GREATEST_INTEGER = 2n ** 64n - 1n;

/** Undefined if it is out of range. */
export function integerFrom(value: bigint): number | bigint | undefined {
  if (value < LEAST_INTEGER || value > GREATEST_INTEGER) return undefined;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Of an optional sign and digits. Undefined if it is out of range. */
export function integerFromDigits(digits: string): number | bigint | undefined {
  const rough = Number(digits);
  if (Number.isSafeInteger(rough)) return rough + 0;
  return Math.abs(rough) > 2e19 ? undefined : integerFrom(BigInt(digits));
}

export function float(value: number): number | WholeFloat {
  if (Number.isInteger(value)) return new WholeFloat(value);
  if (Number.isFinite(value)) return value;
  throw new Mismatch(Number.isNaN(value) ? 'has no result for these numbers.' : 'gives an infinite result.');
}

export function numericOf(value: Value): Numeric {
  if (!isNumeric(value)) throw expected('a number', value);
  return value;
}

export function doubleOf(value: Value): number {
  // Adding 0 turns the -0 that JavaScript's integers can be into 0.
  if (typeof value === 'number') return value + 0;
  return value instanceof WholeFloat ? value.value : Number(numericOf(value));
}

export function wholeOf(value: Value): number {
  const whole = isNumeric(value) ? doubleOf(value) : NaN;
  if (!Number.isInteger(whole)) throw expected('a whole number', value);
  return whole + 0;
}

/** Exact, also between a large integer and a float. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  const x = a instanceof WholeFloat ? a.value : a;
  const y = b instanceof WholeFloat ? b.value : b;
  return x < y ? -1 : x > y ? 1 : 0;
}

export function isInteger(value: Value): value is number | bigint {
  return typeof value === 'bigint' || Number.isInteger(value);
}
