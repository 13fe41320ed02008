import { WeirError } from '#core/errors.ts';
import { compareNames, didYouMean, listed, quoted } from '#core/text.ts';
import { fullId, type NodeReference } from './nodes.ts';

/** An asset as it is stored. */
export interface AssetNode extends NodeReference {
  key: number;
  name: string | null;
  /** It may name a node that is missing, or is no asset. */
  parentNode: NodeReference | null;
}

export interface Asset extends AssetNode {
  /** What names it in commands: its externalId, or `space:externalId` where two spaces have that id. */
  id: string;
  /** Null for a root, and for an asset whose parent is missing. */
  parent: Asset | null;
  /** In no order. */
  children: Asset[];
}

/** All the assets of a project. Paths and roots are derived here, so no write can leave them stale. */
export class Hierarchy {
  /** In no order. */
  readonly assets: readonly Asset[];
  /** The ids on a loop of parents, if there is one. Its assets stand as roots, so that every walk ends. */
  readonly cycle: string[] | undefined;

  private readonly byKey = new Map<number, Asset>();
  private readonly byExternalId = new Map<string, Asset[]>();

  constructor(nodes: readonly AssetNode[]) {
    this.assets = nodes.map(({ key, space, externalId, name, parentNode }) => {
      const asset: Asset = { key, space, externalId, name, parentNode, id: externalId, parent: null, children: [] };
      this.byKey.set(key, asset);
      const namesakes = this.byExternalId.get(externalId);
      if (namesakes) {
        namesakes.push(asset);
        for (const one of namesakes) one.id = fullId(one);
      } else this.byExternalId.set(externalId, [asset]);
      return asset;
    });
    for (const asset of this.assets) asset.parent = (asset.parentNode && this.withReference(asset.parentNode)) ?? null;
    this.cycle = cutCycles(this.assets);
    for (const asset of this.assets) asset.parent?.children.push(asset);
  }

  withKey(key: number): Asset | undefined {
    return this.byKey.get(key);
  }

  withReference({ space, externalId }: NodeReference): Asset | undefined {
    return this.byExternalId.get(externalId)?.find((asset) => asset.space === space);
  }

  /** The asset that `id` names, if any. An id that several spaces have is an error. */
  lookUp(id: string): Asset | undefined {
    const found = this.byExternalId.get(id);
    if (!found) {
      const colon = id.indexOf(':');
      return colon < 0 ? undefined : this.withReference({ space: id.slice(0, colon), externalId: id.slice(colon + 1) });
    }
    if (found.length === 1) return found[0];
    const spaces = found.map((asset) => asset.space).sort();
    throw new WeirError(
      `The spaces ${listed(spaces)} each have an asset ${quoted(id)}. Name one, as in ${quoted(`${spaces[0]}:${id}`)}.`,
    );
  }

  /** The asset that `id` names, or an error that helps to find it. */
  find(id: string): Asset {
    const asset = this.lookUp(id);
    if (asset) return asset;
    const named = this.assets.filter(({ name }) => name === id).map((other) => quoted(other.id));
    const remedy = named.length > 0 ? ` That is the name of ${listed(named)}; use the id.` : '';
    throw new WeirError(
      `There is no asset ${quoted(id)}.${remedy || didYouMean(id, this.byExternalId.keys()) || ' "weir assets" lists them.'}`,
    );
  }

  /** Every asset, or the subtree of `top`: each before its children, and siblings in the order of their names. */
  inOrder(top?: Asset): Asset[] {
    const ordered: Asset[] = [];
    const waiting = top ? [top] : byLabel(this.assets.filter((asset) => !asset.parent)).reverse();
    for (let asset = waiting.pop(); asset; asset = waiting.pop()) {
      ordered.push(asset);
      if (asset.children.length === 0) continue;
      for (const child of byLabel(asset.children).reverse()) waiting.push(child);
    }
    return ordered;
  }

  /** The assets that stand as roots because their parent is missing. */
  orphans(): Asset[] {
    return this.assets.filter((asset) => asset.parentNode && !asset.parent);
  }
}

/** From the root down to the asset itself. */
export function pathOf(asset: Asset): Asset[] {
  const path: Asset[] = [];
  for (let step: Asset | null = asset; step; step = step.parent) path.push(step);
  return path.reverse();
}

/** The name, or the id where that is blank. */
export function labelOf(asset: Asset): string {
  return asset.name?.trim() ? asset.name : asset.id;
}

export function byLabel(assets: readonly Asset[]): Asset[] {
  return assets.toSorted((a, b) => compareNames(labelOf(a), labelOf(b)) || compareNames(a.id, b.id));
}

function cutCycles(assets: readonly Asset[]): string[] | undefined {
  let firstCycle: string[] | undefined;
  const reachedFrom = new Map<Asset, Asset>();
  for (const start of assets) {
    let step: Asset | null = start;
    for (; step && !reachedFrom.has(step); step = step.parent) reachedFrom.set(step, start);
    if (!step || reachedFrom.get(step) !== start) continue;
    const ids: string[] = [];
    while (step.parent) {
      const next: Asset = step.parent;
      ids.push(step.id);
      step.parent = null;
      step = next;
    }
    firstCycle ??= ids;
  }
  return firstCycle;
}
