import { didYouMean, quoted } from '#core/text.ts';
import { SparkError, located, refuse } from '../errors.ts';
import {
  MAX_PRECISION,
  arrayOf,
  decimal,
  mapOf,
  structOf,
  type Field,
  type PlainKind,
  type SparkType,
} from '../types.ts';
import { Cursor } from './cursor.ts';

const PLAIN_TYPES = new Map(
  Object.entries<PlainKind>({
    void: 'null',
    boolean: 'boolean',
    tinyint: 'tinyint',
    byte: 'tinyint',
    smallint: 'smallint',
    short: 'smallint',
    int: 'int',
    integer: 'int',
    bigint: 'bigint',
    long: 'bigint',
    float: 'float',
    real: 'float',
    double: 'double',
    string: 'string',
    varchar: 'string',
    char: 'string',
    binary: 'binary',
    date: 'date',
    timestamp: 'timestamp',
    timestamp_ltz: 'timestamp',
  }),
);

export function readType(cursor: Cursor): SparkType {
  const { at } = cursor;
  return located(at, () =>
    cursor.nested(() => {
      if (!cursor.seesName()) cursor.expected('a type');
      const name = cursor.name().toLowerCase();
      if (name === 'array' || name === 'map' || name === 'struct') return readNested(cursor, name);
      const sizes = cursor.sees('(') ? cursor.tuple(() => readSize(cursor)) : [];
      if (['decimal', 'dec', 'numeric'].includes(name)) {
        const [precision = 10, scale = 0] = sizes;
        if (precision >= 1 && precision <= MAX_PRECISION && scale <= precision) return decimal(precision, scale);
        refuse(`A decimal has 1 to ${MAX_PRECISION} digits, and no more than that after the point.`);
      }
      const kind = PLAIN_TYPES.get(name);
      if (kind) return { kind };
      return refuse(
        `The type ${quoted(name)} is not supported.${didYouMean(name, [...PLAIN_TYPES.keys(), 'decimal'])}`,
      );
    }),
  );
}

function readSize(cursor: Cursor): number {
  return /^\d+$/.test(cursor.peek().text) ? Number(cursor.next().text) : cursor.expected('a whole number');
}

function readNested(cursor: Cursor, name: 'array' | 'map' | 'struct'): SparkType {
  cursor.expect('<');
  let type: SparkType;
  if (name === 'struct') type = structOf(cursor.list(() => readField(cursor)));
  else if (name === 'array') type = arrayOf(readType(cursor));
  else {
    const key = readType(cursor);
    cursor.expect(',');
    type = mapOf(key, readType(cursor));
  }
  cursor.expect('>');
  return type;
}

function readField(cursor: Cursor): Field {
  const name = cursor.name();
  cursor.take(':');
  const type = readType(cursor);
  cursor.take('not', 'null');
  return { name, type };
}

/** The schema of `from_json`: a type, or fields as in `a int, b string`. */
export function parseSchema(text: string): SparkType {
  try {
    const cursor = new Cursor(text);
    const isType = cursor.peek(1).key === '<';
    const type = isType ? readType(cursor) : structOf(cursor.list(() => readField(cursor)));
    if (cursor.peek().kind !== 'end') cursor.expected('the end');
    return type;
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    return refuse(`The schema ${quoted(text)} cannot be read. ${error.reason} Write it like 'a int, b array<string>'.`);
  }
}
