import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/values.ts';
import type { Timeline } from './timeline.ts';

export type Stamped = readonly [value: Value, time: number];

/** `Stamped` values, by column. */
export interface Columns {
  values: ArrayLike<Value>;
  times: ArrayLike<number>;
}

export interface LookupCount {
  /** Calls of `valueAt` and `valueAtOrAdjacent`. */
  lookups: number;
  /** Those that gave `None`. */
  empty: number;
}

/** From the first to the last time that was asked for. */
export interface ReadSpan {
  from: number;
  to: number;
  /** The sample before `from` may have played a part too. */
  carriesIn: boolean;
}

/** A `series of 'a`. Its elements are never options, so null means "no value". Bad samples do not exist here. */
export abstract class Series {
  /** By the resolution, in seconds, at which they were made. */
  readonly lookups = new Map<number, LookupCount>();
  private countedResolution = 0;
  private count: LookupCount = { lookups: 0, empty: 0 };

  /** It reads `?until`, itself or through an input. */
  abstract readonly isPeriod: boolean;

  /** The value of the chunk that holds `time`, at the runtime's resolution. */
  abstract chunkValue(time: number, runtime: Runtime): Value;

  /** Both ends count. Raw samples at resolution 1, else the chunks that start in the range. */
  abstract valuesBetween(from: number, to: number, runtime: Runtime): Stamped[];

  /** The same as `valuesBetween`. */
  columnsBetween(from: number, to: number, runtime: Runtime): Columns {
    const pairs = this.valuesBetween(from, to, runtime);
    return { values: pairs.map(([value]) => value), times: pairs.map(([, time]) => time) };
  }

  abstract latestAtOrBefore(time: number, runtime: Runtime): Stamped | null;

  abstract latestBefore(time: number, runtime: Runtime): Stamped | null;

  /** The times of the good samples in [from, to], in order. A virtual series has those of its inputs. */
  abstract sampleTimes(from: number, to: number, runtime: Runtime): number[];

  /** The series with its bad samples and holes, for the `Series` module. */
  abstract timeline(): Timeline;

  /** The timelines of the stored series behind it. */
  abstract storedTimelines(): Timeline[];

  /** Kept for stored series only. */
  readSpan(): ReadSpan | undefined {
    return undefined;
  }

  /** Lets go of the samples that it holds. It can still be read. */
  release(): void {}

  /** Widens `readSpan`, of this series or of the stored ones behind it. */
  abstract noteRead(from: number, to: number, carriesIn: boolean): void;

  /** Notes a look-up and passes its result on. */
  counted(result: Value, resolution: number): Value {
    if (resolution !== this.countedResolution) {
      this.countedResolution = resolution;
      this.count = this.lookups.get(resolution) ?? { lookups: 0, empty: 0 };
      this.lookups.set(resolution, this.count);
    }
    this.count.lookups++;
    if (result === null) this.count.empty++;
    return result;
  }
}
