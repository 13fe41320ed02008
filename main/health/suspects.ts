// Which flat stretches and excursions are faults, going by how the series behaves otherwise.

import type { TimeRange } from '#core/samples.ts';
import { HOUR } from '#core/time/calendar.ts';
import { MOST_EXCURSIONS, type Excursion, type Flat, type Scan } from './scan.ts';

/** Roles and tags of series that stand still, or leap, by their nature. */
const SET_BY_HAND = /(^|[^a-z])(sp|stpt|setpt|set_?point|speed|cmd|command)([^a-z]|$)|setpoint/i;
const RAIN = /(?<![dgt])rain|precip/i;
/** These move whenever their pump runs. */
const FOLLOW_THE_PUMP = ['counter', 'flow', 'amps', 'power'];

const STUCK = {
  /** A series that is alive has so many different values, and so many changes. */
  values: 8,
  changes: 30,
  /** Its samples repeat at most so often on average, and a stuck stretch so many times more. */
  usualRepeats: 10,
  timesUsual: 20,
  /** A value that is flat so often is where the series rests, and so is one this near zero. */
  restsAfter: 3,
  nearZero: 0.05,
  /** A pump that ran so long must have moved its meters. */
  pumpRan: HOUR,
};

const SPIKE = {
  leastSamples: 30,
  /** A spike lies outside the usual range by this share of it, and is so many usual steps high. */
  outside: 0.4,
  steps: 8,
  counterSteps: 20,
  /** This many ranges outside is enough by itself. */
  farOutside: 10,
  /** A series that is mostly zero, as rain is, has bursts by its nature. Only this many ranges outside count. */
  beyondBursts: 100,
  /** Beyond this share of the samples, and this count, they are how the series behaves. */
  habit: { share: 0.01, count: 3 },
};

export interface Subject {
  /** Its id and its roles. */
  id: string;
  roles: string[];
  /** How long its pump ran in a span, where it has a pump with a logged status. */
  ranFor: (() => Promise<(span: TimeRange) => number>) | undefined;
}

export async function stuckStretches(scan: Scan, subject: Subject): Promise<(Flat & { ran?: number })[]> {
  const { longFlats, flatCounts, runs, smooth } = scan;
  const isAlive = scan.values.size >= STUCK.values && runs.count >= STUCK.changes;
  if (longFlats.length === 0 || !isAlive || isNamed(subject, SET_BY_HAND) || isNamed(subject, RAIN)) return [];

  const followsPump = subject.roles.some((role) => FOLLOW_THE_PUMP.includes(role));
  const ranFor = await subject.ranFor?.();
  const largest = Math.max(Math.abs(smooth.low), Math.abs(smooth.high));
  return longFlats.flatMap((flat) => {
    const usual = (runs.samples - (flat.value === 0 ? 0 : flat.samples)) / runs.count;
    if (flat.samples < STUCK.timesUsual * usual) return [];
    const ran = ranFor?.(flat);
    if (followsPump && ran !== undefined && (scan.isCounter || flat.value === 0)) {
      return ran >= STUCK.pumpRan ? [{ ...flat, ran }] : [];
    }
    const isOff = Math.abs(flat.value) <= STUCK.nearZero * largest && !subject.roles.includes('level');
    const rests = ran === 0 || isOff || scan.isCounter || (flatCounts.get(flat.value) ?? 0) >= STUCK.restsAfter;
    return rests || usual > STUCK.usualRepeats ? [] : [flat];
  });
}

/** In time order. Neighbours are one. */
export function spikes(scan: Scan, subject: Subject): Excursion[] {
  const { low, high, rises, risen, falls, fallen } = scan.smooth;
  const isAlive = scan.good >= SPIKE.leastSamples && high > low && scan.values.size >= STUCK.values;
  if (!isAlive || isNamed(subject, SET_BY_HAND) || isNamed(subject, RAIN)) return [];

  const step = (risen + fallen) / (rises + falls);
  const found = scan.excursions.filter(({ value, size }) => {
    if (scan.isCounter) return size >= (SPIKE.counterSteps * risen) / rises;
    const outside = Math.max(value - high, low - value) / (high - low);
    if (scan.zeros > scan.good / 2) return outside >= SPIKE.beyondBursts;
    // A pump that stops for a sample or two reads zero.
    if (value === 0 && subject.roles.some((role) => FOLLOW_THE_PUMP.includes(role))) return false;
    return outside >= SPIKE.farOutside || (outside >= SPIKE.outside && size >= SPIKE.steps * step);
  });
  const habit = Math.min(MOST_EXCURSIONS - 1, Math.max(SPIKE.habit.count, SPIKE.habit.share * scan.good));
  if (found.length > habit) return [];

  const joined: Excursion[] = [];
  for (const spike of found.sort((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last?.to === spike.from) {
      joined[joined.length - 1] = { ...(spike.size > last.size ? spike : last), from: last.from, to: spike.to };
    } else joined.push(spike);
  }
  return joined;
}

function isNamed({ id, roles }: Subject, kind: RegExp): boolean {
  return [id, ...roles].some((name) => kind.test(name));
}
