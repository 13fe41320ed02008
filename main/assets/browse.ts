import type { Sql } from '#storage/database/sql.ts';
import { readHierarchy, readProperties, type Property } from '#storage/model/assets.ts';
import { byLabel, pathOf, type Asset } from '#storage/model/hierarchy.ts';
import { readMembers } from '#storage/model/properties.ts';
import { readSchema } from '#storage/model/schema/schema.ts';

export interface AssetSummary {
  id: string;
  /** Where it is null or blank, show the id. */
  name: string | null;
}

export interface TreeAsset extends AssetSummary {
  parent: string | null;
}

export interface AssetDetails extends TreeAsset {
  space: string;
  /** From the root down to the asset itself. */
  path: AssetSummary[];
  children: AssetSummary[];
  properties: Property[];
  /** The id of a parent that it names, but that is no asset. */
  missingParent: string | null;
}

/** A row of `weir assets`, in which ids are externalIds. */
export interface ListedAsset extends TreeAsset {
  space: string;
  path: string[];
  properties: Record<string, unknown>;
  /** Of the properties that have one. */
  units: Record<string, string>;
}

export async function assetTree(sql: Sql): Promise<TreeAsset[]> {
  return (await readHierarchy(sql)).inOrder().map(treeAsset);
}

export async function assetDetails(sql: Sql, id: string): Promise<AssetDetails> {
  const asset = (await readHierarchy(sql)).find(id);
  return {
    ...treeAsset(asset),
    space: asset.space,
    path: pathOf(asset).map(summary),
    children: byLabel(asset.children).map(summary),
    properties: (await readProperties(sql, [asset.key])).get(asset.key) ?? [],
    missingParent: asset.parent ? null : (asset.parentNode?.externalId ?? null),
  };
}

export async function listAssets(
  sql: Sql,
  { under, view: name }: { under?: string; view?: string },
): Promise<ListedAsset[]> {
  const hierarchy = await readHierarchy(sql);
  const schema = await readSchema(sql);
  const view = name === undefined ? undefined : schema.findView(name);
  const members = view && (await readMembers(sql, schema, view));
  const assets = hierarchy
    .inOrder(under === undefined ? undefined : hierarchy.find(under))
    .filter(({ key }) => members?.has(key) ?? true);
  const keys = assets.length === hierarchy.assets.length ? undefined : assets.map(({ key }) => key);
  const properties = await readProperties(sql, keys, view);
  return assets.map((asset) => {
    const own = properties.get(asset.key) ?? [];
    return {
      id: asset.externalId,
      name: asset.name,
      parent: asset.parentNode?.externalId ?? null,
      path: pathOf(asset).map((step) => step.externalId),
      properties: Object.fromEntries(own.map(({ name, value, structure }) => [name, structure ?? value])),
      units: Object.fromEntries(own.flatMap(({ name, unit }) => (unit === null ? [] : [[name, unit]]))),
      space: asset.space,
    };
  });
}

function summary({ id, name }: Asset): AssetSummary {
  return { id, name };
}

function treeAsset({ id, name, parent }: Asset): TreeAsset {
  return { id, name, parent: parent?.id ?? null };
}
