import { spend } from '../limits.ts';
import { wholeOf } from '../values/numbers.ts';
import {
  append,
  arrayOf,
  expected,
  identical,
  isObject,
  isTrue,
  type JsonObject,
  keysOf,
  merge,
  objectOf,
  setField,
  type Value,
} from '../values/value.ts';
import { writeJson } from '../values/write-json.ts';
import { builtin, type Lambda } from './builtin.ts';
import { entriesWhere } from './objects.ts';
import { byCodePoint, readText } from './strings.ts';

/** The elements of an array, or the values of an object. */
function valuesOf(collection: Value, wanted = 'an array or an object'): Value[] {
  if (isObject(collection)) return keysOf(collection).map((key) => collection[key]!);
  if (!Array.isArray(collection)) throw expected(wanted, collection);
  return collection;
}

function paidFor(array: Value[]): Value[] {
  spend(array.length);
  return array;
}

function wholeFrom(least: number, value: Value): number {
  if (wholeOf(value) < least) throw expected(`a count of ${least} or more`, value);
  return wholeOf(value);
}

function map(collection: Value, apply: Lambda): Value {
  if (collection === null) return null;
  if (Array.isArray(collection)) return collection.map((element, index) => apply(element, index));
  if (!isObject(collection)) throw expected('an array, an object or null', collection);
  const result: JsonObject = {};
  for (const key of keysOf(collection)) setField(result, key, apply(collection[key]!, key));
  return result;
}

function flatmap(array: Value, apply: Lambda): Value {
  const result: Value[] = [];
  for (const element of arrayOf(array)) {
    const made = apply(element);
    if (Array.isArray(made)) append(result, made);
    else result.push(made);
  }
  return result;
}

function zip(...args: (Value | Lambda)[]): Value {
  const apply = args.pop();
  if (typeof apply !== 'function') return null;
  const sources = args.map((source) => (Array.isArray(source) ? source : []));
  const length = Math.max(...sources.map((source) => source.length));
  spend(length * sources.length);
  return Array.from({ length }, (_, index) => apply(...sources.map((source) => source[index] ?? null)));
}

/** The same for identical values, and no others. Of those, only the two zeros of floats are written differently. */
function identityOf(value: Value): string {
  const json = writeJson(value);
  return json.includes('-0.0') ? json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|-(?=0\.0\b)/g, '$1') : json;
}

function distinctBy(collection: Value, apply: Lambda): Value {
  const seen = new Set<string>();
  const isNew = (value: Value, key: Value): boolean => (
    spend(8),
    seen.size < seen.add(identityOf(apply(value, key))).size
  );
  return isObject(collection)
    ? entriesWhere(collection, isNew)
    : valuesOf(collection).filter((each) => isNew(each, null));
}

function join(first: Value, ...others: Value[]): Value {
  if (!Array.isArray(first) && !isObject(first)) throw expected('arrays or objects', first);
  const result: Value[] | JsonObject = Array.isArray(first) ? [] : {};
  for (const part of [first, ...others]) {
    if (Array.isArray(result)) append(result, arrayOf(part));
    else merge(result, objectOf(part));
  }
  return result;
}

