import { counted } from '#core/text.ts';
import { deeper, LimitPassed, LIMITS, spend } from '../limits.ts';
import { isObject, keysOf, textOf, type Value } from './value.ts';

/** What any value counts as, at the least. */
const LEAST_SIZE = 10;

/** With keys in the language's order, all of an integer's digits, and `.0` on a whole float. Throws past a limit. */
export function writeJson(value: Value, indent = '', most: number = LIMITS.resultCharacters): string {
  // A value can hold another many times over, so that a few steps make a vast result. It is measured before it is made.
  let size = 0;
  const measure = (part: Value, depth: number): void => {
    const length = Math.max(LEAST_SIZE, typeof part === 'string' ? part.length : 0) + depth * indent.length;
    spend(length >> 3);
    if ((size += length) > most) {
      throw new LimitPassed(
        `The result is longer than about ${counted(most, 'character')} as JSON, which is the limit.`,
      );
    }
    if (Array.isArray(part)) for (const element of part) measure(element, deeper(depth));
    else if (isObject(part)) {
      for (const entry of Object.entries(part)) for (const each of entry) measure(each, deeper(depth));
    }
  };
  measure(value, 0);
  return write(value, indent, indent && '\n');
}

function write(value: Value, indent: string, line: string): string {
  if (typeof value === 'string' || value === null) return JSON.stringify(value);
  if (!Array.isArray(value) && !isObject(value)) return textOf(value);
  const inner = line + indent;
  const entries = Array.isArray(value)
    ? value.map((element) => write(element, indent, inner))
    : keysOf(value).map((key) => `${JSON.stringify(key)}:${indent && ' '}${write(value[key]!, indent, inner)}`);
  const body = entries.length > 0 ? inner + entries.join(`,${inner}`) + line : '';
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}
