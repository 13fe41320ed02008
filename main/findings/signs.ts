import type { TimeRange } from '#core/samples.ts';
import { hull } from '#core/spans.ts';
import { DAY } from '#core/time/calendar.ts';
import type { Asset } from '#storage/model/hierarchy.ts';
import { kindOf } from '../fleet/columns.ts';
import type { Measure } from '../fleet/measures.ts';
import { overlap } from '../fleet/periods.ts';
import { median, type History } from './history.ts';
import type { KindName } from './kinds.ts';

/** What is wrong now is described by so many of its latest days. */
const LATEST_DAYS = 5;
/** A fault that was there on the last day that tells is taken to go on, unless that day is longer ago than this. */
const STILL_CURRENT = 3 * DAY;

/** When something was wrong. */
export interface Timing {
  /** In order, and whole although they may begin before the period. */
  spells: TimeRange[];
  /** How many days of the period it was wrong on. */
  days: number;
  ongoing: boolean;
}

/** One thing that a check saw. A finding is a sign with those that it explains. */
export interface Sign extends Timing {
  kind: KindName;
  asset: Asset;
  parameter: string;
  /** The sentence, given what to call the asset. */
  say: (subject: string) => string;
  /** How many times its limit it is: 1 on the limit, and more the worse it is. */
  size: number;
  /** What a trend of it shows. */
  shows: Measure[];
  /** The user set the limit, and so expects to see it named. */
  standsAlone?: boolean;
}

/**
 * The timing of runs of bad days, and those days within the period. `judged` are all the days that tell either way.
 * Undefined where no run touches the period.
 */
export function timingOf<Day extends TimeRange>(
  { period }: History,
  runs: readonly Day[][],
  judged: readonly TimeRange[],
): { timing: Timing; days: Day[] } | undefined {
  const isInPeriod = (day: TimeRange): boolean => overlap(day, period) > 0;
  const touching = runs.filter((run) => run.some(isInPeriod));
  if (touching.length === 0) return undefined;
  const days = touching.flat().filter(isInPeriod);
  const end = days.at(-1)!.to;
  const ongoing = end >= (judged.at(-1)?.to ?? end) && end >= period.to - STILL_CURRENT;
  return { timing: { spells: touching.map(hull), days: days.length, ongoing }, days };
}

export function typical(values: readonly number[], { ongoing }: Timing): number {
  return median(ongoing ? values.slice(-LATEST_DAYS) : values);
}

/** See `Sign.size`. */
export function sizeOf(value: number, bound: number): number {
  if (value > 0 && bound > 0) return Math.max(value / bound, bound / value);
  return 1 + Math.abs(value - bound) / (Math.abs(bound) || 1);
}

/** A pump's measure, and then the same of the other pumps of its station. */
export function withSiblings(history: History, measure: Measure): Measure[] {
  const { asset, name } = measure;
  const siblings =
    kindOf(history.fleet, asset) === 'station'
      ? []
      : history.assets.filter((other) => other !== asset && other.parent && other.parent === asset.parent);
  return [measure, ...siblings.flatMap((other) => history.track(other, name)?.measure ?? []).slice(0, 3)];
}
