// The daily values that findings rest on.

import type { TimeRange } from '#core/samples.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import type { Figure } from '../fleet/figures.ts';
import type { Fleet } from '../fleet/fleet.ts';
import type { AppliedLimit } from '../fleet/limits.ts';
import { libraryMeasures } from '../fleet/library-measures.ts';
import type { Measure, Measures } from '../fleet/measures.ts';
import { addDays, daysOf } from '../fleet/periods.ts';

/** Days before the period that are read too: to see what had begun already, and to learn what is normal. */
export const LOOK_BACK = { short: 14, long: 90 };

/** One measure, day by day. */
export interface Track {
  measure: Measure;
  days: Figure[];
  limit: AppliedLimit | undefined;
}

export interface Reading {
  asset: Asset;
  name: string;
  lookBack: number;
  /** The lowest and highest value of each day are needed, although it may have no limit. */
  extremes?: boolean;
}

export class History {
  readonly warnings = new Set<string>();
  /** Why each measure that cannot be evaluated cannot. */
  readonly unchecked = new Map<string, string>();
  /** Those that are not out of service, each before its children. */
  readonly assets: Asset[];
  private readonly tracks = new Map<string, Track>();

  private constructor(
    readonly fleet: Fleet,
    /** Whole days, within those that have data. */
    readonly period: TimeRange,
    /** Reading starts no later than this. */
    private readonly earliest: number,
    private readonly withLibrary: Measures,
  ) {
    this.assets = fleet.catalog.hierarchy
      .inOrder()
      .filter((asset) => fleet.limits.statusOf(asset) !== 'out-of-service');
  }

  /** The pump library is applied wherever it fits, so that no fault goes unseen for want of an attached script. */
  static async of(fleet: Fleet, period: TimeRange, earliest: number): Promise<History> {
    return new History(fleet, period, earliest, await libraryMeasures(fleet));
  }

  namesOf(asset: Asset): string[] {
    return this.withLibrary.namesOf(asset);
  }

  /** The project's own, or else the library's. */
  async measure(asset: Asset, name: string): Promise<Measure | undefined> {
    const own = await this.fleet.measures.find(asset, name);
    if (typeof own === 'object') return own;
    const assumed = await this.withLibrary.find(asset, name);
    if (typeof assumed === 'string') this.unchecked.set(`${asset.key} ${name}`, assumed);
    return typeof assumed === 'object' ? { ...assumed, asset } : undefined;
  }

  /** From so many days before the period, or from the first day with data. */
  rangeWith(lookBack: number): TimeRange {
    const { zone, extent } = this.fleet;
    const from = Math.min(this.earliest, addDays(this.period.from, -lookBack, zone));
    return { from: Math.max(from, extent!.from), to: this.period.to };
  }

  async read(readings: readonly Reading[]): Promise<void> {
    const { figures, limits, zone } = this.fleet;
    const daysBy = new Map(Object.values(LOOK_BACK).map((back) => [back, daysOf(this.rangeWith(back), zone)]));
    const wants = [];
    for (const { asset, name, lookBack, extremes } of readings) {
      const measure = await this.measure(asset, name);
      if (!measure || measure.format === 'text') continue;
      const found = await limits.for(measure);
      if (typeof found === 'string') this.warnings.add(found);
      const limit = typeof found === 'object' ? found : undefined;
      const periods = daysBy.get(lookBack)!;
      wants.push({ measure, limit, periods, extremesIn: limit || extremes ? periods : undefined });
    }
    await figures.load(wants);
    for (const want of wants) {
      const { measure, limit } = want;
      const days = figures.of(want);
      if (limit && limit.source !== 'usual') for (const doubt of figures.doubtsAbout(measure)) this.warnings.add(doubt);
      const failure = days.find(({ value, text }) => value === null && text !== null);
      if (failure) this.warnings.add(`${measure.series} failed on some days, which are not checked. ${failure.text}`);
      this.tracks.set(`${measure.asset.key} ${measure.name}`, { measure, days, limit });
    }
  }

  /** Of what has been read. */
  track(asset: Asset, name: string): Track | undefined {
    return this.tracks.get(`${asset.key} ${name}`);
  }

  allTracks(): Track[] {
    return [...this.tracks.values()];
  }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}
