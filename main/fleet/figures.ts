import { availableParallelism } from 'node:os';
import { orProblem, throwIfCancelled } from '#core/errors.ts';
import { grouped } from '#core/groups.ts';
import { sampleAt, type Sample, type TimeRange } from '#core/samples.ts';
import { hull } from '#core/spans.ts';
import { HOUR, SECOND } from '#core/time/calendar.ts';
import { labelOf } from '#storage/model/hierarchy.ts';
import type { Context } from '../api/route.ts';
import type { ScriptPlan } from '../evaluation/protocol.ts';
import type { Catalog } from '../series/catalog.ts';
import { coverageOutside, unknownSpans } from '../series/coverage.ts';
import { doubtsAboutLines } from '../series/line-doubts.ts';
import { SeriesReader } from '../series/reader.ts';
import type { FigureCache } from './cache.ts';
import { siteOf, type Measure } from './measures.ts';

/** Pages of samples come from one connection, which more workers than this only wait for. */
const MOST_WORKERS = 4;

/** A measure over one period, in its own unit. */
export interface Figure extends TimeRange {
  value: number | null;
  /** The value, where that is a text; or why there is none. */
  text: string | null;
  /** What a limit is held against. Unless extremes were asked for, both are the value. */
  low: number | null;
  high: number | null;
  /** The share of the period in which every stored series behind it is known. */
  coverage: number;
}

export interface Want {
  measure: Measure;
  periods: readonly TimeRange[];
  /** Where a measure is no period parameter: in which of the periods its lowest and highest value are needed. */
  extremesIn?: readonly TimeRange[];
}

/** Works out measures over periods, station by station in several workers, and keeps the results. */
export class Figures {
  constructor(
    private readonly context: Context,
    private readonly cache: FigureCache,
    /** The time of the project's last sample. */
    private readonly dataEnd: number,
  ) {}

  /** Afterwards `of` has all that was wanted. */
  async load(wants: readonly Want[]): Promise<void> {
    if (wants.every((want) => this.has(want))) return;
    this.context.progress({ label: 'Working out the figures', fraction: 0 });
    await this.cache.turns.take(async () => {
      const missing = wants.filter((want) => !this.has(want));
      let done = 0;
      const step = ({ measure }: Want): void =>
        this.context.progress({
          label: `Working out ${labelOf(siteOf(measure.asset))}`,
          fraction: done++ / missing.length,
        });
      for (const [catalog, ofCatalog] of grouped(missing, ({ measure }) => measure.catalog)) {
        // The parameters of one station read the same samples, and each other.
        const sites = [...grouped(ofCatalog, ({ measure }) => siteOf(measure.asset).key).values()];
        const count = Math.min(MOST_WORKERS, availableParallelism(), sites.length);
        const outcomes = await Promise.allSettled(Array.from({ length: count }, () => this.work(catalog, sites, step)));
        for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
      }
    });
  }

  of({ measure, periods, extremesIn }: Want): Figure[] {
    const coverage = coverageOutside(measure.reads.flatMap((id) => this.cache.unknown.get(id)?.spans ?? []));
    const withExtremes = new Set(extremesIn);
    const pointOf = (script: ScriptPlan, span: TimeRange): Sample => this.pointsOf(script).get(keyOf(span))!;
    return periods.map((period) => {
      const point = pointOf(measure.script, this.spanFor(measure, period));
      const value = Number.isNaN(point.value) ? null : point.value;
      const probes = withExtremes.has(period) ? this.extremeProbes(measure, [period]) : [];
      const seen = [point, ...probes.flatMap(([script, spans]) => spans.map((span) => pointOf(script, span)))]
        .map((other) => other.value)
        .filter((other) => !Number.isNaN(other));
      const [low, high] = seen.length > 0 ? [Math.min(...seen), Math.max(...seen)] : [null, null];
      return { from: period.from, to: period.to, value, text: point.text, low, high, coverage: coverage(period) };
    });
  }

  /** What a reader of its loaded values should know. */
  doubtsAbout({ script, notes }: Measure): string[] {
    return [...notes, ...(this.cache.doubts.get(script.id) ?? [])];
  }

  /** Spans that together hold the unknown time of a stored series in `range`. They may overlap, or reach past it. */
  async unknownIn(catalog: Catalog, id: string, range: TimeRange): Promise<TimeRange[]> {
    if (!this.knowsGaps(id, range)) {
      const spans = await unknownSpans(catalog.samples(id), range);
      this.addGaps(id, range, spans);
    }
    return this.cache.unknown.get(id)!.spans;
  }

