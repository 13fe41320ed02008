import { valueOn } from '#core/segments.ts';
import { Sum } from '#core/sum.ts';
import { Fault } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Closure, Value } from '../runtime/values.ts';
import { increase } from '../series/increase.ts';
import type { Series } from '../series/series.ts';
import { durationWhere, eachGood, eachStart, goodSamples, periodsWhere, pollInterval } from '../series/states.ts';
import { area, extreme, knownLength, quantile, sampleSlope, slope } from '../series/statistics.ts';
import { Place, valueIn, Window } from '../series/timeline.ts';
import { workingLevel } from '../series/working-level.ts';
import type { ModuleDeclaration, Run } from './builtin.ts';

const NUMBERS = 'series of double -> time -> time';
const ANY = "series of 'a -> time -> time";
const HALF_HOUR = 'level (Time.hour ?now) ?now';

/** A function of `series from to`. */
function ofWindow(read: (window: Window) => Value): Run {
  return (series: Series, from: number, to: number, runtime: Runtime) => read(windowOf(series, from, to, runtime));
}

/** A function of `argument series from to`. */
function ofWindowWith<Argument>(read: (window: Window, argument: Argument) => Value): Run {
  return (argument: Argument, series: Series, from: number, to: number, runtime: Runtime) =>
    read(windowOf(series, from, to, runtime), argument);
}

function at(series: Series, time: number, runtime: Runtime): Value {
  series.noteRead(time, time, true);
  const place = Place.atOrBefore(series.timeline(), time, runtime);
  if (!place || Number.isNaN(place.value)) return null;
  if (place.time === time) return valueIn(place.page, place.index);
  const segment = place.segment();
  if (time > segment.until) return null;
  return segment.value === segment.endValue ? valueIn(place.page, place.index) : valueOn(segment, time);
}

function positive(per: number): number {
  if (per > 0) return per;
  throw new Fault('The unit of time must be longer than zero, as `Time.hours 1` is.');
}

function scaled(value: number | null, factor: number): number | null {
  return value === null ? null : value * factor;
}

