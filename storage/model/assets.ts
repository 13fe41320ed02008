import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { listOf } from './bulk.ts';
import { Hierarchy, type Asset, type AssetNode } from './hierarchy.ts';
import {
  deleteNodes,
  ensureNodes,
  fullId,
  patchRows,
  readRows,
  stampNodes,
  type ContainerRow,
  type NodeReference,
} from './nodes.ts';

/** Where the assets of tables, commands and the window go. */
const OWN_SPACE = 'weir';
export const ASSET = 'cdf_cdm:CogniteAsset';
const DESCRIBABLE = 'cdf_cdm:CogniteDescribable';
/** Our container of free-form properties. Its `entries` lists [name, value, unit], so any text can be a name. */
const FREE_PROPERTIES = 'weir:Properties';
const MOST_IDS_IN_MESSAGE = 20;

export type PropertyValue = string | number | boolean;

export interface Property {
  name: string;
  value: PropertyValue;
  unit: string | null;
}

/** A null value takes the property away. Without `unit`, a number keeps the unit that it had. */
export interface PropertyChange {
  name: string;
  value: PropertyValue | null;
  unit?: string | null;
}

/** Makes the asset, or patches the one that `id` names: what is left out stays. */
export interface AssetChange {
  id: string;
  name?: string | null;
  /** An id. Null or '' makes a root. */
  parent?: string | null;
  properties?: readonly PropertyChange[];
}

type Entry = [name: string, value: PropertyValue, unit: string | null];
type Patches = Map<number, (row: ContainerRow) => ContainerRow>;

/** Known by a hash of the rows that it was read from, so it holds for whichever transaction or project has those rows. */
let lastRead: { hash: string; hierarchy: Hierarchy } | undefined;

/** Every asset with its name and place. Callers share the result, and must not change it. */
export async function readHierarchy(sql: Sql): Promise<Hierarchy> {
  const hash = await sql.value<string>(`
    SELECT concat(
      (SELECT sum(hash(concat(key, ' ', space, ':', external_id))) FROM nodes), ' ',
      (SELECT sum(hash(concat(node, container, properties))) FROM container_rows
       WHERE container IN ('${ASSET}', '${DESCRIBABLE}')))`);
  const hierarchy = lastRead?.hash === hash ? lastRead.hierarchy : await loadHierarchy(sql);
  lastRead = { hash, hierarchy };
  return hierarchy;
}

async function loadHierarchy(sql: Sql): Promise<Hierarchy> {
  const rows = await listOf<[number, string, string, string | null, NodeReference | null]>(
    sql,
    `SELECT json_array(key, space, external_id, described.properties ->> 'name',
                       asset.properties -> 'assetHierarchy_parent') AS item
     FROM nodes
     JOIN container_rows asset ON asset.node = key AND asset.container = '${ASSET}'
     LEFT JOIN (FROM container_rows WHERE container = '${DESCRIBABLE}') described ON described.node = key`,
  );
  return new Hierarchy(
    rows.map(([key, space, externalId, name, parentNode]): AssetNode => ({ key, space, externalId, name, parentNode })),
  );
}

/** The properties of these assets, or of all, by node key. An asset with none may be left out. */
export async function readProperties(sql: Sql, keys?: number[]): Promise<Map<number, Property[]>> {
  const properties = new Map<number, Property[]>();
  for (const [key, row] of await readRows(sql, FREE_PROPERTIES, keys)) {
    properties.set(
      key,
      entriesOf(row).map(([name, value, unit]) => ({ name, value, unit })),
    );
  }
  return properties;
}

/** Applies changes to distinct assets, in any order, and gives the new hierarchy. A cycle is an error. */
export async function writeAssets(sql: Sql, changes: readonly AssetChange[]): Promise<Hierarchy> {
  const before = await readHierarchy(sql);
  const nodeOf = (id: string): NodeReference => {
    const { space, externalId } = before.lookUp(id) ?? { space: OWN_SPACE, externalId: id };
    return { space, externalId };
  };
  const ids = new Set(changes.flatMap(({ id, parent }) => (parent ? [id, parent] : [id])));
  const keys = await ensureNodes(sql, [...ids].map(nodeOf));

  const places: Patches = new Map();
  const names: Patches = new Map();
  const free: Patches = new Map();
  for (const { id, name, parent, properties } of changes) {
    const key = keys.get(fullId(nodeOf(id)))!;
    if (places.has(key)) throw new WeirError(`The asset ${quoted(id)} is given twice. Give it once.`);
    const parentNode = parent ? nodeOf(parent) : null;
    places.set(key, (row) => patched(row, 'assetHierarchy_parent', parent === undefined ? undefined : parentNode));
    names.set(key, (row) => patched(row, 'name', name));
    if (properties?.length) free.set(key, (row) => ({ entries: changedEntries(entriesOf(row), properties) }));
  }
  await stampNodes(sql, [
    ...(await patchRows(sql, ASSET, places)),
    ...(await patchRows(sql, DESCRIBABLE, names)),
    ...(await patchRows(sql, FREE_PROPERTIES, free)),
  ]);

  const after = await readHierarchy(sql);
  if (after.cycle) {
    throw new WeirError(
      `An asset would be under itself: ${describeCycle(after.cycle)}. Give one of these another parent.`,
    );
  }
  return after;
}

export function describeCycle(ids: readonly string[]): string {
  const shown = ids.slice(0, MOST_IDS_IN_MESSAGE).map(quoted);
  if (ids.length > shown.length) shown.push(`${ids.length - shown.length} more`);
  return [...shown, shown[0]].join(' under ');
}

/** Deletes assets with their links and attached parameters, and counts those. Stored samples stay. */
export async function deleteAssets(sql: Sql, assets: readonly Asset[]): Promise<{ links: number; parameters: number }> {
  const keys = assets.map((asset) => asset.key);
  const attached = 'WHERE asset IN (SELECT unnest($keys::INTEGER[]))';
  const links = await sql.run(`DELETE FROM links ${attached}`, { keys });
  const parameters = await sql.run(`DELETE FROM parameters ${attached}`, { keys });
  await deleteNodes(sql, keys);
  return { links, parameters };
}

/** Undefined leaves the value as it is, and null clears it. */
function patched(row: ContainerRow, name: string, value: unknown): ContainerRow {
  return value === undefined ? row : { ...row, [name]: value ?? undefined };
}

function entriesOf(row: ContainerRow): Entry[] {
  return Array.isArray(row.entries) ? (row.entries as Entry[]) : [];
}

function changedEntries(entries: Entry[], changes: readonly PropertyChange[]): Entry[] {
  const byName = new Map(entries.map((entry) => [entry[0], entry]));
  for (const { name, value, unit } of changes) {
    const keptUnit = typeof value === 'number' ? (byName.get(name)?.[2] ?? null) : null;
    if (value === null) byName.delete(name);
    else byName.set(name, [name, value, unit === undefined ? keptUnit : unit || null]);
  }
  return [...byName.values()];
}
