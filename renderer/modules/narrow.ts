import type { TreeAsset } from '../state/catalog.svelte.ts';

export function narrowList<Item extends { id: string }>(items: Item[], ids: string[] | undefined): Item[] {
  const wanted = new Set(ids);
  return ids ? items.filter(({ id }) => wanted.has(id)) : items;
}

/** Each asset that stays goes under the nearest one above it that stays too. Parents come first, as in the tree. */
export function narrowTree(assets: TreeAsset[], ids: string[] | undefined): TreeAsset[] {
  if (!ids) return assets;
  const wanted = new Set(ids);
  const nearest = new Map<string | null, string | null>();
  return assets.flatMap((asset) => {
    const parent = nearest.get(asset.parent) ?? null;
    nearest.set(asset.id, wanted.has(asset.id) ? asset.id : parent);
    return wanted.has(asset.id) ? { ...asset, parent } : [];
  });
}
