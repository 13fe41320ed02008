import type { TimeRange } from '#core/samples.ts';
import { addSteps, startOfPeriod, type Duration } from '#core/time/calendar.ts';
import type { Zone } from '#core/time/zone.ts';

export { periodLabel } from '#core/time/labels.ts';

const ONE_DAY: Duration = { count: 1, unit: 'd' };
const ONE_MONTH: Duration = { count: 1, unit: 'mo' };
const MOST_MONTHS = 240;

export const PRESETS = {
  day: { label: 'Last day of data', days: 1 },
  week: { label: 'Last 7 days of data', days: 7 },
  month: { label: 'Last 30 days of data', days: 30 },
  quarter: { label: 'Last 90 days of data', days: 90 },
  all: { label: 'All data, up to a year', days: undefined },
};

export type PeriodName = keyof typeof PRESETS;

/** `usual` is the backend's own choice, which ends with the data. */
export function rangeOf(period: PeriodName | TimeRange, usual: TimeRange, zone: Zone): TimeRange {
  if (typeof period !== 'string') return period;
  const { days } = PRESETS[period];
  return days === undefined ? usual : { from: addSteps(usual.to, ONE_DAY, -days, zone), to: usual.to };
}

/** The calendar months that have data, the latest first. */
export function monthsOf(extent: TimeRange, zone: Zone): TimeRange[] {
  const months: TimeRange[] = [];
  for (let time = Math.max(extent.from, extent.to - 1); time >= extent.from && months.length < MOST_MONTHS;) {
    const from = startOfPeriod(time, ONE_MONTH, zone);
    months.push({ from, to: addSteps(from, ONE_MONTH, 1, zone) });
    time = from - 1;
  }
  return months;
}