  private async work(catalog: Catalog, sites: Want[][], step: (want: Want) => void): Promise<void> {
    const { project, workspace, signal } = this.context;
    const reader = new SeriesReader(catalog, project.zone, this.context, workspace.workers);
    try {
      for (let site = sites.shift(); site; site = sites.shift()) {
        const range = hull(site.flatMap(({ periods }) => periods));
        for (const want of site) {
          throwIfCancelled(signal);
          step(want);
          for (const [script, spans] of this.probes(want)) await this.evaluate(reader, want.measure, script, spans);
          for (const id of want.measure.reads) await this.unknownIn(catalog, id, range);
        }
      }
    } finally {
      reader.close();
    }
  }

  /** A script that runs into a limit leaves gaps with that reason, and the other scripts go on. */
  private async evaluate(
    reader: SeriesReader,
    measure: Measure,
    script: ScriptPlan,
    spans: TimeRange[],
  ): Promise<void> {
    const points = this.pointsOf(script);
    const missing = spans.filter((span) => !points.has(keyOf(span)));
    if (missing.length === 0) return;
    const times = Float64Array.from(missing, ({ from }) => from);
    const untils = measure.kind === 'moment' ? undefined : Float64Array.from(missing, ({ to }) => to);
    const result = await orProblem(
      reader.run<'points'>({ kind: 'points', script, times, untils, resolution: reader.resolutionOf() }),
    );
    const warned = reader.warnings.length;
    if (typeof result !== 'string') reader.warnOfEmptyChunks(script.id, result.reads);
    const doubts = reader.warnings.slice(warned);
    if (untils) doubts.push(...(await doubtsAboutLines(reader.catalog, measure.reads, hull(missing))));
    if (doubts.length > 0) this.cache.doubts.set(script.id, doubts);
    missing.forEach((span, index) => {
      const point =
        typeof result === 'string'
          ? { time: span.from, value: NaN, text: result }
          : sampleAt({ times, ...result }, index);
      points.set(keyOf(span), point);
    });
  }

  private has(want: Want): boolean {
    if (want.periods.length === 0) return true;
    const range = hull(want.periods);
    return (
      want.measure.reads.every((id) => this.knowsGaps(id, range)) &&
      this.probes(want).every(([script, spans]) => spans.every((span) => this.pointsOf(script).has(keyOf(span))))
    );
  }

  private knowsGaps(id: string, { from, to }: TimeRange): boolean {
    return this.cache.unknown.get(id)?.ranges.some((range) => range.from <= from && to <= range.to) ?? false;
  }

  /** Only ever adds, so that a request that is under way keeps what it has loaded. */
  private addGaps(id: string, range: TimeRange, found: TimeRange[]): void {
    const { ranges, spans } = this.cache.unknown.get(id) ?? { ranges: [], spans: [] };
    this.cache.unknown.set(id, { ranges: [...ranges, range], spans: [...spans, ...found] });
  }

  /** Each script that must be run, with the spans to run it for. */
  private probes({ measure, periods, extremesIn = [] }: Want): [ScriptPlan, TimeRange[]][] {
    return [
      [measure.script, periods.map((period) => this.spanFor(measure, period))],
      ...this.extremeProbes(measure, extremesIn),
    ];
  }

  private extremeProbes(measure: Measure, periods: readonly TimeRange[]): [ScriptPlan, TimeRange[]][] {
    if (measure.kind !== 'moment') return (measure.extremes ?? []).map((script) => [script, [...periods]]);
    const hours = periods.flatMap(({ from, to }) => {
      const count = Math.max(0, Math.ceil((Math.min(to, this.dataEnd) - from) / HOUR));
      return Array.from({ length: count }, (_, hour) => instant(from + hour * HOUR));
    });
    return [[measure.script, hours]];
  }

  /** A parameter that describes no period is read in the period's last second, or at the end of the data in it. */
  private spanFor({ kind }: Measure, period: TimeRange): TimeRange {
    if (kind !== 'moment') return period;
    const last = Math.max(period.from, period.to - SECOND);
    return instant(period.from <= this.dataEnd ? Math.min(last, this.dataEnd) : last);
  }

  private pointsOf({ id }: ScriptPlan): Map<string, Sample> {
    const { points } = this.cache;
    return points.get(id) ?? points.set(id, new Map()).get(id)!;
  }
}

function instant(time: number): TimeRange {
  return { from: time, to: time };
}

function keyOf({ from, to }: TimeRange): string {
  return `${from} ${to}`;
}
