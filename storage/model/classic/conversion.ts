// Converts a query's values to the types of fields. Each gives SQL that is null where something would be lost.

import { quoteName } from '../../database/quoting.ts';
import { isIntegral, isNested, isNumeric, isTime, type SparkType } from '../../spark/types.ts';
import type { FieldType } from './kinds.ts';

/** A time is held in milliseconds, and metadata as a JSON object of texts. */
export const HELD_AS: Record<FieldType, string> = {
  text: 'VARCHAR',
  integer: 'BIGINT',
  number: 'DOUBLE',
  boolean: 'BOOLEAN',
  time: 'BIGINT',
  metadata: 'JSON',
  texts: 'VARCHAR[]',
  integers: 'BIGINT[]',
  json: 'JSON',
};

export const EXPECTED: Record<FieldType, string> = {
  text: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  time: 'a time (a timestamp, ISO 8601 text or milliseconds since 1970)',
  metadata: 'a map of texts, as to_metadata gives',
  texts: 'a list of texts',
  integers: 'a list of whole numbers',
  json: 'JSON',
};

const NUMERAL = String.raw`\s*[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|NaN|Infinity)\s*`;
const ISO_TIME = String.raw`\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|UTC|[+-]\d\d(:?\d\d)?)?)?`;
/** The years 1 to 9999. */
const ALL_TIME = 'BETWEEN -62135596800000 AND 253402300799999';
const TEXT: SparkType = { kind: 'string' };

export function convert(value: string, from: SparkType, to: FieldType): string {
  return `(${(from.kind === 'null' ? undefined : CONVERSIONS[to](value, from)) ?? 'NULL'})::${HELD_AS[to]}`;
}

const CONVERSIONS: Record<FieldType, (value: string, from: SparkType) => string | undefined> = {
  text: (value, from) => (isNested(from) || from.kind === 'binary' ? undefined : value),

  integer(value, from) {
    if (isIntegral(from)) return value;
    if (isNumeric(from)) return `CASE WHEN ${value} = trunc(${value}) THEN try_cast(${value} AS BIGINT) END`;
    if (from.kind !== 'string') return undefined;
    return String.raw`try_cast(regexp_extract(${value}, '^\s*([+-]?\d+)(\.0*)?\s*$', 1) AS BIGINT)`;
  },

  number(value, from) {
    if (from.kind === 'bigint') return `CASE WHEN try_cast(${value}::DOUBLE AS BIGINT) = ${value} THEN ${value} END`;
    if (from.kind === 'float') return `${value}::VARCHAR`;
    if (isNumeric(from) || from.kind === 'boolean') return value;
    if (from.kind !== 'string') return undefined;
    return `CASE WHEN regexp_full_match(${value}, '${NUMERAL}') THEN try_cast(${value} AS DOUBLE) END`;
  },

  boolean: (value, from) =>
    isNested(from)
      ? undefined
      : `CASE WHEN lower(${value}::VARCHAR) IN ('true', '1') THEN true WHEN lower(${value}::VARCHAR) IN ('false', '0') THEN false END`,

  time(value, from) {
    const rounded = (time: string): string => `floor((epoch_us(${time}) + 500)::DECIMAL(22, 0) * 0.001)`;
    const whole = convert(value, from, 'integer');
    let instant = whole;
    if (isTime(from)) instant = rounded(`${value}::TIMESTAMP`);
    else if (from.kind === 'string') {
      const parsed = rounded(`try_cast(trim(${value}) AS TIMESTAMPTZ)`);
      instant = `CASE WHEN regexp_full_match(trim(${value}), '${ISO_TIME}') THEN ${parsed} ELSE ${whole} END`;
    }
    return `CASE WHEN ${instant} ${ALL_TIME} THEN ${instant} END`;
  },

  metadata(value, from) {
    const json = from.kind === 'string' ? `try_cast(${value} AS JSON)` : `to_json(${value})`;
    const isTextMap = from.kind === 'map' && from.key.kind === 'string' && from.value.kind === 'string';
    const map = isTextMap
      ? value
      : `CASE WHEN json_type(${json}) = 'OBJECT' THEN try_cast(${json} AS MAP(VARCHAR, VARCHAR)) END`;
    const filled = `to_json(map_from_entries(list_filter(map_entries(${map}), lambda entry: entry.value IS NOT NULL)))`;
    return isTextMap
      ? `CASE WHEN list_position(map_values(${map}), NULL) IS NULL THEN to_json(${map}) ELSE ${filled} END`
      : filled;
  },

  texts: (value, from) =>
    toList(value, from, (item, type) => {
      const id =
        type.kind === 'struct' ? type.fields.find(({ name }) => name.toLowerCase() === 'externalid') : undefined;
      return id ? convert(`${item}.${quoteName(id.name)}`, id.type, 'text') : convert(item, type, 'text');
    }),

  integers: (value, from) => toList(value, from, (item, type) => convert(item, type, 'integer')),

  json: (value, from) => (from.kind === 'string' ? `json(try_cast(${value} AS JSON))` : `to_json(${value})`),
};

/** Nulls are left out. A single value is a list of one, and text may hold a list in brackets. */
function toList(value: string, from: SparkType, convertItem: (item: string, type: SparkType) => string): string {
  let [list, type] =
    from.kind === 'array' ? [value, from.element] : [`CASE WHEN ${value} IS NOT NULL THEN [${value}] END`, from];
  if (from.kind === 'string') {
    const bracketed = `coalesce(CASE WHEN json_valid(${value}) THEN try_cast(${value}::JSON AS VARCHAR[]) END, try_cast(${value} AS VARCHAR[]))`;
    [list, type] = [`CASE WHEN starts_with(${value}, '[') THEN ${bracketed} ELSE ${list} END`, TEXT];
  }
  const converted = `list_filter(list_transform(${list}, lambda item: ${convertItem('item', type)}), lambda item: item IS NOT NULL)`;
  return `CASE WHEN len(${converted}) = list_count(${list}) THEN ${converted} END`;
}
