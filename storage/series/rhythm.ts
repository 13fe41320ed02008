import type { SamplePage, TimeRange } from '#core/samples.ts';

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

type PageAt = (time: number) => Promise<SamplePage>;

/** Reads every page once, and those with a long silence again. */
export async function findRhythm(pageAt: PageAt): Promise<Rhythm> {
  const tally = new Tally();
  const pages: { from: number; timeBefore: number; longest: number }[] = [];
  for (let from = -Infinity; from < Infinity;) {
    const page = await pageAt(from);
    pages.push({ from, timeBefore: tally.time, longest: tally.add(page) });
    from = page.to;
  }

  const longestSilence = MISSED_INTERVALS * tally.regularInterval();
  const silences: TimeRange[] = [];
  for (const { from, timeBefore, longest } of pages) {
    if (longest <= longestSilence) continue;
    let previous = timeBefore;
    for (const time of (await pageAt(from)).times) {
      if (time - previous > longestSilence) silences.push({ from: previous, to: time });
      previous = time;
    }
  }
  return { longestSilence, silences, repeats: tally.repeats };
}

/** Counts the intervals between samples by their length. Even decades hold under a million different lengths. */
class Tally {
  repeats = false;
  /** Of the last sample so far. */
  time = NaN;
  private value: number | string = NaN;
  private readonly counts = new Map<number, number>();

  /** Gives the longest interval that ends in this page. */
  add(page: SamplePage): number {
    if (!this.repeats) this.findRepeat(page);
    const { times } = page;
    let previous = this.time;
    let longest = 0;
    let interval = NaN;
    let inRow = 0;
    for (let index = 0; index < times.length; index++) {
      const next = times[index]! - previous;
      previous = times[index]!;
      if (next !== interval) {
        this.count(interval, inRow);
        if (next > longest) longest = next;
        interval = next;
        inRow = 0;
      }
      inRow++;
    }
    this.count(interval, inRow);
    this.time = previous;
    return longest;
  }

  /** Endless where the intervals are not alike. */
  regularInterval(): number {
    const counts = [...this.counts].sort(([a], [b]) => a - b);
    const total = counts.reduce((sum, [, count]) => sum + count, 0);
    let below = 0;
    const median = counts.find(([, count]) => (below += count) >= total / 2)?.[0];
    if (median === undefined) return Infinity;
    const alike = counts.filter(([interval]) => Math.abs(interval - median) <= REGULAR_TOLERANCE * median);
    return alike.reduce((sum, [, count]) => sum + count, 0) / total >= REGULAR_SHARE ? median : Infinity;
  }

  private count(interval: number, times: number): void {
    if (interval > 0) this.counts.set(interval, (this.counts.get(interval) ?? 0) + times);
  }

  private findRepeat({ values, texts }: SamplePage): void {
    for (let index = 0; index < values.length && !this.repeats; index++) {
      const value = values[index] === 0 ? (texts.get(index) ?? 0) : values[index]!;
      this.repeats = value === this.value;
      this.value = value;
    }
  }
}
