import { WeirError } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { hull } from '#core/spans.ts';
import { DAY, addSteps, startOfPeriod, stepsUpTo, type Duration } from '#core/time/calendar.ts';
import { Grid } from '#core/time/grid.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import { instantOf, time } from '../api/fields.ts';
import type { Catalog } from '../series/catalog.ts';

const ONE_DAY: Duration = { count: 1, unit: 'd' };
const ONE_MONTH: Duration = { count: 1, unit: 'mo' };
const USUAL_DAYS = 366;
export const MOST_DAYS = 3660;

export const periodFields = { from: time.optional(), to: time.optional() };

export function askedPeriod(
  input: { from?: string | number; to?: string | number },
  zone: Zone,
): Record<keyof TimeRange, number | undefined> {
  const [from, to] = [input.from, input.to].map((edge) => (edge === undefined ? undefined : instantOf(edge, zone)));
  return { from, to };
}

/** From the first to the last sample of the series that are linked to assets, or where none is, of all series. */
export function dataExtent({ stored, links }: Catalog): TimeRange | undefined {
  const linked = links.flatMap(({ series }) => stored.get(series) ?? []);
  const extents = (linked.length > 0 ? linked : [...stored.values()]).flatMap(({ firstSample: from, lastSample: to }) =>
    from === null || to === null ? [] : [{ from, to }],
  );
  return extents.length > 0 ? hull(extents) : undefined;
}

/** An end that is not given is that of the data, in whole days, as long as that makes a year at most. */
export function choosePeriod(asked: Partial<TimeRange>, extent: TimeRange, zone: Zone): TimeRange {
  const data = wholeDays({ from: extent.from, to: Math.max(extent.to, extent.from + 1) }, zone);
  const to = asked.to ?? Math.max(data.to, addDays(asked.from ?? data.from, 1, zone));
  const from = asked.from ?? Math.min(Math.max(data.from, addDays(to, -USUAL_DAYS, zone)), addDays(to, -1, zone));
  if (to <= from) {
    throw new WeirError(
      `The period must end after it starts, but runs from ${formatTime(from, zone)} to ${formatTime(to, zone)}.`,
    );
  }
  return { from, to };
}

/** The local days that a range touches. */
export function daysOf(range: TimeRange, zone: Zone): TimeRange[] {
  if (range.to - range.from > MOST_DAYS * DAY) {
    throw new WeirError('The period is over ten years long. Choose a shorter one.');
  }
  const grid = Grid.buckets(startOfPeriod(range.from, ONE_DAY, zone), range.to, ONE_DAY, zone);
  const edges = grid.slice(0, grid.count + 1);
  return Array.from({ length: grid.count }, (_, index) => ({ from: edges[index]!, to: edges[index + 1]! }));
}

export function wholeDays({ from, to }: TimeRange, zone: Zone): TimeRange {
  return { from: startOfPeriod(from, ONE_DAY, zone), to: addDays(startOfPeriod(to - 1, ONE_DAY, zone), 1, zone) };
}

export function addDays(time: number, days: number, zone: Zone): number {
  return addSteps(time, ONE_DAY, days, zone);
}

/** As many calendar months or days as the period has, or else as long a time. */
export function periodBefore({ from, to }: TimeRange, zone: Zone): TimeRange {
  const step = [ONE_MONTH, ONE_DAY].find((unit) =>
    [from, to].every((edge) => startOfPeriod(edge, unit, zone) === edge),
  );
  return { from: step ? addSteps(from, step, -stepsUpTo(from, step, to, zone), zone) : 2 * from - to, to: from };
}

export function overlap(a: TimeRange, b: TimeRange): number {
  return Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from));
}
