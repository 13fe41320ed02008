import type { ChunkMeans } from '#core/samples.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/values.ts';
import { NO_TABLE, type TableReads } from './chunk-table.ts';
import type { Timeline } from './timeline.ts';

export type Stamped = readonly [value: Value, time: number];

/** `Stamped` values, by column. */
export interface Columns {
  values: ArrayLike<Value>;
  times: ArrayLike<number>;
}

/** The values of look-ups, with NaN for `None`, and what to tell `noteLookUps` once they are used. They must not be changed. */
export interface Strip extends TableReads, Pick<ChunkMeans, 'first' | 'width'> {
  values: Float64Array;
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

  /** Its values follow from its samples alone, and it reads no other series. */
  readonly isStored: boolean = false;

  /** The value of the chunk that holds `time`, at the runtime's resolution. */
  abstract chunkValue(time: number, runtime: Runtime): Value;

  /** `valueAt` at `count` times. Null where each must be asked for. */
  chunkValues(_from: number, _step: number, _count: number, _runtime: Runtime): Strip | null {
    return null;
  }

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

  /** The table that the last look-up at this resolution came upon. It may be empty. */
  lastTable(_resolution: number): ChunkMeans {
    return NO_TABLE;
  }

  noteLookUps({ first, width }: Pick<ChunkMeans, 'first' | 'width'>, { hits, empty, low, high }: TableReads): void {
    this.noteRead((first + low) * width, (first + high + 1) * width - 1, false);
    const count = this.countAt(width / 1000);
    count.lookups += hits;
    count.empty += empty;
  }

  /** Notes a look-up and passes its result on. */
  counted(result: Value, resolution: number): Value {
    const count = this.countAt(resolution);
    count.lookups++;
    if (result === null) count.empty++;
    return result;
  }

  countAt(resolution: number): LookupCount {
    if (resolution !== this.countedResolution) {
      this.countedResolution = resolution;
      this.count = this.lookups.get(resolution) ?? { lookups: 0, empty: 0 };
      this.lookups.set(resolution, this.count);
    }
    return this.count;
  }
}
