import type { Job } from '#core/job.ts';
import type { SampleSource } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import type { Zone } from '#core/time/zone.ts';
import { resolutionNotice, toResolution } from '#lang/inferno/index.ts';
import { Planner } from '../parameters/planner.ts';
import type { Catalog } from '../series/catalog.ts';
import { convertedSource, exactly } from '../series/converted.ts';
import type { WorkerPool } from './pool.ts';
import type { Reads, StoredInput, Task, Tasks } from './protocol.ts';
import type { ScriptWorker } from './script-worker.ts';

/** Plans and runs the scripts of one job, on one state of a project or on none. Close it when the job is done. */
export class Evaluator {
  /** What the user should know about the numbers so far. */
  readonly warnings: string[] = [];
  readonly planner: Planner;
  private worker: ScriptWorker | undefined;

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

  /** The `?resolution` for the seconds that the user asked for. */
  resolutionOf(asked = 1): number {
    const notice = resolutionNotice(asked);
    if (notice) this.warn(notice);
    return toResolution(asked);
  }

  /** One task at a time. */
  async run<Kind extends keyof Tasks>(
    task: Task & { kind: Kind },
    onProgress?: (done: number) => void,
  ): Promise<Tasks[Kind]['result']> {
    const { signal } = this.job;
    this.worker ??= await this.workers.borrow(signal, this.isAwaited);
    return this.worker.run<Kind>(task, {
      signal,
      onProgress,
      calendar: { zone: this.zone.name, dayStart: this.zone.dayStart },
      samples: (input) => this.samplesOf(input),
    });
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  warnOfEmptyChunks(id: string, reads: readonly Reads[]): void {
    for (const { series, lookups, empty } of totalReads(reads).filter(isMostlyEmpty)) {
      this.warn(
        `${id}: valueAt found an empty chunk of ${quoted(series)} in ${Math.floor((100 * empty) / lookups)}% of its look-ups, so the result may be far off. Raise the resolution, or use Series.at or Series.durationWhere, which are exact however it was logged.`,
      );
    }
  }

  close(): void {
    if (this.worker) this.workers.giveBack(this.worker);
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
