import type { Asset } from '#storage/model/hierarchy.ts';
import type { Catalog } from '../series/catalog.ts';

export interface Place {
  asset: Asset;
  role: string;
}

/** The assets that have this series, each with its role there. A virtual parameter's role is its name. */
export function placesOf(catalog: Catalog, id: string): Place[] {
  const parameter = catalog.parameters.get(id);
  const owner = parameter && catalog.assetOf(parameter);
  const linked = catalog.links
    .filter(({ series }) => series === id)
    .map(({ asset, role }) => ({ asset: catalog.hierarchy.withKey(asset)!, role }));
  return owner ? [{ asset: owner, role: parameter.name }, ...linked] : linked;
}
