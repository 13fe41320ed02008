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
    const found = this.assets.map(({ id, name }) => matches(name === null ? id : `${name} ${id}`));
    const holdsMatch = new Uint8Array(found.length);
    for (let index = found.length - 1; index >= 0; index--) {
      const parent = this.parents[index]!;
      if (parent >= 0 && (found[index] || holdsMatch[index])) holdsMatch[parent] = 1;
    }
    const rows: TreeRow[] = [];
    found.forEach((isMatch, index) => {
      const expanded = holdsMatch[index] === 1;
      if (isMatch || expanded) rows.push({ ...this.row(index), hasChildren: expanded, expanded, context: !isMatch });
    });
    return rows;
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
