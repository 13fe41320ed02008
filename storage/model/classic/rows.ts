// Rows on their way to a destination, whether a query, a file or a module's YAML gave them.

import { WeirError } from '#core/errors.ts';
import { counted, didYouMean, quoted } from '#core/text.ts';
import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import type { ResultColumn } from '../../spark/host.ts';
import { STRING } from '../../spark/types.ts';
import { RowErrors } from '../instances/row-errors.ts';
import { EXPECTED, convert } from './conversion.ts';
import type { ClassicItem, Fields } from './kinds.ts';

const MOST_FAULTS = 100;
const FAULTS_IN_MESSAGE = 3;
/** Sources give these, and nothing can write them, so `select *` is not warned of them. */
const READ_ONLY = /^((node|edge)\.)?(id|rootId|version|createdTime|lastUpdatedTime|deletedTime|uploaded)$/i;

export interface Rows {
  /** A temporary table, in the rows' order. */
  table: string;
  columns: ResultColumn[];
  /** Errors and warnings start with it. */
  place: string;
  /** SQL over the table that says where a row came from, if its number does not. */
  origin?: string;
}

/** What must not be true of a row. All but `property` is SQL. */
export interface Check {
  property: string | null;
  when: string;
  message: string;
}

/** The column for each of these names that has one. An exact name wins, and otherwise case is ignored. */
export function matchColumns(rows: Rows, names: readonly string[], warnings: string[]): Map<string, ResultColumn> {
  const matched = new Map<string, ResultColumn>();
  for (const column of rows.columns) {
    const name =
      names.find((name) => name === column.name) ??
      names.find((name) => name.toLowerCase() === column.name.toLowerCase());
    if (name === undefined) {
      const hint = didYouMean(column.name, names);
      if (!READ_ONLY.test(column.name)) {
        warnings.push(
          `${rows.place}: the column ${quoted(column.name)} was dropped, since the destination has no such property.${hint}`,
        );
      }
    } else if (matched.has(name)) {
      throw new WeirError(`${rows.place}: two columns are named ${quoted(name)}. Rename or remove one.`);
    } else matched.set(name, column);
  }
  return matched;
}

export function requireColumn(rows: Rows, given: { has(name: string): boolean }, ...alternatives: string[]): void {
  if (alternatives.some((name) => given.has(name))) return;
  const [name] = alternatives;
  throw new WeirError(
    `${rows.place}: there is no column ${alternatives.map(quoted).join(' or ')}, which the destination needs. Add one named ${name}.`,
  );
}

/**
 * Makes the temporary table `given`, with each row's number `n`, from 1, and every field in its type; a field that no
 * column gives is null. Gives the names of the others.
 */
export async function stageFields(sql: Sql, rows: Rows, fields: Fields, warnings: string[]): Promise<Set<string>> {
  const matched = matchColumns(rows, Object.keys(fields), warnings);
  const converted = Object.entries(fields).map(([name, type]) => {
    const column = matched.get(name);
    return `${convert(column?.sqlName ?? 'NULL', column?.type ?? { kind: 'null' }, type)} AS "${name}"`;
  });
  await sql.run(
    `CREATE OR REPLACE TEMP TABLE given AS SELECT row_number() OVER () AS n, ${converted.join(', ')} FROM ${rows.table}`,
  );
  const checks = [...matched]
    .filter(([name, { type }]) => !(fields[name] === 'text' && type.kind === 'string'))
    .map(([name, { sqlName }]) => ({
      property: name,
      when: `source.${sqlName} IS NOT NULL AND given."${name}" IS NULL`,
      message: `${shown(`source.${sqlName}`)} || ${sqlText(` is not ${EXPECTED[fields[name]!]}`)}`,
    }));
  await refuseRows(sql, rows, checks, `given POSITIONAL JOIN ${rows.table} source`);
  return new Set(matched.keys());
}

/** A value inside a message, as SQL. */
export function shown(value: string): string {
  return String.raw`'"' || regexp_replace(left(${value}::VARCHAR, 100), '\pC+', ' ', 'g') || '"'`;
}

/** Throws `RowErrors` if a check fails. `from` has the columns `n` and `externalId`. */
export async function refuseRows(sql: Sql, rows: Rows, checks: readonly Check[], from = 'given'): Promise<void> {
  if (checks.length === 0) return;
  const first = (pick: (check: Check) => string): string =>
    `CASE ${checks.map((check) => `WHEN ${check.when} THEN ${pick(check)}`).join(' ')} END`;
  const found = await sql.all<RowErrors['faults'][number] & { total: number }>(`
    SELECT n AS row, "externalId", ${first(({ property }) => (property === null ? 'NULL' : sqlText(property)))} AS property,
      ${first(({ message }) => message)} AS message, count(DISTINCT n) OVER () AS total
    FROM ${from} WHERE ${checks.map(({ when }) => `(${when})`).join(' OR ')} ORDER BY n LIMIT ${MOST_FAULTS}`);
  if (found.length === 0) return;
  const faults = found.map(({ row, externalId, property, message }) => ({ row, externalId, property, message }));
  throw await rowErrors(sql, rows, faults, found[0]!.total);
}

export async function rowErrors(sql: Sql, rows: Rows, faults: RowErrors['faults'], count: number): Promise<RowErrors> {
  const told: string[] = [];
  for (const { row, externalId, property, message } of faults.slice(0, FAULTS_IN_MESSAGE)) {
    const place = rows.origin
      ? await sql.value<string>(`SELECT ${rows.origin} FROM ${rows.table} LIMIT 1 OFFSET ${row - 1}`)
      : `${told.length === 0 ? `${rows.place}: row` : 'Row'} ${row}`;
    const what = `${externalId ? ` (${quoted(externalId)})` : ''}${property === null ? '' : `, ${property}`}`;
    told.push(`${place}${what}: ${message.replace(/\.$/, '')}.`);
  }
  if (count > told.length) told.push(`In all, ${counted(count, 'row is', 'rows are')} at fault.`);
  return new RowErrors(told.join(' '), faults, count);
}

/** A module's resources as rows of text, which convert as a query's do. */
export async function rowsOfItems(sql: Sql, items: readonly ClassicItem[]): Promise<Rows> {
  const names = [...new Set(items.flatMap(({ fields }) => Object.keys(fields)))];
  const lines = items.map(({ fields, place }) =>
    JSON.stringify([place, ...names.map((name) => asText(name, fields[name]))]),
  );
  const columns = names.map((name, at) => ({ name, type: STRING, sqlName: `c${at}` }));
  await sql.run(
    `CREATE OR REPLACE TEMP TABLE item_rows AS
     SELECT cells[1] AS place ${columns.map(({ sqlName }, at) => `, cells[${at + 2}] AS ${sqlName}`).join('')}
     FROM (SELECT unnest($lines)::JSON::VARCHAR[] AS cells)`,
    { lines },
  );
  return { table: 'item_rows', columns, place: items[0]!.place, origin: 'place' };
}

function asText(name: string, value: unknown): string | null {
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object') return String(value as string);
  const labelId = (label: unknown): unknown => (label as { externalId?: unknown } | null)?.externalId ?? label;
  const plain = name === 'labels' && Array.isArray(value) ? value.map(labelId) : value;
  return JSON.stringify(plain, (_, item: unknown) => (typeof item === 'bigint' ? String(item) : item));
}
