/** JSON as Spark writes and reads it. */
import { refuse } from '../errors.ts';
import { DOUBLE, STRING, duckType, isFloating, isIntegral, typeName, type SparkType } from '../types.ts';
import { cast } from './casts.ts';
import { floatingToText, toText } from './to-text.ts';
import { castSql, fieldSql, joinList, mapList, of, structSql, text, unlessNull, using, when } from './value.ts';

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
      return `strftime(${sql}, '"%Y-%m-%d"')`;
    case 'timestamp':
      return `strftime(${sql}, '"%Y-%m-%dT%H:%M:%S.%gZ"')`;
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
      if (type.key.kind === 'date' || type.key.kind === 'timestamp')
        refuse('A map with times as keys cannot be made JSON. Cast them to string.');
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

/** Text as a JSON value, or null. Spark takes single quotes, and DuckDB a comma before a closing bracket. */
export function parseJson(sql: string): string {
  return using([sql], (written) => {
    const requote = (token: string): string => {
      const content = String.raw`regexp_replace(replace(${token}[2:-2], '\''', ''''), '(\\.)|"', '\1' || chr(1), 'g')`;
      const escaped = String.raw`replace(regexp_replace(${content}, '(\\.)\x01', '\1', 'g'), chr(1), '\"')`;
      return when(`starts_with(${token}, '''') AND length(${token}) > 1`, `'"' || ${escaped} || '"'`, token);
    };
    const tokens = `regexp_extract_all(${written}, ${text(`(?s)${IN_DOUBLE_QUOTES}|${IN_SINGLE_QUOTES}|[^"']+|.`)})`;
    const standard = when(`json_valid(${written})`, written, joinList(mapList(tokens, requote), "''"));
    return using([standard], (json) => {
      const hasLooseComma = String.raw`regexp_matches(regexp_replace(${json}, ${text(IN_DOUBLE_QUOTES)}, '0', 'g'), ',\s*[\]}]')`;
      return when(`NOT ${hasLooseComma}`, `TRY_CAST(${json} AS JSON)`);
    });
  });
}

/** A JSON string without its quotes, null for null, and anything else as it would be written. */
export function jsonAsText(sql: string): string {
  return using([sql], (json) => {
    const plain = `json_extract_string(${json}, '$')`;
    const isFraction = `json_type(${json}) = 'DOUBLE' AND regexp_matches(${plain}, '[.eE]')`;
    return when(isFraction, floatingToText(`TRY_CAST(${plain} AS DOUBLE)`), plain);
  });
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
    if (isFloating(type))
      return when(`${is('BIGINT', 'UBIGINT', 'DOUBLE')} OR ${plain} IN ('NaN', 'Infinity', '-Infinity')`, converted);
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
