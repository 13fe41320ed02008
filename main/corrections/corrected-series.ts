import { WeirError, orProblem } from '#core/errors.ts';
import type { SampleSource, TimeRange } from '#core/samples.ts';
import { clippedTo, overlaps } from '#core/spans.ts';
import { quoted } from '#core/text.ts';
import { DAY } from '#core/time/calendar.ts';
import { Zone } from '#core/time/zone.ts';
import { isIdentity } from '#core/units.ts';
import { Corrected } from '#storage/corrections/corrected.ts';
import type { Correction } from '#storage/corrections/corrections.ts';
import { deferred, nearestGood } from '#storage/corrections/sources.ts';
import type { Evaluator } from '../evaluation/evaluator.ts';
import type { Planner } from '../parameters/planner.ts';
import type { ParameterPlan } from '../parameters/plans.ts';
import type { Catalog } from '../series/catalog.ts';
import { convertedSource, tidily } from '../series/converted.ts';
import { planFill, type FillPlan } from './fill-plan.ts';
import { addedUp, amountsOfPeriods, amountsOfRate, spreadOut, virtualSamples } from './fills.ts';
import { reachOf } from './reach.ts';
import { isTotalizer } from './totalizer.ts';
import { cannotFill } from './words.ts';

/** A line that leads to a corrected sample is looked for no further from the span than this. */
const LONGEST_LINE = 35 * DAY;

/** The corrected series of one state of a project. What fills a span is worked out once, when it is first read. */
export class CorrectedSeries {
  private bySeries: Map<string, Correction[]> | undefined;
  private readonly built = new Map<string, Promise<Corrected>>();
  private readonly sources = new Map<string, SampleSource>();
  private readonly fills = new Map<Correction, Promise<FillPlan | string>>();
  private readonly reaches = new Map<Correction, Promise<TimeRange>>();
  private planner: Promise<Planner> | undefined;
  private newEvaluator: (() => Evaluator) | undefined;

  constructor(private readonly catalog: Catalog) {}

  /** A span that is filled from a virtual parameter can only be read once there is a way to run scripts. */
  computeWith(newEvaluator: () => Evaluator): void {
    this.newEvaluator ??= newEvaluator;
  }

  /** In the order in which they apply. */
  of(id: string): readonly Correction[] {
    if (!this.bySeries) {
      this.bySeries = new Map(this.catalog.corrections.map(({ series }) => [series, []]));
      for (const correction of this.catalog.corrections) this.bySeries.get(correction.series)!.push(correction);
    }
    return this.bySeries.get(id) ?? [];
  }

  /** Undefined where the series has no correction. */
  samples(id: string): SampleSource | undefined {
    if (this.of(id).length > 0 && !this.sources.has(id)) {
      this.sources.set(
        id,
        deferred(async () => (await this.corrected(id)).source()),
      );
    }
    return this.sources.get(id);
  }

  /** How a correction fills its span, or why it cannot. Undefined for one that fills none. */
  fillOf(correction: Correction): Promise<FillPlan | string> | undefined {
    const { series, action } = correction;
    if (action.kind !== 'use') return undefined;
    if (!this.fills.has(correction)) this.fills.set(correction, orProblem(this.planFill(series, action.source)));
    return this.fills.get(correction);
  }

  /** A warning for each correction of a series that cannot fill its span, which is unknown meanwhile. */
  async problemsOf(id: string): Promise<string[]> {
    const problems: string[] = [];
    for (const correction of this.of(id)) {
      const fill = await this.fillOf(correction);
      if (typeof fill === 'string') problems.push(cannotFill(correction.id, id, fill));
    }
    return problems;
  }

  /** The time in which a correction alters figures. A totalizer's growth outside a scaled or filled span stays. */
  async reachOf(correction: Correction): Promise<TimeRange> {
    const { catalog, reaches } = this;
    const { series, action } = correction;
    if (!catalog.stored.has(series)) return correction;
    const counts = isTotalizer(catalog, series);
    if (counts && action.kind !== 'exclude') return correction;
    if (!reaches.has(correction)) {
      reaches.set(correction, reachOf(correction, catalog.rawSamples(series), catalog.samples(series), counts));
    }
    return reaches.get(correction)!;
  }

  /** The corrections that bear on these stored series in a range: their own, and those of what fills them there. */
  async behind(ids: Iterable<string>, range: TimeRange): Promise<Correction[]> {
    const found = new Set<Correction>();
    const near = { from: range.from - LONGEST_LINE, to: range.to + LONGEST_LINE };
    for (const correction of [...ids].flatMap((id) => this.of(id)).filter((other) => overlaps(other, near))) {
      const [shared] = clippedTo([correction], range);
      if (shared || overlaps(await this.reachOf(correction), range)) found.add(correction);
      const fill = shared && (await this.fillOf(correction));
      if (typeof fill !== 'object') continue;
      for (const other of await this.behind(fill.parameter?.reads ?? [fill.source], shared!)) found.add(other);
    }
    return [...found].sort((a, b) => a.id - b.id);
  }

