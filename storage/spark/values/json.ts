/** JSON as Spark writes and reads it. */
import { refuse } from '../errors.ts';
import { DOUBLE, STRING, duckType, isFloating, isIntegral, typeName, type SparkType } from '../types.ts';
import { cast } from './casts.ts';
import { floatingToText, signYear, toText } from './to-text.ts';
import {
  castSql,
  fieldSql,
  filterList,
  joinList,
  mapList,
  of,
  structSql,
  text,
  unlessNull,
  using,
  when,
} from './value.ts';

const quote = (sql: string): string => `CAST(to_json(${sql}) AS VARCHAR)`;

/** JSON text, or null for a null. A struct leaves out its null fields. */
export function writeJson(sql: string, type: SparkType): string {
  const orNull = (part: string, partType: SparkType): string => `coalesce(${writeJson(part, partType)}, 'null')`;
  switch (type.kind) {
    case 'string':
      return using([sql], (value) => unlessNull([value], quote(value)));
    case 'float':
    case 'double':
      return String.raw`regexp_replace(${floatingToText(sql)}, '^(NaN|-?Infinity)$', '"\1"')`;
    case 'date':
      return signYear(`strftime(${sql}, '"%Y-%m-%d"')`);
    case 'timestamp':
      return signYear(`strftime(${sql}, '"%Y-%m-%dT%H:%M:%S.%gZ"')`);
    case 'binary':
      return `('"' || to_base64(${sql}) || '"')`;
    case 'array':
      return `('[' || ${joinList(
        mapList(sql, (item) => orNull(item, type.element)),
        "','",
      )} || ']')`;
    case 'map': {
      const entry = (pair: string): string =>
        `${quote(toText(fieldSql(pair, 'key'), type.key))} || ':' || ${orNull(fieldSql(pair, 'value'), type.value)}`;
      if (type.key.kind === 'date' || type.key.kind === 'timestamp') {
        refuse('A map with times as keys cannot be made JSON. Cast them to string.');
      }
      return `('{' || ${joinList(mapList(`map_entries(${sql})`, entry), "','")} || '}')`;
    }
    case 'struct':
      return using([sql], (struct) => {
        const members = type.fields.map(
          ({ name, type }) => `${text(`${JSON.stringify(name)}:`)} || ${writeJson(fieldSql(struct, name), type)}`,
        );
        return unlessNull([struct], `'{' || concat_ws(',', ${members.join(', ')}) || '}'`);
      });
    default:
      return toText(sql, type);
  }
}

const IN_DOUBLE_QUOTES = String.raw`"(?:[^"\\]|\\.)*"`;
const IN_SINGLE_QUOTES = String.raw`'(?:[^'\\]|\\.)*'`;

/**
 * Text as a JSON value, or null. Spark takes single quotes, and DuckDB a comma before a closing bracket. Of Spark's two
 * readers, that of `from_json` takes NaN, and the other takes line breaks and tabs inside strings.
 */
export function parseJson(sql: string, reader: 'from_json' | 'paths' = 'paths'): string {
  const loose = reader === 'paths' ? String.raw`,\s*[\]}]|(?i:nan|inf)` : String.raw`,\s*[\]}]`;
  return using([sql], (written) =>
    using([when(`json_valid(${written})`, written, firstValue(standardised(written, reader === 'paths')))], (json) => {
      const isLoose = `regexp_matches(regexp_replace(${json}, ${text(IN_DOUBLE_QUOTES)}, '0', 'g'), ${text(loose)})`;
      return when(`NOT ${isLoose}`, `TRY_CAST(${json} AS JSON)`);
    }),
  );
}

