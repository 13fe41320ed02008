// SQL that turns a value of any type into the JSON text that a row stores, for a whole column at once.

import { sqlText } from '../../database/quoting.ts';
import { LONGEST_ID } from '../nodes.ts';
import type { PropertyType } from '../schema/types.ts';
import { ISO_TIME, NUMBER } from './values.ts';

/** Starts what stands in for a value that does not fit, which follows it. JSON never holds this character bare. */
export const UNFIT = 'chr(1)';
const SAFE = Number.MAX_SAFE_INTEGER;

/** An SQL expression, and its type as DESCRIBE gives it. */
export interface Source {
  sql: string;
  type: string;
}

type Kind = 'text' | 'whole' | 'fraction' | 'boolean' | 'time';

const KINDS: Record<Kind, { ofColumn: RegExp; ofJson: string }> = {
  text: { ofColumn: /^(VARCHAR|UUID|ENUM\(.*\))$/s, ofJson: `'VARCHAR'` },
  whole: { ofColumn: /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|DECIMAL\(\d+, ?0\))$/, ofJson: `'BIGINT', 'UBIGINT'` },
  fraction: { ofColumn: /^(FLOAT|DOUBLE|DECIMAL\(\d+, ?[1-9]\d*\))$/, ofJson: `'DOUBLE'` },
  boolean: { ofColumn: /^BOOLEAN$/, ofJson: `'BOOLEAN'` },
  time: { ofColumn: /^(DATE|TIMESTAMP[\w ]*)$/, ofJson: `''` },
};

/** NULL gives NULL, and JSON's null gives 'null'. With `converts`, other types will do where nothing is lost. */
export function storedSql(source: Source, type: PropertyType, converts: boolean): string {
  const { sql } = source;
  const fitted = type.list ? listSql(source, type, converts) : scalarSql(source, type, converts);
  const cleared = source.type === 'JSON' ? `WHEN ${sql}::VARCHAR = 'null' THEN 'null'` : '';
  return `CASE WHEN ${sql} IS NULL THEN NULL ${cleared} ELSE ${orUnfit(fitted, source)} END`;
}

function orUnfit(fitted: string, { sql, type }: Source): string {
  const text = type === 'JSON' ? `${sql} ->> '$'` : `${sql}::VARCHAR`;
  return `coalesce((${fitted})::VARCHAR, ${UNFIT} || coalesce(left(${text}, 200), 'null'))`;
}

function listSql(source: Source, type: PropertyType, converts: boolean): string {
  const isText = source.type === 'VARCHAR' && converts;
  if (source.type === 'JSON' || isText) {
    const json = isText ? `try_cast(${source.sql} AS JSON)` : source.sql;
    const items = listSql({ sql: `json_extract(${json}, '$[*]')`, type: 'JSON[]' }, type, converts);
    return `CASE WHEN json_type(${json}) = 'ARRAY' THEN ${items} END`;
  }
  if (!source.type.endsWith('[]')) return 'NULL';
  const item = { sql: 'item', type: source.type.slice(0, -2) };
  // A list cannot hold a null. In a query's result one stands for no value, as from a reference to a null id.
  const items = converts ? `list_filter(${source.sql}, lambda item: item IS NOT NULL)` : source.sql;
  const texts = `list_transform(${items}, lambda item: ${orUnfit(scalarSql(item, type, converts), item)})`;
  const fits = type.maxListSize === undefined ? 'true' : `len(${items}) <= ${Number(type.maxListSize)}`;
  return `CASE WHEN ${fits} THEN '[' || coalesce(array_to_string(${texts}, ','), '') || ']' END`;
}

