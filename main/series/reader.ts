import { availableParallelism } from 'node:os';
import { grouped } from '#core/groups.ts';
import { rowsIn, type Sample, type SampleSource, type TimeRange } from '#core/samples.ts';
import { counted } from '#core/text.ts';
import type { Duration } from '#core/time/calendar.ts';
import { Grid } from '#core/time/grid.ts';
import { formatTime } from '#core/time/iso.ts';
import { conversion, preferredUnit } from '#core/units.ts';
import type { Draft } from '../api/fields.ts';
import type { Context } from '../api/route.ts';
import { Evaluator } from '../evaluation/evaluator.ts';
import type { Reads, Tasks } from '../evaluation/protocol.ts';
import type { ParameterPlan } from '../parameters/plans.ts';
import { Catalog } from './catalog.ts';
import { convertedSource, tidily, type Convert } from './converted.ts';
import { coverageOutside, unknownSpans } from './coverage.ts';
import type { ValueFormat } from './points.ts';

/** Beyond so many stored inputs, reading ahead would take too much memory. */
const MOST_READ_AHEAD = 4;
const VIEWS_AHEAD = 16;
/** Each worker may keep 256 MB of samples, and pays for its start only with some series to read. */
const MOST_LANES = Math.min(4, availableParallelism());
const INPUTS_PER_LANE = 6;
const TIMES_PER_TASK = 2048;

type Batch = Tasks['points']['result'] & Pick<Tasks['points']['task'], 'times' | 'untils'>;

interface View {
  id: string;
  /** The one that its values are given in here. */
  unit: string | null;
  format: ValueFormat;
  step: boolean;
  /** The first and last time of each stored series behind it. */
  extents: TimeRange[];
}

export type StoredView = View & { kind: 'stored'; samples: SampleSource };
export type VirtualView = View & { kind: 'virtual'; plan: ParameterPlan; convert: Convert | undefined };
export type SeriesView = StoredView | VirtualView;

/** Runs `work` with a reader of the open project. With `raw` it sees no correction. */
export function withReader<Result>(
  context: Context,
  work: (reader: SeriesReader) => Promise<Result>,
  { raw = false } = {},
): Promise<Result> {
  return context.project.read(async (sql) => {
    const catalog = await Catalog.read(sql);
    return withReaderOf(raw ? catalog.withCorrections([]) : catalog, context, work);
  }, context.signal);
}

export async function withReaderOf<Result>(
  catalog: Catalog,
  context: Context,
  work: (reader: SeriesReader) => Promise<Result>,
): Promise<Result> {
  const reader = new SeriesReader(catalog, context.project.zone, context, context.workspace.workers);
  try {
    return await work(reader);
  } finally {
    reader.close();
  }
}

export function extentOf(views: readonly SeriesView[]): TimeRange | undefined {
  const extents = views.flatMap((view) => view.extents);
  if (extents.length === 0) return undefined;
  return extents.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }));
}

/** Stored and virtual series of one state of a project. Trends, exports and `eval` all read here, and so agree. */
export class SeriesReader extends Evaluator {
  declare readonly catalog: Catalog;
  private readonly unknown = new Map<string, TimeRange[]>();
  private upcoming: readonly SeriesView[] = [];
  /** Those of them that none of the others reads. */
  private unread = new Set<SeriesView>();
  /** The stored series that were read ahead. A worker keeps their pages, so once is enough. */
  private readonly anticipated = new Set<string>();
  private readonly readingAhead = new Map<string, number | undefined>();
  private readonly laneOf = new Map<SeriesView, number>();

  /** `units` are wishes, as `preferredUnit` takes them. */
  async view(source: string | Draft, units: readonly string[] = []): Promise<SeriesView> {
    if (typeof source !== 'string') return this.virtualView(await this.planner.planDraft(source), units);
    const stored = this.catalog.stored.get(source);
    if (!stored) return this.virtualView(await this.planner.plan(this.catalog.findParameter(source)), units);

    const { id, kind: format, step } = stored;
    const { unit, convert } = shownIn(stored.unit, format, units);
    const samples = convert ? convertedSource(this.catalog.samples(id), convert) : this.catalog.samples(id);
    return { kind: 'stored', id, unit, format, step, extents: await this.extentsOf([id]), samples };
  }

