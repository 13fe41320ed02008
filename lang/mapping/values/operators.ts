import { compareNumbers, doubleOf, float, integerFrom, isInteger, numericOf } from './numbers.ts';
import { compareText, described, identical, isNumeric, isTrue, Mismatch, textOf, type Value } from './value.ts';

type Operation = (a: Value, b: Value) => Value;

function checkNumbers(a: Value, b: Value): void {
  if (isNumeric(a) && isNumeric(b)) return;
  const advice =
    a === null || b === null
      ? ' A missing value is null: guard it with `if`, or give `coalesce` a default.'
      : typeof a === 'string' || typeof b === 'string'
        ? ' Read a number with `float`, or join strings with `concat`.'
        : '';
  throw new Mismatch(`needs two numbers, but got ${described(a)} and ${described(b)}.${advice}`);
}

function exact(result: bigint): Value {
  const integer = integerFrom(result);
  if (integer === undefined) throw new Mismatch(`gives ${result}, which is too large for an int. Use \`float\` first.`);
  return integer;
}

function arithmetic(onDoubles: (a: number, b: number) => number, onBig: (a: bigint, b: bigint) => bigint): Operation {
  return (a, b) => {
    if (isInteger(a) && isInteger(b)) {
      const result = typeof a === 'number' && typeof b === 'number' ? onDoubles(a, b) : NaN;
      return Number.isSafeInteger(result) ? result : exact(onBig(BigInt(a), BigInt(b)));
    }
    checkNumbers(a, b);
    return float(onDoubles(doubleOf(a), doubleOf(b)));
  };
}

function dividing(operation: Operation): Operation {
  return (a, b) => {
    checkNumbers(a, b);
    if (doubleOf(b) === 0) throw new Mismatch(`cannot divide ${described(a)} by zero.`);
    return operation(a, b);
  };
}

function order(a: Value, b: Value): number {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (typeof a === 'string') return compareText(a, textOf(b));
  const advice = a === null ? ' `&&` and `||` evaluate both sides, so guard it with `if`.' : '';
  throw new Mismatch(`cannot compare ${described(a)} with ${described(b)}.${advice}`);
}

function equal(a: Value, b: Value): boolean {
  return isNumeric(a) && isNumeric(b) ? compareNumbers(a, b) === 0 : identical(a, b);
}

export const add = arithmetic(
  (a, b) => a + b,
  (a, b) => a + b,
);

export const BINARY: Readonly<Record<string, Operation>> = {
  '||': (a, b) => isTrue(a) || isTrue(b),
  '&&': (a, b) => isTrue(a) && isTrue(b),
  '==': equal,
  '!=': (a, b) => !equal(a, b),
  '<': (a, b) => order(a, b) < 0,
  '<=': (a, b) => order(a, b) <= 0,
  '>': (a, b) => order(a, b) > 0,
  '>=': (a, b) => order(a, b) >= 0,
  '+': add,
  '-': arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  '*': arithmetic(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  '/': dividing((a, b) => float(doubleOf(a) / doubleOf(b))),
  '%': dividing(
    arithmetic(
      (a, b) => a % b,
      (a, b) => a % b,
    ),
  ),
};

export function negate(value: Value): Value {
  if (typeof value === 'number') return 0 - value;
  return typeof value === 'bigint' ? exact(-value) : float(-doubleOf(numericOf(value)));
}
