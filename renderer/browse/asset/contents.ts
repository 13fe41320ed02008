import type { CallOptions } from '#core/api.ts';
import { isBuiltIn, storedProperties, type PropertyInfo, type ViewInfo } from '../../model/values.ts';
import { api, type Answer } from '../../state/api.ts';

/** How many of an asset's series its trend starts with. */
const FIRST_TRENDED = 5;

export interface AssetContents extends Answer<'assets', 'get'> {
  links: Answer<'links', 'list'>;
  parameters: Answer<'parameters', 'list'>;
  views: Answer<'model', 'ofAsset'>;
}

export async function readAsset(id: string, options: CallOptions): Promise<AssetContents> {
  const [details, links, parameters, views] = await Promise.all([
    api.assets.get({ id }, options),
    api.links.list({ asset: id }, options),
    api.parameters.list({ asset: id }, options),
    api.model.ofAsset({ id }, options),
  ]);
  return { ...details, links, parameters, views };
}

/** What a view has beyond the built-in views that it implements. */
export function ownProperties(view: ViewInfo): PropertyInfo[] {
  return storedProperties(view).filter((property) => !isBuiltIn(property));
}

/** The properties that none of its views shows. */
export function otherProperties({ properties, views }: AssetContents): AssetContents['properties'] {
  const shown = views.flatMap(({ view }) => ownProperties(view).map(({ storedIn }) => storedIn));
  return properties.filter(({ container, name }) => !shown.includes(`${container}.${name}`));
}

/** Its first virtual parameters, and as many of its linked series as there is room for. */
export function firstTrended({ parameters, links }: AssetContents): string[] {
  const computed = parameters.slice(0, Math.max(1, FIRST_TRENDED - links.length)).map(({ id }) => id);
  return [...new Set([...computed, ...links.map(({ series }) => series)])].slice(0, FIRST_TRENDED);
}
