// Every place in a project that names a series by its id. A new one needs a line here, and then follows renames.

import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';

type Rename = (id: string) => string;

interface Place {
  table: string;
  column: string;
  /** SQL for the words that tell one row from another. */
  label: string;
  says: (label: string) => string;
  /** For a JSON column: the value with each id in it passed through `rename`. */
  within?: (value: unknown, rename: Rename) => unknown;
  /** The row is about that series alone, and goes when the series is removed. */
  belongs?: boolean;
}

export interface Reference {
  table: string;
  /** Such as `the saved trend "Pumps"`. */
  text: string;
}

const ASSET = '(SELECT max(external_id) FROM nodes WHERE nodes.key = asset)';

const PLACES: Place[] = [
  {
    table: 'links',
    column: 'series',
    label: `${ASSET} || coalesce(' as ' || role, '')`,
    says: (link) => `the link to ${link}`,
    belongs: true,
  },
  {
    table: 'parameters',
    column: 'inputs',
    label: `concat_ws('/', ${ASSET}, name)`,
    says: (id) => `an input of ${quoted(id)}`,
    within: inInputs,
  },
  {
    table: 'parameter_rules',
    column: 'inputs',
    label: `'*/' || name`,
    says: (id) => `an input of ${quoted(id)}`,
    within: inInputs,
  },
  { table: 'corrections', column: 'series', label: 'id', says: (id) => `correction ${id}`, belongs: true },
  { table: 'corrections', column: 'source', label: 'id', says: (id) => `the source of correction ${id}` },
  { table: 'chosen_units', column: 'series', label: 'unit', says: (unit) => `its unit, ${unit}`, belongs: true },
  { table: 'series_settings', column: 'series', label: `''`, says: () => 'how it is read', belongs: true },
  { table: 'notes', column: 'series', label: 'text', says: (text) => `the note ${quoted(text)}` },
  { table: 'saved_trends', column: 'series', label: 'name', says: savedTrend, within: inList },
  { table: 'saved_trends', column: 'settings', label: 'name', says: savedTrend, within: inFields },
  {
    table: 'saved_reports',
    column: 'series',
    label: 'name',
    says: (name) => `the report ${quoted(name)}`,
    within: inList,
  },
  { table: 'settings', column: 'value', label: 'name', says: () => 'the opening trend', within: inFields },
];

export async function findReferences(sql: Sql, id: string): Promise<Reference[]> {
  const found = new Map<string, Reference>();
  for (const place of PLACES) {
    for (const { label } of await rowsNaming(sql, place, id)) {
      const text = place.says(label ?? '');
      found.set(text, { table: place.table, text });
    }
  }
  return [...found.values()];
}

/** Makes all that names `from` name `to`. How `to` is read stays, and `from` fills in what is not set. */
export async function redirectReferences(sql: Sql, from: string, to: string): Promise<void> {
  await sql.run(
    `UPDATE series_settings own SET step = coalesce(own.step, other.step), max_gap = coalesce(own.max_gap, other.max_gap),
       continuous = coalesce(own.continuous, other.continuous), rollover = coalesce(own.rollover, other.rollover)
     FROM series_settings other WHERE own.series = $to AND other.series = $from`,
    { from, to },
  );
  for (const table of ['chosen_units', 'series_settings']) {
    await sql.run(`DELETE FROM ${table} WHERE series = $from AND $to IN (SELECT series FROM ${table})`, { from, to });
  }
  await sql.run(
    `DELETE FROM links WHERE role IS NULL AND (
       series = $from AND asset IN (SELECT asset FROM links WHERE series = $to) OR
       series = $to AND asset IN (SELECT asset FROM links WHERE series = $from AND role IS NOT NULL))`,
    { from, to },
  );
  for (const place of PLACES) {
    for (const { row, value } of await rowsNaming(sql, place, from)) {
      const renamed = renamedIn(place, value, (id) => (id === from ? to : id));
      await sql.run(`UPDATE ${place.table} SET ${place.column} = $renamed WHERE rowid = $row`, { renamed, row });
    }
  }
}

/** Takes away the links, corrections and settings of a series. Gives what they were. */
export async function dropBelongings(sql: Sql, id: string): Promise<string[]> {
  const dropped: string[] = [];
  for (const place of PLACES.filter(({ belongs }) => belongs)) {
    dropped.push(...(await rowsNaming(sql, place, id)).map(({ label }) => place.says(label ?? '')));
    await sql.run(`DELETE FROM ${place.table} WHERE ${place.column} = $id`, { id });
  }
  return dropped;
}

export const REFERRING_TABLES = [...new Set(PLACES.map(({ table }) => table))];

/** The ids that a row names, given its cells as text. */
export function idsInRow(table: string, cells: Record<string, string | null>): string[] {
  return PLACES.filter((place) => place.table === table).flatMap((place) => idsIn(place, cells[place.column] ?? null));
}

async function rowsNaming(
  sql: Sql,
  place: Place,
  id: string,
): Promise<{ row: number; value: string; label: string | null }[]> {
  const { table, column, label, within } = place;
  const rows = await sql.all<{ row: number; value: string; label: string | null }>(
    `SELECT rowid AS row, ${column}::VARCHAR AS value, (${label})::VARCHAR AS label FROM ${table}
     ${within ? '' : `WHERE ${column} = $id`} ORDER BY label`,
    within ? undefined : { id },
  );
  return rows.filter(({ value }) => idsIn(place, value).includes(id));
}

function idsIn(place: Place, value: string | null): string[] {
  const ids: string[] = [];
  if (value !== null) renamedIn(place, value, (id) => (ids.push(id), id));
  return ids;
}

function renamedIn({ within }: Place, value: string, rename: Rename): string {
  return within ? JSON.stringify(within(JSON.parse(value), rename)) : rename(value);
}

function inList(value: unknown, rename: Rename): unknown {
  if (!Array.isArray(value)) return typeof value === 'string' ? rename(value) : value;
  return [...new Set(value.map((item) => inList(item, rename)))];
}

/** The fields in which a trend's settings keep ids, at any depth. */
function inFields(value: unknown, rename: Rename): unknown {
  if (Array.isArray(value)) return value.map((item) => inFields(item, rename));
  return mapFields(value, (field, name) =>
    (['series', 'x', 'y', 'of'].includes(name) ? inList : inFields)(field, rename),
  );
}

function inInputs(value: unknown, rename: Rename): unknown {
  return mapFields(value, (source) => (typeof source === 'string' ? rename(source) : source));
}

function mapFields(value: unknown, change: (field: unknown, name: string) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, change(field, name)]));
}

function savedTrend(name: string): string {
  return `the saved trend ${quoted(name)}`;
}
