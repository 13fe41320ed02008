/** One pass of the work. Where passes differ, as edits do, `pass` says which this is. */
export type Work = (pass: number) => unknown;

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
}

/** What a `*.bench.ts` file exports as `cases`. It may set up before a `yield`, and clean up after it. */
export type Cases = () => Iterable<Case> | AsyncIterable<Case>;
