import { counted } from '#core/text.ts';
import { deeper, LimitPassed, LIMITS, spend } from '../limits.ts';
import { isObject, keysOf, textOf, type Value } from './value.ts';

/** With keys in the language's order, all of an integer's digits, and `.0` on a whole float. Throws past a limit. */
export function writeJson(value: Value, indent = '', most: number = LIMITS.resultCharacters): string {
  let size = 0;
  const count = (length: number): void => {
    spend(1 + (length >> 3));
    // A value can hold another many times over, so that a few steps make a vast result. Each part counts as some text.
    if ((size += Math.max(length, 10)) <= most) return;
    throw new LimitPassed(`The result is longer than ${counted(most, 'character')} as JSON, which is the limit.`);
  };
  const write = (part: Value, depth: number): string => {
    if (!Array.isArray(part) && !isObject(part)) {
      const text = typeof part === 'string' || part === null ? JSON.stringify(part) : textOf(part);
      count(text.length + depth * indent.length);
      return text;
    }
    const inner = deeper(depth);
    count(2 * depth * indent.length);
    const entries = Array.isArray(part)
      ? part.map((element) => write(element, inner))
      : keysOf(part).map((key) => `${write(key, 0)}:${indent && ' '}${write(part[key]!, inner)}`);
    const line = (level: number): string => (indent && entries.length > 0 ? `\n${indent.repeat(level)}` : '');
    const body = line(inner) + entries.join(`,${line(inner)}`) + line(depth);
    return Array.isArray(part) ? `[${body}]` : `{${body}}`;
  };
  return write(value, 0);
}
