import { WeirError } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { counted } from '#core/text.ts';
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
import type { Grid } from '#core/time/grid.ts';
import type { Zone } from '#core/time/zone.ts';
import type { SeriesReader, VirtualView } from '../series/reader.ts';

const STEPS = ['1s', '5s', '15s', '30s', '1m', '5m', '15m', '30m', '1h', '3h', '6h', '1d', '1w', '1mo', '1y'];
export const MOST_EVALUATIONS = 2_000_000;
const MOST_DAILY_BARS = 800;
/** In every zone this is in January 2001, which began on a Monday. */
const FIXED_START = Date.UTC(2001, 0, 1, 12);

/** The step of a virtual parameter, and its points or periods from the last round time at or before the range. */
export function evaluationGrid(
  reader: SeriesReader,
  series: VirtualView,
  { range, pixels, every: chosen }: { range: TimeRange; pixels: number; every?: string },
): { step: string; grid: Grid } {
  const step = chosen ?? (series.plan.isPeriod ? automaticPeriod(range) : automaticStep(range, pixels));
  const every = parseDuration(step);
  const grid = reader.gridFor(series, roundTimeBefore(range.from, every, reader.zone), range.to, every);
  if (grid.count > MOST_EVALUATIONS) {
    throw new WeirError(
      `A step of ${step} makes ${counted(grid.count, 'point')} in this range; a trend takes ${counted(MOST_EVALUATIONS, 'point')}. Choose a longer step, or zoom in.`,
    );
  }
  return { step, grid };
}

/** The period is part of what a bar means, so it stays a day at any zoom at which days can be told apart. */
function automaticPeriod({ from, to }: TimeRange): string {
  return to - from <= MOST_DAILY_BARS * DAY ? '1d' : '1mo';
}

/** The finest round step that gives at most one point to a pixel. */
function automaticStep({ from, to }: TimeRange, pixels: number): string {
  return STEPS.find((step) => (to - from) / usualLength(parseDuration(step)) <= pixels) ?? STEPS.at(-1)!;
}

/** The last round time of this step at or before `instant`, so that panning keeps the times that are evaluated. */
export function roundTimeBefore(instant: number, every: Duration, zone: Zone): number {
  const length = usualLength(every);
  const dividesHour = HOUR % length === 0;
  // Periods of several days, weeks or months are counted from a fixed start, so that panning does not regroup them.
  const countedFrom = length > DAY && every.count > 1 ? FIXED_START : instant;
  const anchor = startOfPeriod(countedFrom, length < DAY && !dividesHour ? { count: 1, unit: 'd' } : every, zone);
  return addSteps(anchor, every, stepsUpTo(anchor, every, instant, zone), zone);
}
