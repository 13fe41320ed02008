// Signed 64-bit arithmetic that wraps. Small values never leave the doubles.
import { Fault } from './errors.ts';
import type { Int } from './values.ts';

const SAFE = Number.MAX_SAFE_INTEGER;
export const INT_RANGE = 2 ** 63;

export function wrapInt(value: bigint): Int {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -SAFE && wrapped <= SAFE ? Number(wrapped) : wrapped;
}

/** For a double without a fraction. */
export function wholeToInt(whole: number): Int {
  if (whole >= -SAFE && whole <= SAFE) return whole + 0;
  if (whole >= -INT_RANGE && whole < INT_RANGE) return BigInt(whole);
  throw new Fault(`${whole} cannot be made an int${Number.isFinite(whole) ? ', which has 64 bits' : ''}.`);
}

export function addInts(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= SAFE) return a + b;
  return wrapInt(BigInt(a) + BigInt(b));
}

export function subtractInts(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= SAFE) return a - b;
  return wrapInt(BigInt(a) - BigInt(b));
}

export function multiplyInts(a: Int, b: Int): Int {
  // Adding 0 turns −0 into 0.
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= SAFE) return a * b + 0;
  return wrapInt(BigInt(a) * BigInt(b));
}

/** Rounds toward −∞. */
export function divideInts(a: Int, b: Int): Int {
  if (b === 0) throw new Fault('An int was divided by zero. Test the divisor first, or divide doubles.');
  // Below 2^53 a quotient that is not whole never rounds to a whole number.
  if (typeof a === 'number' && typeof b === 'number') return Math.floor(a / b) + 0;
  return wrapInt((BigInt(a) - BigInt(moduloInts(a, b))) / BigInt(b));
}

/** Has the sign of `b`. */
export function moduloInts(a: Int, b: Int): Int {
  if (b === 0) throw new Fault('The right side of `%` is zero. Test it first.');
  if (typeof a === 'number' && typeof b === 'number') {
    const remainder = a % b;
    return remainder * b < 0 ? remainder + b : remainder + 0;
  }
  const divisor = BigInt(b);
  return wrapInt(((BigInt(a) % divisor) + divisor) % divisor);
}

export function raiseInt(base: Int, exponent: Int): Int {
  if (exponent < 0) throw new Fault(`An int cannot be raised to the negative power ${exponent}. Use doubles.`);
  let result: Int = 1;
  for (let rest = exponent, square = base; rest !== 0; rest = divideInts(rest, 2)) {
    if (moduloInts(rest, 2) === 1) result = multiplyInts(result, square);
    if (rest !== 1) square = multiplyInts(square, square);
  }
  return result;
}

export function roundHalfEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
