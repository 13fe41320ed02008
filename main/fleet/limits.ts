// Which limit holds for a measure, and which days are beyond it.

import { conversion } from '#core/units.ts';
import type { Limit, LimitPlace } from '#storage/fleet/limits.ts';
import type { Status } from '#storage/fleet/statuses.ts';
import { pathOf, type Asset } from '#storage/model/hierarchy.ts';
import { tidily } from '../series/converted.ts';
import type { Catalog } from '../series/catalog.ts';
import type { Figure } from './figures.ts';
import type { Measure } from './measures.ts';

/** With this much coverage, a period can be compared with a whole one. */
export const NEARLY_WHOLE = 0.98;

const upTo = (high: number, days: number, unit: string | null = null): Limit => ({ low: null, high, unit, days });

/** What the pump library's parameters are held to until the user says otherwise. */
export const USUAL_LIMITS: ReadonlyMap<string, Limit> = new Map([
  ['MaxStartsPerHour', upTo(6, 3)],
  ['ShortCycles', upTo(10, 2)],
  ['RuntimeImbalance', upTo(0.2, 3)],
  ['CapacityHours', upTo(25, 3, 'h')],
  ['PercentOfDesignFlow', { low: 70, high: 120, unit: '%', days: 3 }],
  ['RefillRatio', upTo(1.25, 3)],
  ['MeterRatio', { low: 0.85, high: 1.2, unit: null, days: 3 }],
  ['WetWeatherRatio', upTo(1.5, 1)],
  ['StuckLevelHours', upTo(3, 1, 'h')],
  ['UnknownHours', upTo(3, 1, 'h')],
]);
const LARGE_MOTOR = { horsepower: 20, limit: upTo(4, 3) };

export interface AppliedLimit extends Limit {
  /** The pump library's, the user's for all assets, or the user's for this one. */
  source: 'usual' | 'all' | 'asset';
}

export type Side = 'low' | 'high';

/** The limits and statuses of one state of a project. */
export class Limits {
  constructor(
    private readonly catalog: Catalog,
    readonly stored: readonly (Limit & LimitPlace)[],
    private readonly statuses: ReadonlyMap<number, Status>,
  ) {}

  /** What is under an asset that is out of service is so too. */
  statusOf(asset: Asset): Status {
    const isOut = pathOf(asset).some(({ key }) => this.statuses.get(key) === 'out-of-service');
    return isOut ? 'out-of-service' : (this.statuses.get(asset.key) ?? 'in-service');
  }

  /** As it was written, in its own unit. */
  async of(asset: Asset, name: string): Promise<AppliedLimit | undefined> {
    const status = this.statusOf(asset);
    if (status === 'out-of-service') return undefined;
    const storedFor = (key: number | null): Limit | undefined =>
      this.stored.find((limit) => limit.parameter === name && limit.asset === key);
    const [own, common] = [storedFor(asset.key), storedFor(null)];
    const limit = own ?? common ?? (await this.usual(asset, name));
    if (!limit) return undefined;
    const source = own ? 'asset' : common ? 'all' : 'usual';
    // A standby pump is meant to do little.
    const low = status === 'standby' && source === 'all' ? null : limit.low;
    const { high, unit, days } = limit;
    return low === null && high === null ? undefined : { low, high, unit, days, source };
  }

  /** In the unit of the measure. A text says why the two cannot be compared. */
  async for({ asset, name, unit, format, series }: Measure): Promise<AppliedLimit | string | undefined> {
    const limit = format === 'text' ? undefined : await this.of(asset, name);
    if (name === 'MeterRatio' && limit?.source === 'usual' && this.unitlessMeterOf(asset)) return undefined;
    const converted = limit && limitIn(limit, unit);
    if (!limit || converted) return converted;
    if (limit.source === 'usual') return undefined;
    return `${series} is not held to its limit, which is ${inUnit(limit.unit)} while its values are ${inUnit(unit)}.`;
  }

  /** The role of a pump's meter, if that has no unit. Its `MeterRatio` is then 1 times some unknown factor. */
  unitlessMeterOf(asset: Asset): string | undefined {
    const role = ['flow', 'counter'].find((name) => this.catalog.seriesInRole(asset, name) !== undefined);
    return role && this.catalog.stored.get(this.catalog.seriesInRole(asset, role)!)?.unit === null ? role : undefined;
  }

  private async usual(asset: Asset, name: string): Promise<Limit | undefined> {
    if (name === 'level') {
      const overflow = await this.numberOf(asset, 'overflowLevel');
      return overflow && upTo(overflow.value, 1, overflow.unit);
    }
    const motor = name === 'MaxStartsPerHour' ? await this.numberOf(asset, 'horsepower') : undefined;
    const horsepower = motor ? motor.value * (conversion(motor.unit ?? 'hp', 'hp')?.factor ?? 0) : 0;
    return horsepower > LARGE_MOTOR.horsepower ? LARGE_MOTOR.limit : USUAL_LIMITS.get(name);
  }

  private async numberOf(asset: Asset, name: string): Promise<{ value: number; unit: string | null } | undefined> {
    const found = (await this.catalog.propertiesOf(asset)).find((property) => property.name === name);
    return typeof found?.value === 'number' ? { value: found.value, unit: found.unit } : undefined;
  }
}

/** Undefined where the units do not convert. */
export function limitIn<Given extends Limit>(limit: Given, unit: string | null): Given | undefined {
  if (limit.unit === unit) return limit;
  const by = limit.unit === null || unit === null ? undefined : conversion(limit.unit, unit);
  const convert = (bound: number | null): number | null => (bound === null ? null : tidily(by!)(bound));
  return by && { ...limit, low: convert(limit.low), high: convert(limit.high), unit };
}

export function inUnit(unit: string | null): string {
  return unit === null ? 'without a unit' : `in ${unit}`;
}

/** Null within the limit, and undefined where the day does not tell. */
export function sideOf(day: Figure, { low, high }: Limit, { kind }: Measure): Side | null | undefined {
  if (day.low === null || day.high === null) return undefined;
  if (high !== null && day.high > high) return 'high';
  // A total over part of a day is low for that reason alone, and may have been high in truth.
  if (kind === 'period' && day.coverage < NEARLY_WHOLE) return undefined;
  return low !== null && day.low < low ? 'low' : null;
}

/** The runs of at least `least` days for which `test` holds. A day that does not tell neither counts nor ends a run. */
export function runsOf<Day>(days: readonly Day[], least: number, test: (day: Day) => boolean | undefined): Day[][] {
  const runs: Day[][] = [[]];
  for (const day of days) {
    const holds = test(day);
    if (holds) runs.at(-1)!.push(day);
    else if (holds === false) runs.push([]);
  }
  return runs.filter((run) => run.length >= Math.max(1, Math.min(least, days.length)));
}

export function runsBeyond(days: readonly Figure[], limit: Limit, measure: Measure, side: Side): Figure[][] {
  return runsOf(days, limit.days, (day) => {
    const found = sideOf(day, limit, measure);
    return found === undefined ? undefined : found === side;
  });
}
