import { WeirError } from '#core/errors.ts';
import { grouped } from '#core/groups.ts';
import { compareNames, didYouMean, quoted } from '#core/text.ts';
import { UNIT_SYSTEMS, conversion, preferredUnit } from '#core/units.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import { tidily, type Convert } from '../series/converted.ts';
import type { Fleet } from './fleet.ts';
import type { Measure } from './measures.ts';

export const ASSET_KINDS = ['pump', 'station'] as const;
export type AssetKind = (typeof ASSET_KINDS)[number];

/** What is shown until the user chooses: these where there are any, and the parameters that users wrote. */
const FIRST_COLUMNS: Record<AssetKind, string[]> = {
  pump: ['RuntimeHours', 'Starts', 'MaxStartsPerHour', 'PumpRate', 'PercentOfDesignFlow', 'Volume'],
  station: ['Inflow', 'StationVolume', 'RuntimeImbalance', 'CapacityHours', 'WetWeatherRatio', 'StuckLevelHours'],
};
const MOST_FIRST_COLUMNS = 8;

export interface Column {
  name: string;
  kind: Measure['kind'];
  /** That of most of its assets, in the project's system. */
  unit: string | null;
  description: string;
}

export function kindOf({ measures }: Fleet, asset: Asset): AssetKind {
  const names = measures.namesOf(asset);
  // A pump may have parts, such as its motor.
  if (names.includes('run') && !asset.children.some((child) => measures.namesOf(child).includes('run'))) return 'pump';
  return asset.children.length > 0 || names.includes('level') ? 'station' : 'pump';
}

/** The names that assets have something under. */
export function namesOn({ measures }: Fleet, assets: readonly Asset[]): string[] {
  return [...new Set(assets.flatMap((asset) => measures.namesOf(asset)))].sort(compareNames);
}

export function refuseUnknownName(name: string, known: readonly string[], holder: string): void {
  if (known.includes(name)) return;
  throw new WeirError(
    `${holder} has no parameter or role ${quoted(name)}.${didYouMean(name, known) || ' "weir parameters" lists them.'}`,
  );
}

/** The measures of a name that can be evaluated. */
export async function measuresNamed({ measures, catalog }: Fleet, name: string): Promise<Measure[]> {
  const found: Measure[] = [];
  for (const asset of catalog.hierarchy.inOrder()) {
    const measure = await measures.find(asset, name);
    if (typeof measure === 'object') found.push(measure);
  }
  return found;
}

export async function describeColumn(fleet: Fleet, name: string, wishes: readonly string[] = []): Promise<Column> {
  const { catalog } = fleet;
  const all = await measuresNamed(fleet, name);
  const [most] = [...grouped(all, ({ unit }) => unit).values()].sort((a, b) => b.length - a.length)[0] ?? [];
  const scripts = new Set(
    all.flatMap(({ series }) => catalog.parameters.get(series) ?? []).map((parameter) => catalog.scriptOf(parameter)),
  );
  return {
    name,
    kind: most?.kind ?? 'period',
    unit: most?.unit ? preferredUnit(most.unit, withSystem(fleet, wishes)) : null,
    description: [...scripts]
      .map(({ description }) => description)
      .join(' ')
      .trim(),
  };
}

export function firstColumns(
  fleet: Fleet,
  kind: AssetKind,
  assets: readonly Asset[],
  library: ReadonlySet<string>,
): string[] {
  const names = namesOn(fleet, assets);
  const computed = new Set([...fleet.catalog.parameters.values()].map(({ name }) => name));
  const own = names.filter((name) => computed.has(name) && !library.has(name));
  const chosen = [...FIRST_COLUMNS[kind].filter((name) => names.includes(name)), ...own];
  return (chosen.length > 0 ? chosen : names).slice(0, MOST_FIRST_COLUMNS);
}

/** Adds the project's system to wishes that name none. */
export function withSystem({ units }: Fleet, wishes: readonly string[]): readonly string[] {
  return UNIT_SYSTEMS.some((system) => wishes.includes(system)) ? wishes : [...wishes, units];
}

/** How the values of a measure are shown, by the wishes of `preferredUnit`. */
export function shownAs(
  { unit: own, format }: Measure,
  wishes: readonly string[],
): { unit: string | null; convert: Convert } {
  const unit = own !== null && format === 'number' ? preferredUnit(own, wishes) : own;
  return { unit, convert: unit === own ? (value) => value : tidily(conversion(own!, unit!)!) };
}
