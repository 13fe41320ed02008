/** One pass of the work. Where passes differ, as edits do, `pass` says which this is. It may give an `Outcome`. */
export type Work = (pass: number) => unknown;

export class Outcome {
  constructor(
    /** Read after the clock has stopped. Where the work and its baseline both have an answer, they must agree. */
    readonly answer?: () => number[] | Promise<number[]>,
    /** Where the work ran in a process of its own. */
    readonly usage?: { peakBytes: number; processorMs: number },
    /** Where the work timed a part of itself: the milliseconds that count. */
    readonly elapsed?: number,
  ) {}

  static lasting(milliseconds: number): Outcome {
    return new Outcome(undefined, undefined, milliseconds);
  }
}

/** A figure alone says more about the machine than about Weir, so each has a baseline that is timed in the same run. */
export interface Case {
  name: string;
  work: Work;
  baseline: { name: string; work: Work };
  passes: number;
  /** Untimed passes that come first. */
  warmUps: number;
  /** For the median. */
  target: { milliseconds: number } | { ratio: number };
  /** For the peak memory of the work. */
  mostBytes?: number;
  /** By how much two answers may differ, as a share of the larger, or of 1. The default is 1e-9. */
  tolerance?: number;
}

/** The size of a file, beside that of a baseline. */
export interface Footprint {
  name: string;
  bytes: number;
  baseline: { name: string; bytes: number };
  target: { ratio: number };
}

export interface Size {
  /** The sizes that the targets are stated for. Otherwise the data is about a tenth of that. */
  isFull: boolean;
}

/** What a `*.bench.ts` file exports as `cases`. It may set up before a `yield`, and clean up after it. */
export type Cases = (size: Size) => Iterable<Case> | AsyncIterable<Case | Footprint>;