export const SERIES: ModuleDeclaration = {
  name: 'Series',
  doc: 'Exact functions on the raw samples, whatever the resolution. A window includes its start and not its end, and the value from before it carries in. Time in which [nothing is known](analytics.md#known-time) is left out, and never counts as zero. In the examples, `?now` is 08:30 UTC, and `level` is a linear series of three samples: 2.0 at 08:10, 3.0 at 08:20 and 5.0 at 08:30.',
  members: [
    {
      name: 'at',
      type: "series of 'a -> time -> option of 'a",
      doc: 'The value at an instant: that of the last sample in a step series, and on the line between two samples in a linear one.',
      examples: { 'Series.at level (?now - Time.minutes 5)': 'Some 4.0', 'Series.at level (Time.hour ?now)': 'None' },
      run: at,
    },
    {
      name: 'timeAverage',
      type: `${NUMBERS} -> option of double`,
      doc: 'The mean over the known time, in which each value counts for as long as it lasted.',
      examples: { [`Series.timeAverage ${HALF_HOUR}`]: 'Some 3.25' },
      run: ofWindow((window) => {
        const total = area(window);
        return total.known > 0 ? total.area / total.known : null;
      }),
    },
    {
      name: 'minimum',
      type: `${NUMBERS} -> option of double`,
      doc: 'The lowest value in the known time. In a linear series that may be at an edge of the window, between two samples.',
      examples: { [`Series.minimum ${HALF_HOUR}`]: 'Some 2.0' },
      run: ofWindow((window) => extreme(window, -1)),
    },
    {
      name: 'maximum',
      type: `${NUMBERS} -> option of double`,
      doc: 'The highest value in the known time.',
      examples: { 'Series.maximum level (Time.hour ?now) (?now - Time.minutes 5)': 'Some 4.0' },
      run: ofWindow((window) => extreme(window, 1)),
    },
    {
      name: 'percentile',
      type: `double -> ${NUMBERS} -> option of double`,
      doc: 'The lowest value that the series is at or below for so many per cent of its known time. 50 gives the median.',
      examples: { [`Series.percentile 75.0 ${HALF_HOUR}`]: 'Some 4.0' },
      run: ofWindowWith((window, percent: number) => {
        if (percent >= 0 && percent <= 100) return quantile(window, percent / 100);
        throw new Fault(`A percentile lies between 0 and 100, but this one is ${percent}.`);
      }),
    },
    {
      name: 'integral',
      type: `timeDiff -> ${NUMBERS} -> option of double`,
      doc: 'The area under the series, whose values are a rate per the given time: `Time.minutes 1` turns gpm into gallons, and `Time.hours 1` turns kW into kWh.',
      examples: { [`Series.integral (Time.minutes 1) ${HALF_HOUR}`]: 'Some 65.0' },
      run: ofWindowWith((window, per: number) => {
        const unit = positive(per);
        const total = area(window);
        return total.known > 0 ? total.area / unit : null;
      }),
    },
    {
      name: 'slope',
      type: `timeDiff -> ${NUMBERS} -> option of double`,
      doc: 'The change per the given time of the straight line that fits the known time best, by least squares.',
      examples: { [`Option.map (roundTo 6) (Series.slope (Time.hours 1) ${HALF_HOUR})`]: 'Some 9.0' },
      run: ofWindowWith((window, per: number) => scaled(slope(window), positive(per))),
    },
    {
      name: 'sampleSlope',
      type: `timeDiff -> ${NUMBERS} -> option of double`,
      doc: 'As `slope`, but fitted to the good samples inside the window alone, so that nothing before or after it has a say. It needs two.',
      examples: { [`Option.map (roundTo 6) (Series.sampleSlope (Time.hours 1) ${HALF_HOUR})`]: 'Some 6.0' },
      run: ofWindowWith((window, per: number) => scaled(sampleSlope(window), positive(per))),
    },
    {
      name: 'durationWhere',
      type: `('a -> bool) -> ${ANY} -> timeDiff`,
      doc: 'The known time in which a test holds. Each sample counts until the next one, also in a linear series.',
      examples: { [`Series.durationWhere (fun feet -> feet > 2.5) ${HALF_HOUR}`]: '600s' },
      run: ofWindowWith<Closure>(durationWhere),
    },
    {
      name: 'periodsWhere',
      type: `('a -> bool) -> ${ANY} -> array of (time, time)`,
      doc: 'The spans that `durationWhere` adds up, in order, and cut to fit the window. A gap ends a span.',
      examples: {
        [`Series.periodsWhere (fun feet -> feet > 2.5) ${HALF_HOUR} == [(?now - Time.minutes 10, ?now)]`]: '#true',
      },
      run: ofWindowWith<Closure>(periodsWhere),
    },
    {
      name: 'knownPeriods',
      type: `${ANY} -> array of (time, time)`,
      doc: 'The spans of the window in which the series is known.',
      examples: { [`Periods.length (Series.knownPeriods ${HALF_HOUR})`]: '1200s' },
      run: ofWindow((window) => periodsWhere(window, () => true)),
    },
    {
      name: 'coverage',
      type: `${ANY} -> double`,
      doc: 'The share of the window in which the series is known, from 0 to 1. It is 0 for an empty window.',
      examples: { 'Series.coverage level (?now - Time.minutes 40) ?now': '0.5' },
      run: ofWindow((window) => (window.to > window.from ? knownLength(window) / (window.to - window.from) : 0)),
    },
    {
      name: 'starts',
      type: `${NUMBERS} -> int`,
      doc: 'Counts the good samples above 0 that follow a good sample of 0 or less, which may lie before the window or a gap.',
      examples: { [`Series.starts ${HALF_HOUR}`]: '0' },
      run: ofWindow((window) => {
        let count = 0;
        eachStart(window, () => count++);
        return count;
      }),
    },
    {
      name: 'startTimes',
      type: `${NUMBERS} -> array of time`,
      doc: 'The times of the samples that `starts` counts.',
      examples: { [`Series.startTimes ${HALF_HOUR}`]: '[]' },
      run: ofWindow((window) => {
        const times: number[] = [];
        eachStart(window, (time) => window.meter.append(times, time));
        return times;
      }),
    },
    {
      name: 'increase',
      type: `${NUMBERS} -> option of double`,
      doc: 'How much a totalizer counted. A drop is a reset to zero, or a pass through the value of `weir set --rollover`, unless the next sample is back at the old reading or above. What it counted during a gap is included if the whole gap lies in the window.',
      examples: { [`Series.increase ${HALF_HOUR}`]: 'Some 3.0' },
      run: ofWindow(increase),
    },
    {
      name: 'samples',
      type: `${ANY} -> array of ('a, time)`,
      doc: 'The good samples inside the window, with their times.',
      examples: { [`Array.map fst (Series.samples ${HALF_HOUR})`]: '[2.0,3.0]' },
      run: ofWindow(goodSamples),
    },
    {
      name: 'sum',
      type: `${NUMBERS} -> option of double`,
      doc: 'Adds up the good samples inside the window, as for a gauge that logs the rain since its last sample. `None` if there is none.',
      examples: { [`Series.sum ${HALF_HOUR}`]: 'Some 5.0' },
      run: ofWindow((window) => {
        let sum = undefined as Sum | undefined;
        eachGood(window, (value) => (sum ??= new Sum()).add(value as number));
        return sum?.total ?? null;
      }),
    },
    {
      name: 'pollInterval',
      type: `${ANY} -> timeDiff`,
      doc: 'How late a change of state may have been logged. That is the usual interval between samples where changes only show at that beat, and zero where they are logged as they happen or no value repeats. Give it a window with several changes.',
      examples: { [`Series.pollInterval ${HALF_HOUR}`]: '0s' },
      run: ofWindow(pollInterval),
    },
    {
      name: 'workingLevel',
      type: 'series of double -> option of double',
      doc: 'What a flow or a current usually reads while the machine runs, to two digits: over the whole history, half of the sum of the samples above 0 comes from this value or higher ones.',
      examples: { 'Series.workingLevel level': 'Some 5.0' },
      run: (series: Series, runtime: Runtime) => workingLevel(series.timeline(), runtime),
    },
    {
      name: 'isPeriod',
      type: "series of 'a -> bool",
      doc: 'Whether an input is a period parameter, which only `latestValue` can read. It lets one script take either kind.',
      examples: { 'Series.isPeriod level': '#false' },
      run: (series: Series) => series.isPeriod,
    },
  ],
};

function windowOf(series: Series, from: number, to: number, runtime: Runtime): Window {
  if (from < to) series.noteRead(from, to, true);
  return new Window(series.timeline(), from, to, runtime);
}
