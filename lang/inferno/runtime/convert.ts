import { WeirError } from '#core/errors.ts';
import { counted, quoted } from '#core/text.ts';
import { RUN_LIMITS } from '../limits.ts';
import { printType } from '../types/print.ts';
import { baseName, sortedFields, type Type } from '../types/type.ts';
import { wholeToInt } from './int.ts';
import { toResolution } from './time.ts';
import { contentOf, type Value } from './values.ts';

export type Json = number | boolean | string | null | Json[] | { [key: string]: Json };

/** Shared parts are written out each time, so a small value can have a huge encoding. */
export const MOST_JSON_PARTS = 5_000_000;

/** The encoding of `weir eval --json`. Throws a `WeirError` for a value that is too large to write. */
export function toJson(value: Value, type: Type): Json {
  let parts = 0;
  let characters = 0;
  const encode = (part: Value, partType: Type): Json => {
    if (typeof part === 'string') characters += part.length;
    if (++parts > MOST_JSON_PARTS || characters > 2 * RUN_LIMITS.textLength) {
      const limits = `${counted(MOST_JSON_PARTS, 'value')} or ${counted(2 * RUN_LIMITS.textLength, 'character')}`;
      throw new WeirError(
        `The result holds more than ${limits}, which is the limit for printing. Reduce it in the script.`,
      );
    }
    const items = part as Value[];
    switch (partType.kind) {
      case 'base':
        return encodeScalar(part, partType.name);
      case 'option':
        return part === null ? null : { some: encode(contentOf(part), partType.element) };
      case 'array':
        return items.map((item) => encode(item, partType.element));
      case 'tuple':
        return { tuple: partType.items.map((itemType, index) => encode(items[index]!, itemType)) };
      case 'record': {
        const fields = sortedFields(partType).map(([name, field], index) => [name, encode(items[index]!, field)]);
        return { record: Object.fromEntries(fields) as Json };
      }
      default:
        return { [partType.kind]: true };
    }
  };
  return encode(value, type);
}

function encodeScalar(value: Value, typeName: string): Json {
  switch (typeName) {
    case 'double':
      return Number.isFinite(value) ? (value as number) : { double: String(value) };
    case 'bool':
    case 'text':
      return value as boolean | string;
    case 'time':
    case 'timeDiff':
      return { [typeName]: (value as number) / 1000 };
    case 'resolution':
      return { resolution: value as number };
    default:
      return { [typeName]: String(value) };
  }
}

/**
 * The result of a virtual parameter, for trends and exports. `None` is null. A time or timeDiff is in seconds. An int
 * or word that a double cannot hold exactly is its decimal digits. A double may be NaN or infinite.
 */
export function toPlain(value: Value, type: Type): number | boolean | string | null {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'number') return value as boolean | string | null;
  const name = baseName(type.kind === 'option' ? type.element : type);
  return name === 'time' || name === 'timeDiff' ? value / 1000 : value;
}

/** The reverse of `toPlain`, for inputs. Throws a `WeirError` if `plain` is no value of `type`. */
export function fromPlain(plain: number | boolean | string | null, type: Type): Value {
  if (type.kind === 'option' && type.element.kind === 'base') {
    return plain === null ? null : fromPlain(plain, type.element);
  }
  const name = baseName(type);
  if (name === 'text' && typeof plain === 'string') return plain;
  if (name === 'bool' && typeof plain === 'boolean') return plain;
  if (typeof plain === 'number') {
    if (name === 'double') return plain;
    if ((name === 'time' || name === 'timeDiff') && Number.isFinite(plain)) return Math.round(plain * 1000);
    if (Number.isSafeInteger(plain)) {
      if (name === 'int') return wholeToInt(plain);
      if (name === 'resolution') return toResolution(plain);
      if (name?.startsWith('word') && plain >= 0 && plain < 2 ** Number(name.slice(4))) {
        return name === 'word64' ? BigInt(plain) : plain;
      }
    }
  }
  throw new WeirError(
    `${typeof plain === 'string' ? quoted(plain) : plain} is not a value of type ${printType(type)}.`,
  );
}
