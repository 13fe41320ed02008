import {
  GraphQLBoolean,
  GraphQLError,
  GraphQLFloat,
  GraphQLInt,
  GraphQLScalarType,
  GraphQLString,
  Kind,
  type ValueNode,
} from 'graphql';
import { messageOf } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { formatUtc, parseTime } from '#core/time/iso.ts';
import { Zone } from '#core/time/zone.ts';
import type { TypeName } from '#storage/model/schema/types.ts';
import { RawJson } from './json.ts';

/** `read` takes a string or an integer, and is given an integer's digits with `isNumber`. */
function scalar(
  name: string,
  description: string,
  serialize: (value: never) => unknown,
  read: (text: string, isNumber: boolean) => unknown,
): GraphQLScalarType {
  const take = (text: string | undefined, isNumber: boolean, node?: ValueNode): unknown => {
    try {
      if (text === undefined) throw new Error(`This is no ${name}. ${description}`);
      return read(text, isNumber);
    } catch (error) {
      throw new GraphQLError(messageOf(error), { nodes: node });
    }
  };
  return new GraphQLScalarType({
    name,
    description,
    serialize: serialize as (value: unknown) => unknown,
    parseValue: (value) =>
      take(
        typeof value === 'string' || Number.isSafeInteger(value) ? String(value) : undefined,
        typeof value === 'number',
      ),
    parseLiteral: (node) =>
      take(node.kind === Kind.STRING || node.kind === Kind.INT ? node.value : undefined, node.kind === Kind.INT, node),
  });
}

export const Int64 = scalar(
  'Int64',
  'A whole number of 64 bits, given with every digit. It may be written as a number or as text.',
  (value: string | number) => (Number.isSafeInteger(Number(value)) ? Number(value) : new RawJson(String(value))),
  (text) => {
    if (/^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return BigInt(text);
    throw new Error(`${quoted(text)} is not a whole number of 64 bits.`);
  },
);

export const Timestamp = scalar(
  'Timestamp',
  'An instant, as ISO 8601 text in UTC. It may be written with an offset, or as milliseconds since 1970.',
  (value: Date | number) => formatUtc(Number(value)),
  (text, isNumber) => {
    const instant = new Date(isNumber ? Number(text) : parseTime(text, Zone.named('UTC')));
    if (instant.getUTCFullYear() >= 0 && instant.getUTCFullYear() <= 9999) return instant.toISOString();
    throw new Error(`${text} lies outside the years 0 to 9999. A number counts milliseconds since 1970.`);
  },
);

const Day = scalar(
  'Date',
  'A day, such as "2026-03-01".',
  (value: Date) => value.toISOString().slice(0, 10),
  (text) => {
    if (/^\d{4}-\d\d-\d\d$/.test(text) && new Date(Date.parse(text) || 0).toISOString().startsWith(text)) return text;
    throw new Error(`${quoted(text)} is not a date. Write it like "2026-03-01".`);
  },
);

export const JsonObject = new GraphQLScalarType({
  name: 'JSONObject',
  description: 'Any JSON.',
  serialize: (value) => (typeof value === 'string' ? new RawJson(value) : value),
});

export const SampleValue = new GraphQLScalarType({
  name: '_SampleValue',
  description: 'A number or, in a series of text, a string.',
});

const BY_TYPE: Partial<Record<TypeName, GraphQLScalarType>> = {
  boolean: GraphQLBoolean,
  int32: GraphQLInt,
  int64: Int64,
  float32: GraphQLFloat,
  float64: GraphQLFloat,
  timestamp: Timestamp,
  date: Day,
  json: JsonObject,
};

/** Text for whatever has no scalar of its own. */
export function scalarOf(type: TypeName): GraphQLScalarType {
  return BY_TYPE[type] ?? GraphQLString;
}
