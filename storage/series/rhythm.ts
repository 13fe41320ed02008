import type { SamplePage, Samples, TimeRange } from '#core/samples.ts';

/** A series is regular where this share of its intervals lies within the tolerance of the median. */
export const REGULAR_SHARE = 0.9;
export const REGULAR_TOLERANCE = 0.1;
/** In a regular series, a silence of more than this many intervals is a hole. */
export const MISSED_INTERVALS = 10;

/** How a series was logged. It follows from the samples alone, whatever the settings. */
export interface Rhythm {
  /** Endless where the logging is not regular. */
  longestSilence: number;
  /** From sample to sample, those that are longer. */
  silences: TimeRange[];
  /** Some good sample equals the one before it. */
  repeats: boolean;
}

/** How some samples in a row were logged. */
export interface Stretch {
  first: number;
  last: number;
  /** Null for a bad sample. */
  firstValue: number | string | null;
  lastValue: number | string | null;
  longest: number;
  /** Each length of interval, to three digits, and then how often it occurs. */
  intervals: number[];
  repeats: boolean;
}

/** Reads every page once, and those with a long silence again. */
export async function findRhythm(pageAt: (time: number) => Promise<SamplePage>): Promise<Rhythm> {
  const stretches: Stretch[] = [];
  for (let from = -Infinity; from < Infinity;) {
    const page = await pageAt(from);
    if (page.times.length > 0) stretches.push(stretchOf(page));
    from = page.to;
  }
  return rhythmOf(stretches, async (index) => (await pageAt(stretches[index]!.first)).times);
}

/** `timesOf` is asked for the stretches that hold a long silence. */
export async function rhythmOf(
  stretches: readonly Stretch[],
  timesOf: (index: number) => Promise<Float64Array>,
): Promise<Rhythm> {
  const counts = new Map<number, number>();
  const count = (interval: number, times: number): unknown => counts.set(interval, (counts.get(interval) ?? 0) + times);
  let repeats = false;
  stretches.forEach(({ first, firstValue, intervals, ...own }, index) => {
    const before = stretches[index - 1];
    if (before) count(intervalIn(binOf(first - before.last)), 1);
    for (let at = 0; at < intervals.length; at += 2) count(intervals[at]!, intervals[at + 1]!);
    repeats ||= own.repeats || (firstValue !== null && firstValue === before?.lastValue);
  });

  const longestSilence = MISSED_INTERVALS * regularInterval(counts);
  const silences: TimeRange[] = [];
  let previous = NaN;
  for (const [index, { first, last, longest }] of stretches.entries()) {
    for (const time of longest > longestSilence ? await timesOf(index) : [first]) {
      if (time - previous > longestSilence) silences.push({ from: previous, to: time });
      previous = time;
    }
    previous = last;
  }
  return { longestSilence, silences, repeats };
}

export function isRegular({ intervals }: Stretch): boolean {
  const counts = new Map<number, number>();
  for (let at = 0; at < intervals.length; at += 2) counts.set(intervals[at]!, intervals[at + 1]!);
  return regularInterval(counts) < Infinity;
}

/** Of at least one sample. */
export function stretchOf({ times, values, texts }: Samples): Stretch {
  const counts = new Int32Array(binOf(times.at(-1)! - times[0]!) + 1);
  let longest = 0;
  let previous = NaN;
  let bin = 0;
  for (let index = 1; index < times.length; index++) {
    const interval = times[index]! - times[index - 1]!;
    if (interval !== previous) {
      if (interval > longest) longest = interval;
      bin = binOf((previous = interval));
    }
    counts[bin]!++;
  }
  const intervals: number[] = [];
  for (let each = 1; each <= binOf(longest); each++) {
    if (counts[each]! > 0) intervals.push(intervalIn(each), counts[each]!);
  }

  const valueAt = (index: number): Stretch['firstValue'] => {
    const value = values[index]!;
    return value === 0 ? (texts.get(index) ?? 0) : Number.isNaN(value) ? null : value;
  };
  let repeats = false;
  for (let index = 1; index < values.length && !repeats; index++) {
    repeats = values[index] === values[index - 1] && valueAt(index) === valueAt(index - 1);
  }
  const end = times.length - 1;
  return {
    first: times[0]!,
    last: times[end]!,
    firstValue: valueAt(0),
    lastValue: valueAt(end),
    longest,
    intervals,
    repeats,
  };
}

/** Three digits keep the tally of a series with jitter small. */
function binOf(interval: number): number {
  let tens = 0;
  let unit = 1;
  for (; interval >= 1000 * unit; unit *= 10) tens++;
  return 900 * tens + Math.floor(interval / unit + 0.5);
}

function intervalIn(bin: number): number {
  const tens = Math.max(0, Math.floor((bin - 100) / 900));
  return (bin - 900 * tens) * 10 ** tens;
}

function regularInterval(tally: Map<number, number>): number {
  return usualInterval(Float64Array.from(tally.keys()).sort(), (length) => tally.get(length)!);
}

/** The median of intervals whose different `lengths` rise. Endless where they are not alike. */
export function usualInterval(lengths: Float64Array, countOf: (length: number) => number): number {
  let total = 0;
  for (const length of lengths) total += countOf(length);
  let below = 0;
  const median = lengths.find((length) => (below += countOf(length)) >= total / 2);
  if (median === undefined) return Infinity;
  let alike = 0;
  for (const length of lengths) if (Math.abs(length - median) <= REGULAR_TOLERANCE * median) alike += countOf(length);
  return alike / total >= REGULAR_SHARE ? median : Infinity;
}
