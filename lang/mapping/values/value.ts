// Values are what `JSON.parse` gives, so that most messages need no conversion, with two additions for numbers:
//   an integer is a whole `number` while it is safe, and a `bigint` beyond that;
//   a float is a `number` if it has a fraction, and a `WholeFloat` if it has none.
// Objects are plain, in any order of keys. `keysOf` gives the language's order.

import { quoted } from '#core/text.ts';
import { deeper, Fault, spend } from '../limits.ts';

export class WholeFloat {
  constructor(readonly value: number) {}
}

export type Numeric = number | bigint | WholeFloat;
export type Value = null | boolean | string | Numeric | Value[] | JsonObject;
export interface JsonObject {
  [key: string]: Value;
}

export type TypeName = 'null' | 'bool' | 'int' | 'float' | 'string' | 'array' | 'object';

export function typeOf(value: Value): TypeName {
  switch (typeof value) {
    case 'string':
      return 'string';
    case 'number':
      return Number.isInteger(value) ? 'int' : 'float';
    case 'bigint':
      return 'int';
    case 'boolean':
      return 'bool';
    default:
      return value === null
        ? 'null'
        : Array.isArray(value)
          ? 'array'
          : value instanceof WholeFloat
            ? 'float'
            : 'object';
  }
}

export function isObject(value: Value | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof WholeFloat);
}

export function isNumeric(value: Value | undefined): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof WholeFloat;
}

export function isTrue(value: Value): boolean {
  return value !== null && value !== false;
}

export function field(object: JsonObject, key: string): Value {
  return Object.hasOwn(object, key) ? object[key]! : null;
}

export function setField(object: JsonObject, key: string, value: Value): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** An entry of an object costs several times the time and memory of an array's element. */
export const STEPS_PER_ENTRY = 4;

export function keysOf(object: JsonObject): string[] {
  const keys = Object.keys(object);
  spend(keys.length * STEPS_PER_ENTRY);
  return keys.sort(compareText);
}

export function merge(target: JsonObject, source: JsonObject): void {
  const keys = Object.keys(source);
  spend(keys.length * STEPS_PER_ENTRY);
  for (const key of keys) setField(target, key, source[key]!);
}

export function append(target: Value[], source: readonly Value[]): void {
  spend(source.length);
  for (const element of source) target.push(element);
}

/** By code point, where `<` goes by UTF-16 unit. */
export function compareText(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  let at = 0;
  while (at < length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  spend(at >> 2);
  return at === length ? a.length - b.length : a.codePointAt(at)! - b.codePointAt(at)!;
}

export function identical(a: Value, b: Value, depth = 0): boolean {
  if (typeof a === 'string') spend(a.length >> 6);
  if (a === b) return true;
  if (typeof a !== 'object' || a === null) return false;
  if (a instanceof WholeFloat) return b instanceof WholeFloat && a.value === b.value;
  const inner = deeper(depth);
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    spend(a.length);
    return a.every((element, index) => identical(element, b[index]!, inner));
  }
  if (!isObject(b)) return false;
  const [keys, others] = [Object.keys(a), Object.keys(b)];
  spend((keys.length + others.length) * STEPS_PER_ENTRY);
  return (
    keys.length === others.length && keys.every((key) => Object.hasOwn(b, key) && identical(a[key]!, b[key]!, inner))
  );
}

export function textOf(value: Value): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  if (value instanceof WholeFloat) return floatText(value.value);
  if (typeof value === 'object') throw expected('a string, a number, a bool or null', value);
  return typeof value === 'number' && !Number.isInteger(value) ? floatText(value) : String(value);
}

function floatText(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (size < 1e-5 || size >= 1e16) return value.toExponential().replace('+', '');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** A value inside a message: `the string "12"`, `an array`. */
export function described(value: Value): string {
  const type = typeOf(value);
  if (type === 'null') return 'null';
  if (type === 'array' || type === 'object') return `an ${type}`;
  return `the ${type} ${typeof value === 'string' ? quoted(value.slice(0, 200)) : textOf(value)}`;
}

/** The call or operator that it passes first puts its name in front. */
export class Mismatch extends Fault {}

export function expected(wanted: string, value: Value): Mismatch {
  return new Mismatch(`needs ${wanted}, but got ${described(value)}.`);
}

export function arrayOf(value: Value): Value[] {
  if (!Array.isArray(value)) throw expected('an array', value);
  return value;
}

export function objectOf(value: Value): JsonObject {
  if (!isObject(value)) throw expected('an object', value);
  return value;
}
