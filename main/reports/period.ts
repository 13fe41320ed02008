// The period of a report, and its rows.

import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { counted, quoted } from '#core/text.ts';
import { DAY, HOUR, addSteps, parseDuration, startOfPeriod } from '#core/time/calendar.ts';
import { Grid } from '#core/time/grid.ts';
import { parseTime } from '#core/time/iso.ts';
import { periodLabel, showTime } from '#core/time/labels.ts';
import type { Zone } from '#core/time/zone.ts';
import { askedPeriod, choosePeriod, periodFields } from '../fleet/periods.ts';
import type { Definition } from './definitions.ts';

export const MOST_ROWS = 1000;
/** Data that ends this near the end of a period still makes it the latest one to report. */
const NEARLY_OVER = 1 / 24;

const PERIODS = {
  day: { length: '1d', form: /^\d{4}-\d\d-\d\d$/, example: '2026-03-09' },
  week: { length: '1w', form: /^\d{4}-\d\d-\d\d$/, example: '2026-03-09' },
  month: { length: '1mo', form: /^\d{4}-(0[1-9]|1[0-2])$/, example: '2026-03' },
  year: { length: '1y', form: /^\d{4}$/, example: '2026' },
} as const;

const text = z.string().optional();

/** At most one of these: a day, the week that holds a day, a month, a year, or from and to. */
export const periodChoice = z.object({ ...periodFields, day: text, week: text, month: text, year: text });

export interface Row extends TimeRange {
  label: string;
}

/** Where nothing is asked for, it is the last period that the data reaches the end of, or else the one that it is in. */
export function periodOf(
  asked: z.output<typeof periodChoice>,
  { period: usual }: Definition,
  extent: TimeRange,
  zone: Zone,
): TimeRange {
  const kinds = (Object.keys(PERIODS) as Definition['period'][]).filter((kind) => asked[kind] !== undefined);
  const hasEnds = asked.from !== undefined || asked.to !== undefined;
  if (kinds.length + Number(hasEnds) > 1) {
    throw new WeirError('Give one period: a day, a week, a month, a year, or from and to.', 'usage');
  }
  if (hasEnds) return choosePeriod(askedPeriod(asked, zone), extent, zone);

  const [kind = usual] = kinds;
  const { length, form, example } = PERIODS[kind];
  const every = parseDuration(length);
  const holding = (time: number): TimeRange => {
    const from = startOfPeriod(time, every, zone);
    return { from, to: addSteps(from, every, 1, zone) };
  };
  const typed = asked[kind]?.trim();
  if (typed === undefined) {
    const last = holding(extent.to);
    const isOver = last.to - extent.to <= Math.min(DAY, (last.to - last.from) * NEARLY_OVER);
    return isOver || last.from <= extent.from ? last : holding(last.from - 1);
  }
  if (!form.test(typed)) throw new WeirError(`${quoted(typed)} is not a ${kind}. Write it like ${example}.`);
  return holding(parseTime(typed, zone));
}

/** Hours for a day, days for up to a quarter, and months beyond that. */
export function rowLength({ every }: Definition, { from, to }: TimeRange): NonNullable<Definition['every']> {
  return every ?? (to - from <= DAY + HOUR ? '1h' : to - from <= 93 * DAY ? '1d' : '1mo');
}

/** The buckets of an export, but that the last one ends with the period. */
export function rowsOf(period: TimeRange, every: string, zone: Zone): Row[] {
  const grid = Grid.buckets(period.from, period.to, parseDuration(every), zone);
  if (grid.count > MOST_ROWS) {
    throw new WeirError(
      `Rows of ${every} make ${counted(grid.count, 'row')}; a report holds ${counted(MOST_ROWS, 'row')}. Choose a shorter period, or use "weir export".`,
    );
  }
  return Array.from({ length: grid.count }, (_, index) => {
    const row = { from: grid.at(index), to: Math.min(period.to, grid.at(index + 1)) };
    return { ...row, label: every === '1h' ? showTime(row.from, zone) : periodLabel(row, zone) };
  });
}
