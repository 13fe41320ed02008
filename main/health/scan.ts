// One pass over a series' samples, which keeps only what the checks need. Its memory does not grow with the series.

import { firstAtOrAfter, type Hole, type SampleSource, type TimeRange } from '#core/samples.ts';
import { HOUR } from '#core/time/calendar.ts';

/** A flat stretch has at least so many samples, and a long one lasts so long too. */
const FLAT = { samples: 10, long: 3 * HOUR };
const MOST_VALUES = 64;
const MOST_KEPT = 10_000;
export const MOST_EXCURSIONS = 2000;

/** From the first of equal samples to the next sample that differs. */
export interface Flat extends TimeRange {
  value: number;
  samples: number;
}

/** A sample that lies off the median of the five around it. It lasts until the next one. */
export interface Excursion extends TimeRange {
  value: number;
  size: number;
}

export class Scan {
  /** From a bad sample to the next good one, or one with another reason. */
  readonly bad: Hole[] = [];
  /** Silences that are longer than the series' maximum gap. */
  readonly silences: TimeRange[] = [];
  readonly longFlats: Flat[] = [];
  /** How many flat stretches each value has. */
  readonly flatCounts = new Map<number, number>();
  /** The first few different values. */
  readonly values = new Set<number>();
  /** The largest, and some that are not. */
  excursions: Excursion[] = [];
  good = 0;
  zeros = 0;
  longestInterval = 0;
  /** Runs of equal samples other than zero, and the samples in them. */
  readonly runs = { count: 0, samples: 0 };
  /** Of the running median, which passes over one or two stray samples. A fall to zero is not counted. */
  readonly smooth = { low: Infinity, high: -Infinity, rises: 0, risen: 0, falls: 0, fallen: 0 };

  private lastTime = NaN;
  private lastMedian = NaN;
  private leastExcursion = 0;
  private run: Flat | undefined;
  private readonly recent = { times: [0, 0, 0, 0, 0], values: [0, 0, 0, 0, 0] };

  static async of(source: SampleSource, range: TimeRange, isNumbers: boolean, step: () => void): Promise<Scan> {
    const scan = new Scan();
    const { maxGap } = await source.reading();
    const start = (await source.neighbour(range.from, 'before'))?.time ?? range.from;
    for (let next = start; next < range.to; step()) {
      const { times, values, texts, to } = await source.pageAt(next);
      const end = firstAtOrAfter(times, range.to);
      for (let index = firstAtOrAfter(times, next); index < end; index++) {
        const [time, value] = [times[index]!, values[index]!];
        scan.addTime(time, maxGap);
        if (Number.isNaN(value)) scan.addBad(time, texts.get(index) ?? 'Bad');
        else scan.addGood(time, value, isNumbers);
      }
      next = to;
    }
    scan.endRun(scan.lastTime + 1);
    return scan;
  }

  /** It only rises, but for resets: a totalizer, an hour meter or accumulated rain. */
  get isCounter(): boolean {
    return this.smooth.rises > 0 && this.smooth.falls <= 0.02 * this.smooth.rises;
  }

  private addTime(time: number, maxGap: number): void {
    const interval = time - this.lastTime;
    if (interval > this.longestInterval) this.longestInterval = interval;
    if (interval > maxGap && this.bad.at(-1)?.to !== Infinity) {
      keep(this.silences, { from: this.lastTime + maxGap, to: time });
    }
    this.lastTime = time;
  }

  private addBad(time: number, reason: string): void {
    this.endRun(time);
    const open = this.bad.at(-1);
    if (open?.to === Infinity && open.reason === reason) return;
    if (open?.to === Infinity) open.to = time;
    keep(this.bad, { from: time, to: Infinity, reason });
  }

  private addGood(time: number, value: number, isNumber: boolean): void {
    this.good++;
    const open = this.bad[this.bad.length - 1];
    if (open?.to === Infinity) open.to = time;
    if (!isNumber) return;
    if (value === 0) this.zeros++;
    if (this.run?.value === value) this.run.samples++;
    else {
      this.endRun(time);
      this.run = { from: time, to: time, value, samples: 1 };
      if (this.values.size < MOST_VALUES) this.values.add(value);
    }
    const { times, values } = this.recent;
    times[this.good % 5] = time;
    values[this.good % 5] = value;
    if (this.good < 5) return;
    const median = medianOfFive(values);
    const middle = (this.good - 2) % 5;
    const size = Math.abs(values[middle]! - median);
    if (size > this.leastExcursion) {
      this.addExcursion({ from: times[middle]!, to: times[(middle + 1) % 5]!, value: values[middle]!, size });
    }
    this.addMedian(median);
  }

  private endRun(time: number): void {
    const { run, flatCounts } = this;
    if (!run) return;
    this.run = undefined;
    if (run.value !== 0) {
      this.runs.count++;
      this.runs.samples += run.samples;
    }
    if (run.samples < FLAT.samples) return;
    if (flatCounts.size < MOST_KEPT || flatCounts.has(run.value)) {
      flatCounts.set(run.value, (flatCounts.get(run.value) ?? 0) + 1);
    }
    if (time - run.from >= FLAT.long) keep(this.longFlats, { ...run, to: time });
  }

  private addExcursion(excursion: Excursion): void {
    if (this.excursions.push(excursion) < 2 * MOST_EXCURSIONS) return;
    this.excursions = this.excursions.sort((a, b) => b.size - a.size).slice(0, MOST_EXCURSIONS);
    this.leastExcursion = this.excursions.at(-1)!.size;
  }

  private addMedian(median: number): void {
    const { smooth } = this;
    const change = median - this.lastMedian;
    this.lastMedian = median;
    if (median < smooth.low) smooth.low = median;
    if (median > smooth.high) smooth.high = median;
    if (change > 0) {
      smooth.rises++;
      smooth.risen += change;
    } else if (change < 0 && median !== 0) {
      smooth.falls++;
      smooth.fallen -= change;
    }
  }
}

function keep<Item>(items: Item[], item: Item): void {
  if (items.length < MOST_KEPT) items.push(item);
}

/** Of two pairs, the lowest and the highest cannot be the median. That leaves three. */
function medianOfFive(values: readonly number[]): number {
  const low = Math.max(Math.min(values[0]!, values[1]!), Math.min(values[2]!, values[3]!));
  const high = Math.min(Math.max(values[0]!, values[1]!), Math.max(values[2]!, values[3]!));
  return Math.max(Math.min(low, high), Math.min(Math.max(low, high), values[4]!));
}
