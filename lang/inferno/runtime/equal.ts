import type { Meter } from './meter.ts';
import { isList, SomeNone, type Value } from './values.ts';

/** For two values of one type. NaN and functions equal nothing, so not even the same array need equal itself. */
export function equal(a: Value, b: Value, meter: Meter): boolean {
  if (isList(a)) {
    if (!isList(b) || a.length !== b.length) return false;
    meter.work(1 + a.length);
    return a.every((item, index) => equal(item, b[index]!, meter));
  }
  if (a instanceof SomeNone) return b instanceof SomeNone && equal(a.content, b.content, meter);
  if (typeof a === 'string') meter.work(1 + a.length / 64);
  return a === b && typeof a !== 'function';
}