  /** Says which series will be evaluated, and in which order. Gives how many of them it pays to start ahead. */
  expect(views: readonly SeriesView[]): number {
    this.upcoming = views;
    const inputs = new Set(views.flatMap((view) => (view.kind === 'virtual' ? [...view.plan.reads] : [])));
    this.unread = new Set(views.filter(({ id }) => !inputs.has(id)));
    // Those that read the same go to one worker, which has the samples and each other's results.
    const alike = [
      ...grouped(
        views.filter((view) => view.kind === 'virtual'),
        (view) => this.storedOf(view)[0],
      ).values(),
    ];
    const lanes = Math.min(MOST_LANES, Math.floor(alike.length / INPUTS_PER_LANE));
    if (lanes < 2) return 0;
    alike.forEach((own, index) => own.forEach((view) => this.laneOf.set(view, index % lanes)));
    return 4 * lanes;
  }

  override close(): void {
    for (const id of this.readingAhead.keys()) this.catalog.rawSamples(id).stop();
    super.close();
  }

  gridFor({ plan }: VirtualView, from: number, to: number, every: Duration): Grid {
    return plan.isPeriod ? Grid.buckets(from, to, every, this.zone) : Grid.points(from, to, every, this.zone);
  }

  /** For periods within `range`: the share in which a series, or every stored series behind it, is known. */
  async coverageOf(view: SeriesView, range: TimeRange): Promise<(period: TimeRange) => number> {
    const spans: TimeRange[][] = [];
    for (const id of view.kind === 'stored' ? [view.id] : view.plan.reads) {
      if (!this.catalog.stored.has(id)) continue;
      const key = `${range.from} ${range.to} ${id}`;
      if (!this.unknown.has(key)) this.unknown.set(key, await unknownSpans(this.catalog.samples(id), range));
      spans.push(this.unknown.get(key)!);
    }
    return coverageOutside(spans.flat());
  }

  /** A virtual series at each time of the grid. Once all are given, what is doubtful about them is in `warnings`. */
  async *evaluate(view: VirtualView, grid: Grid, resolution: number): AsyncGenerator<Sample[]> {
    const { id, plan, convert } = view;
    const coverage = plan.isPeriod && grid.count > 0 ? await this.coverageOf(view, grid.span) : undefined;
    const reads: Reads[] = [];
    const failed = new Tally();
    const partlyKnown = new Tally();
    const batchFrom = (first: number): Promise<Batch> | undefined => {
      const batch = first < grid.count ? this.evaluateBatch(view, grid, first, resolution) : undefined;
      // It is awaited in its turn, and not at all where the caller stops early.
      batch?.catch(() => undefined);
      return batch;
    };
    // The worker goes on with the next batch while the caller has this one.
    for (let first = 0, next = batchFrom(0); next;) {
      const { times, untils, ...result } = await next;
      next = batchFrom((first += TIMES_PER_TASK));
      reads.push(...result.reads);
      const samples = { times, texts: result.texts, values: convert ? result.values.map(convert) : result.values };
      const points = rowsIn(samples);
      points.forEach((point, index) => {
        if (Number.isNaN(point.value)) {
          if (point.text !== null) failed.add(point);
        } else if (coverage && coverage({ from: point.time, to: untils![index]! }) < 1) partlyKnown.add(point);
      });
      yield points;
    }

    const when = ({ time }: Sample): string => formatTime(time, this.zone);
    if (failed.first) {
      this.warn(
        `${id} failed at ${counted(failed.count, 'time')}, which are gaps. The first, with ?now = ${when(failed.first)}: ${failed.first.text}`,
      );
    }
    if (partlyKnown.first) {
      this.warn(
        `${id} is only partly known in ${counted(partlyKnown.count, 'period')}, the first from ${when(partlyKnown.first)}. Those values are of the known time alone.`,
      );
    }
    for (const note of plan.notes) this.warn(note);
    if (grid.count > 0 && (plan.isPeriod || plan.integrates)) await this.warnOfLines(plan.reads, grid.span);
    this.warnOfEmptyChunks(id, reads);
  }

