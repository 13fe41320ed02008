// How evaluation, trends and exports reach samples. All times are milliseconds since 1970, UTC.

/** [from, to) */
export interface TimeRange {
  from: number;
  to: number;
}

export interface GoodSample {
  time: number;
  value: number | string;
}

/** Samples in time order, by column. */
export interface Samples {
  times: Float64Array;
  /** NaN marks a bad sample. A good sample of a text series has 0 here, and its value in `texts`. */
  values: Float64Array;
  /** By index: the value of each text sample, and the reason of each bad one. */
  texts: Map<number, string>;
}

/** Every sample of a series in a range, with the good ones on either side. The range may be endless. */
export interface SamplePage extends Samples, TimeRange {
  /** The last good sample before `from`. */
  before: GoodSample | null;
  /** The first good sample at or after `to`. */
  after: GoodSample | null;
}

/** The stored samples of one series. */
export interface SampleSource {
  /** The page that holds `time`. Pages tile all of time, and each is small enough to keep in memory. */
  pageAt(time: number): Promise<SamplePage>;
  /**
   * The samples that draw the same line as all of them would, on a chart of `columns` pixels: each column's first,
   * last, lowest and highest, and what is needed to show its gaps.
   */
  reduce(range: TimeRange, columns: number): Promise<Samples>;
  /** The nearest sample, good or bad, before `time`, or at or after it. Empty if there is none. */
  neighbour(time: number, side: 'before' | 'after'): Promise<Samples>;
}

/** `SampleSource` as a running script sees it: a miss blocks until the page is there. */
export interface SamplePager {
  pageAt(time: number): SamplePage;
}

/** The index of the first of the sorted `times` that is at or after `time`. */
export function firstAtOrAfter(times: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle]! < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
