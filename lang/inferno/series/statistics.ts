// Time-weighted statistics of a window.

import { Sum } from '#core/sum.ts';
import type { Window } from './timeline.ts';

/** The known time, and the area under the series in value × milliseconds. */
export function area(window: Window): { known: number; area: number } {
  const { isStep } = window;
  const sum = new Sum();
  let known = 0;
  window.eachSegment(({ times, values }, first, end) => {
    let length = 0;
    for (let index = first; index < end; index++) {
      const value = values[index]!;
      if (Number.isNaN(value)) continue;
      const span = times[index + 1]! - times[index]!;
      length += span;
      sum.add(((value + endValue(values, index, isStep)) / 2) * span);
    }
    known += length;
  });
  return { known, area: sum.total };
}

export function knownLength(window: Window): number {
  let known = 0;
  window.ofTurns().eachSegment(({ times, values }, first, end) => {
    let length = times[end]! - times[first]!;
    for (let index = first; index < end; index++) {
      if (Number.isNaN(values[index])) length -= times[index + 1]! - times[index]!;
    }
    known += length;
  });
  return known;
}

/** The highest value, or with a `sign` of −1 the lowest. A sample that a hole follows at once counts too. */
export function extreme(window: Window, sign: 1 | -1): number | null {
  const { isStep } = window;
  let best = -Infinity;
  window.eachSegment(({ values }, first, end) => {
    let most = best;
    for (let index = first; index < end; index++) {
      if (Number.isNaN(values[index])) continue;
      most = Math.max(most, sign * values[index]!, sign * endValue(values, index, isStep));
    }
    best = most;
  });
  if (best === -Infinity) return null;
  window.eachSample(({ values }, first, end) => {
    let most = best;
    for (let index = first; index < end; index++) if (sign * values[index]! > most) most = sign * values[index]!;
    best = most;
  });
  return sign * best;
}

/** The least value that the series is at or below for `share` of its known time. */
export function quantile(window: Window, share: number): number | null {
  const { meter } = window;
  const bytesBefore = meter.bytes;
  const ramps: Ramps = { lows: [], highs: [], spans: [] };
  eachLine(window, (start, end, startValue, lastValue) => {
    meter.allocate(40);
    ramps.lows.push(Math.min(startValue, lastValue));
    ramps.highs.push(Math.max(startValue, lastValue));
    ramps.spans.push(end - start);
  });
  meter.bytes = bytesBefore;
  if (ramps.spans.length === 0) return null;

  const corners = Float64Array.from(ramps.lows.concat(ramps.highs)).sort();
  const wanted = share * timeBelow(ramps, Infinity, true);
  let [low, high] = [0, corners.length - 1];
  while (low < high) {
    meter.work(corners.length);
    const middle = (low + high) >>> 1;
    if (timeBelow(ramps, corners[middle]!, true) < wanted) low = middle + 1;
    else high = middle;
  }
  // Between two corners, the time below a value grows evenly.
  const upper = corners[low]!;
  const belowUpper = timeBelow(ramps, upper, false);
  if (belowUpper <= wanted) return upper;
  const lower = corners[low - 1]!;
  const belowLower = timeBelow(ramps, lower, true);
  return lower + ((upper - lower) * (wanted - belowLower)) / (belowUpper - belowLower);
}

/** Per millisecond, of the straight line that is nearest to the series over its known time. */
export function slope(window: Window): number | null {
  const fit = new LineFit();
  eachLine(window, (start, end, startValue, lastValue) => {
    // Simpson's rule, which is exact for products of straight lines.
    fit.add(start, startValue, end - start);
    fit.add((start + end) / 2, (startValue + lastValue) / 2, 4 * (end - start));
    fit.add(end, lastValue, end - start);
  });
  return fit.slope;
}

/** Per millisecond, of the straight line that is nearest to the good samples. */
export function sampleSlope(window: Window): number | null {
  const fit = new LineFit();
  window.eachSample(({ times, values }, first, end) => {
    for (let index = first; index < end; index++) {
      if (!Number.isNaN(values[index])) fit.add(times[index]!, values[index]!, 1);
    }
  });
  return fit.slope;
}

function endValue(values: Float64Array, index: number, isStep: boolean): number {
  return isStep || Number.isNaN(values[index + 1]) ? values[index]! : values[index + 1]!;
}

function eachLine(
  window: Window,
  visit: (start: number, end: number, startValue: number, endValue: number) => void,
): void {
  const { isStep } = window;
  window.eachSegment(({ times, values }, first, end) => {
    for (let index = first; index < end; index++) {
      if (Number.isNaN(values[index])) continue;
      visit(times[index]!, times[index + 1]!, values[index]!, endValue(values, index, isStep));
    }
  });
}

type Ramps = Record<'lows' | 'highs' | 'spans', number[]>;

function timeBelow({ lows, highs, spans }: Ramps, value: number, orAt: boolean): number {
  let time = 0;
  for (let index = 0; index < spans.length; index++) {
    const low = lows[index]!;
    const high = highs[index]!;
    if (high < value || (high === value && (orAt || low < high))) time += spans[index]!;
    else if (low < value) time += (spans[index]! * (value - low)) / (high - low);
  }
  return time;
}

/** Weighted least squares by running means (West, 1979), so that large times cost no precision. */
class LineFit {
  private origin: number | undefined;
  private weight = 0;
  private meanTime = 0;
  private meanValue = 0;
  private spread = 0;
  private together = 0;

  add(instant: number, value: number, weight: number): void {
    const time = instant - (this.origin ??= instant);
    const share = weight / (this.weight += weight);
    const timeOff = time - this.meanTime;
    this.meanTime += timeOff * share;
    this.meanValue += (value - this.meanValue) * share;
    this.spread += weight * timeOff * (time - this.meanTime);
    this.together += weight * timeOff * (value - this.meanValue);
  }

  get slope(): number | null {
    return this.spread > 0 ? this.together / this.spread : null;
  }
}