  private async evaluateBatch(view: VirtualView, grid: Grid, first: number, resolution: number): Promise<Batch> {
    const { id, plan } = view;
    const edges = grid.slice(first, Math.min(grid.count, first + TIMES_PER_TASK) + 1);
    const times = edges.slice(0, -1);
    const untils = plan.isPeriod ? edges.slice(1) : undefined;
    const result = await this.run(
      { kind: 'points', script: plan.script, times, untils, resolution, isFinal: this.unread.has(view) },
      {
        lane: this.laneOf.get(view),
        onStart: () => first === 0 && this.readAhead(view, grid.span),
        onProgress: (done) => this.job.progress({ label: `Evaluating ${id}`, fraction: (first + done) / grid.count }),
      },
    );
    return { ...result, times, untils };
  }

  private storedOf(view: SeriesView): string[] {
    return view.kind === 'virtual' ? [...view.plan.reads].filter((id) => this.catalog.stored.has(id)) : [];
  }

  /** For `view`, and for the next one of its worker that reads something else. */
  private readAhead(view: VirtualView, range: TimeRange): void {
    const own = this.storedOf(view);
    const position = this.upcoming.indexOf(view);
    const lane = this.laneOf.get(view);
    const later = position < 0 ? [] : this.upcoming.slice(position + 1, position + 1 + VIEWS_AHEAD);
    const inLane = later.filter((other) => this.laneOf.get(other) === lane).map((other) => this.storedOf(other));
    const next = inLane.find((ids) => ids.some((id) => !own.includes(id))) ?? [];
    const wanted = [own, next].filter((ids) => ids.length <= MOST_READ_AHEAD).flat();
    for (const [id, itsLane] of this.readingAhead) {
      if (itsLane === lane && !wanted.includes(id) && this.readingAhead.delete(id)) this.catalog.rawSamples(id).stop();
    }
    for (const id of wanted) {
      if (this.anticipated.has(id)) continue;
      this.anticipated.add(id);
      this.readingAhead.set(id, lane);
      this.catalog.rawSamples(id).start(range);
    }
  }

  private async virtualView(plan: ParameterPlan, units: readonly string[]): Promise<VirtualView> {
    const { script, format, isPeriod, reads } = plan;
    const step = isPeriod || format !== 'number';
    return {
      kind: 'virtual',
      id: script.id,
      format,
      step,
      extents: await this.extentsOf(reads),
      plan,
      ...shownIn(plan.unit, format, units),
    };
  }

  private async extentsOf(ids: Iterable<string>): Promise<TimeRange[]> {
    const extents: TimeRange[] = [];
    for (const id of ids) {
      const { firstSample: from = null, lastSample: to = null } = this.catalog.stored.get(id) ?? {};
      if (from === null || to === null) continue;
      extents.push(await this.catalog.corrected.widen(id, { from, to }));
      for (const problem of await this.catalog.corrected.problemsOf(id)) this.warn(problem);
    }
    return extents;
  }
}

class Tally {
  count = 0;
  first: Sample | undefined;

  add(point: Sample): void {
    this.count++;
    this.first ??= point;
  }
}

function shownIn(
  own: string | null,
  format: ValueFormat,
  wishes: readonly string[],
): { unit: string | null; convert: Convert | undefined } {
  const unit = own !== null && format === 'number' ? preferredUnit(own, wishes) : own;
  return { unit, convert: unit === own ? undefined : tidily(conversion(own!, unit!)!) };
}
