// Which columns a report has, and on which pages. Nothing is evaluated here.

import { grouped } from '#core/groups.ts';
import { listed, quoted } from '#core/text.ts';
import { labelOf, type Asset } from '#storage/model/hierarchy.ts';
import type { Fleet } from '../fleet/fleet.ts';
import { libraryMeasures } from '../fleet/library-measures.ts';
import { siteOf, type Measure, type Measures } from '../fleet/measures.ts';
import { isStationReport, type Definition } from './definitions.ts';

/** The station report's columns: what each pump has, and what adds them up. */
const OF_PUMPS = [
  { name: 'RuntimeHours', heading: 'Run' },
  { name: 'Starts', heading: 'Starts' },
  { name: 'Volume', heading: 'Volume', ofStation: 'StationVolume' },
];

/** Stands for an asset where a report names series by id. */
const NO_ASSET: Asset = {
  key: -1,
  id: '',
  space: '',
  externalId: '',
  name: 'Series',
  parent: null,
  parentNode: null,
  children: [],
};

export interface PlannedColumn {
  /** The same in every issue, also after its asset is renamed. */
  key: string;
  asset: Asset;
  name: string;
  /** The heading above its own. */
  group: string;
  heading: string;
  /** Its one measure, or those that it is the sum of. A text says why one cannot be evaluated. */
  parts: (Measure | string)[];
  isSum: boolean;
  /** The pumps of its station that it does not count. */
  leavesOut: Asset[];
}

export interface PlannedSection {
  asset: Asset;
  columns: PlannedColumn[];
}

export interface Layout {
  sections: PlannedSection[];
  warnings: string[];
}

export function measuresOf({ parts }: PlannedColumn): Measure[] {
  return parts.filter((part) => typeof part === 'object');
}

export function seriesKey(id: string): string {
  return `series ${id}`;
}

/** Lays out the reports of one state of a project. */
export class Layouts {
  private readonly made = new Map<string, Layout>();

  private constructor(
    private readonly fleet: Fleet,
    readonly withLibrary: Measures,
  ) {}

  static async of(fleet: Fleet): Promise<Layouts> {
    return new Layouts(fleet, await libraryMeasures(fleet));
  }

  async for(definition: Definition): Promise<Layout> {
    const key = JSON.stringify(definition);
    if (!this.made.has(key)) this.made.set(key, await this.layOut(definition));
    return this.made.get(key)!;
  }

  private async layOut(definition: Definition): Promise<Layout> {
    const { hierarchy } = this.fleet.catalog;
    const tops = definition.assets.flatMap((key) => hierarchy.withKey(key) ?? []);
    const chosen = new Set(tops.flatMap((top) => hierarchy.inOrder(top)));
    const assets = hierarchy.inOrder().filter((asset) => definition.assets.length === 0 || chosen.has(asset));
    const warnings = tops.length < definition.assets.length ? ['An asset that this report names was deleted.'] : [];
    if (isStationReport(definition)) return { sections: await this.stations(assets), warnings };

    const sections: PlannedSection[] = [];
    for (const [site, members] of grouped(assets, siteOf)) {
      const columns: PlannedColumn[] = [];
      for (const asset of members.toSorted((a, b) => Number(a === site) - Number(b === site))) {
        for (const name of definition.parameters) columns.push(...(await this.column(asset, name)));
      }
      if (columns.length > 0) sections.push({ asset: site, columns });
    }
    const found = new Set(sections.flatMap(({ columns }) => columns.map(({ name }) => name)));
    const lacking = definition.parameters.filter((name) => !found.has(name));
    if (lacking.length > 0) warnings.push(`No asset of this report has ${listed(lacking.map(quoted))}.`);

    const columns: PlannedColumn[] = [];
    for (const id of definition.series) columns.push(await this.seriesColumn(id));
    return { sections: columns.length > 0 ? [...sections, { asset: NO_ASSET, columns }] : sections, warnings };
  }

  private async stations(assets: Asset[]): Promise<PlannedSection[]> {
    const hasFigures = (asset: Asset): boolean =>
      OF_PUMPS.some(({ name }) => this.withLibrary.namesOf(asset).includes(name));
    // What has pumps is a station, also where it has a meter of its own.
    const pumps = assets.filter((asset) => hasFigures(asset) && !asset.children.some(hasFigures));
    const sections: PlannedSection[] = [];
    for (const [station, own] of grouped(pumps, (pump) => pump.parent ?? pump)) {
      const columns: PlannedColumn[] = [];
      for (const pump of own) {
        for (const { name, heading } of OF_PUMPS) columns.push(...(await this.column(pump, name, heading)));
      }
      // The sum of only some of its pumps is no total of the station.
      const hasTotals = assets.includes(station) && own.some((pump) => pump !== station);
      const totals = hasTotals ? await this.totals(station, own, columns) : [];
      sections.push({ asset: station, columns: [...columns, ...totals] });
    }
    return sections;
  }

  private async totals(station: Asset, pumps: Asset[], ofPumps: PlannedColumn[]): Promise<PlannedColumn[]> {
    const totals: PlannedColumn[] = [];
    for (const { name, heading, ofStation } of OF_PUMPS) {
      const added = ofPumps.filter((column) => column.name === name);
      const [own] = await this.column(station, name, heading);
      if (own) totals.push({ ...own, group: 'Station' });
      if (own || added.length === 0) continue;
      const parts = added.flatMap((column) => column.parts);
      const sum = { key: `${station.key} sum ${name}`, asset: station, name, heading, parts, isSum: true };
      const [parameter] = ofStation ? await this.column(station, ofStation, heading) : [];
      const leavesOut = pumps.filter((pump) => !added.some(({ asset }) => asset === pump));
      totals.push({ ...(parameter ?? sum), group: 'Station', leavesOut });
    }
    return totals;
  }

  /** Of the project's own parameter, or else the library's. None where the asset has neither. */
  private async column(asset: Asset, name: string, heading = name): Promise<PlannedColumn[]> {
    const measure = (await this.fleet.measures.find(asset, name)) ?? (await this.withLibrary.find(asset, name));
    if (measure === undefined) return [];
    const key = `${asset.key} of ${name}`;
    return [{ key, asset, name, group: labelOf(asset), heading, parts: [measure], isSum: false, leavesOut: [] }];
  }

  private async seriesColumn(id: string): Promise<PlannedColumn> {
    const { catalog, measures } = this.fleet;
    const canRead = catalog.has(id) && catalog.stored.get(id)?.kind !== 'text';
    const measure = canRead
      ? await measures.ofSeries(id, NO_ASSET, id)
      : `There is no series ${quoted(id)} of numbers.`;
    const names = { key: seriesKey(id), name: id, group: '', heading: id };
    return { ...names, asset: NO_ASSET, parts: [measure], isSum: false, leavesOut: [] };
  }
}