  /** The series that fills a correction's span, and all that this reads. */
  async fillersOf(correction: Correction): Promise<string[]> {
    const fill = await this.fillOf(correction);
    return typeof fill === 'object' ? [fill.source, ...(fill.parameter?.reads ?? [])] : [];
  }

  /** The first and last time of a series' own samples, widened by those that fill it. */
  async widen(id: string, { from, to }: TimeRange): Promise<TimeRange> {
    for (const span of this.of(id).filter(({ action }) => action.kind === 'use')) {
      const samples = this.samples(id)!;
      if (span.from < from) from = Math.min(from, (await nearestGood(samples, span.from, 'after'))?.time ?? from);
      if (span.to > to + 1) to = Math.max(to, (await nearestGood(samples, span.to, 'before'))?.time ?? to);
    }
    return { from, to };
  }

  private corrected(id: string): Promise<Corrected> {
    if (!this.built.has(id)) this.built.set(id, this.build(id));
    return this.built.get(id)!;
  }

  private async build(id: string): Promise<Corrected> {
    let series = Corrected.of(this.catalog.rawSamples(id));
    const isText = this.catalog.stored.get(id)!.kind === 'text';
    for (const correction of this.of(id)) {
      const { from, to, action, reason } = correction;
      const span = { from, to };
      const fill = await this.fillOf(correction);
      if (typeof fill === 'object') series = series.filled(span, await this.filling(fill, span, series.source()));
      else if (action.kind === 'scale' && !isText) series = series.scaled(span, action.factor);
      else series = series.excluded(span, fill === undefined ? `Excluded: ${reason}` : `Cannot be filled: ${fill}`);
    }
    return series;
  }

  private async filling(fill: FillPlan, span: TimeRange, base: SampleSource): Promise<Corrected> {
    const { source, parameter, method, conversion } = fill;
    const computed = (work: (evaluator: Evaluator) => Promise<SampleSource>): SampleSource =>
      deferred(async () => {
        if (!this.newEvaluator) throw new WeirError(`${quoted(source)} was read with no way to run it.`, 'internal');
        const evaluator = this.newEvaluator();
        return work(evaluator).finally(() => evaluator.close());
      });
    const values = parameter && computed((evaluator) => virtualSamples(evaluator, parameter, span, base));
    if (method === 'values') {
      const own = values ? Corrected.of(values) : await this.corrected(source);
      return isIdentity(conversion) ? own : own.through((samples) => convertedSource(samples, tidily(conversion)));
    }
    return Corrected.of(
      computed(async (evaluator) => {
        const amounts = await (method === 'add-up-rate'
          ? amountsOfRate(source, values ?? this.catalog.samples(source), span, evaluator.zone)
          : amountsOfPeriods(evaluator, parameter!, span));
        const { factor } = conversion;
        return method === 'spread-periods' ? spreadOut(amounts, factor) : addedUp(amounts, factor, base);
      }),
    );
  }

  /** Refused where `source` cannot stand in for `series`. */
  async planFill(series: string, source: string): Promise<FillPlan> {
    const target = this.catalog.stored.get(series);
    if (!target) throw this.catalog.noSuchSeries(series);
    const from = this.catalog.stored.get(source) ?? (await this.planOf(source));
    const way = await this.wayFrom(source, series, new Set());
    if (way) {
      const circle = [series, ...way].map(quoted).join(' reads ');
      throw new WeirError(`A series cannot be filled from itself: ${circle}. Use one that does not depend on it.`);
    }
    return planFill(target, from);
  }

  /** The series through which `id` reads `goal`, by scripts and corrections, if it does. */
  private async wayFrom(id: string, goal: string, seen: Set<string>): Promise<string[] | undefined> {
    if (id === goal) return [id];
    if (seen.has(id)) return undefined;
    seen.add(id);
    const plan = this.catalog.parameters.has(id) ? await orProblem(this.planOf(id)) : undefined;
    const filledFrom = this.of(id).flatMap(({ action }) => (action.kind === 'use' ? action.source : []));
    for (const input of typeof plan === 'object' ? plan.inputs : filledFrom) {
      const way = await this.wayFrom(input, goal, seen);
      if (way) return [id, ...way];
    }
    return undefined;
  }

  private async planOf(id: string): Promise<ParameterPlan> {
    const parameter = this.catalog.findParameter(id);
    // This loads the language. The zone only bears on warnings.
    this.planner ??= import('../parameters/planner.ts').then(
      ({ Planner }) => new Planner(this.catalog, Zone.named('UTC')),
    );
    return (await this.planner).plan(parameter);
  }
}
