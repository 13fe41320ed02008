import type { TimeRange } from '#core/samples.ts';
import { DAY, HOUR, MINUTE, SECOND, addSteps, parseDuration } from '#core/time/calendar.ts';
import type { Zone } from '#core/time/zone.ts';

const SHORTEST = 10;
const LIMITS = { from: Date.UTC(1900, 0), to: Date.UTC(2200, 0) };
const ROUND_LENGTHS = [DAY, HOUR, 15 * MINUTE, 5 * MINUTE, MINUTE, 10 * SECOND, SECOND, 100, 10, 1];

/** `factor` times as long, with the time at `around` staying in its place. */
export function zoomed({ from, to }: TimeRange, factor: number, around = (from + to) / 2): TimeRange {
  const scale = Math.max(factor, SHORTEST / (to - from));
  return within({ from: around - (around - from) * scale, to: around + (to - around) * scale });
}

/** Moved later by a share of its own length. */
export function panned({ from, to }: TimeRange, share: number): TimeRange {
  const by = Math.round(Math.min(LIMITS.to - to, Math.max(LIMITS.from - from, (to - from) * share)));
  return { from: from + by, to: to + by };
}

/** The last `duration` of the data, by the calendar of `zone`. */
export function lastOf(extent: TimeRange, duration: string, zone: Zone): TimeRange {
  return { from: addSteps(extent.to, parseDuration(duration), -1, zone), to: extent.to };
}

/** A range with room in it, even for data of one instant. */
export function widened({ from, to }: TimeRange): TimeRange {
  return from < to ? { from, to } : { from: from - 30 * MINUTE, to: to + 30 * MINUTE };
}

/** The roundest local time within about a pixel of `time`, on a chart of `pixels` that shows `range`. */
export function roundTime(time: number, range: TimeRange, pixels: number, zone: Zone): number {
  const length = ROUND_LENGTHS.find((round) => round <= (2 * (range.to - range.from)) / pixels) ?? 1;
  const offset = zone.offsetAt(time);
  return Math.round((time + offset) / length) * length - offset;
}

export function between(a: number, b: number): TimeRange {
  return within({ from: Math.min(a, b), to: Math.max(a, b) });
}

function within(range: TimeRange): TimeRange {
  const from = Math.round(Math.max(LIMITS.from, range.from));
  return { from, to: Math.max(from + SHORTEST, Math.round(Math.min(LIMITS.to, range.to))) };
}
