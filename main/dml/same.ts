import { isDeepStrictEqual } from 'node:util';

const OPTIONAL = ['implements', 'constraints', 'indexes', 'cursorable', 'bySpace', 'name', 'description'];

/** Whether two definitions mean the same: but for the order of keys, empty options and blanks around labels. */
export function isSame(a: unknown, b: unknown): boolean {
  const normal = (key: string, value: unknown): unknown => {
    if (!OPTIONAL.includes(key)) return value;
    if (typeof value === 'string') return value.trim() || undefined;
    return !value || (typeof value === 'object' && Object.keys(value).length === 0) ? undefined : value;
  };
  const plain = (definition: unknown): unknown => JSON.parse(JSON.stringify(definition ?? null, normal));
  return isDeepStrictEqual(plain(a), plain(b));
}

/** The earlier definition itself, if the new one is only another way to write it. */
export function orEarlier<Definition>(made: Definition, earlier: Definition | undefined): Definition {
  return earlier && isSame(made, earlier) ? earlier : made;
}

/** A user's key may be "constructor". */
export function own<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