export const arrays = [
  builtin('length(value)', {
    doc: 'How many elements an array has, keys an object, or characters a string.',
    examples: { '[4, 8].length()': '2', '"m³/h".length()': '4' },
    run: (value: Value) =>
      (typeof value === 'string' ? byCodePoint(readText(value)) : valuesOf(value, 'a string, an array or an object'))
        .length,
  }),
  builtin('map(collection, (item, key?) => …)', {
    doc: 'Applies the lambda to each element of an array, with its index, or to each value of an object, with its key. Null gives null.',
    examples: { '[40, 50].map((hz, i) => hz + i)': '[40,51]', '{"level": 250}.map(cm => cm / 100)': '{"level":2.5}' },
    run: map,
  }),
  builtin('filter(array, item => …)', {
    doc: 'Keeps the elements for which the lambda gives neither false nor null.',
    examples: { '[3, null, 5].filter(v => v is number)': '[3,5]' },
    run: (array: Value, test: Lambda) => arrayOf(array).filter((element) => isTrue(test(element))),
  }),
  builtin('flatmap(array, item => …)', {
    doc: 'Like `map`, but where the lambda gives an array, its elements go into the result one by one.',
    examples: { '["P1", "P2"].flatmap(p => [$"{p}.run", $"{p}.amps"])': '["P1.run","P1.amps","P2.run","P2.amps"]' },
    run: flatmap,
  }),
  builtin('reduce(array, (total, item) => …, start)', {
    doc: 'Works through an array from the left, and hands the result of each step to the next.',
    examples: { '[1, 0, 1].reduce((word, bit) => word * 2 + bit, 0)': '5' },
    run: (array: Value, apply: Lambda, start: Value) =>
      arrayOf(array).reduce<Value>((total, each) => apply(total, each), start),
  }),
  builtin('zip(array, other, …, (a, b, …) => …)', {
    doc: 'Applies the lambda to the elements that several arrays have at each position. Where one has run out, or is no array, its element is null.',
    examples: { 'zip([10, 20], [1.5], (t, v) => [t, v])': '[[10,1.5],[20,null]]' },
    run: zip,
  }),
  builtin('distinct_by(collection, (item, key?) => …)', {
    doc: 'Keeps the first entry of an array or object for each result of the lambda. In an array the key is null.',
    examples: { '["p1", "P1", "p2"].distinct_by(id => id.upper())': '["p1","p2"]' },
    run: distinctBy,
  }),
  builtin('join(collection, other, …)', {
    doc: 'Appends arrays, or merges objects, where the later of two equal keys wins.',
    examples: { 'join([1], [2, 3])': '[1,2,3]', 'join({"unit": "m"}, {"unit": "ft"})': '{"unit":"ft"}' },
    run: join,
  }),
  builtin('slice(array, from, to?)', {
    doc: 'The elements from one position up to, but without, another. A negative position counts from the end.',
    examples: { '[5, 6, 7, 8].slice(1, -1)': '[6,7]' },
    run: (array: Value, from: Value, to?: Value) =>
      paidFor(arrayOf(array).slice(wholeOf(from), to === undefined ? undefined : wholeOf(to))),
  }),
  builtin('chunk(array, size)', {
    doc: 'Cuts an array into runs of a size; the last may be shorter. An empty array gives `[[]]`.',
    examples: { '[10, 1.5, 20, 1.6].chunk(2)': '[[10,1.5],[20,1.6]]' },
    run(value: Value, count: Value) {
      const [array, size] = [paidFor(arrayOf(value)), wholeFrom(1, count)];
      const length = Math.max(1, Math.ceil(array.length / size));
      spend(4 * length);
      return Array.from({ length }, (_, index) => array.slice(index * size, (index + 1) * size));
    },
  }),
  builtin('tail(array, count?)', {
    doc: 'The last element, or null. With a count other than 1, an array of the last so many.',
    examples: { '[5, 6, 7].tail()': '7', '[5, 6, 7].tail(2)': '[6,7]' },
    run(value: Value, count: Value = 1) {
      const [array, size] = [arrayOf(value), wholeFrom(0, count)];
      return size === 1 ? (array.at(-1) ?? null) : paidFor(array.slice(Math.max(0, array.length - size)));
    },
  }),
  builtin('contains(collection, item)', {
    doc: 'Whether an array has an element of the same type and content, or a string has the text in it.',
    examples: { '["run", "amps"].contains("run")': 'true', '"E-417".contains(17)': 'true' },
    run(collection: Value, item: Value) {
      if (typeof collection === 'string') return readText(collection).includes(readText(item));
      if (!Array.isArray(collection)) throw expected('an array or a string', collection);
      return paidFor(collection).some((element) => identical(element, item));
    },
  }),
  builtin('any(collection)', {
    doc: 'Whether an array or object holds `true`. Only bools count.',
    examples: { '[false, true].any()': 'true', '[1].any()': 'false' },
    run: (collection: Value) => paidFor(valuesOf(collection)).includes(true),
  }),
  builtin('all(collection)', {
    doc: 'Whether an array or object is free of `false`. Only bools count.',
    examples: { '[false, true].all()': 'false', '[null].all()': 'true' },
    run: (collection: Value) => !paidFor(valuesOf(collection)).includes(false),
  }),
];
