// The same trend for other assets.

import { byLabel, pathOf, type Asset } from '#storage/model/hierarchy.ts';
import type { Catalog } from '../series/catalog.ts';
import { placesOf, type Place } from './places.ts';

export interface Swaps {
  /** The asset that the trend is about. Null where none of its series belongs to one. */
  asset: string | null;
  /** In the order of the tree, that asset included. `series` are in the trend's order, with null for one that it lacks. */
  choices: { asset: string; series: (string | null)[] }[];
}

/** Leads from an asset to the one that stands in the same relation to it. */
type Relative = (asset: Asset) => Asset | null | undefined;

/**
 * Each series is taken as a role on the asset itself, on one above it, or on its first, second… child or sibling. One
 * that is none of these, such as a rain gauge, stays on the trend.
 */
export function findSwaps(catalog: Catalog, series: string[], given: string | undefined): Swaps {
  const places = series.map((id) => placesOf(catalog, id));
  const ordered = new Map<Asset, Asset[]>();
  const childrenOf = (asset: Asset): Asset[] =>
    ordered.get(asset) ?? ordered.set(asset, byLabel(asset.children)).get(asset)!;

  const anchors = [given === undefined ? undefined : catalog.hierarchy.find(given), deepest(places.flat())];
  for (const anchor of anchors.filter((asset) => asset !== undefined)) {
    const relations = places.map((own) => relationOf(own, anchor, childrenOf));
    // An asset must match on what is nearest, or every pump would pass for its station's level alone.
    const nearest = Math.min(...relations.map((relation) => relation?.distance ?? Infinity));
    if (nearest === Infinity) continue;
    const choices = catalog.hierarchy.inOrder().flatMap((asset) => {
      const swapped = relations.map((relation, index) => {
        if (!relation) return series[index]!;
        const relative = relation.relative(asset);
        return (relative && catalog.seriesInRole(relative, relation.role)) ?? null;
      });
      const fits = swapped.some((id, index) => id !== null && relations[index]?.distance === nearest);
      return fits ? [{ asset: asset.id, series: swapped }] : [];
    });
    return { asset: anchor.id, choices };
  }
  return { asset: null, choices: [] };
}

function deepest(places: Place[]): Asset | undefined {
  return places.map(({ asset }) => asset).sort((a, b) => pathOf(b).length - pathOf(a).length)[0];
}

function relationOf(
  places: Place[],
  anchor: Asset,
  childrenOf: (asset: Asset) => Asset[],
): { role: string; relative: Relative; distance: number } | undefined {
  const upwards = (asset: Asset): Asset[] => pathOf(asset).toReversed();
  const siblingsOf = (asset: Asset): Asset[] =>
    asset.parent ? childrenOf(asset.parent).filter((other) => other !== asset) : [];
  const families = [(asset: Asset) => [asset], childrenOf, upwards, siblingsOf];
  for (const [distance, family] of families.entries()) {
    for (const [position, member] of family(anchor).entries()) {
      const place = places.find(({ asset }) => asset === member);
      if (place) return { role: place.role, distance, relative: (asset) => family(asset)[position] };
    }
  }
  return undefined;
}
