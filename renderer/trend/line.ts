// What a chart draws of one series, and what can be read from it.

import { firstAtOrAfter, type TimeRange } from '#core/samples.ts';
import { showNumber } from '../ui/format.ts';

export type Value = number | boolean | string;

export interface Points {
  /** Rising. */
  times: readonly number[];
  /** From a null to the next point is a gap. */
  values: readonly (Value | null)[];
  /** Why there is a gap, by index. */
  reasons?: Record<number, string>;
  /** The indexes of the gaps that are bad samples or run-time errors, rather than missing time. */
  bad?: readonly number[];
  /** A step line holds each value until the next point. */
  step: boolean;
  /** A script gave these points, so nothing is known between a value and the gap after it. */
  computed?: boolean;
  /** Where the last point's value or gap ends, if it lasts. */
  end?: number;
  /** Given where each point stands for a period, and is drawn as a bar: its length, such as `1d`. */
  period?: string;
  /** The known share of each period that is not wholly known, by index. */
  coverage?: Record<number, number>;
  /** When each point really was, where it is drawn at another time. */
  ownTimes?: readonly number[];
}

export interface ChartLine extends Points {
  key: string;
  label: string;
  unit: string | null;
  /** An index into the palette. By default it follows from the key. */
  colour?: number;
  /** Drawn faintly: it is no longer what was asked for. */
  stale?: boolean;
  /** The key of the line that this is an earlier period of. */
  laidOver?: string;
  /** What it is to that line, if no earlier period. */
  relation?: string;
}

/** A real point of a line. Nothing that is shown as a figure is interpolated. */
export interface Reading {
  time: number;
  value: Value | null;
  reason?: string;
  /** Differs from `time` on a line that is laid over another. */
  ownTime: number;
  coverage?: number;
}

export interface Bar extends TimeRange {
  value: number;
  isPartial: boolean;
}

export interface Span extends TimeRange {
  value: Value | null;
  reason?: string;
  isBad?: true;
}

/** The point that holds at `time` on a step line or in a gap, else the nearest. Undefined beyond the line's ends. */
export function readingAt(line: Points, time: number): Reading | undefined {
  const { times, values } = line;
  const before = firstAtOrAfter(times, Math.floor(time) + 1) - 1;
  if (before < 0 || time > (line.end ?? times.at(-1)!)) return undefined;
  const next = before + 1;
  const slopes =
    !line.step && next < times.length && (line.computed || (values[before] !== null && values[next] !== null));
  return reading(line, slopes && times[next]! - time < time - times[before]! ? next : before);
}

/** The last value in the range, or where there is none, its last gap. */
export function lastReading(line: Points, range: TimeRange): Reading | undefined {
  const [first, end] = indexesIn(line, range);
  let last = end - 1;
  while (last >= first && line.values[last] === null) last--;
  return first < end ? reading(line, last < first ? end - 1 : last) : undefined;
}

/** Of the numbers in the range, including one that a step line carries into it. */
export function extremes(line: Points, range: TimeRange): { min: number; max: number } | undefined {
  const [first, end] = indexesIn(line, range);
  return bounds(line.values.slice(first, end));
}

export function bounds(values: Iterable<Value | null>): { min: number; max: number } | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (typeof value !== 'number') continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? { min, max } : undefined;
}

/** The stretches of the range over which the value, or the reason for having none, stays the same. */
export function spansOf(line: Points, range: TimeRange): Span[] {
  const spans: Span[] = [];
  const bad = new Set(line.bad);
  line.times.forEach((time, index) => {
    const from = Math.max(range.from, time);
    const to = Math.min(range.to, line.times[index + 1] ?? line.end ?? time);
    if (from > to || (from === to && time < from)) return;
    const { value, reason } = reading(line, index);
    const last = spans.at(-1);
    if (last?.value === value && last.reason === reason) last.to = to;
    else spans.push({ from, to, value, reason, isBad: bad.has(index) || undefined });
  });
  return spans;
}

/** The periods with a number that touch the range, each whole. */
export function barsOf({ times, values, coverage, end }: Points, range: TimeRange): Bar[] {
  return times.flatMap((from, index) => {
    const [to, value] = [times[index + 1] ?? end ?? from, values[index]];
    const isInView = typeof value === 'number' && from < range.to && to > range.from;
    return isInView ? [{ from, to, value, isPartial: coverage?.[index] !== undefined }] : [];
  });
}

/** The corners of the line as it is drawn, cut off at the edges of the range. A null lifts the pen. */
export function pathOf(line: Points, range: TimeRange): [number, number | null][] {
  const { times, values } = line;
  const path: [number, number | null][] = [];
  const add = (time: number, value: number | null): void => {
    const last = path.at(-1);
    if (last?.[0] !== time || last[1] !== value) path.push([time, value]);
  };
  times.forEach((time, index) => {
    const [value, next] = [values[index], values[index + 1]];
    const slopes = !line.step && typeof next === 'number';
    const lasts = line.step || slopes || !line.computed;
    const until = lasts ? (times[index + 1] ?? line.end ?? time) : time;
    if (time > range.to || until < range.from || (until === range.from && time < until)) return;
    if (value === null || typeof value === 'string') return add(Math.max(range.from, time), null);
    const start = Number(value);
    const at = (edge: number): number => {
      if (!slopes || edge === time) return start;
      return edge === until ? next : start + ((next - start) * (edge - time)) / (until - time);
    };
    for (const edge of [Math.max(range.from, time), Math.min(range.to, until)]) add(edge, at(edge));
  });
  return path;
}

export function showValue({ value, reason }: Pick<Reading, 'value' | 'reason'>): string {
  if (value === null) return reason ?? 'No value';
  return typeof value === 'number' ? showNumber(value) : String(value);
}

function reading({ times, values, reasons, coverage, ownTimes = times }: Points, index: number): Reading {
  return {
    time: times[index]!,
    ownTime: ownTimes[index]!,
    value: values[index]!,
    reason: reasons?.[index],
    coverage: coverage?.[index],
  };
}

function indexesIn({ times, step, end }: Points, { from, to }: TimeRange): [first: number, end: number] {
  const first = firstAtOrAfter(times, from);
  const carriesIn = step && first > 0 && times[first] !== from && (times[first] ?? end ?? from) > from;
  return [carriesIn ? first - 1 : first, firstAtOrAfter(times, to + 1)];
}
