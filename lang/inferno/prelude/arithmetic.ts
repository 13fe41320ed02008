import { addInts, divideInts, moduloInts, multiplyInts, raiseInt, subtractInts } from '../runtime/int.ts';
import { checkedTime } from '../runtime/time.ts';
import type { Int } from '../runtime/values.ts';
import type { BaseName } from '../types/type.ts';
import type { Declaration, Implementation, Inline } from './builtin.ts';

type Operand = BaseName | undefined;

/** An int beside a double is converted. */
function onDoubles(operator: string, left: Operand, right: Operand): Inline {
  const convert = (code: string, type: Operand): string => (type === 'int' ? `Number(${code})` : code);
  return { inline: (a, b) => `${convert(a, left)} ${operator} ${convert(b, right)}` };
}

/** Addition that gives `result`, whatever the operands. */
export function adder(result: Operand): (a: Int, b: Int) => Int {
  switch (result) {
    case 'int':
      return addInts;
    case 'word16':
      return (a, b) => (Number(a) + Number(b)) & 0xffff;
    case 'word32':
      return (a, b) => (Number(a) + Number(b)) >>> 0;
    case 'word64':
      return (a, b) => BigInt.asUintN(64, BigInt(a) + BigInt(b));
    case 'double':
      return (a, b) => Number(a) + Number(b);
    default:
      return (a, b) => checkedTime(Number(a) + Number(b));
  }
}

function subtraction(left: Operand, right: Operand, result: Operand): Implementation {
  switch (result) {
    case 'double':
      return onDoubles('-', left, right);
    case 'int':
      return subtractInts;
    case 'word16':
      return (a: number, b: number) => (a - b) & 0xffff;
    case 'word32':
      return (a: number, b: number) => (a - b) >>> 0;
    case 'word64':
      return (a: bigint, b: bigint) => BigInt.asUintN(64, a - b);
    default:
      return (a: number, b: number) => checkedTime(a - b);
  }
}

function raiseDouble(base: number, exponent: number): number {
  // JavaScript departs from IEEE 754 here, and gives NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  return base ** exponent;
}

export const ARITHMETIC: Declaration[] = [
  {
    name: '+',
    type: "{requires addition on 'a 'b 'c} => 'a -> 'b -> 'c",
    doc: 'Adds numbers, words or timeDiffs, or moves a time forward by a timeDiff. Words of two widths give the wider.',
    examples: { '2 + 0.5': '2.5', 'Time.hours 1 + Time.minutes 1': '3660s' },
    choose: (left, right, result) => (result === 'double' ? onDoubles('+', left, right) : adder(result)),
  },
  {
    name: '-',
    type: "{requires subtraction on 'a 'b 'c} => 'a -> 'b -> 'c",
    doc: 'Subtracts numbers, timeDiffs or words of one width, or moves a time back. For the seconds between two times, subtract their `Time.timeToInt`.',
    examples: { '9 - 2.5': '6.5', 'toWord16 0 - toWord16 1': '0xffff' },
    choose: subtraction,
  },
  {
    name: '*',
    type: "{requires multiplication on 'a 'b 'c} => 'a -> 'b -> 'c",
    doc: 'Multiplies numbers, or a timeDiff by an int.',
    examples: { '6 * 1.5': '9.0', '3 * Time.minutes 5': '900s' },
    choose: (left, right, result) => {
      if (result === 'double') return onDoubles('*', left, right);
      return result === 'int' ? multiplyInts : (a: Int, b: Int) => checkedTime(Number(a) * Number(b));
    },
  },
  {
    name: '/',
    type: "{requires division on 'a 'b 'c} => 'a -> 'b -> 'c",
    doc: 'Divides. Two ints round down, and fail on a zero divisor, unless the quotient is used where only a double fits: then it is exact.',
    examples: { '7 / 2': '3.5', 'round 7.0 / round 2.0': '3', 'sqrt (round 1.0 / round 4.0)': '0.5' },
    choose: (left, right, result) => (result === 'double' ? onDoubles('/', left, right) : divideInts),
  },
  {
    name: '%',
    type: 'int -> int -> int',
    doc: 'The remainder of a division, with the sign of the divisor. Fails if that is zero.',
    examples: { '17 % 5': '2', '-1 % 24': '23' },
    run: moduloInts,
  },
  {
    name: '**',
    type: "{requires power on 'a} => 'a -> 'a -> 'a",
    doc: 'Raises to a power. On ints, a negative exponent fails.',
    examples: { '2 ** 10': '1024.0', '9 ** 0.5': '3.0' },
    choose: (type) => (type === 'int' ? raiseInt : raiseDouble),
  },
  {
    name: 'prefix -',
    type: "{requires negate on 'a} => 'a -> 'a",
    doc: 'Changes the sign. As an argument it needs brackets, because `f -1` is a subtraction.',
    examples: { 'abs (-2.5)': '2.5', '-Time.minutes 1': '-60s' },
    choose: (type) => (type === 'double' ? { inline: (x) => `-${x}` } : (x: Int) => subtractInts(0, x)),
  },
  {
    name: 'abs',
    type: "{requires abs on 'a} => 'a -> 'a",
    doc: 'The size of a number or timeDiff, without its sign.',
    examples: { 'abs (3.0 - 7.5)': '4.5' },
    choose: (type) => (type === 'int' ? (x: Int) => (x < 0 ? subtractInts(0, x) : x) : Math.abs),
  },
];
