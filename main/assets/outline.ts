import { labelOf, type Asset, type Hierarchy } from '#storage/model/hierarchy.ts';

/** A row of the tree that a change would leave, for its preview. */
export interface OutlineRow {
  id: string;
  label: string;
  depth: number;
  isNew: boolean;
}

/** The assets with these ids and all above them, each before its children. */
export function outlineOf(ids: Iterable<string>, before: Hierarchy, after: Hierarchy): OutlineRow[] {
  const shown = new Set<Asset>();
  for (const id of ids) {
    for (let step: Asset | null = after.find(id); step && !shown.has(step); step = step.parent) shown.add(step);
  }
  const depths = new Map<Asset | null, number>([[null, -1]]);
  return after
    .inOrder()
    .filter((asset) => shown.has(asset))
    .map((asset) => {
      const depth = depths.get(asset.parent)! + 1;
      depths.set(asset, depth);
      return { id: asset.id, label: labelOf(asset), depth, isNew: !before.withKey(asset.key) };
    });
}
