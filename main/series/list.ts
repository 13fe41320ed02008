import { compareNames } from '#core/text.ts';
import { countCorrected } from '../corrections/counts.ts';
import type { ParameterPlan } from '../parameters/plans.ts';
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

/** An asset that lacks an input of a rule's script has no such series yet; the list of parameters says why. */
export async function listSeries(catalog: Catalog, plans: Map<string, ParameterPlan | string>): Promise<SeriesInfo[]> {
  const linkedTo = new Map<string, string>();
  for (const link of [...catalog.links, ...(await catalog.looseLinks())]) {
    const { id } = catalog.hierarchy.withKey(link.asset)!;
    const earlier = linkedTo.get(link.series);
    if (earlier === undefined || compareNames(id, earlier) < 0) linkedTo.set(link.series, id);
  }
  const recounted = await countCorrected(catalog);
  return catalog.ids().flatMap((id): SeriesInfo | [] => {
    const linked = linkedTo.get(id) ?? null;
    const stored = catalog.stored.get(id);
    if (stored) {
      const { kind, unit, goodCount: count, firstGood: first, lastGood: last } = stored;
      return { id, kind, unit, asset: linked, count, first, last, ...recounted.get(id) };
    }
    const parameter = catalog.findParameter(id);
    const plan = plans.get(id)!;
    if (typeof plan === 'string' && parameter.rule) return [];
    const { unit } = typeof plan === 'string' ? parameter : plan;
    return {
      id,
      kind: 'virtual',
      unit,
      asset: catalog.assetOf(parameter)?.id ?? linked,
      count: null,
      first: null,
      last: null,
    };
  });
}
