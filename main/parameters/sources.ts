// Where an input of a script comes from: a series id, role:R, parent:R, children:R, siblings:R, prop:P or value:E.

import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import { isKnownUnit } from '#core/units.ts';
import type { PropertyValue } from '#storage/model/assets.ts';
import { byLabel, type Asset } from '#storage/model/hierarchy.ts';
import type { ViewReference } from '#storage/model/schema/types.ts';
import type { Catalog } from '../series/catalog.ts';

export type Found =
  | { kind: 'series'; id: string }
  | { kind: 'list'; ids: string[]; note?: string }
  | { kind: 'property'; label: string; value: PropertyValue; unit: string | null }
  | { kind: 'expression'; source: string; unit: string | null };

type Finder = (catalog: Catalog, asset: Asset, name: string, view?: ViewReference) => Found | Promise<Found>;

const ON_ASSET: Record<string, Finder> = {
  role: (catalog, asset, role) =>
    inRole(catalog, asset, role) ?? lacks(asset, `series with the role ${quoted(role)}`, 'Link one'),
  prop: async (catalog, asset, name, view) =>
    (await property(catalog, asset, name, view)) ?? lacks(asset, `property ${quoted(name)}`, 'Add it'),
  parent: (catalog, asset, name) =>
    roleOrProperty(catalog, asset.parent ?? lacks(asset, 'parent', 'Move it under one'), name),
  children(catalog, asset, role) {
    const found = listInRole(catalog, asset.children, role);
    return found.ids.length > 0 ? found : lacks(asset, `child with the role ${quoted(role)}`, 'Link one');
  },
  siblings: (catalog, asset, role) =>
    listInRole(catalog, asset.parent?.children.filter((other) => other !== asset) ?? [], role),
};

const NEXT_ALTERNATIVE = new RegExp(` \\| (?=(?:${Object.keys(ON_ASSET).join('|')}|value):)`);

/** `role:flow | role:amps` takes the first that can be bound. */
export function alternativesIn(source: string): string[] {
  return source.split(NEXT_ALTERNATIVE);
}

/** Without a `source`, an input takes the role, or else the property, of its own name. */
export async function findInput(
  catalog: Catalog | undefined,
  asset: Asset | undefined,
  name: string,
  source: string | undefined,
  view?: ViewReference,
): Promise<Found> {
  if (source === undefined) {
    if (catalog && asset) return roleOrProperty(catalog, asset, name, view);
    throw new WeirError('Nothing is bound to it. Choose a series for it, or correct the name.');
  }
  if (catalog?.has(source)) return { kind: 'series', id: source };
  // A script's own text is never rewritten, so it may name a series by an earlier id.
  const current = catalog?.formerIds.get(source);
  if (current !== undefined && catalog!.has(current)) return { kind: 'series', id: current };

  const [, form = '', rest = ''] = /^(\w+):(.+)$/s.exec(source) ?? [];
  if (form === 'value') return expression(rest);
  if (!catalog) throw new WeirError(`${quoted(source)} can only be found in a project. Name one with --project.`);
  if (!Object.hasOwn(ON_ASSET, form)) throw catalog.noSuchSeries(source);
  if (!asset) throw new WeirError(`${quoted(source)} needs an asset. Choose one, or name a series.`);
  return ON_ASSET[form]!(catalog, asset, rest, view);
}

/** A plain number may be followed by its unit, as in `value:50 in ft2`. */
function expression(text: string): Found {
  const [, number, unit] = /^(-?[\d.]+(?:e-?\d+)?) in (.+)$/.exec(text) ?? [];
  return unit !== undefined && isKnownUnit(unit)
    ? { kind: 'expression', source: number!, unit }
    : { kind: 'expression', source: text, unit: null };
}

async function roleOrProperty(catalog: Catalog, asset: Asset, name: string, view?: ViewReference): Promise<Found> {
  const found = inRole(catalog, asset, name) ?? (await property(catalog, asset, name, view));
  return found ?? lacks(asset, `role or property ${quoted(name)}`, 'Add it');
}

function inRole(catalog: Catalog, asset: Asset, role: string): Found | undefined {
  const id = catalog.seriesInRole(asset, role);
  return id === undefined ? undefined : { kind: 'series', id };
}

/** A total over some of a station's pumps looks just like one over all, so those that are left out are named. */
function listInRole(catalog: Catalog, assets: readonly Asset[], role: string): Found & { kind: 'list' } {
  const ids = byLabel(assets).flatMap((asset) => catalog.seriesInRole(asset, role) ?? []);
  const without = byLabel(assets).filter((asset) => catalog.seriesInRole(asset, role) === undefined);
  const note =
    without.length > 0
      ? `leaves out ${listed(without.map(({ id }) => quoted(id)))}, for want of the role ${quoted(role)}`
      : undefined;
  return { kind: 'list', ids, note };
}

async function property(
  catalog: Catalog,
  asset: Asset,
  name: string,
  view?: ViewReference,
): Promise<Found | undefined> {
  const found = (await catalog.propertiesOf(asset, view)).find((other) => other.name === name);
  if (found?.rival) {
    throw new WeirError(
      `${quoted(asset.id)} has different values for ${quoted(name)} in the containers ${quoted(found.rival)} and ${quoted(found.container!)}. Attach it by a view that maps the one that is meant.`,
    );
  }
  return (
    found && {
      kind: 'property',
      label: `the property ${quoted(name)} of ${quoted(asset.id)}`,
      value: found.value,
      unit: found.unit,
    }
  );
}

function lacks(asset: Asset, what: string, remedy: string): never {
  throw new WeirError(`${quoted(asset.id)} has no ${what}. ${remedy}, or give the input another source.`);
}
