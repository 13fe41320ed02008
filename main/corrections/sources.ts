import { orProblem } from '#core/errors.ts';
import type { Catalog } from '../series/catalog.ts';

/** A series that could fill a span of another. */
export interface FillSource {
  id: string;
  unit: string | null;
}

/**
 * The likely sources for a fill: the series of the same assets that have a fitting unit and do not depend on the one
 * to be filled, the virtual ones first.
 */
export async function likelySources(catalog: Catalog, series: string): Promise<FillSource[]> {
  const assets = new Set(catalog.links.filter((link) => link.series === series).map(({ asset }) => asset));
  const ids = new Set([
    ...[...catalog.parameters.values()].filter(({ asset }) => asset !== null && assets.has(asset)).map(({ id }) => id),
    ...catalog.links.filter(({ asset }) => assets.has(asset)).map((link) => link.series),
  ]);
  const found: FillSource[] = [];
  for (const id of ids) {
    const fill = await orProblem(catalog.corrected.planFill(series, id));
    if (typeof fill === 'string' || fill.warnings.length > 0) continue;
    found.push({ id, unit: (fill.parameter ?? catalog.stored.get(id)!).unit });
  }
  return found;
}
