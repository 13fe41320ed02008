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
  /**
   * The times of the rows that nobody logged: they give the line its value where a correction starts or ends. What
   * goes by time takes them as samples, and what counts or lists samples passes over them.
   */
  edges?: ReadonlySet<number>;
}

/** One row of `Samples`. */
export interface Sample {
  time: number;
  value: number;
  text: string | null;
  /** See `Samples.edges`. */
  isEdge?: boolean;
}

/** A time in which nothing is known although no sample says so: after `from`, until the next sample at `to`. */
export interface Hole extends TimeRange {
  reason: string;
}

/** How a series is read between its samples. */
export interface Reading {
  step: boolean;
  /** In time order. The last one is endless: it begins where the series' last file ends, or its logging. */
  holes: Hole[];
  /** A value holds for no longer than this, which may be endless. */
  maxGap: number;
  /** The reading at which a totalizer starts again from zero. */
  rollover: number | null;
  /** The time of the first sample, where it is sure that none is bad, so that a reader need not look for one. */
  allGoodFrom?: number;
  /** In a linear series, the samples in these spans hold their value as steps do. In time order, and apart. */
  holds?: TimeRange[];
  /** The times, in order, at which a correction changes the scale or the source of the samples. */
  seams?: number[];
  /** Where there are corrections, a totalizer's growth is the sum of these parts, which tile all of time. */
  growth?: GrowthPart[];
}

/** In this span a totalizer grows `factor` times as much as one of its growth lines does. */
export interface GrowthPart extends TimeRange {
  factor: number;
  line: number;
}

/** Every sample of a series in a range, with the good ones on either side. The range may be endless. */
export interface SamplePage extends Samples, TimeRange {
  /** The last good sample before `from`. */
  before: GoodSample | null;
  /** The first good sample at or after `to`. */
  after: GoodSample | null;
  /** Memory that lasts as long as the page, and may hold anything. Only an evaluation worker has it. */
  newColumn?: (length: number) => Float64Array;
}

export interface PackedBlock {
  first: number;
  last: number;
  count: number;
  words: Uint32Array;
}

/** A page of good samples that take little room, as those of a status signal do, until they are unpacked. */
export interface PackedPage extends Omit<SamplePage, keyof Samples | 'newColumn'> {
  blocks: PackedBlock[];
}

/**
 * A status signal whose words have its times cut to whole seconds. Chunks go by no more than that, and jitter then takes
 * little room. A block that does not pack has no words. The first block of the next page is here too.
 */
export interface SecondsPage extends TimeRange {
  blocks: (PackedBlock & { longest: number })[];
}

/** The means of chunks in a row, which are `width` milliseconds long. `first` is the number of the one at index 0. */
export interface ChunkMeans {
  readonly width: number;
  readonly first: number;
  /** NaN for a chunk with no good sample. */
  readonly means: Float64Array;
  /** It is sure that there is no such chunk. */
  readonly isFull: boolean;
}

export interface Pages {
  /** The page that holds `time`. Pages tile all of time, and each is small enough to keep in memory. */
  pageAt(time: number): Promise<SamplePage>;
  /** The same page, left packed where it is kept so. */
  packedPageAt?(time: number): Promise<SamplePage | PackedPage>;
}

/** The stored samples of one series. */
export interface SampleSource extends Pages {
  /**
   * The samples that draw the same line as all of them would, on a chart of `columns` pixels: each column's first,
   * last, lowest and highest, and what is needed to show its gaps.
   */
  reduce(range: TimeRange, columns: number): Promise<Samples>;
  /** The nearest sample, good or bad, before `time`, or at or after it. */
  neighbour(time: number, side: 'before' | 'after'): Promise<Sample | undefined>;
  /** The first call after an import may read the whole series. */
  reading(): Promise<Reading>;
  /** What a part of `Reading.growth` names. */
  growthLine?(line: number): SampleSource;
  /**
   * Where it saves much: the series without samples that only repeat a value. It holds the same values over the same
   * known time. Its pages may lack `before`, `after` and the reasons of bad samples.
   */
  turns?(): Promise<Pages | undefined>;
  /** Nothing, for any time, unless it is mostly a status signal. These pages tile all of time too. */
  secondsAt?(time: number): Promise<SecondsPage | undefined>;
}

/** `SampleSource` as a running script sees it: a miss blocks until the page is there. */
export interface SamplePager {
  pageAt(time: number): SamplePage;
  reading(): Reading;
  growthLine?(line: number): SamplePager;
  turns?(): SamplePager | undefined;
  /** Where that is quicker than adding up the samples. They last until the script's task ends. */
  meansAround?(chunk: number, width: number): ChunkMeans | undefined;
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

export function samplesOf(rows: readonly Sample[]): Samples {
  const texts = new Map<number, string>();
  rows.forEach(({ text }, index) => text !== null && texts.set(index, text));
  const edges = rows.filter((row) => row.isEdge).map((row) => row.time);
  return {
    ...(edges.length > 0 && { edges: new Set(edges) }),
    times: Float64Array.from(rows, (row) => row.time),
    values: Float64Array.from(rows, (row) => row.value),
    texts,
  };
}

/** From `first` up to, but not including, `end`. */
export function rowsIn(samples: Samples, first = 0, end = samples.times.length): Sample[] {
  const rows: Sample[] = [];
  for (let index = first; index < end; index++) rows.push(sampleAt(samples, index));
  return rows;
}

export function sampleAt({ times, values, texts, edges }: Samples, index: number): Sample {
  const time = times[index]!;
  const sample = { time, value: values[index]!, text: texts.size > 0 ? (texts.get(index) ?? null) : null };
  return edges?.has(time) ? { ...sample, isEdge: true } : sample;
}
