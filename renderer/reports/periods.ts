import type { TimeRange } from '#core/samples.ts';
import { addSteps, startOfPeriod, stepsUpTo } from '#core/time/calendar.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import { showTime } from '../ui/format.ts';
import type { TypedPeriod } from './pages.ts';

export function typedPeriod({ from, to }: TimeRange, zone: Zone): TypedPeriod {
  const typed = (time: number): string =>
    zone.startOfDate(zone.dateOf(time)) === time ? showTime(time, zone, 'day') : formatTime(time, zone);
  return { from: typed(from), to: typed(to) };
}

/** The period just before or after, of as many months or days. */
export function neighbour({ from, to }: TimeRange, direction: -1 | 1, zone: Zone): TimeRange {
  const unit = (['mo', 'd'] as const).find((own) =>
    [from, to].every((edge) => startOfPeriod(edge, { count: 1, unit: own }, zone) === edge),
  );
  const length = unit
    ? { count: stepsUpTo(from, { count: 1, unit }, to, zone), unit }
    : { count: to - from, unit: 'ms' as const };
  return { from: addSteps(from, length, direction, zone), to: addSteps(to, length, direction, zone) };
}
