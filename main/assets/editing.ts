import { WeirError } from '#core/errors.ts';
import { counted, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { deleteAssets, readHierarchy, writeAssets } from '#storage/model/assets.ts';
import { labelOf, pathOf, type Asset } from '#storage/model/hierarchy.ts';

interface Done {
  summary: string;
}

export interface Deleted extends Done {
  assets: number;
  links: number;
  parameters: number;
}

export async function addAsset(
  sql: Sql,
  asset: { id: string; name?: string; parent?: string | null },
): Promise<Done & { id: string }> {
  const hierarchy = await readHierarchy(sql);
  const id = asset.id.trim();
  if (hierarchy.lookUp(id)) throw new WeirError(`There is an asset ${quoted(id)} already. Choose another id.`);
  const parent = asset.parent ? hierarchy.find(asset.parent) : null;
  const name = asset.name?.trim() || id;
  await writeAssets(sql, [{ id, name, parent: parent?.id }]);
  return { id, summary: `Added ${quoted(name)}${parent ? ` under ${called(parent)}` : ''}` };
}

/** The id stays, so links, parameters and saved commands go on working. */
export async function renameAsset(sql: Sql, id: string, newName: string): Promise<Done> {
  const asset = (await readHierarchy(sql)).find(id);
  const name = newName.trim() || null;
  await writeAssets(sql, [{ id, name }]);
  return { summary: `Renamed ${called(asset)} to ${quoted(name ?? asset.id)}` };
}

export async function moveAsset(sql: Sql, id: string, parentId: string | null): Promise<Done> {
  const hierarchy = await readHierarchy(sql);
  const asset = hierarchy.find(id);
  const parent = parentId ? hierarchy.find(parentId) : null;
  if (parent && pathOf(parent).includes(asset)) {
    const place = parent === asset ? 'itself' : `${quoted(parent.id)}, which is below it`;
    throw new WeirError(`${quoted(asset.id)} cannot go under ${place}. Choose another parent.`);
  }
  await writeAssets(sql, [{ id, parent: parent?.id ?? null }]);
  return { summary: `Moved ${called(asset)} ${parent ? `under ${called(parent)}` : 'to the top level'}` };
}

export async function deleteAsset(sql: Sql, id: string, subtree: boolean): Promise<Deleted> {
  const hierarchy = await readHierarchy(sql);
  const asset = hierarchy.find(id);
  const assets = hierarchy.inOrder(asset);
  const below = assets.length - 1;
  if (below > 0 && !subtree) {
    throw new WeirError(
      `${quoted(asset.id)} has ${counted(below, 'asset')} below it. Move what is below it first, or delete it all with --subtree.`,
    );
  }
  const { links, parameters } = await deleteAssets(sql, assets);
  const along = [
    ...(below > 0 ? [`${counted(below, 'asset')} below it`] : []),
    ...(links > 0 ? [counted(links, 'link')] : []),
    ...(parameters > 0 ? [counted(parameters, 'virtual parameter')] : []),
  ];
  const summary = `Deleted ${called(asset)}${along.length > 0 ? `, with ${listed(along)}` : ''}`;
  return { summary, assets: assets.length, links, parameters };
}

export function called(asset: Asset): string {
  return quoted(labelOf(asset));
}
