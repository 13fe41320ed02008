import { WeirError } from '#core/errors.ts';
import type { SampleSource, TimeRange } from '#core/samples.ts';
import { compareNames, didYouMean, quoted } from '#core/text.ts';
import { readCorrections, type Correction } from '#storage/corrections/corrections.ts';
import type { Sql } from '#storage/database/sql.ts';
import type { Asset, Hierarchy } from '#storage/model/hierarchy.ts';
import { linksAmong, readLooseLinks, roleKey, type Link, type LooseLink } from '#storage/model/links.ts';
import { readProperties, type Property } from '#storage/model/properties.ts';
import { readHierarchy } from '#storage/model/read-hierarchy.ts';
import type { ViewReference } from '#storage/model/schema/types.ts';
import {
  parametersUnder,
  readAttachedRows,
  readLinkRows,
  readRules,
  type Parameter,
  type Rule,
} from '#storage/scripts/parameters.ts';
import { readScripts, type Script } from '#storage/scripts/scripts.ts';
import { readOrigins, type Origin } from '#storage/series/origins.ts';
import { storedSamples } from '#storage/series/cache/source.ts';
import { rampsIn } from '#storage/series/ramps.ts';
import { readStoredSeries, type StoredSeries } from '#storage/series/stored.ts';
import { readFormerIds } from '#storage/upkeep/moves.ts';
import { CorrectedSeries } from '../corrections/corrected-series.ts';
import { type Habits, ReadAhead } from './read-ahead.ts';
import { matchesWildcard } from './wildcard.ts';

/** What one state of a project holds, by name: series, virtual parameters, scripts, and their assets. */
export class Catalog {
  readonly corrected = new CorrectedSeries(this);
  private readonly sources = new Map<string, ReadAhead>();
  private readonly habits: Habits = { samples: false, turns: false, seconds: false };
  private readonly properties = new Map<string, Property[]>();
  private readonly stepped = new Map<string, Promise<boolean>>();
  private readonly byRole = new Map<string, string>();

  private constructor(
    private readonly sql: Sql,
    readonly hierarchy: Hierarchy,
    readonly links: readonly Link[],
    readonly stored: ReadonlyMap<string, StoredSeries>,
    readonly parameters: ReadonlyMap<string, Parameter>,
    readonly rules: readonly Rule[],
    readonly scripts: ReadonlyMap<number, Script>,
    /** The id that each earlier one stands for, since a rename or a merge. */
    readonly formerIds: ReadonlyMap<string, string>,
    /** In the order in which they apply. */
    readonly corrections: readonly Correction[],
  ) {
    for (const link of links) this.byRole.set(roleKey(link), link.series);
    for (const { asset, name, id } of parameters.values()) {
      if (asset !== null) this.byRole.set(roleKey({ asset, role: name }), id);
    }
  }

  /** With `assumed`, it is the project as it would be if it had those rules and their scripts too. */
  static async read(sql: Sql, assumed?: { rules: Rule[]; scripts: Script[] }): Promise<Catalog> {
    // Asked at once, each query runs while the rows of the last are made.
    const [hierarchy, series, rows, rules, links, scripts, formerIds, corrections] = await Promise.all([
      readHierarchy(sql),
      readStoredSeries(sql),
      readAttachedRows(sql),
      readRules(sql),
      readLinkRows(sql),
      readScripts(sql),
      readFormerIds(sql),
      readCorrections(sql),
    ]);
    const stored = new Map(series.map((each) => [each.id, each]));
    const basis = { rows, rules: [...(assumed?.rules ?? []), ...rules], stored: new Set(stored.keys()), links };
    const parameters = new Map((await parametersUnder(sql, hierarchy, basis)).map((each) => [each.id, each]));
    return new Catalog(
      sql,
      hierarchy,
      linksAmong(links, hierarchy, (id) => stored.has(id) || parameters.has(id)),
      stored,
      parameters,
      rules,
      new Map([...scripts, ...(assumed?.scripts ?? [])].map((script) => [script.key, script])),
      formerIds,
      corrections,
    );
  }

  /** The project as it would be with these corrections in place of its own. With none, it gives the raw samples. */
  withCorrections(corrections: readonly Correction[]): Catalog {
    const { sql, hierarchy, links, stored, parameters, rules, scripts, formerIds } = this;
    return new Catalog(sql, hierarchy, links, stored, parameters, rules, scripts, formerIds, corrections);
  }

