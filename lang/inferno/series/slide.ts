// A window that moves with `?now` mostly holds the rounds that it held at the last one. Where a loop only counts, or adds
// up small whole numbers, the order of its rounds has no bearing: it runs those that enter and those that leave.

import type { Runtime } from '../runtime/runtime.ts';
import type { Value } from '../runtime/values.ts';
import type { LookupCount, Series } from './series.ts';

/** In rounds. A shorter window is run whole. */
const SHORTEST = 64;

interface Rounds {
  from: number;
  count: number;
}

/** The windows of one loop of a program. */
export class Slides {
  private readonly bySeries = new WeakMap<Series, Slide>();

  /** With `readsChunks`, a round's time only chooses the chunks that it looks up. */
  constructor(private readonly readsChunks: boolean) {}

  /** The rounds read nothing but `series`, and `given`, which are no lists or functions. It takes both arrays over. */
  begin(from: number, step: number, count: number, series: Series[], given: Value[], runtime: Runtime): Slide {
    if (count < SHORTEST || step < 0 || !series.every(isStored)) return new Slide().whole(from, count);
    let slide = this.bySeries.get(series[0]!);
    if (!slide) this.bySeries.set(series[0]!, (slide = new Slide()));
    const { resolution, zone, dayStart } = runtime;
    given.push(step, resolution, zone, dayStart);
    return slide.moveTo(
      { from, count },
      step,
      this.readsChunks && step === resolution * 1000,
      series,
      given,
      resolution,
    );
  }
}

function isStored(series: Series): boolean {
  return series.isStored;
}

/** The loop runs `count` rounds that start at `from`, and gives their sums to `take`, until that has the `totals`. */
class Slide {
  from = 0;
  count = 0;
  /** The loop's sums, and after them two counts of look-ups for each series. */
  totals: number[] = [];
  private part: 'whole' | 'entering' | 'leaving' = 'whole';
  private window: Rounds = { from: 0, count: 0 };
  private leaving: Rounds = this.window;
  private hasTotals = false;
  private series: Series[] = [];
  private given: Value[] = [];
  private lookUps: LookupCount[] = [];
  private readonly lookUpsBefore: number[] = [];

  whole(from: number, count: number): this {
    this.from = from;
    this.count = count;
    this.part = 'whole';
    return this;
  }

  moveTo(window: Rounds, step: number, byChunks: boolean, series: Series[], given: Value[], resolution: number): this {
    const last = this.window;
    const isAlike = this.hasTotals && areSame(series, this.series) && areSame(given, this.given);
    // A round may fail, and leave them half made.
    this.hasTotals = false;
    this.window = window;
    this.series = series;
    this.given = given;
    for (let index = 0; index < series.length; index++) {
      const counts = (this.lookUps[index] = series[index]!.countAt(resolution));
      this.lookUpsBefore[2 * index] = counts.lookups;
      this.lookUpsBefore[2 * index + 1] = counts.empty;
    }

    const moved = window.from - last.from;
    const shift = byChunks ? Math.floor(window.from / step) - Math.floor(last.from / step) : moved / step;
    const kept = last.count - shift;
    const overlaps = shift >= 0 && kept > shift && kept <= window.count && (byChunks || moved % step === 0);
    if (!isAlike || !overlaps) return this.whole(window.from, window.count);
    this.leaving = { from: last.from, count: shift };
    this.from = window.from + kept * step;
    this.count = window.count - kept;
    this.part = 'entering';
    return this;
  }

  /** Says whether there are more rounds to run. `areExact` says that only small whole numbers were added. */
  take(sums: number[], areExact: boolean): boolean {
    const { lookUps, lookUpsBefore, part } = this;
    for (let index = 0; index < lookUps.length; index++) {
      const counts = lookUps[index]!;
      sums.push(counts.lookups - lookUpsBefore[2 * index]!, counts.empty - lookUpsBefore[2 * index + 1]!);
      counts.lookups = lookUpsBefore[2 * index]!;
      counts.empty = lookUpsBefore[2 * index + 1]!;
    }
    if (part !== 'whole' && !areExact) {
      this.whole(this.window.from, this.window.count);
      return true;
    }
    if (part === 'whole') this.totals = sums;
    else {
      const sign = part === 'entering' ? 1 : -1;
      for (let index = 0; index < sums.length; index++) this.totals[index]! += sign * sums[index]!;
    }
    if (part === 'entering' && this.leaving.count > 0) {
      this.from = this.leaving.from;
      this.count = this.leaving.count;
      this.part = 'leaving';
      return true;
    }
    for (let index = 0, at = sums.length - 2 * lookUps.length; index < lookUps.length; index++) {
      lookUps[index]!.lookups += this.totals[at++]!;
      lookUps[index]!.empty += this.totals[at++]!;
    }
    this.hasTotals = areExact;
    return false;
  }
}

function areSame(left: readonly unknown[], right: readonly unknown[]): boolean {
  for (let index = 0; index < left.length; index++) if (!Object.is(left[index], right[index])) return false;
  return true;
}
