import { counted } from '#core/text.ts';
import { Fault } from '../runtime/errors.ts';
import { addInts } from '../runtime/int.ts';
import { listBytes } from '../runtime/meter.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { type Closure, contentOf, type Int, some, type Value } from '../runtime/values.ts';
import type { ModuleDeclaration } from './builtin.ts';
import { STATISTICS } from './statistics.ts';

type Curried = (first: Value) => Closure;

export function rangeLength(first: Int, last: Int, { meter }: Runtime): number {
  const areSmall = typeof first === 'number' && typeof last === 'number';
  return meter.checkedLength(Math.max(0, areSmall ? last - first + 1 : Number(BigInt(last) - BigInt(first) + 1n)));
}

export function range(first: Int, last: Int, runtime: Runtime): Int[] {
  const areSmall = typeof first === 'number' && typeof last === 'number';
  const length = rangeLength(first, last, runtime);
  runtime.meter.newArray(length, areSmall ? 0 : listBytes(0));
  const result = new Array<Int>(length);
  for (let index = 0; index < length; index++) result[index] = areSmall ? first + index : addInts(first, index);
  return result;
}

export function elementAt(array: Value[], index: Int): Value {
  if (index >= 0 && index < array.length) return array[index as number]!;
  throw new Fault(
    `There is no index ${index} in an array of ${counted(array.length, 'element')}. Indexes start at 0, and \`!?\` gives None instead of failing.`,
  );
}

export function elementOrNone(array: Value[], index: Int): Value {
  return index >= 0 && index < array.length ? some(array[index as number]!) : null;
}

/** An array whose elements the script computes. */
export function mapped(length: number, itemAt: (index: number) => Value, { meter }: Runtime): Value[] {
  const result: Value[] = [];
  const loop = meter.loop();
  for (let index = 0; index < length; index++) {
    meter.append(result, itemAt(index));
    loop.step(result);
  }
  return result;
}

function slice(array: Value[], from: Int, to: Int, { meter }: Runtime): Value[] {
  const clamp = (index: Int): number => Math.min(array.length, Math.max(0, Number(index)));
  meter.newArray(clamp(to) - clamp(from));
  return array.slice(clamp(from), clamp(to));
}

function countWhile(test: Closure, array: Value[], { meter }: Runtime): number {
  const loop = meter.loop();
  let count = 0;
  for (; count < array.length && test(array[count]!); count++) loop.step(null);
  return count;
}

function findSome(options: Value[], fromEnd: boolean, { meter }: Runtime): Value {
  const isSome = (option: Value): boolean => option !== null;
  const index = fromEnd ? options.findLastIndex(isSome) : options.findIndex(isSome);
  meter.work(index < 0 || fromEnd ? options.length - index : index);
  return options[index] ?? null;
}

