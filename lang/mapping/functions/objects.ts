import { spend } from '../limits.ts';
import {
  arrayOf,
  expected,
  isTrue,
  type JsonObject,
  keysOf,
  objectOf,
  setField,
  STEPS_PER_ENTRY,
  textOf,
  type Value,
} from '../values/value.ts';
import { builtin, type Lambda } from './builtin.ts';

export function entriesWhere(object: JsonObject, isKept: (value: Value, key: string) => boolean): JsonObject {
  const result: JsonObject = {};
  for (const key of keysOf(object)) if (isKept(object[key]!, key)) setField(result, key, object[key]!);
  return result;
}

function choose(keepsChosen: boolean): (value: Value, chooser: Value | Lambda) => Value {
  return (value, chooser) => {
    const object = objectOf(value);
    if (typeof chooser === 'function') {
      return entriesWhere(object, (each, key) => isTrue(chooser(each, key)) === keepsChosen);
    }
    if (!Array.isArray(chooser)) throw expected('a lambda or an array of keys', chooser);
    spend(chooser.length * STEPS_PER_ENTRY);
    for (const key of chooser) if (typeof key !== 'string') throw expected('strings as keys', key);
    const keys = new Set(chooser);
    return entriesWhere(object, (_, key) => keys.has(key) === keepsChosen);
  };
}

export const objects = [
  builtin('select(object, keys or (value, key?) => …)', {
    doc: 'Keeps the entries whose keys are in an array, or for which the lambda holds.',
    examples: {
      '{"ph": 7.1, "seq": 9}.select(["ph"])': '{"ph":7.1}',
      '{"ph": 7.1, "site": "W2"}.select(v => v is number)': '{"ph":7.1}',
    },
    run: choose(true),
  }),
  builtin('except(object, keys or (value, key?) => …)', {
    doc: 'Drops the entries whose keys are in an array, or for which the lambda holds.',
    examples: { '{"ph": 7.1, "seq": 9}.except(["seq"])': '{"ph":7.1}' },
    run: choose(false),
  }),
  builtin('pairs(object)', {
    doc: 'The entries as an array, each with its `key` and its `value`.',
    examples: { '{"ph": 7.1}.pairs()': '[{"key":"ph","value":7.1}]' },
    run(value: Value) {
      const object = objectOf(value);
      return keysOf(object).map((key) => ({ key, value: object[key]! }));
    },
  }),
  builtin('to_object(array, item => key, (item => value)?)', {
    doc: 'An object with an entry for each element. Without the second lambda, the value is the element. The later of two equal keys wins.',
    examples: { '[["ph", 7.1]].to_object(p => p[0], p => p[1])': '{"ph":7.1}' },
    run(array: Value, keyOf: Lambda, valueOf?: Lambda) {
      const result: JsonObject = {};
      spend(arrayOf(array).length * STEPS_PER_ENTRY);
      for (const each of arrayOf(array)) setField(result, textOf(keyOf(each)), valueOf ? valueOf(each) : each);
      return result;
    },
  }),
];
