import { orProblem } from '#core/errors.ts';
import { addTo } from '#core/groups.ts';
import type { Zone } from '#core/time/zone.ts';
import { readHeader } from '#lang/inferno/index.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import type { ScriptPlan } from '../evaluation/protocol.ts';
import { Planner } from '../parameters/planner.ts';
import type { Catalog } from '../series/catalog.ts';
import type { ValueFormat } from '../series/points.ts';

/** What an asset has under one name: a virtual parameter, or a linked series of numbers. */
export interface Measure {
  asset: Asset;
  name: string;
  series: string;
  /** A period parameter, any other parameter, or a stored series. */
  kind: 'period' | 'moment' | 'stored';
  format: ValueFormat;
  unit: string | null;
  /** Gives its value. That of a stored series is the time-weighted mean. */
  script: ScriptPlan;
  /** For a stored series: the scripts of its lowest and its highest value in a period. */
  extremes?: [ScriptPlan, ScriptPlan];
  /** The stored series behind it. */
  reads: string[];
  /** What a reader of its values should know. */
  notes: string[];
  catalog: Catalog;
}

/** Finds the measures of one state of a project. */
export class Measures {
  private readonly planner: Planner;
  private readonly names = new Map<number, string[]>();

  constructor(
    readonly catalog: Catalog,
    zone: Zone,
  ) {
    this.planner = new Planner(catalog, zone);
    for (const { asset, name } of catalog.parameters.values()) if (asset !== null) addTo(this.names, asset, name);
    for (const { asset, role, series } of catalog.links) {
      if (catalog.stored.get(series)?.kind !== 'text') addTo(this.names, asset, role);
    }
  }

  namesOf(asset: Asset): string[] {
    return this.names.get(asset.key) ?? [];
  }

  /** A text says why it cannot be evaluated. Undefined where the asset has nothing of that name. */
  async find(asset: Asset, name: string): Promise<Measure | string | undefined> {
    if (!this.namesOf(asset).includes(name)) return undefined;
    return this.ofSeries(this.catalog.seriesInRole(asset, name)!, asset, name);
  }

  /** A series of numbers or a virtual parameter, as if `asset` had it under `name`. */
  async ofSeries(series: string, asset: Asset, name: string): Promise<Measure | string> {
    const { catalog } = this;
    const common = { asset, name, series, catalog };
    const stored = catalog.stored.get(series);
    if (stored) {
      const [script, least, most] = await Promise.all([
        this.statistic(series, 'timeAverage'),
        this.statistic(series, 'minimum'),
        this.statistic(series, 'maximum'),
      ]);
      const { unit } = stored;
      return {
        ...common,
        kind: 'stored',
        format: 'number',
        unit,
        script,
        extremes: [least, most],
        reads: [series],
        notes: [],
      };
    }
    const plan = await orProblem(this.planner.plan(catalog.findParameter(series)));
    if (typeof plan === 'string') return plan;
    const { format, unit, script } = plan;
    const lacksUnit = unit === null && readHeader(script.source).resultUnit !== undefined;
    const notes = [
      ...plan.notes,
      ...(lacksUnit
        ? [`${name} has no unit where its inputs have none. Set theirs to get a figure that can be reported.`]
        : []),
    ];
    const reads = [...plan.reads].filter((id) => catalog.stored.has(id));
    return { ...common, kind: plan.isPeriod ? 'period' : 'moment', format, unit, script, reads, notes };
  }

  private async statistic(series: string, name: string): Promise<ScriptPlan> {
    const { script } = await this.planner.planDraft({ source: `Series.${name} x ?now ?until`, inputs: { x: series } });
    // A line break keeps this apart from the id of any parameter.
    return { ...script, id: `${series}\n${name}` };
  }
}

/** A pump's station. A station, and a pump that has none, is its own. */
export function siteOf(asset: Asset): Asset {
  return asset.children.length > 0 ? asset : (asset.parent ?? asset);
}
