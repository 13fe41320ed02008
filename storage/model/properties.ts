// An asset's properties as one flat list, whichever containers hold them.

import { listOf } from '../database/json-rows.ts';
import type { Sql } from '../database/sql.ts';
import { unitOf } from './instances/series-reading.ts';
import { ASSET, CLASSIC, DESCRIBABLE, FREE_PROPERTIES, PARENT } from './schema/names.ts';
import { isBuiltInSpace } from './schema/references.ts';
import { readSchema, type Schema } from './schema/schema.ts';
import type { ResolvedView, ViewReference } from './schema/types.ts';
import { viewSql } from './view-sql.ts';

export type PropertyValue = string | number | boolean;

export interface Property {
  name: string;
  /** A list, a relation or JSON is here as its JSON text, and an integer too long for a double as its digits. */
  value: PropertyValue;
  unit: string | null;
  /** The list, relation or JSON itself. */
  structure?: object;
  /** Where a typed property lies. Free-form ones and metadata have none. */
  container?: string;
  /** Another container that has a different value under this name. */
  rival?: string;
}

export type Entry = [name: string, value: PropertyValue, unit: string | null];
/** A node's rows, by container. */
export type Rows = Map<string, Record<string, unknown>>;

const HIDDEN = new Set([`${DESCRIBABLE} name`, `${ASSET} ${PARENT}`, `${CLASSIC} id`, `${CLASSIC} metadata`]);

/**
 * The properties of these assets, or of all, by node key: metadata, under free-form properties, under the values of
 * containers. With a view, what it maps goes by its names. An asset with none may be left out.
 */
export async function readProperties(
  sql: Sql,
  keys?: number[],
  through?: ViewReference,
): Promise<Map<number, Property[]>> {
  const schema = await readSchema(sql);
  const view = through && schema.resolve(through);
  const rows = await readRows(sql, keys, `properties::VARCHAR <> '{}'`);
  return new Map([...rows].map(([key, own]) => [key, flatten(schema, own, view)]));
}

/** The keys of the nodes that a view holds. */
export async function readMembers(sql: Sql, schema: Schema, view: ViewReference): Promise<Set<number>> {
  return new Set(
    await listOf<number>(
      sql.kept,
      `SELECT _key AS item FROM (${viewSql(schema, view, { kind: 'node', properties: [] })})`,
    ),
  );
}

export async function readRows(sql: Sql, keys: number[] | undefined, condition = 'true'): Promise<Map<number, Rows>> {
  const nodes = keys
    ? 'SELECT unnest($keys::INTEGER[])'
    : `SELECT node FROM container_rows WHERE container = '${ASSET}'`;
  const found = await listOf<[number, string, Record<string, unknown>]>(
    sql.kept,
    `SELECT '[' || node || ',' || to_json(container) || ',' || properties || ']' AS item
     FROM container_rows WHERE node IN (${nodes}) AND (${condition})`,
    keys && { keys },
  );
  const rows = new Map<number, Rows>();
  for (const [key, container, row] of found) (rows.get(key) ?? rows.set(key, new Map()).get(key)!).set(container, row);
  return rows;
}

export function entriesOf(rows: Rows | undefined): Entry[] {
  const entries = rows?.get(FREE_PROPERTIES)?.entries;
  return Array.isArray(entries) ? (entries.filter(Array.isArray) as Entry[]) : [];
}

export function metadataOf(rows: Rows | undefined): Record<string, unknown> {
  const metadata = rows?.get(CLASSIC)?.metadata;
  return typeof metadata === 'object' && metadata !== null ? { ...metadata } : {};
}

function flatten(schema: Schema, rows: Rows, view: ResolvedView | undefined): Property[] {
  const properties = new Map<string, Property>();
  for (const [name, value] of Object.entries(metadataOf(rows))) {
    if (value !== null) properties.set(name, { name, ...plain(value), unit: null });
  }
  for (const [name, value, unit] of entriesOf(rows)) properties.set(name, { name, value, unit });

  const typed = (name: string, container: string, identifier: string): Property | undefined => {
    const row = rows.get(container);
    if (!row || !Object.hasOwn(row, identifier) || HIDDEN.has(`${container} ${identifier}`)) return undefined;
    const unit = schema.storedContainer(container)?.properties[identifier]?.type.unit;
    return { name, ...plain(row[identifier]), unit: unitOf(unit?.externalId, unit?.sourceUnit), container };
  };
  const isMapped = (container: string, identifier: string): boolean =>
    view?.mapped.some(({ stored }) => stored.container === container && stored.identifier === identifier) ?? false;

  // Users' containers come last, and so win over the built-in ones.
  const rank = (container: string): string => `${isBuiltInSpace(container) ? 0 : 1}${container}`;
  for (const container of [...rows.keys()].sort((a, b) => (rank(a) < rank(b) ? -1 : 1))) {
    if (container === FREE_PROPERTIES) continue;
    for (const identifier of Object.keys(rows.get(container)!)) {
      const property = isMapped(container, identifier) ? undefined : typed(identifier, container, identifier);
      if (!property) continue;
      const other = properties.get(identifier);
      const differs =
        other?.container &&
        !isBuiltInSpace(other.container) &&
        (other.value !== property.value || other.unit !== property.unit);
      const rival = differs ? other.container : other?.rival;
      properties.set(identifier, rival ? { ...property, rival } : property);
    }
  }
  for (const { identifier, stored } of view?.mapped ?? []) {
    const property = typed(identifier, stored.container, stored.identifier);
    if (property) properties.set(identifier, property);
    else if (properties.get(identifier)?.container) properties.delete(identifier);
  }
  return [...properties.values()];
}

function plain(value: unknown): Pick<Property, 'value' | 'structure'> {
  return typeof value === 'object' && value !== null
    ? { value: JSON.stringify(value), structure: value }
    : { value: value as PropertyValue };
}