/** NULL where the value does not fit. */
function scalarSql(source: Source, type: PropertyType, converts: boolean): string {
  const text = source.type === 'JSON' ? `(${source.sql} ->> '$')` : `${source.sql}::VARCHAR`;
  const is = (...kinds: Kind[]): string =>
    source.type === 'JSON'
      ? `json_type(${source.sql}) IN (${kinds.map((kind) => KINDS[kind].ofJson).join(', ')})`
      : String(kinds.some((kind) => KINDS[kind].ofColumn.test(source.type)));
  const orConverted = (own: Kind[], other: Kind[]): string => is(...own, ...(converts ? other : []));
  const when = (condition: string, value: string): string => `CASE WHEN ${condition} THEN to_json(${value}) END`;
  const digits = `trim(${text})`;
  const double = `try_cast(${digits} AS DOUBLE)`;

  switch (type.type) {
    case 'json':
      return jsonSql(source, converts);
    case 'direct':
      return referenceJson(source, converts);
    case 'boolean': {
      const isWord = `${orConverted(['boolean'], ['text', 'whole'])} AND lower(${digits}) IN ('true', 'false', '1', '0')`;
      return when(isWord, `lower(${digits}) IN ('true', '1')`);
    }
    case 'int32':
    case 'int64': {
      const sqlType = type.type === 'int32' ? 'INTEGER' : 'BIGINT';
      const isNumber =
        type.type === 'int64' ? is('whole', 'fraction', 'text') : orConverted(['whole', 'fraction'], ['text']);
      // A double beyond the safe range has lost digits already.
      const isSafe = `abs(${double}) <= ${SAFE}`;
      const whole = `CASE
        WHEN regexp_matches(${digits}, '^[+-]?\\d+(\\.0*)?$') THEN
          if(${is('fraction')} AND NOT ${isSafe}, NULL, try_cast(split_part(${digits}, '.', 1) AS ${sqlType}))
        WHEN ${matches(digits, NUMBER)} AND ${isSafe} AND ${double} = trunc(${double}) THEN try_cast(${double} AS ${sqlType}) END`;
      return `CASE WHEN ${isNumber} THEN if(${isSafe}, to_json(${whole}), to_json((${whole})::VARCHAR)) END`;
    }
    case 'float32':
    case 'float64': {
      if (type.type === 'float64' && source.type === 'DOUBLE') return when(`isfinite(${source.sql})`, source.sql);
      const value = type.type === 'float32' ? `try_cast(${double} AS FLOAT)::VARCHAR::DOUBLE` : double;
      const keepsDigits = `(NOT ${is('whole')} OR try_cast(${digits} AS HUGEINT) = try_cast(${double} AS HUGEINT))`;
      const isNumber = `${orConverted(['whole', 'fraction'], ['text'])} AND ${matches(digits, NUMBER)}`;
      return when(`${isNumber} AND isfinite(${value}) AND ${keepsDigits}`, value);
    }
    case 'timestamp':
    case 'date': {
      const milliseconds = `CASE
        WHEN ${is('text', 'time')} AND ${matches(digits, ISO_TIME)} THEN epoch_ms(try_cast(${digits} AS TIMESTAMPTZ))
        WHEN ${is('whole')} AND ${type.type === 'timestamp'} THEN try_cast(${digits} AS BIGINT) END`;
      const inYears1To9999 = `${milliseconds} BETWEEN -62135596800000 AND 253402300799999`;
      return type.type === 'date'
        ? when(
            `${inYears1To9999} AND ${milliseconds} % 86400000 = 0`,
            `strftime(epoch_ms(${milliseconds}), '%Y-%m-%d')`,
          )
        : when(inYears1To9999, `strftime(epoch_ms(${milliseconds}), '%Y-%m-%dT%H:%M:%S.%gZ')`);
    }
    default: {
      const conditions = [orConverted(['text'], ['whole', 'fraction', 'boolean', 'time'])];
      if (type.maxTextSize !== undefined) conditions.push(`strlen(${text}) <= ${Number(type.maxTextSize)}`);
      if (type.type === 'enum') {
        conditions.push(
          `${text} IN (${Object.keys(type.values ?? {})
            .map(sqlText)
            .join(', ')})`,
        );
      }
      return when(conditions.join(' AND '), text);
    }
  }
}

function jsonSql({ sql, type }: Source, converts: boolean): string {
  const json =
    type === 'JSON' || (type === 'VARCHAR' && converts) ? `json(try_cast(${sql} AS JSON))` : `to_json(${sql})`;
  if (type === 'MAP(VARCHAR, VARCHAR)') return json;
  // DuckDB takes NaN and Infinity for JSON, which nothing else does.
  const outsideTexts = `regexp_replace(${json}::VARCHAR, '"(\\\\.|[^"\\\\])*"', '', 'g')`;
  return `CASE WHEN NOT regexp_matches(${json}::VARCHAR, '(?i)nan|inf') THEN ${json}
    WHEN NOT regexp_matches(${outsideTexts}, '(?i)nan|inf') THEN ${json} END`;
}

function referenceJson({ sql, type }: Source, converts: boolean): string {
  const has = (field: string): boolean => new RegExp(`[( ]"?${field}"? `, 'i').test(type);
  const isStruct = /^STRUCT\(.*\)$/s.test(type) && has('space') && has('externalId');
  if (!isStruct && type !== 'JSON' && !(converts && /^(VARCHAR$|MAP)/.test(type))) return 'NULL';
  const [space, id] = ['space', 'externalId'].map((field) =>
    isStruct ? `struct_extract(${sql}, '${field}')::VARCHAR` : `(try_cast(${sql} AS JSON) ->> '$.${field}')`,
  );
  return `CASE WHEN ${space} IS NOT NULL AND length(${id}) <= ${LONGEST_ID}
    THEN '{"space":' || to_json(${space}) || ',"externalId":' || to_json(${id}) || '}' END`;
}

function matches(text: string, pattern: RegExp): string {
  return `regexp_matches(${text}, ${sqlText(pattern.source)})`;
}
