import type { Runtime } from '../runtime/runtime.ts';
import type { Int, Value } from '../runtime/values.ts';
import { adder } from './arithmetic.ts';
import type { Declaration, Run } from './builtin.ts';

const EXTREME = "{requires order on 'a} => array of 'a -> option of 'a";
const POSITION = "{requires order on 'a} => array of 'a -> option of int";
const SUMMARY = "{requires numeric on 'a} => array of 'a -> option of double";

/** Ints may be bigints; times and doubles are numbers. JavaScript compares any two. */
function unlessEmpty(summarise: (values: Int[], runtime: Runtime) => Value): Run {
  return (values: Int[], runtime: Runtime) => {
    runtime.meter.work(values.length);
    return values.length === 0 ? null : summarise(values, runtime);
  };
}

/** The index that a left fold of `min` ends on, which is the first of equals. */
function indexOfMinimum(values: Int[]): number {
  let best = 0;
  for (let index = 1; index < values.length; index++) if (!(values[best]! <= values[index]!)) best = index;
  return best;
}

/** The index that a left fold of `max` ends on, which is the last of equals. */
function indexOfMaximum(values: Int[]): number {
  let best = 0;
  for (let index = 1; index < values.length; index++) if (values[best]! <= values[index]!) best = index;
  return best;
}

function sumOfDoubles(values: Int[]): number {
  let sum = 0;
  for (const value of values) sum += Number(value);
  return sum;
}

function median(values: Int[], { meter }: Runtime): number {
  meter.work(values.length * Math.log2(values.length));
  const sorted = Float64Array.from(values, Number).sort();
  const middle = sorted.length >> 1;
  return sorted.length % 2 === 1 ? sorted[middle]! : (sorted[middle - 1]! + sorted[middle]!) / 2;
}

const norm = unlessEmpty((values) => Math.sqrt(values.reduce<number>((sum, x) => sum + Number(x) * Number(x), 0)));

/** NaN comes last. */
function ascending(a: Int, b: Int): number {
  if (a < b) return -1;
  return a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** The members of `Array` that summarise numbers. */
export const STATISTICS: Declaration[] = [
  {
    name: 'zero',
    type: "{requires zero on 'a} => 'a",
    doc: 'Zero, as whichever kind of number, word or timeDiff is needed.',
    examples: { 'Time.hours 1 > Array.zero': '#true' },
    choose: (type) => ({ inline: () => (type === 'word64' ? '0n' : '0') }),
  },
  {
    name: 'sum',
    type: "{requires addition on 'b 'a 'b, requires zero on 'b} => array of 'a -> 'b",
    doc: 'The total of numbers, words or timeDiffs; zero for an empty array. Ints add up to a double unless an int is needed.',
    examples: { 'Array.sum (1 .. 4)': '10.0', 'Array.sum [Time.hours 1, Time.minutes 1]': '3660s' },
    choose: (total) => {
      const add = adder(total);
      return (values: Int[], { meter }: Runtime) => {
        meter.work(values.length);
        return total === 'double' ? sumOfDoubles(values) : values.reduce(add, total === 'word64' ? 0n : 0);
      };
    },
  },
  {
    name: 'minimum',
    type: EXTREME,
    doc: 'The smallest element, or `None` for an empty array.',
    examples: { 'Array.minimum [3.5, 1.5, 2.5]': 'Some 1.5' },
    run: unlessEmpty((values) => values[indexOfMinimum(values)]!),
  },
  {
    name: 'maximum',
    type: EXTREME,
    doc: 'The largest element, or `None` for an empty array.',
    examples: { 'Array.maximum [3.5, 1.5, 2.5]': 'Some 3.5' },
    run: unlessEmpty((values) => values[indexOfMaximum(values)]!),
  },
  {
    name: 'argmin',
    type: POSITION,
    doc: 'Where the smallest element is. Of several equal ones, the first.',
    examples: { 'Array.argmin [4, 1, 1]': 'Some 1' },
    run: unlessEmpty(indexOfMinimum),
  },
  {
    name: 'argmax',
    type: POSITION,
    doc: 'Where the largest element is. Of several equal ones, the last.',
    examples: { 'Array.argmax [4, 4, 1]': 'Some 1' },
    run: unlessEmpty(indexOfMaximum),
  },
  {
    name: 'average',
    type: SUMMARY,
    doc: 'The plain mean, or `None` for an empty array.',
    examples: { 'Array.average [1, 2, 6]': 'Some 3.0' },
    run: unlessEmpty((values) => sumOfDoubles(values) / values.length),
  },
  {
    name: 'median',
    type: SUMMARY,
    doc: 'The middle value, or halfway between the middle two; `None` for an empty array.',
    examples: { 'Array.median [9, 1, 2, 4]': 'Some 3.0' },
    run: unlessEmpty(median),
  },
  {
    name: 'magnitude',
    type: SUMMARY,
    doc: 'The square root of the sum of the squares, or `None` for an empty array.',
    examples: { 'Array.magnitude [3, 4]': 'Some 5.0' },
    run: norm,
  },
  {
    name: 'norm',
    type: SUMMARY,
    doc: 'Another name for `Array.magnitude`.',
    examples: { 'Array.norm [6, 8]': 'Some 10.0' },
    run: norm,
  },
  {
    name: 'argsort',
    type: "{requires order on 'a} => array of 'a -> array of int",
    doc: 'The indexes of the elements from smallest to largest. Equal elements keep their order, and NaN comes last.',
    examples: { 'let xs = [7, 2, 5] in [xs !! i | i <- Array.argsort xs]': '[2.0,5.0,7.0]' },
    run: (values: Int[], { meter }: Runtime) => {
      meter.newArray(values.length);
      return [...values.keys()].sort((a, b) => {
        meter.work(1);
        return ascending(values[a]!, values[b]!);
      });
    },
  },
];
