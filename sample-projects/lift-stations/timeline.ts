import type { TimeRange } from '#core/samples.ts';
import { DAY, MINUTE } from '#core/time/calendar.ts';
import { Zone } from '#core/time/zone.ts';
import type { LocalDay } from './truth.ts';

const ZONE = 'America/Chicago';
const FIRST_MIDNIGHT = Date.UTC(2026, 1, 1);

/** From 1 February, this many days hold the spring clock change and the whole of March and April. */
export const FULL_DAYS = 90;

export interface Timeline extends TimeRange {
  zone: Zone;
  days: LocalDay[];
  minutes: number;
  /** Events are planned for the full history. In a shorter one their days are multiplied by this, so that all occur. */
  pace: number;
}

export function makeTimeline(dayCount: number): Timeline {
  const zone = Zone.named(ZONE);
  const days = Array.from({ length: dayCount }, (_, index) => {
    const midnight = FIRST_MIDNIGHT + index * DAY;
    const date = new Date(midnight).toISOString().slice(0, 10);
    return { date, from: zone.toInstant(midnight), to: zone.toInstant(midnight + DAY) };
  });
  const { from } = days[0]!;
  const { to } = days.at(-1)!;
  return { zone, days, from, to, minutes: (to - from) / MINUTE, pace: Math.min(1, dayCount / FULL_DAYS) };
}
