import { equal } from '../runtime/equal.ts';
import { listBytes } from '../runtime/meter.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { type Closure, contentOf, type Value } from '../runtime/values.ts';
import { elementAt, elementOrNone, mapped, range } from './array.ts';
import type { Declaration, Implementation, ModuleDeclaration } from './builtin.ts';

function comparison(name: string, meaning: string, examples: Declaration['examples']): Declaration {
  return {
    name,
    type: "{requires order on 'a} => 'a -> 'a -> bool",
    doc: `Whether the left side is ${meaning} the right. Both are ints, doubles, times or timeDiffs. With NaN it is \`#false\`.`,
    examples,
    run: { inline: (a, b) => `${a} ${name} ${b}` },
  };
}

/** Comparing long texts takes time, which `equal` counts. */
function equality(wanted: boolean): (type: string | undefined) => Implementation {
  return (type) =>
    type && type !== 'text'
      ? { inline: (a, b) => `${a} ${wanted ? '===' : '!=='} ${b}` }
      : (a: Value, b: Value, { meter }: Runtime) => equal(a, b, meter) === wanted;
}

/** Only a content that is itself an option can be wrapped. */
function orElse(type: string | undefined, optionFirst: boolean): Implementation {
  if (type) return { inline: (a, b) => (optionFirst ? `${a} ?? ${b}` : `${b} ?? ${a}`) };
  const content = (option: Value, fallback: Value): Value => (option === null ? fallback : contentOf(option));
  return optionFirst ? content : (fallback: Value, option: Value) => content(option, fallback);
}

export const BASE: ModuleDeclaration = {
  name: 'Base',
  doc: 'Comparisons, and basic tools for functions, pairs, options and arrays. They need no prefix.',
  alwaysOpen: true,
  members: [
    comparison('<', 'below', { '2 < 3': '#true' }),
    comparison('<=', 'at most', { 'Time.minutes 60 <= Time.hours 1': '#true' }),
    comparison('>', 'above', { '2 > 3': '#false' }),
    comparison('>=', 'at least', { '3 >= 3': '#true' }),
    {
      name: '==',
      type: "'a -> 'a -> bool",
      doc: 'Whether two values of one type are the same, part for part. NaN and functions are never equal to anything.',
      examples: { '(1, "on") == (1, "on")': '#true' },
      choose: equality(true),
    },
    {
      name: '!=',
      type: "'a -> 'a -> bool",
      doc: 'The opposite of `==`.',
      examples: { 'None != Some 1': '#true' },
      choose: equality(false),
    },
    {
      name: 'min',
      type: "{requires order on 'a} => 'a -> 'a -> 'a",
      doc: 'The smaller of two values; the second if either is NaN.',
      examples: { 'min 4.2 3.1': '3.1' },
      run: { inline: (a, b) => `${a} <= ${b} ? ${a} : ${b}` },
    },
    {
      name: 'max',
      type: "{requires order on 'a} => 'a -> 'a -> 'a",
      doc: 'The larger of two values; the first if either is NaN.',
      examples: { 'max 4.2 3.1': '4.2' },
      run: { inline: (a, b) => `${a} <= ${b} ? ${b} : ${a}` },
    },
    {
      name: 'fst',
      type: "('a, 'b) -> 'a",
      doc: 'The left half of a pair.',
      examples: { 'fst ("P1", 30)': '"P1"' },
      run: { inline: (pair) => `${pair}[0]` },
    },
    {
      name: 'snd',
      type: "('a, 'b) -> 'b",
      doc: 'The right half of a pair.',
      examples: { 'snd ("P1", 30)': '30.0' },
      run: { inline: (pair) => `${pair}[1]` },
    },
    {
      name: '<<',
      type: "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b",
      doc: 'Joins two functions into one that applies the right one first.',
      examples: { '(sqrt << abs) (-16.0)': '4.0' },
      run: (outer: Closure, inner: Closure, x: Value, { meter }: Runtime) => {
        meter.work(2);
        return outer(inner(x));
      },
    },
    {
      name: '|>',
      type: "'a -> ('a -> 'b) -> 'b",
      doc: 'Hands the value on its left to the function on its right. It binds tighter than arithmetic.',
      examples: { '[3, 4] |> Array.sum |> recip |> roundTo 2': '0.14' },
      run: { inline: (x, f) => `${f}(${x})` },
    },
    {
      name: '?',
      type: "option of 'a -> 'a -> 'a",
      doc: "The option's content, or the right side if it is `None`. Both sides are always evaluated. It binds looser than arithmetic and comparisons, so bracket it: `(o ? 0.0) > 5.0`.",
      examples: { 'None ? 0.0': '0.0', '(Some 7.5) ? 0.0': '7.5' },
      choose: (type) => orElse(type, true),
    },
    {
      name: 'fromOption',
      type: "'a -> option of 'a -> 'a",
      doc: '`fromOption default option` is `option ? default`.',
      examples: { 'fromOption "off" None': '"off"' },
      choose: (type) => orElse(type, false),
    },
    {
      name: '..',
      type: 'int -> int -> array of int',
      doc: 'The ints from left to right, both included. It binds tighter than arithmetic, so write `0 .. (n - 1)`.',
      examples: { '1 .. 4': '[1,2,3,4]' },
      run: range,
    },
    {
      name: '!!',
      type: "array of 'a -> int -> 'a",
      doc: 'The element at an index, counted from 0. Fails if there is none.',
      examples: { '["lead", "lag"] !! 1': '"lag"' },
      run: elementAt,
    },
    {
      name: '!?',
      type: "array of 'a -> int -> option of 'a",
      doc: 'The element at an index, counted from 0, or `None`.',
      examples: { '["lead", "lag"] !? 2': 'None' },
      run: elementOrNone,
    },
    {
      name: 'zip',
      type: "array of 'a -> array of 'b -> array of ('a, 'b)",
      doc: 'Pairs the elements of two arrays by position, as far as the shorter goes.',
      examples: { 'zip (1 .. 9) ["a", "b"]': '[(1, "a"),(2, "b")]' },
      run: (left: Value[], right: Value[], { meter }: Runtime) => {
        meter.newArray(Math.min(left.length, right.length), listBytes(2));
        return left.slice(0, right.length).map((item, index) => [item, right[index]!]);
      },
    },
    {
      name: 'zipWith',
      type: "('a -> 'b -> 'c) -> array of 'a -> array of 'b -> array of 'c",
      doc: 'Combines the elements of two arrays by position, as far as the shorter goes.',
      examples: { 'zipWith (*) [2, 3] [10, 100]': '[20.0,300.0]' },
      run: (combine: (a: Value) => Closure, left: Value[], right: Value[], runtime: Runtime) =>
        mapped(Math.min(left.length, right.length), (index) => combine(left[index]!)(right[index]!), runtime),
    },
  ],
};