export const ARRAY: ModuleDeclaration = {
  name: 'Array',
  doc: 'An array holds values of one type, counted from 0. Write `Array.length`, or `open Array in` first.',
  members: [
    {
      name: 'length',
      type: "array of 'a -> int",
      doc: 'The number of elements.',
      examples: { 'Array.length [4, 5, 6]': '3' },
      run: { inline: (array) => `${array}.length` },
    },
    {
      name: 'singleton',
      type: "'a -> array of 'a",
      doc: 'An array of just this value.',
      examples: { 'Array.singleton "P1"': '["P1"]' },
      run: (item: Value, { meter }: Runtime) => {
        meter.newArray(1);
        return [item];
      },
    },
    {
      name: 'range',
      type: 'int -> int -> array of int',
      doc: 'The ints from the first to the second, both included; empty if the first is greater. The same as `..`.',
      examples: { 'Array.range 2 4': '[2,3,4]', 'Array.range 4 2': '[]' },
      run: range,
    },
    {
      name: 'get',
      type: "array of 'a -> int -> 'a",
      doc: 'The element at an index. Fails if there is none. The same as `!!`.',
      examples: { 'Array.get ["a", "b"] 0': '"a"' },
      run: elementAt,
    },
    {
      name: 'getOpt',
      type: "array of 'a -> int -> option of 'a",
      doc: 'The element at an index, or `None`. The same as `!?`.',
      examples: { 'Array.getOpt ["a", "b"] 1': 'Some "b"' },
      run: elementOrNone,
    },
    {
      name: 'cons',
      type: "'a -> array of 'a -> array of 'a",
      doc: 'Puts a value in front of an array.',
      examples: { 'Array.cons 0 (5 .. 6)': '[0,5,6]' },
      run: (item: Value, array: Value[], { meter }: Runtime) => {
        meter.newArray(array.length + 1);
        return [item].concat(array);
      },
    },
    {
      name: 'uncons',
      type: "array of 'a -> option of ('a, array of 'a)",
      doc: 'The first element and the rest, or `None` for an empty array.',
      examples: { 'Array.uncons (1 .. 3)': 'Some (1, [2,3])' },
      run: (array: Value[], runtime: Runtime) => {
        runtime.meter.newArray(2);
        return array.length === 0 ? null : [array[0]!, slice(array, 1, array.length, runtime)];
      },
    },
    {
      name: 'reverse',
      type: "array of 'a -> array of 'a",
      doc: 'The elements from last to first.',
      examples: { 'Array.reverse (1 .. 3)': '[3,2,1]' },
      run: (array: Value[], runtime: Runtime) => slice(array, 0, array.length, runtime).reverse(),
    },
    {
      name: 'take',
      type: "int -> array of 'a -> array of 'a",
      doc: 'The first so many elements, or all if there are fewer.',
      examples: { 'Array.take 2 (1 .. 5)': '[1,2]' },
      run: (count: Int, array: Value[], runtime: Runtime) => slice(array, 0, count, runtime),
    },
    {
      name: 'drop',
      type: "int -> array of 'a -> array of 'a",
      doc: 'All but the first so many elements.',
      examples: { 'Array.drop 2 (1 .. 5)': '[3,4,5]' },
      run: (count: Int, array: Value[], runtime: Runtime) => slice(array, count, array.length, runtime),
    },
    {
      name: 'filter',
      type: "('a -> bool) -> array of 'a -> array of 'a",
      doc: 'The elements that pass a test.',
      examples: { 'Array.filter (fun x -> x > 0) [2, 0, 5]': '[2.0,5.0]' },
      run: (test: Closure, array: Value[], { meter }: Runtime) => {
        const result: Value[] = [];
        const loop = meter.loop();
        for (const item of array) {
          if (test(item)) meter.append(result, item);
          loop.step(result);
        }
        return result;
      },
    },
    {
      name: 'takeWhile',
      type: "('a -> bool) -> array of 'a -> array of 'a",
      doc: 'The elements before the first one that fails a test.',
      examples: { 'Array.takeWhile (fun x -> x > 0) [2, 0, 5]': '[2.0]' },
      run: (test: Closure, array: Value[], runtime: Runtime) =>
        slice(array, 0, countWhile(test, array, runtime), runtime),
    },
    {
      name: 'dropWhile',
      type: "('a -> bool) -> array of 'a -> array of 'a",
      doc: 'The elements from the first one that fails a test.',
      examples: { 'Array.dropWhile (fun x -> x > 0) [2, 0, 5]': '[0.0,5.0]' },
      run: (test: Closure, array: Value[], runtime: Runtime) =>
        slice(array, countWhile(test, array, runtime), array.length, runtime),
    },
    {
      name: 'map',
      type: "('a -> 'b) -> array of 'a -> array of 'b",
      doc: "A function's result for each element.",
      examples: { 'Array.map sqrt [4, 9]': '[2.0,3.0]' },
      run: (change: Closure, array: Value[], runtime: Runtime) =>
        mapped(array.length, (index) => change(array[index]!), runtime),
    },
    {
      name: 'reduce',
      type: "('a -> 'b -> 'a) -> 'a -> array of 'b -> 'a",
      doc: '`Array.reduce f start array` goes from the first element to the last. `f` gets the result so far, then the element.',
      examples: { 'Array.reduce (fun total x -> total * 10 + x) 0 [1, 2, 3]': '123.0' },
      run: (combine: Curried, start: Value, array: Value[], { meter }: Runtime) => {
        const loop = meter.loop();
        let result = start;
        for (const item of array) {
          result = combine(result)(item);
          loop.step(result);
        }
        return result;
      },
    },
    {
      name: 'reduceRight',
      type: "('a -> 'b -> 'b) -> 'b -> array of 'a -> 'b",
      doc: '`Array.reduceRight f start array` goes from the last element to the first. `f` gets the element, then the result so far.',
      examples: { 'Array.reduceRight (fun x total -> total * 10 + x) 0 [1, 2, 3]': '321.0' },
      run: (combine: Curried, start: Value, array: Value[], { meter }: Runtime) => {
        const loop = meter.loop();
        let result = start;
        for (let index = array.length - 1; index >= 0; index--) {
          result = combine(array[index]!)(result);
          loop.step(result);
        }
        return result;
      },
    },
    ...STATISTICS,
    {
      name: 'keepSomes',
      type: "array of option of 'a -> array of 'a",
      doc: 'The contents of the options, leaving out each `None`.',
      examples: { 'Array.keepSomes [Some 1.5, None, Some 2.5]': '[1.5,2.5]' },
      run: (options: Value[], { meter }: Runtime) => {
        meter.newArray(options.length);
        const contents: Value[] = [];
        for (const option of options) if (option !== null) contents.push(contentOf(option));
        return contents;
      },
    },
    {
      name: 'findFirstSome',
      type: "array of option of 'a -> option of 'a",
      doc: 'The first option that has a content.',
      examples: { 'Array.findFirstSome [None, Some 1.5, Some 2.5]': 'Some 1.5' },
      run: (options: Value[], runtime: Runtime) => findSome(options, false, runtime),
    },
    {
      name: 'findLastSome',
      type: "array of option of 'a -> option of 'a",
      doc: 'The last option that has a content.',
      examples: { 'Array.findLastSome [Some 1.5, Some 2.5, None]': 'Some 2.5' },
      run: (options: Value[], runtime: Runtime) => findSome(options, true, runtime),
    },
    {
      name: 'findFirstAndLastSome',
      type: "array of option of 'a -> option of ('a, 'a)",
      doc: 'The first content and the last, as a pair. If there is only one, it is both.',
      examples: { 'Array.findFirstAndLastSome [Some 1.5, None, Some 2.5]': 'Some (1.5, 2.5)' },
      run: (options: Value[], runtime: Runtime) => {
        runtime.meter.newArray(2);
        const first = findSome(options, false, runtime);
        return first === null ? null : [contentOf(first), contentOf(findSome(options, true, runtime))];
      },
    },
  ],
};
