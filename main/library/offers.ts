import { compareNames, counted, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import { readProperties } from '#storage/model/assets.ts';
import { alternativesOf, isMet, type Facts } from '#storage/scripts/needs.ts';
import { assetsHaving, parameterId } from '#storage/scripts/parameters.ts';
import { planAll } from '../parameters/dependents.ts';
import { Catalog } from '../series/catalog.ts';
import type { LibraryScript } from './index.ts';
import { FIXED_SPEED, LIBRARY_RULES, writeLibraryRules, type LibraryRule } from './rules.ts';

export interface Offer extends Omit<LibraryScript, 'source'> {
  /** The name of the parameter: that of the script, `run` or `Volume`. */
  as: string;
  /** The ids of the assets that had it already. */
  had: string[];
  /** The ids of the assets that get it. */
  fits: string[];
  /** Assets of the right kind that lack something. Each gets the parameter once it has that. */
  nearly: { asset: string; missing: string }[];
}

export interface LibraryOutcome {
  summary: string;
  /** How many parameters are new. */
  attached: number;
  /** One for each script, with those that others read first. */
  offers: Offer[];
}

/** Attaches all of the library that fits, in the caller's transaction. A rehearsal of it gives the offers. */
export async function attachLibrary(sql: Sql): Promise<LibraryOutcome> {
  const before = await Catalog.read(sql);
  await writeLibraryRules(sql);
  const catalog = await Catalog.read(sql);
  const plans = await planAll(catalog);
  const properties = await readProperties(sql);
  const facts: Facts = {
    hasRole: (asset, role) => catalog.seriesInRole(asset, role) !== undefined,
    propertiesOf: (asset) => properties.get(asset.key) ?? [],
  };
  const holdersOf = (role: string): Asset[] => catalog.hierarchy.assets.filter((asset) => facts.hasRole(asset, role));

  const offers = [...new Set(LIBRARY_RULES.map(({ script }) => script))].map((script): Offer => {
    const rules = LIBRARY_RULES.filter((rule) => rule.script === script);
    const { name, description, on } = script;
    const offer: Offer = { name, description, on, as: rules[0]!.name, had: [], fits: [], nearly: [] };
    const runsIt = (state: Catalog, id: string): boolean =>
      state.parameters.has(id) && state.scriptOf(state.findParameter(id)).name === name;
    const candidates = new Map(
      rules.flatMap((rule) => [...assetsHaving(rule.having, holdersOf)].map((asset) => [asset, rule] as const)),
    );

    for (const [asset, rule] of [...candidates].sort(([a], [b]) => compareNames(a.id, b.id))) {
      const id = parameterId(asset, offer.as);
      const plan = plans.get(id);
      if (!runsIt(catalog, id)) {
        const missing = facts.hasRole(asset, offer.as) ? undefined : whatIsMissing(rule, asset, facts);
        if (missing) offer.nearly.push({ asset: asset.id, missing });
      } else if (typeof plan === 'string') offer.nearly.push({ asset: asset.id, missing: plan });
      else (runsIt(before, id) ? offer.had : offer.fits).push(asset.id);
    }
    return offer;
  });

  const fitted = offers.flatMap(({ fits }) => fits);
  const summary = `Attached ${counted(fitted.length, 'parameter')} to ${counted(new Set(fitted).size, 'asset')}`;
  return { summary, attached: fitted.length, offers };
}

/** Undefined where the asset is of the wrong kind. */
function whatIsMissing({ needs }: LibraryRule, asset: Asset, facts: Facts): string | undefined {
  const unmet = needs.filter((need) => !isMet(need, asset, facts));
  if (unmet.includes(FIXED_SPEED)) return 'Its speed varies, so it has no one rate. Link its flow or its totalizer.';
  if (unmet.length === 0 || unmet.some((need) => need.startsWith('!'))) return undefined;
  const wants = unmet.map((need) => alternativesOf(need).map(describe).join(' or '));
  return `It needs ${wants.join(', and ')}.`;
}

function describe({ form, name }: { form: string; name: string }): string {
  if (form === 'parent') return `${quoted(name)} on its parent`;
  if (form === 'prop') return `the property ${quoted(name)}`;
  const kind = LIBRARY_RULES.some((rule) => rule.name === name && name !== 'run') ? 'parameter' : 'role';
  return `${form === 'children' ? 'a child with ' : ''}the ${kind} ${quoted(name)}`;
}
