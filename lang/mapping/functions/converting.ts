import { spend, spendOnText } from '../limits.ts';
import { doubleOf, float, integerFrom, integerFromDigits, isInteger } from '../values/numbers.ts';
import { BadJson, readJson } from '../values/read-json.ts';
import { expected, isNumeric, Mismatch, textOf, type Value } from '../values/value.ts';
import { builtin, type Lazy } from './builtin.ts';
import { trimmed } from './strings.ts';

const GREATEST_SIGNED = 2n ** 63n - 1n;

function toInteger(value: Value): number | bigint | undefined {
  if (isInteger(value)) return value;
  if (isNumeric(value)) return integerFrom(BigInt(Math.trunc(doubleOf(value))));
  if (typeof value !== 'string') return undefined;
  spendOnText(value.length);
  return /^[-+]?\d+$/.test(value) ? integerFromDigits(value) : undefined;
}

function toFloat(value: Value): Value | undefined {
  if (isNumeric(value)) return float(doubleOf(value));
  if (typeof value !== 'string') return undefined;
  spendOnText(value.length);
  const number = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(value) ? Number(value) : NaN;
  return Number.isFinite(number) ? float(number) : undefined;
}

/** A number as people write it, without their spaces and with a point for their comma. */
function cleaned(text: string): string {
  spend(text.length);
  return /[ _,]/.test(text) ? text.replace(/[ _]/g, '').replaceAll(',', '.') : text;
}

function convertOrFail(convert: (value: Value) => Value | undefined, wanted: string): (value: Value) => Value {
  return (value) => {
    const result = convert(typeof value === 'boolean' ? Number(value) : value);
    if (result === undefined) throw expected(wanted, value);
    return result;
  };
}

export const converting = [
  builtin('string(value)', {
    doc: 'The text of a number, a bool or a string. Null gives `""`, and a whole float keeps its `.0`.',
    examples: { 'string(12)': '"12"', 'string(24 / 2)': '"12.0"' },
    run: textOf,
  }),
  builtin('int(value)', {
    doc: 'An int from a number, which is cut toward zero, from a bool, or from a string of digits.',
    examples: { 'int(-3.9)': '-3', 'int("0412")': '412' },
    run: convertOrFail(toInteger, 'a bool, or a number or string of digits in the range of an int'),
  }),
  builtin('float(value)', {
    doc: 'A float from a number, a bool, or a string that holds a plain decimal and nothing else.',
    examples: { 'float("3.75")': '3.75', 'float(true)': '1.0' },
    run: convertOrFail(toFloat, 'a number, a bool or a string such as "-1.5"'),
  }),
  builtin('try_float(value, default)', {
    doc: 'A float from a number or a string, or else the default. Spaces and `_` are dropped, and a comma is a decimal mark, so `"1,250"` is 1.25. `"NaN"` and `"inf"` give null.',
    examples: { 'try_float("2 480,5", null)': '2480.5', 'try_float("off", 0)': '0' },
    isLazy: true,
    run(evaluate: Lazy, otherwise: Lazy) {
      const value = evaluate();
      if (typeof value !== 'string') return toFloat(value) ?? otherwise();
      const text = cleaned(value);
      return toFloat(text) ?? (/^[-+]?(?:nan|inf|infinity)$/i.test(text) ? null : otherwise());
    },
  }),
  builtin('try_int(value, default)', {
    doc: 'An int from a number or a string of digits, or else the default. Spaces and `_` are dropped.',
    examples: { 'try_int("86 400", null)': '86400', 'try_int("2.5", -1)': '-1' },
    isLazy: true,
    run(evaluate: Lazy, otherwise: Lazy) {
      const value = evaluate();
      if (typeof value !== 'string') return toInteger(value) ?? otherwise();
      const integer = toInteger(cleaned(value));
      return integer !== undefined && integer <= GREATEST_SIGNED ? integer : otherwise();
    },
  }),
  builtin('try_bool(value, default)', {
    doc: 'A bool from a bool, or from the word true or false in any case; else the default.',
    examples: { 'try_bool("TRUE", null)': 'true', 'try_bool(1, null)': 'null' },
    isLazy: true,
    run(evaluate: Lazy, otherwise: Lazy) {
      const value = evaluate();
      if (typeof value !== 'string') return typeof value === 'boolean' ? value : otherwise();
      const word = trimmed(trimmed(value, /"/));
      return /^(?:true|false)$/i.test(word) ? word.length === 4 : otherwise();
    },
  }),
  builtin('parse_json(value)', {
    doc: 'Reads a string as JSON. Any other value stays as it is.',
    examples: { 'parse_json(\'{"amps": 14.0}\').amps': '14.0' },
    run(value: Value) {
      if (typeof value !== 'string') return value;
      spend(value.length);
      try {
        return readJson(value);
      } catch (error) {
        if (!(error instanceof BadJson)) throw error;
        throw new Mismatch(`got a string that is not JSON: ${error.message}, at character ${error.offset + 1}.`);
      }
    },
  }),
];