function standardised(written: string, takesBreaks: boolean): string {
  const requote = (token: string): string => {
    const content = String.raw`regexp_replace(replace(${token}[2:-2], '\''', ''''), '(\\.)|"', '\1' || chr(1), 'g')`;
    const escaped = String.raw`replace(regexp_replace(${content}, '(\\.)\x01', '\1', 'g'), chr(1), '\"')`;
    return when(`starts_with(${token}, '''') AND length(${token}) > 1`, `'"' || ${escaped} || '"'`, token);
  };
  const escapeBreaks = (token: string): string =>
    when(
      `regexp_matches(${token}, '^["'']')`,
      String.raw`replace(replace(replace(${requote(token)}, chr(10), '\n'), chr(13), '\r'), chr(9), '\t')`,
      token,
    );
  const tokens = `regexp_extract_all(${written}, ${text(`(?s)${IN_DOUBLE_QUOTES}|${IN_SINGLE_QUOTES}|[^"']+|.`)})`;
  return joinList(mapList(tokens, takesBreaks ? escapeBreaks : requote), "''");
}

/** Spark does not look at what follows a whole object or array. */
function firstValue(sql: string): string {
  return using([sql], (written) =>
    using([String.raw`regexp_extract_all(${written}, '[^\]}]*[\]}]')`], (parts) => {
      const upTo = (count: string): string => `list_aggregate(${parts}[1:${count}], 'string_agg', '')`;
      const ends = filterList(`range(1, len(${parts}) + 1)`, (count) => `json_valid(${upTo(count)})`);
      return `coalesce(${mapList(`(${ends})[1:1]`, upTo)}[1], ${written})`;
    }),
  );
}

/** A JSON string without its quotes, null for null, and anything else as it would be written. */
export function jsonAsText(sql: string): string {
  return using([sql], (json) => {
    const plain = `json_extract_string(${json}, '$')`;
    return when(`json_type(${json}) IN ('DOUBLE', 'OBJECT', 'ARRAY')`, withJavaFractions(plain), plain);
  });
}

/** JSON text in which 0.0001 is `1.0E-4`. */
export function withJavaFractions(json: string): string {
  const tokens = `regexp_extract_all(${json}, ${text(String.raw`${IN_DOUBLE_QUOTES}|-?\d[\d.eE+-]*|[^"\d-]+|-`)})`;
  const rewritten = (token: string): string =>
    when(String.raw`regexp_matches(${token}, '^-?\d+[.eE]')`, floatingToText(`TRY_CAST(${token} AS DOUBLE)`), token);
  return joinList(mapList(tokens, rewritten), "''");
}

export const jsonMember = (json: string, name: string): string =>
  `json_extract(${json}, ${text(`$."${name.replace(/["\\]/g, '\\$&')}"`)})`;

/** Null where the JSON is not of that type. */
export function readJson(sql: string, type: SparkType): string {
  if (type.kind === 'string') return jsonAsText(sql);
  return using([sql], (json) => {
    const is = (...kinds: string[]): string => `json_type(${json}) IN (${kinds.map(text).join(', ')})`;
    const plain = `json_extract_string(${json}, '$')`;
    const converted = `TRY_CAST(${plain} AS ${duckType(type)})`;
    const fromText = (): string => cast(of(STRING, plain), type).sql;
    if (isIntegral(type)) return when(is('BIGINT', 'UBIGINT'), converted);
    if (isFloating(type)) {
      return when(`${is('BIGINT', 'UBIGINT', 'DOUBLE')} OR ${plain} IN ('NaN', 'Infinity', '-Infinity')`, converted);
    }
    switch (type.kind) {
      case 'boolean':
        return when(is('BOOLEAN'), converted);
      case 'decimal':
        return fromText();
      case 'date':
        return when(is('VARCHAR'), fromText());
      case 'timestamp':
        return when(
          is('VARCHAR'),
          fromText(),
          when(is('BIGINT', 'UBIGINT'), cast(of(DOUBLE, `TRY_CAST(${plain} AS DOUBLE)`), type).sql),
        );
      case 'array':
        return when(
          is('ARRAY'),
          wholeOrNull(`json_extract(${json}, '$[*]')`, type.element, (items) => items),
        );
      case 'map': {
        if (type.key.kind !== 'string') refuse('The keys of a map in JSON must be strings.');
        return when(
          is('OBJECT'),
          wholeOrNull(`json_extract(${json}, '$.*')`, type.value, (values) => `map(json_keys(${json}), ${values})`),
        );
      }
      case 'struct':
        return when(
          is('OBJECT'),
          structSql(type.fields.map(({ name, type }) => [name, readJson(jsonMember(json, name), type)])),
        );
      default:
        return type.kind === 'null'
          ? castSql('NULL', type)
          : refuse(`Reading ${typeName(type)} from JSON is not supported.`);
    }
  });
}

/** One element of the wrong type makes the whole array or map null. */
function wholeOrNull(elements: string, type: SparkType, build: (values: string) => string): string {
  return using([elements], (items) =>
    using([mapList(items, (item) => readJson(item, type))], (values) => {
      const given = `list_count(${mapList(items, (item) => when(`json_type(${item}) <> 'NULL'`, 'true'))})`;
      return when(`list_count(${values}) = ${given}`, build(values));
    }),
  );
}
