import type { Json } from '../runtime/convert.ts';

/** A number may be off by the larger of the two. */
export interface Tolerance {
  /** A share of the expected number. */
  relative: number;
  absolute: number;
}

/** Allows for the order in which doubles were added up, and no more. */
const ROUNDING: Tolerance = { relative: 1e-9, absolute: 1e-12 };
const EXACT: Tolerance = { relative: 0, absolute: 0 };

/** For two values of one type, in the encoding of `toJson`. A tolerance covers doubles, ints, and times in seconds. */
export function isExpected(expected: Json, found: Json, tolerance?: Tolerance): boolean {
  if (typeof expected === 'number') return isNear(expected, found, tolerance ?? ROUNDING);
  if (expected === null || found === null || typeof expected !== 'object' || typeof found !== 'object') {
    return expected === found;
  }
  if (Array.isArray(expected) || Array.isArray(found)) {
    const [wanted, got] = [expected as Json[], found as Json[]];
    return wanted.length === got.length && wanted.every((item, index) => isExpected(item, got[index]!, tolerance));
  }
  const [tag, content] = Object.entries(expected)[0]!;
  switch (tag) {
    case 'function':
    case 'series':
      return false;
    case 'record':
      return isExpected(Object.values(content!), Object.values(found[tag]!), tolerance);
    case 'int':
      return tolerance ? isNear(Number(content), Number(found[tag]), tolerance) : content === found[tag];
    case 'time':
      return isNear(content as number, found[tag]!, { ...EXACT, absolute: tolerance?.absolute ?? 0 });
    case 'timeDiff':
      return isNear(content as number, found[tag]!, tolerance ?? EXACT);
    default:
      return isExpected(content, found[tag]!, tolerance);
  }
}

function isNear(expected: number, found: Json, { relative, absolute }: Tolerance): boolean {
  return typeof found === 'number' && Math.abs(found - expected) <= Math.max(absolute, relative * Math.abs(expected));
}
