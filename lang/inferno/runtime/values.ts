import type { Series } from '../series/series.ts';

/** A number where that is exact, and a bigint only beyond, so `===` compares two. Never −0. */
export type Int = number | bigint;

/**
 * Values carry no tags: the type says how to read one.
 *
 * | type | held as |
 * |---|---|
 * | double, word16, word32 | number |
 * | int | `Int` |
 * | word64 | bigint |
 * | time, timeDiff | milliseconds |
 * | resolution | seconds |
 * | bool, text | boolean, string |
 * | option | null for `None`, else the content itself (but see `SomeNone`) |
 * | array, tuple | array |
 * | record | array, in the order of the field names |
 * | function | function of one argument |
 */
export type Value = number | bigint | boolean | string | null | SomeNone | readonly Value[] | Closure | Series;

export type Closure = (argument: Value) => Value;

/** `Some None`, `Some Some None` and so on, which would otherwise all be null. */
export class SomeNone {
  constructor(readonly content: SomeNone | null) {}
}

export function some(content: Value): Value {
  return content === null || content instanceof SomeNone ? new SomeNone(content) : content;
}

/** The content of an option that is not `None`. */
export function contentOf(option: Value): Value {
  return option instanceof SomeNone ? option.content : option;
}

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}
