import { cancelled } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import type { SampleSource, TimeRange } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import { Turns } from '#core/turns.ts';
import { resolutionNotice, toResolution } from '#lang/inferno/index.ts';
import { Planner } from '../parameters/planner.ts';
import type { Catalog } from '../series/catalog.ts';
import { convertedSource, exactly } from '../series/converted.ts';
import { doubtsAboutLines } from '../series/line-doubts.ts';
import type { WorkerPool } from './pool.ts';
import type { Calendar, Reads, StoredInput, Task, Tasks } from './protocol.ts';
import type { ScriptWorker } from './script-worker.ts';

interface Lane {
  turns: Turns;
  worker?: ScriptWorker;
  isBusy?: boolean;
}

/** Plans and runs the scripts of one job, on one state of a project or on none. Close it when the job is done. */
export class Evaluator {
  /** What the user should know about the numbers so far. */
  readonly warnings: string[] = [];
  readonly planner: Planner;
  private readonly lanes: Lane[] = [];
  private isClosed = false;

  constructor(
    readonly catalog: Catalog | undefined,
    readonly zone: Zone,
    readonly job: Job,
    private readonly workers: WorkerPool,
    private readonly isAwaited = false,
  ) {
    catalog?.corrected.computeWith(() => new Evaluator(catalog, zone, { ...job, progress() {} }, workers, true));
    this.planner = new Planner(catalog, zone);
  }

  get calendar(): Calendar {
    return { zone: this.zone.name, dayStart: this.zone.dayStart };
  }

  /** The `?resolution` for the seconds that the user asked for. */
  resolutionOf(asked = 1): number {
    const notice = resolutionNotice(asked);
    if (notice) this.warn(notice);
    return toResolution(asked);
  }

  /** The tasks of one `lane` take turns in a worker of its own. */
  run<Kind extends keyof Tasks>(
    task: Task & { kind: Kind },
    {
      lane = 0,
      onStart,
      onProgress,
    }: { lane?: number; onStart?: () => void; onProgress?: (done: number) => void } = {},
  ): Promise<Tasks[Kind]['result']> {
    const { signal } = this.job;
    const own = (this.lanes[lane] ??= { turns: new Turns() });
    return own.turns.take(async () => {
      if (this.isClosed) throw cancelled();
      // A job that has one worker must not wait for another, or jobs could wait for each other.
      const worker = own.worker ?? (await this.workers.borrow(signal, this.isAwaited || this.lanes.length > 1));
      if (this.isClosed) {
        this.workers.giveBack(worker);
        throw cancelled();
      }
      Object.assign(own, { worker, isBusy: true });
      onStart?.();
      const { calendar } = this;
      const host = { signal, onProgress, calendar, samples: (input: StoredInput) => this.samplesOf(input) };
      return worker.run<Kind>(task, host).finally(() => (own.isBusy = false));
    });
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  async warnOfLines(ids: Iterable<string>, range: TimeRange): Promise<void> {
    if (this.catalog) for (const doubt of await doubtsAboutLines(this.catalog, ids, range)) this.warn(doubt);
  }

  warnOfEmptyChunks(id: string, reads: readonly Reads[]): void {
    for (const { series, lookups, empty } of totalReads(reads).filter(isMostlyEmpty)) {
      this.warn(
        `${id}: valueAt found an empty chunk of ${quoted(series)} in ${Math.floor((100 * empty) / lookups)}% of its look-ups, so the result may be far off. Raise the resolution, or use Series.at or Series.durationWhere, which are exact however it was logged.`,
      );
    }
  }

  close(): void {
    this.isClosed = true;
    for (const { worker, isBusy } of this.lanes.filter(Boolean)) {
      // Its answer must not reach the next job.
      if (isBusy) void worker?.end();
      if (worker) this.workers.giveBack(worker);
    }
  }

  protected samplesOf({ id, conversion, growthLine }: StoredInput): SampleSource {
    const whole = this.catalog!.samples(id);
    const source = growthLine === undefined ? whole : whole.growthLine!(growthLine);
    return conversion ? convertedSource(source, exactly(conversion)) : source;
  }
}

export function isMostlyEmpty({ lookups, empty }: Reads): boolean {
  return empty > lookups / 2;
}

/** One entry for each series. */
export function totalReads(reads: readonly Reads[]): Reads[] {
  const totals = new Map<string, Reads>();
  for (const { series, lookups, empty } of reads) {
    const earlier = totals.get(series) ?? { lookups: 0, empty: 0 };
    totals.set(series, { series, lookups: earlier.lookups + lookups, empty: earlier.empty + empty });
  }
  return [...totals.values()];
}
