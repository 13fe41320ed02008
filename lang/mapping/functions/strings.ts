import { LIMITS, spend, spendOnText } from '../limits.ts';
import { wholeOf } from '../values/numbers.ts';
import { arrayOf, Mismatch, textOf, type Value } from '../values/value.ts';
import { writeJson } from '../values/write-json.ts';
import { builtin } from './builtin.ts';
import { digest } from './digest.ts';

/** The text of a value that is about to be read through. */
export function readText(value: Value): string {
  const text = textOf(value);
  spendOnText(text.length);
  return text;
}

function charactersOf(text: string): string[] {
  spend(text.length);
  return [...text];
}

/** Something that is indexed by code point: for most strings, the string itself. */
export function byCodePoint(text: string): string | string[] {
  return /[\ud800-\udfff]/.test(text) ? charactersOf(text) : text;
}

export function trimmed(text: string, dropped = /\p{White_Space}/u): string {
  let [from, to] = [0, text.length];
  while (from < to && dropped.test(text[from]!)) from++;
  while (from < to && dropped.test(text[to - 1]!)) to--;
  spend(text.length - (to - from));
  return text.slice(from, to);
}

export function joined(pieces: string[], separator = ''): string {
  let length = separator.length * Math.max(0, pieces.length - 1);
  for (const piece of pieces) length += piece.length;
  spendOnText(length);
  return pieces.join(separator);
}

function split(value: Value, separator: Value): string[] {
  const [text, at] = [readText(value), textOf(separator)];
  const pieces = at === '' ? ['', ...charactersOf(text), ''] : text.split(at);
  spend(2 * pieces.length);
  return pieces;
}

function substring(value: Value, start: Value, end?: Value): string {
  const characters = byCodePoint(readText(value));
  const { length } = characters;
  const [i, j] = [wholeOf(start), end === undefined ? Infinity : wholeOf(end)];
  if (i === j) return '';
  const part = characters.slice(i, j < -length ? length : j);
  return typeof part === 'string' ? part : part.join('');
}

function translate(value: Value, from: Value, to: Value): string {
  const [olds, news] = [charactersOf(textOf(from)), charactersOf(textOf(to))];
  if (olds.length !== news.length) {
    throw new Mismatch(`needs two strings of one length, but got ${olds.length} and ${news.length} characters.`);
  }
  const table = new Map(olds.map((old, index) => [old, news[index]!] as const).reverse());
  return joined(charactersOf(textOf(value)).map((character) => table.get(character) ?? character));
}

export const strings = [
  builtin('concat(text, other, …)', {
    doc: 'Joins texts, with nothing between them.',
    examples: { 'concat("LS", 4, ".level")': '"LS4.level"' },
    run: (...values: Value[]) => joined(values.map(textOf)),
  }),
  builtin('lower(text)', {
    doc: 'In lower case.',
    examples: { 'lower("FT-Ø2")': '"ft-ø2"' },
    run: (text: Value) => readText(text).toLowerCase(),
  }),
  builtin('upper(text)', {
    doc: 'In upper case.',
    examples: { 'upper("ft-ø2")': '"FT-Ø2"' },
    run: (text: Value) => readText(text).toUpperCase(),
  }),
  builtin('trim_whitespace(text)', {
    doc: 'Without blank space at either end.',
    examples: { '" wet well ".trim_whitespace()': '"wet well"' },
    run: (text: Value) => trimmed(textOf(text)),
  }),
  builtin('starts_with(text, start)', {
    doc: 'Whether a text begins with another. Case matters.',
    examples: { '"PT-101".starts_with("PT")': 'true' },
    run: (text: Value, start: Value) => textOf(text).startsWith(readText(start)),
  }),
  builtin('ends_with(text, end)', {
    doc: 'Whether a text ends with another. Case matters.',
    examples: { '"P1.run".ends_with(".amps")': 'false' },
    run: (text: Value, end: Value) => textOf(text).endsWith(readText(end)),
  }),
  builtin('chars(text)', {
    doc: 'The characters, as an array of strings.',
    examples: { '"m³".chars()': '["m","³"]' },
    run: (text: Value) => charactersOf(textOf(text)),
  }),
  builtin('split(text, separator)', {
    doc: 'The pieces between separators, empty ones too. An empty separator is found before each character and at the end.',
    examples: { '"east/LS4//P1".split("/")': '["east","LS4","","P1"]' },
    run: split,
  }),
  builtin('replace(text, old, new)', {
    doc: 'Replaces every occurrence. No character has a special meaning.',
    examples: { '"east/LS4/P1".replace("/", ".")': '"east.LS4.P1"' },
    run: (text: Value, old: Value, replacement: Value) => joined(split(text, old), textOf(replacement)),
  }),
  builtin('substring(text, from, to?)', {
    doc: 'The characters from one position up to, but without, another. A negative position counts from the end. A `to` that is out of range, on either side, means the end.',
    examples: { '"LS4-P1".substring(0, 3)': '"LS4"', '"LS4-P1".substring(-2)': '"P1"' },
    run: substring,
  }),
  builtin('translate(text, from, to)', {
    doc: 'Turns each character that is in `from` into the one at the same position in `to`.',
    examples: { '"east/LS 4".translate("/ ", "._")': '"east.LS_4"' },
    run: translate,
  }),
  builtin('string_join(array, separator?)', {
    doc: 'Joins the elements of an array. One that is not a string is written as JSON.',
    examples: { '["LS", 4, null].string_join("-")': '"LS-4-null"' },
    run(array: Value, separator: Value = '') {
      spend(arrayOf(array).length);
      const pieces = arrayOf(array).map((each) =>
        typeof each === 'string' ? each : writeJson(each, '', LIMITS.characters),
      );
      return joined(pieces, textOf(separator));
    },
  }),
  builtin('digest(value, …)', {
    doc: 'A SHA-256 fingerprint of any values, in base64. It makes a key for a row that has none.',
    examples: { 'digest("WO-7", 2).length()': '44', 'digest(1) == digest(1.0)': 'false' },
    run: digest,
  }),
  builtin('uuid4()', {
    doc: 'A random UUID, new at every call.',
    examples: { 'uuid4().length()': '36' },
    run: () => (spend(20), crypto.randomUUID()),
  }),
];
