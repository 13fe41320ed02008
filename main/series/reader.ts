import { sampleAt, type Sample, type SampleSource, type TimeRange } from '#core/samples.ts';
import { counted } from '#core/text.ts';
import type { Duration } from '#core/time/calendar.ts';
import { Grid } from '#core/time/grid.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Draft } from '../api/fields.ts';
import type { Context } from '../api/route.ts';
import { Evaluator } from '../evaluation/evaluator.ts';
import type { Reads } from '../evaluation/protocol.ts';
import type { ParameterPlan } from '../parameters/planner.ts';
import { Catalog } from './catalog.ts';
import type { ValueFormat } from './points.ts';
import { BATCH_SIZE } from './stream.ts';

interface View {
  id: string;
  unit: string | null;
  format: ValueFormat;
  step: boolean;
  /** The first and last time of each stored series behind it. */
  extents: TimeRange[];
}

export type StoredView = View & { kind: 'stored'; samples: SampleSource };
export type VirtualView = View & { kind: 'virtual'; plan: ParameterPlan };
export type SeriesView = StoredView | VirtualView;

/** Runs `work` with a reader of the open project. */
export function withReader<Result>(context: Context, work: (reader: SeriesReader) => Promise<Result>): Promise<Result> {
  const { project, workspace, signal } = context;
  return project.read(async (sql) => {
    const reader = new SeriesReader(await Catalog.read(sql), project.zone, context, workspace.workers);
    try {
      return await work(reader);
    } finally {
      reader.close();
    }
  }, signal);
}

export function extentOf(views: readonly SeriesView[]): TimeRange | undefined {
  const extents = views.flatMap((view) => view.extents);
  if (extents.length === 0) return undefined;
  return extents.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }));
}

/** Stored and virtual series of one state of a project. Trends, exports and `eval` all read here, and so agree. */
export class SeriesReader extends Evaluator {
  declare readonly catalog: Catalog;

  async view(source: string | Draft): Promise<SeriesView> {
    if (typeof source !== 'string') return this.virtualView('The script', null, await this.planner.planDraft(source));
    const stored = this.catalog.stored.get(source);
    if (stored) {
      const { id, unit, kind, step } = stored;
      return {
        kind: 'stored',
        id,
        unit,
        format: kind,
        step,
        extents: this.extentsOf([id]),
        samples: this.catalog.samples(id),
      };
    }
    const parameter = this.catalog.findParameter(source);
    return this.virtualView(parameter.id, parameter.unit, await this.planner.plan(parameter));
  }

  gridFor({ plan }: VirtualView, from: number, to: number, every: Duration): Grid {
    return plan.isPeriod ? Grid.buckets(from, to, every, this.zone) : Grid.points(from, to, every, this.zone);
  }

  /** A virtual series at each time of the grid. */
  async *evaluate({ id, plan }: VirtualView, grid: Grid, resolution: number): AsyncGenerator<Sample[]> {
    const reads = new Map<string, Reads>();
    let failures = 0;
    let firstFailure: Sample | undefined;
    for (let first = 0; first < grid.count; first += BATCH_SIZE) {
      const edges = grid.slice(first, Math.min(grid.count, first + BATCH_SIZE) + 1);
      const times = edges.slice(0, -1);
      const untils = plan.isPeriod ? edges.slice(1) : undefined;
      const result = await this.run({ kind: 'points', script: plan.script, times, untils, resolution }, (done) =>
        this.job.progress({ label: `Evaluating ${id}`, fraction: (first + done) / grid.count }),
      );
      for (const { series, lookups, empty } of result.reads) {
        const earlier = reads.get(series);
        reads.set(series, { series, lookups: lookups + (earlier?.lookups ?? 0), empty: empty + (earlier?.empty ?? 0) });
      }
      const points = Array.from(times, (_, index) => sampleAt({ times, ...result }, index));
      const failed = points.filter(({ value, text }) => Number.isNaN(value) && text !== null);
      failures += failed.length;
      firstFailure ??= failed[0];
      yield points;
    }
    if (firstFailure) {
      const when = formatTime(firstFailure.time, this.zone);
      this.warnings.push(
        `${id} failed at ${counted(failures, 'time')}, which are gaps. The first, with ?now = ${when}: ${firstFailure.text}`,
      );
    }
    this.warnOfEmptyChunks(id, reads.values());
  }

  private virtualView(id: string, unit: string | null, plan: ParameterPlan): VirtualView {
    const step = plan.isPeriod || plan.format !== 'number';
    return { kind: 'virtual', id, unit, format: plan.format, step, extents: this.extentsOf(plan.reads), plan };
  }

  private extentsOf(ids: Iterable<string>): TimeRange[] {
    return [...ids].flatMap((id) => {
      const { firstSample: from = null, lastSample: to = null } = this.catalog.stored.get(id) ?? {};
      return from === null || to === null ? [] : [{ from, to }];
    });
  }
}
