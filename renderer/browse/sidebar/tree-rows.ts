import type { TreeAsset } from '../../state/catalog.svelte.ts';
import { matcher } from '../../ui/search.ts';

export interface TreeRow {
  asset: TreeAsset;
  depth: number;
  hasChildren: boolean;
  expanded: boolean;
  /** Listed only because something under it matches the search. */
  context: boolean;
}

/** The assets as flat arrays, so that listing 100,000 of them takes one pass and no look-ups. */
export class AssetTree {
  /** By index: the index of the parent, or -1. */
  private readonly parents: Int32Array;
  private readonly depths: Int32Array;

  /** `assets` lists each one just before those under it. */
  constructor(private readonly assets: readonly TreeAsset[]) {
    this.parents = new Int32Array(assets.length);
    this.depths = new Int32Array(assets.length);
    const path: number[] = [];
    assets.forEach(({ parent }, index) => {
      while (path.length > 0 && assets[path.at(-1)!]!.id !== parent) path.pop();
      this.parents[index] = path.at(-1) ?? -1;
      this.depths[index] = path.push(index) - 1;
    });
  }

  /** The rows that show. `isOpen` is asked only about assets with children. */
  rows(isOpen: (id: string, depth: number) => boolean): TreeRow[] {
    const rows: TreeRow[] = [];
    let closedAt = Infinity;
    this.depths.forEach((depth, index) => {
      if (depth > closedAt) return;
      const row = this.row(index);
      row.expanded = row.hasChildren && isOpen(row.asset.id, depth);
      closedAt = row.expanded ? Infinity : depth;
      rows.push(row);
    });
    return rows;
  }

  /** The assets whose name or id matches, each under its ancestors. */
  search(text: string): TreeRow[] {
    const matches = matcher(text);
    const { assets, parents, depths } = this;
    const holdsMatch = new Uint8Array(assets.length);
    const rows: TreeRow[] = [];
    // From the end, so that an asset comes after all that is under it.
    for (let index = assets.length - 1; index >= 0; index--) {
      const asset = assets[index]!;
      const isMatch = matches(asset.id, asset.name);
      const expanded = holdsMatch[index] === 1;
      if (!isMatch && !expanded) continue;
      if (parents[index]! >= 0) holdsMatch[parents[index]!] = 1;
      rows.push({ asset, depth: depths[index]!, hasChildren: expanded, expanded, context: !isMatch });
    }
    return rows.reverse();
  }

  /** The ids above an asset, nearest first. */
  ancestorsOf(id: string): string[] {
    const ids: string[] = [];
    const start = this.assets.findIndex((asset) => asset.id === id);
    for (let index = this.parents[start] ?? -1; index >= 0; index = this.parents[index]!) {
      ids.push(this.assets[index]!.id);
    }
    return ids;
  }

  private row(index: number): TreeRow {
    const hasChildren = this.parents[index + 1] === index;
    return { asset: this.assets[index]!, depth: this.depths[index]!, hasChildren, expanded: false, context: false };
  }
}
