import type { Reading, Sample, TimeRange } from '#core/samples.ts';
import { KnownTime, PAST_MAX_GAP } from '#core/segments.ts';

/** The points of a chart, with a bad one wherever the line must break although no sample says so. */
export function withGaps(points: readonly Sample[], reading: Reading, range: TimeRange, columns: number): Sample[] {
  const known = new KnownTime(reading);
  const reasons = new Map(reading.holes.map(({ from, reason }) => [from, reason]));
  const columnWidth = (range.to - range.from) / columns;
  return points.flatMap((point, index) => {
    // The last sample of all may hold far into the range, and its line needs an end.
    const nextTime = points[index + 1]?.time ?? (point.time < range.to ? Infinity : point.time);
    // Points that are closer than a column may have samples between them that the chart leaves out.
    const maxGap = nextTime - point.time < columnWidth ? Infinity : reading.maxGap;
    const end = Math.min(known.nextHole(point.time), point.time + maxGap);
    const time = Math.max(end, point.time + 1);
    if (time < nextTime) return [point, { time, value: NaN, text: reasons.get(end) ?? PAST_MAX_GAP }];
    const isStepInLine = !reading.step && known.holdsAt(point.time) && point.time < nextTime - 1;
    return isStepInLine && !Number.isNaN(point.value) ? [point, { ...point, time: nextTime - 1 }] : [point];
  });
}
