import type { TimeRange } from '#core/samples.ts';
import {
  DAY,
  HOUR,
  addSteps,
  parseDuration,
  startOfPeriod,
  stepsUpTo,
  usualLength,
  type Duration,
} from '#core/time/calendar.ts';
import type { Zone } from '#core/time/zone.ts';

const STEPS = ['1s', '5s', '15s', '30s', '1m', '5m', '15m', '30m', '1h', '3h', '6h', '1d', '1w', '1mo', '1y'];

/** The finest round step that gives at most one point to a pixel. */
export function automaticStep({ from, to }: TimeRange, pixels: number): string {
  return STEPS.find((step) => (to - from) / usualLength(parseDuration(step)) <= pixels) ?? STEPS.at(-1)!;
}

/** The last round time of this step at or before `instant`, so that panning keeps the times that are evaluated. */
export function roundTimeBefore(instant: number, every: Duration, zone: Zone): number {
  const length = usualLength(every);
  const dividesHour = HOUR % length === 0;
  const anchor = startOfPeriod(instant, length < DAY && !dividesHour ? { count: 1, unit: 'd' } : every, zone);
  return addSteps(anchor, every, stepsUpTo(anchor, every, instant, zone), zone);
}
