// The typed columns of a table whose rows are JSON.

import { sqlText } from '../database/quoting.ts';
import type { Sql } from '../database/sql.ts';

export type RawType = 'BIGINT' | 'DOUBLE' | 'BOOLEAN' | 'STRING' | { items: RawType } | { fields: RawColumn[] };

export interface RawColumn {
  name: string;
  type: RawType;
}

type Structure = string | Structure[] | { [name: string]: Structure };

/** Looks at every row. A column of mixed kinds is text. */
export async function inferColumns(sql: Sql, table: number): Promise<RawColumn[]> {
  const rows = `FROM raw_rows WHERE raw_table = ${table}`;
  const found = await sql.first<{ structure: string; names: string[] }>(`
    SELECT structure::VARCHAR AS structure, json_keys(structure) AS names FROM (
      SELECT json_structure(to_json(list(columns ORDER BY first))) -> 0 AS structure
      FROM (SELECT min(columns)::JSON AS columns, min(rowid) AS first ${rows} GROUP BY json_structure(columns)::VARCHAR))`);
  if (!found?.names) return [];
  const structure = new Map(Object.entries(JSON.parse(found.structure) as Record<string, Structure>));
  const columns = found.names.map((name): RawColumn => ({ name, type: typeOf(structure.get(name)!) }));

  const numeric = columns.filter(({ type }) => type === 'BIGINT' || type === 'DOUBLE');
  if (numeric.length === 0) return columns;
  const losesDigits = await sql.value<boolean[]>(`
    SELECT [${numeric.map(({ type }, at) => `bool_or(NOT ${fits(`cells[${at + 1}]`, type as 'BIGINT' | 'DOUBLE')})`).join(', ')}]
    FROM (SELECT ${cellsOf(numeric)} AS cells ${rows})`);
  numeric.forEach((column, at) => losesDigits[at] && (column.type = 'STRING'));
  return columns;
}

/** The condition that a numeral keeps all its digits in that type, as a long serial number may not. */
export function fits(text: string, type: 'BIGINT' | 'DOUBLE'): string {
  const whole = `try_cast(${text} AS HUGEINT)`;
  return type === 'BIGINT'
    ? `(length(${text}) < 19 OR try_cast(${text} AS BIGINT) IS NOT NULL)`
    : `CASE WHEN coalesce(length(${text}), 0) < 16 OR regexp_matches(${text}, '[.,eE]') THEN true ELSE coalesce(abs(${whole}) <= ${2 ** 53}, false) END`;
}

/** A query of a table's `key`, its `last_updated_time`, and these columns as `c0`, `c1` and so on. */
export function typedRows(table: number, columns: readonly RawColumn[]): string {
  const typed = columns.map(({ type }, at) => `, ${fromText(`cells[${at + 1}]`, type)} AS c${at}`);
  const cells = columns.length > 0 ? `, ${cellsOf(columns)} AS cells` : '';
  return `SELECT key, last_updated_time${typed.join('')}
    FROM (SELECT key, last_updated_time${cells} FROM raw_rows WHERE raw_table = ${table})`;
}

export function typeName(type: RawType): string {
  if (typeof type === 'string') return type;
  if ('items' in type) return `ARRAY<${typeName(type.items)}>`;
  return `STRUCT<${type.fields.map((field) => `${field.name}: ${typeName(field.type)}`).join(', ')}>`;
}

/** A JSON pointer can name any key, which a path with `$` cannot. */
function cellsOf(columns: readonly RawColumn[]): string {
  const pointers = columns.map(({ name }) => sqlText(`/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`));
  return `json_extract_string(columns, [${pointers.join(', ')}])`;
}

function fromText(text: string, type: RawType): string {
  if (typeof type !== 'string') return `json_transform(${text}, ${sqlText(JSON.stringify(structureOf(type)))})`;
  return type === 'STRING' ? text : `${text}::${structureOf(type) as string}`;
}

/** The type comes from the project's file, so only known words go into SQL. */
function structureOf(type: RawType): Structure {
  if (typeof type === 'string') return ['BIGINT', 'DOUBLE', 'BOOLEAN'].includes(type) ? type : 'VARCHAR';
  if ('items' in type) return [structureOf(type.items)];
  return Object.fromEntries(type.fields.map((field) => [field.name, structureOf(field.type)]));
}

function typeOf(structure: Structure): RawType {
  if (typeof structure === 'string') {
    if (structure.endsWith('INT')) return 'BIGINT';
    return structure === 'DOUBLE' || structure === 'BOOLEAN' ? structure : 'STRING';
  }
  if (Array.isArray(structure)) return { items: typeOf(structure[0] ?? 'NULL') };
  const names = Object.keys(structure);
  // An object whose keys cannot be the fields of a struct stays JSON text.
  const isStruct = !names.includes('') && new Set(names.map((name) => name.toLowerCase())).size === names.length;
  return isStruct ? { fields: names.map((name) => ({ name, type: typeOf(structure[name]!) })) } : 'STRING';
}
