import type { Runtime } from '../runtime/runtime.ts';
import { checkedTime } from '../runtime/time.ts';
import { intersection, joinClose, outside, type Period, type Periods, tidy } from '../series/periods.ts';
import type { ModuleDeclaration } from './builtin.ts';

const PERIODS_TYPE = 'array of (time, time)';

/** Spans for an example, from pairs of seconds after `?now`. */
function spans(...pairs: Period[]): string {
  const time = (seconds: number): string => (seconds === 0 ? '?now' : `?now + Time.seconds ${seconds}`);
  return `[${pairs.map(([from, to]) => `(${time(from)}, ${time(to)})`).join(', ')}]`;
}

function lasting(expression: string, seconds: number): Record<string, string> {
  return { [`Periods.length (${expression})`]: `${seconds}s` };
}

export const PERIODS: ModuleDeclaration = {
  name: 'Periods',
  doc: 'Works on spans of time, as `Series.periodsWhere` gives them. Each includes its start and not its end. A list stands for the time that it covers: it may be in any order and overlap itself, and comes back in order, with spans that touch joined.',
  members: [
    {
      name: 'length',
      type: `${PERIODS_TYPE} -> timeDiff`,
      doc: 'The time that the spans cover.',
      examples: { [`Periods.length ${spans([0, 60], [30, 90])}`]: '90s' },
      run: (periods: Periods, { meter }: Runtime) => {
        meter.work(periods.length);
        return checkedTime(tidy(periods, meter).reduce((sum, [from, to]) => sum + (to - from), 0));
      },
    },
    {
      name: 'duration',
      type: '(time, time) -> timeDiff',
      doc: 'From the first time to the second. It is negative if the second is earlier.',
      examples: { 'Periods.duration (Time.hour ?now, ?now)': '1800s' },
      run: ([from, to]: Period) => checkedTime(to - from),
    },
    {
      name: 'toSeconds',
      type: 'timeDiff -> double',
      doc: 'A length of time as a number of seconds, with its fraction.',
      examples: { 'Periods.toSeconds (Time.minutes 2)': '120.0' },
      run: { inline: (span) => `(${span} / 1000)` },
    },
    {
      name: 'toHours',
      type: 'timeDiff -> double',
      doc: 'A length of time as a number of hours.',
      examples: { 'Periods.toHours (Time.minutes 90)': '1.5' },
      run: { inline: (span) => `(${span} / 3600000)` },
    },
    {
      name: 'fromSeconds',
      type: 'double -> timeDiff',
      doc: 'So many seconds, to the nearest millisecond.',
      examples: { 'Periods.fromSeconds 90.0': '90s' },
      run: (seconds: number) => checkedTime(Math.round(seconds * 1000)),
    },
    {
      name: 'union',
      type: `${PERIODS_TYPE} -> ${PERIODS_TYPE} -> ${PERIODS_TYPE}`,
      doc: 'The time that is in either list.',
      examples: lasting(`Periods.union ${spans([0, 60])} ${spans([50, 90])}`, 90),
      run: (some: Periods, others: Periods, { meter }: Runtime) => {
        meter.newArray(some.length + others.length);
        return tidy(some.concat(others), meter);
      },
    },
    {
      name: 'intersection',
      type: `${PERIODS_TYPE} -> ${PERIODS_TYPE} -> ${PERIODS_TYPE}`,
      doc: 'The time that is in both lists.',
      examples: lasting(`Periods.intersection ${spans([0, 60])} ${spans([50, 90])}`, 10),
      run: (some: Periods, others: Periods, { meter }: Runtime) =>
        intersection(tidy(some, meter), tidy(others, meter), meter),
    },
    {
      name: 'difference',
      type: `${PERIODS_TYPE} -> ${PERIODS_TYPE} -> ${PERIODS_TYPE}`,
      doc: 'The time that is in the first list and not in the second.',
      examples: lasting(`Periods.difference ${spans([0, 60])} ${spans([50, 90])}`, 50),
      run: (some: Periods, others: Periods, { meter }: Runtime) =>
        intersection(tidy(some, meter), outside(tidy(others, meter), meter), meter),
    },
    {
      name: 'complement',
      type: `${PERIODS_TYPE} -> time -> time -> ${PERIODS_TYPE}`,
      doc: 'The rest of a window. The complement of the times that a pump ran includes unknown time, so ask `Series.periodsWhere` for the times that it was off.',
      examples: lasting(`Periods.complement ${spans([0, 60])} ?now (?now + Time.minutes 5)`, 240),
      run: (periods: Periods, from: number, to: number, { meter }: Runtime) =>
        intersection(tidy([[from, to]], meter), outside(tidy(periods, meter), meter), meter),
    },
    {
      name: 'clip',
      type: `${PERIODS_TYPE} -> time -> time -> ${PERIODS_TYPE}`,
      doc: 'The parts of the spans that lie in a window.',
      examples: lasting(`Periods.clip ${spans([0, 60])} (?now + Time.seconds 45) (?now + Time.hours 1)`, 15),
      run: (periods: Periods, from: number, to: number, { meter }: Runtime) =>
        intersection(tidy([[from, to]], meter), tidy(periods, meter), meter),
    },
    {
      name: 'mergeClose',
      type: `timeDiff -> ${PERIODS_TYPE} -> ${PERIODS_TYPE}`,
      doc: 'Joins spans that are at most so far apart, together with the time between them.',
      examples: lasting(`Periods.mergeClose (Time.seconds 10) ${spans([0, 60], [70, 90])}`, 90),
      run: (gap: number, periods: Periods, { meter }: Runtime) => joinClose(tidy(periods, meter), gap, meter),
    },
    {
      name: 'dropShort',
      type: `timeDiff -> ${PERIODS_TYPE} -> ${PERIODS_TYPE}`,
      doc: 'Keeps the spans that last at least so long.',
      examples: lasting(`Periods.dropShort (Time.minutes 1) ${spans([0, 60], [70, 90])}`, 60),
      run: (least: number, periods: Periods, { meter }: Runtime) => {
        meter.newArray(periods.length);
        return tidy(periods, meter).filter(([from, to]) => to - from >= least);
      },
    },
  ],
};
