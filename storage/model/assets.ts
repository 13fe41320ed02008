// Assets as the tree, tables and commands change them: by their ids, with flat properties.

import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { conversion, isIdentity } from '#core/units.ts';
import type { Sql } from '../database/sql.ts';
import type { Asset, Hierarchy } from './hierarchy.ts';
import { unitOf } from './instances/series-reading.ts';
import { fullId, idFault, type NodeReference } from './nodes.ts';
import { entriesOf, metadataOf, readRows, type PropertyValue, type Rows } from './properties.ts';
import { readHierarchy } from './read-hierarchy.ts';
import { CLASSIC_CONTAINER, FREE_CONTAINER, OWN_SPACE, coreView } from './schema/names.ts';
import { containerReference, idOf, isBuiltInSpace } from './schema/references.ts';
import type { Schema } from './schema/schema.ts';
import type { Container } from './schema/types.ts';
import { writeModel, type NodeWrite } from './write.ts';

export { readProperties, type Property, type PropertyValue } from './properties.ts';
export { readHierarchy } from './read-hierarchy.ts';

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

type Sources = NonNullable<NodeWrite['sources']>;

/** Applies changes to distinct assets, in any order, and gives the new hierarchy. A cycle is an error. */
export async function writeAssets(sql: Sql, changes: readonly AssetChange[]): Promise<Hierarchy> {
  const before = await readHierarchy(sql);
  const nodeOf = (id: string): NodeReference => {
    const { space, externalId } = before.lookUp(id) ?? { space: OWN_SPACE, externalId: id };
    const fault = idFault(externalId);
    if (fault) throw new WeirError(fault);
    return { space, externalId };
  };
  const keys = changes.flatMap(({ id, properties }) => (properties?.length ? (before.lookUp(id)?.key ?? []) : []));
  const rows = keys.length > 0 ? await readRows(sql, keys) : new Map<number, Rows>();

  await writeModel(sql, (model) => {
    const seen = new Set<string>();
    const nodes = changes.map(({ id, name, parent, properties }): NodeWrite => {
      const node = nodeOf(id);
      if (seen.has(fullId(node))) throw new WeirError(`The asset ${quoted(id)} is given twice. Give it once.`);
      seen.add(fullId(node));
      const own = { name, parent: parent === undefined ? undefined : parent ? nodeOf(parent) : null };
      const others = properties?.length
        ? sourcesOf(model.schema, id, rows.get(before.lookUp(id)?.key ?? 0), properties)
        : [];
      return { ...node, sources: [{ source: coreView('Asset'), properties: own }, ...others] };
    });
    return model.writeNodes(nodes, { convert: true });
  });
  return readHierarchy(sql);
}

/** Deletes assets with their links and attached parameters, and counts those. Stored samples stay. */
export async function deleteAssets(sql: Sql, assets: readonly Asset[]): Promise<{ links: number; parameters: number }> {
  return (await writeModel(sql, (model) => model.delete('node', assets))).result;
}

/** A change goes to the container that has the property, since that would hide a free-form one of the same name. */
function sourcesOf(schema: Schema, id: string, rows: Rows | undefined, changes: readonly PropertyChange[]): Sources {
  const entries = new Map(entriesOf(rows).map((entry) => [entry[0], entry]));
  const metadata = new Map(Object.entries(metadataOf(rows)));
  const sources: Sources[number][] = [];
  let hasMetadataChanged = false;
  for (const change of changes) {
    const { name, value, unit } = change;
    const holders = rows ? holdersOf(schema, rows, name) : [];
    for (const container of holders) {
      sources.push({ source: containerReference(container), properties: { [name]: inUnitOf(container, id, change) } });
    }
    if (metadata.has(name)) {
      hasMetadataChanged = true;
      if (value === null) metadata.delete(name);
      else metadata.set(name, String(value));
    }
    const keptUnit = typeof value === 'number' ? (entries.get(name)?.[2] ?? null) : null;
    if (value === null || holders.length > 0) entries.delete(name);
    else entries.set(name, [name, value, unit === undefined ? keptUnit : unit || null]);
  }
  if (hasMetadataChanged) {
    sources.push({ source: CLASSIC_CONTAINER, properties: { metadata: Object.fromEntries(metadata) } });
  }
  if (entries.size > 0 || entriesOf(rows).length > 0) {
    sources.push({ source: FREE_CONTAINER, properties: { entries: [...entries.values()] } });
  }
  return sources;
}

/** The user's containers that declare the property, or else the built-in ones that have a value for it. */
function holdersOf(schema: Schema, rows: Rows, name: string): Container[] {
  const declaring = [...rows.keys()]
    .flatMap((id) => schema.storedContainer(id) ?? [])
    .filter(({ properties }) => Object.hasOwn(properties, name));
  const own = declaring.filter(({ space }) => !isBuiltInSpace(space));
  if (own.length > 0 || ['name', 'id', 'metadata', 'entries'].includes(name)) return own;
  return declaring.filter((container) => Object.hasOwn(rows.get(idOf(container))!, name));
}

function inUnitOf(container: Container, id: string, { name, value, unit }: PropertyChange): PropertyValue | null {
  const declared = container.properties[name]!.type.unit;
  const wanted = unitOf(declared?.externalId, declared?.sourceUnit);
  if (typeof value !== 'number' || !unit) return value;
  const change = wanted === null ? undefined : conversion(unit, wanted);
  if (change) return isIdentity(change) ? value : value * change.factor + change.offset;
  throw new WeirError(
    `${quoted(name)} of ${quoted(id)} is given in ${quoted(unit)}, but the container ${quoted(idOf(container))} holds it ${wanted === null ? 'without a unit' : `in ${quoted(wanted)}`}. Give it so, or change the container.`,
  );
}