  /** Of stored and virtual series, in the order of their names. */
  ids(only: (id: string) => boolean = () => true): string[] {
    return [...this.stored.keys(), ...this.parameters.keys()].filter(only).sort(compareNames);
  }

  has(id: string): boolean {
    return this.stored.has(id) || this.parameters.has(id);
  }

  noSuchSeries(id: string): WeirError {
    const current = this.formerIds.get(id);
    if (current !== undefined && this.has(current)) {
      return new WeirError(`There is no series ${quoted(id)} any more. Its samples are in ${quoted(current)}.`);
    }
    return new WeirError(
      `There is no series ${quoted(id)}.${didYouMean(id, this.ids()) || ' "weir series" lists them.'}`,
    );
  }

  /** The ids that these name, each once. An exact id wins; otherwise `*` and `?` are wildcards. */
  select(patterns: readonly string[]): string[] {
    const matches = patterns.flatMap((pattern) => {
      const found = this.has(pattern) ? [pattern] : this.ids((id) => matchesWildcard(id, pattern));
      if (found.length === 0) throw this.noSuchSeries(pattern);
      return found;
    });
    return [...new Set(matches)];
  }

  /** The one path by which a stored series is read. */
  samples(storedId: string): SampleSource {
    return this.corrected.samples(storedId) ?? this.rawSamples(storedId);
  }

  /** As they were imported, with no correction. */
  rawSamples(storedId: string): ReadAhead {
    if (!this.sources.has(storedId)) {
      this.sources.set(storedId, new ReadAhead(storedSamples(this.sql, this.stored.get(storedId)!), this.habits));
    }
    return this.sources.get(storedId)!;
  }

  /** It is linear only because nobody has said otherwise, and its samples in the range speak against that. */
  async seemsStepped(storedId: string, range: TimeRange): Promise<boolean> {
    const series = this.stored.get(storedId)!;
    if (series.step || series.isStepChosen) return false;
    const key = `${range.from} ${range.to} ${storedId}`;
    if (!this.stepped.has(key)) this.stepped.set(key, rampsIn(storedSamples(this.sql, series), range));
    return this.stepped.get(key)!;
  }

  /** The imports that a stored series' samples in a range came from. Both ends are included. */
  origins(storedId: string, range: TimeRange): Promise<Origin[]> {
    return readOrigins(this.sql, this.stored.get(storedId)!, range);
  }

  /** The series that is linked under a role, or the virtual parameter of that name. */
  seriesInRole(asset: Asset, role: string): string | undefined {
    return this.byRole.get(roleKey({ asset: asset.key, role }));
  }

  looseLinks(): Promise<LooseLink[]> {
    return readLooseLinks(this.sql, this.hierarchy);
  }

  /** With a view, by its names. */
  async propertiesOf(asset: Asset, view?: ViewReference): Promise<Property[]> {
    const key = JSON.stringify([asset.key, view]);
    if (!this.properties.has(key)) {
      // Parameters are planned by the fleet, so the others' are read in the same query.
      const keys = [...new Set([asset.key, ...[...this.parameters.values()].flatMap((other) => other.asset ?? [])])];
      const wanted = keys.filter((other) => !this.properties.has(JSON.stringify([other, view])));
      const found = await readProperties(this.sql, wanted, view);
      for (const other of wanted) this.properties.set(JSON.stringify([other, view]), found.get(other) ?? []);
    }
    return this.properties.get(key)!;
  }

  assetOf({ asset }: Parameter): Asset | undefined {
    return asset === null ? undefined : this.hierarchy.withKey(asset);
  }

  scriptOf({ script }: Parameter): Script {
    return this.scripts.get(script)!;
  }

  scriptNamed(name: string): Script | undefined {
    return [...this.scripts.values()].find((script) => script.name === name);
  }

  findScript(name: string): Script {
    const script = this.scriptNamed(name);
    if (script) return script;
    const hint = didYouMean(
      name,
      [...this.scripts.values()].map((other) => other.name),
    );
    throw new WeirError(`The library has no script ${quoted(name)}.${hint || ' "weir scripts" lists them.'}`);
  }

  findParameter(id: string): Parameter {
    const parameter = this.parameters.get(id);
    if (parameter) return parameter;
    throw this.stored.has(id)
      ? new WeirError(`${quoted(id)} is a stored series, not a virtual parameter.`)
      : this.noSuchSeries(id);
  }
}
