/** A number or boolean with its spelling, so that a field of text can take `1.10` as it is written. */
export class Written {
  constructor(
    readonly value: number | boolean,
    readonly text: string,
  ) {}
}

export type Value = null | string | Written | Value[] | Mapping;
export interface Mapping {
  [key: string]: Value;
}

export function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Written);
}

/** What a scalar without quotes means. */
export function plainScalar(text: string): Value {
  if (/^(|~|null|Null|NULL)$/.test(text)) return null;
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return new Written(/^t/i.test(text), text);
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/.test(text)) return text;
  const number = Number(text);
  // Digits that a double would lose are kept as text.
  const isExact = /^[-+]?\d+$/.test(text) ? Number.isSafeInteger(number) : Number.isFinite(number);
  return isExact ? new Written(number, text) : text;
}

export type Json = null | string | number | boolean | Json[] | { [key: string]: Json };

export function toJson(value: Value): Json {
  if (value instanceof Written) return value.value;
  if (Array.isArray(value)) return value.map(toJson);
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, toJson(field)]));
}

/** The line of each key of a mapping, and of each item of a list. */
export const LINES = new WeakMap<object, Map<PropertyKey, number>>();

/** The line of what `path` leads to, or of the nearest thing above it that is there. */
export function lineOf(root: unknown, path: readonly PropertyKey[], lineOfRoot: number): number {
  let line = lineOfRoot;
  let value = root;
  for (const step of path) {
    // A single item may stand for a list of one.
    if (step === 0 && !Array.isArray(value)) continue;
    if (typeof value !== 'object' || value === null) break;
    line = LINES.get(value)?.get(step) ?? line;
    value = (value as Record<PropertyKey, unknown>)[step];
  }
  return line;
}
