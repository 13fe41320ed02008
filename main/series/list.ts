import { compareNames } from '#core/text.ts';
import type { Catalog } from './catalog.ts';

export interface SeriesInfo {
  id: string;
  kind: 'number' | 'text' | 'virtual';
  unit: string | null;
  /** The asset that it is attached to, or the first of those that it is linked to. */
  asset: string | null;
  /** Of good samples. All three are null for a virtual series. */
  count: number | null;
  first: number | null;
  last: number | null;
}

export function listSeries(catalog: Catalog): SeriesInfo[] {
  const linkedTo = new Map<string, string>();
  for (const link of catalog.links) {
    const { id } = catalog.hierarchy.withKey(link.asset)!;
    const earlier = linkedTo.get(link.series);
    if (earlier === undefined || compareNames(id, earlier) < 0) linkedTo.set(link.series, id);
  }
  return catalog.ids().map((id): SeriesInfo => {
    const asset = linkedTo.get(id) ?? null;
    const stored = catalog.stored.get(id);
    if (stored) {
      return {
        id,
        kind: stored.kind,
        unit: stored.unit,
        asset,
        count: stored.goodCount,
        first: stored.firstGood,
        last: stored.lastGood,
      };
    }
    const parameter = catalog.findParameter(id);
    return {
      id,
      kind: 'virtual',
      unit: parameter.unit,
      asset: catalog.assetOf(parameter)?.id ?? asset,
      count: null,
      first: null,
      last: null,
    };
  });
}
