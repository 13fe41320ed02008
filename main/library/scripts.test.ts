// Each script on a few hours of data, small enough to work out with a pencil.

import { expect, test } from 'vitest';
import { HOUR, MINUTE } from '#core/time/calendar.ts';
import { check, compile, readHeader, storedSeries, types, virtualSeries } from '#lang/inferno/index.ts';
import { BAD, pagerOf } from '#lang/inferno/testing/samples.ts';
import { PUMP_LIBRARY } from './index.ts';

const SERIES = types.series(types.double);

/** From `{minute: value}`. It is known from its first sample to its last. */
function series(byMinute, step = true) {
  const rows = Object.entries(byMinute).map(([minute, value]) => [minute * MINUTE, value]);
  return storedSeries(
    pagerOf(
      rows.sort(([a], [b]) => a - b),
      [],
      { step },
    ),
    'number',
  );
}
const sampled = (first, last, every, valueAt, step = true) => {
  const minutes = Array.from({ length: (last - first) / every + 1 }, (_, index) => first + index * every);
  return series(Object.fromEntries(minutes.map((minute) => [minute, valueAt(minute)])), step);
};
/** A period parameter. */
const period = (source) => virtualSeries(compile(check(`let end = ?until in ${source}`, {})), new Map());

const run = series({ '-10': 0, 0: 1, 1: 0, 10: 1, 40: 0, 50: 1, 51: 0, 100: 1, 130: 0 });
const broken = series({ 0: 0, 29: 1, 30: BAD, 90: 1, 91: 0, 120: 1 });
const hourly = sampled(-240, 240, 60, (minute) => Number(minute === 60));
const nothing = series({ 500: 1, 600: 0 });

// A well of 6 m2 fills by 0.1 m a minute for 20 minutes; then a pump, by turns, empties it in 10.
const phase = (minute, cycle) => (minute + 600) % cycle;
const height = (minute) => (phase(minute, 30) < 20 ? 1 + 0.1 * phase(minute, 30) : 3 - 0.2 * (phase(minute, 30) - 20));
const level = sampled(-600, 600, 1, height, false);
const [first, second] = [20, 50].map((start) =>
  sampled(-600, 600, 1, (minute) => Number(phase(minute - start + 60, 60) < 10)),
);
const rebound = (minute) =>
  phase(minute, 60) >= 30 && phase(minute, 60) < 50 ? 0.1 * Math.min(3, phase(minute, 30)) : 0;
const leaking = sampled(-600, 600, 1, (minute) => height(minute) + rebound(minute), false);
const stuck = sampled(-600, 600, 1, () => 2, false);
const rain = sampled(-14_400, 1440, 60, (minute) => Number(minute === -1500 || minute === 60));

/** The script, its inputs, and what it gives for the first two hours of 1970. */
const CASES = [
  ['RuntimeHours', { run }, 52 / 60],
  ['RuntimeHours', { run: broken }, 2 / 60],
  ['RuntimePercent', { run: broken }, (100 * 2) / 60],
  ['Starts', { run }, 4],
  ['Starts', { run: broken }, 1],
  ['MaxStartsPerHour', { run }, 3],
  ['MaxStartsPerHour', { run: hourly }, null],
  ['ShortCycles', { run, seconds: 120 }, 2],
  ['ShortCycles', { run: broken, seconds: 120 }, 0],
  ['ShortCycles', { run: hourly, seconds: 120 }, null],
  ['LongestRun', { run }, 1800],
  ['LongestRun', { run: hourly }, null],
  ['UnknownHours', { run: broken }, 1],
  ['RuntimeImbalance', { run: [run, first] }, (52 - 20) / 72],
  ['RuntimeImbalance', { run: [run] }, null],
  ['CapacityHours', { run: [run, first, second] }, 92 / 60 / 2],
  ['CapacityHours', { run: [run, nothing] }, null],
  ['Inflow', { level, area: 6, run: [first, second] }, 0.01],
  ['Inflow', { level: stuck, area: 6, run: [first, second] }, null],
  ['PumpRate', { level, area: 6, run: first, siblings: [second] }, 0.03],
  ['PumpRate', { level, area: 6, run: first, siblings: [first] }, null],
  ['PumpRate', { level: stuck, area: 6, run: first, siblings: [second] }, null],
  ['RefillRatio', { level: leaking, run: first, siblings: [second] }, 2, { until: 4 * HOUR }],
  ['RefillRatio', { level, run: first, siblings: [second] }, 1, { until: 4 * HOUR }],
  ['StuckLevelHours', { level: stuck, run: [first, second] }, 2],
  ['StuckLevelHours', { level, run: [first, second] }, 0],
  ['MeteredVolume', { flow: series({ 0: 0, 120: 0.02 }, false) }, 72],
  ['Total', { counter: series({ 0: 100, 30: 130, 31: 0, 32: 132, 60: 5, 120: 45 }, false) }, 77],
  ['DrawDownVolume', { run, PumpRate: period('Some 0.03') }, 0.03 * 52 * 60],
  [
    'DrawDownVolume',
    { run, PumpRate: period('if ?now < Time.toTime (Time.days 0) then Some 0.02 else None') },
    0.02 * 52 * 60,
  ],
  ['NameplateVolume', { run, designFlow: 0.04 }, 0.04 * 52 * 60],
  ['StationVolume', { Volume: [period('5.0'), period('7.0')] }, 12],
  ['StationVolume', { Volume: [period('5.0'), period('if #true then None else Some 1.0')] }, null],
  ['MeterRatio', { run, Volume: period('46.8'), PumpRate: period('0.03') }, 0.5],
  ['MeterRatio', { run: broken, Volume: period('46.8'), PumpRate: period('0.03') }, null],
  ['PercentOfDesignFlow', { flow: period('0.03'), designFlow: 0.04 }, 75],
  ['PercentOfDesignFlow', { flow: run, designFlow: 2 }, 50],
  ['TimeToOverflow', { level, area: 6, overflowLevel: 5, Inflow: period('0.01') }, 1800],
  ['WetWeatherRatio', { rain, Inflow: period('if ?now > Time.toTime (Time.days (-2)) then 6.0 else 2.0') }, 3],
  ['SpecificEnergy', { power: series({ 0: 10, 60: 0, 120: 0 }), Volume: period('40.0') }, 0.25],
  ['Running', { flow: series({ 0: 0.2, 1: 30 }), threshold: -1 }, 0],
  ['Running', { flow: series({ 0: 0.2, 1: 30 }), threshold: 0.1 }, 1],
  // Of the four chunks up to 6.4 minutes, two hold a 1, one only a 0, and one nothing.
  ['DailyPercentageRuntime', { run: series({ 0: 1, 1: 0, 3: 0, 7: 1 }) }, 50, { now: 384_000 }],
];

function evaluate(name, inputs, options) {
  const typeOf = (value) =>
    typeof value === 'number' ? types.double : Array.isArray(value) ? types.array(SERIES) : SERIES;
  const given = Object.entries(inputs);
  const { source } = PUMP_LIBRARY.find((script) => script.name === name);
  const checked = check(source, { inputs: new Map(given.map(([input, value]) => [input, typeOf(value)])) });
  return compile(checked).run({ now: 0, until: 2 * HOUR, inputs: new Map(given), ...options });
}

test.each(CASES)('%s, case %#', (name, inputs, wanted, options = {}) => {
  expect(evaluate(name, inputs, options)).toEqual(wanted === null ? null : expect.closeTo(wanted, 9));
});

test.each(PUMP_LIBRARY)(
  '$name draws no warning, declares its inputs, and gives None of the unknown',
  ({ name, source }) => {
    const checked = check(source, { freeNamesAreInputs: true, zone: 'America/Chicago' });
    expect(checked.diagnostics).toEqual([]);
    expect([...readHeader(source).inputs.keys()].sort()).toEqual(checked.inputs.map((input) => input.name).sort());

    const unknown = (value) => {
      if (Array.isArray(value)) return value.map(unknown);
      return typeof value === 'number' ? value : value.isPeriod ? period('if #true then None else Some 1.0') : nothing;
    };
    const [, inputs] = CASES.find(([tested]) => tested === name);
    const blank = Object.fromEntries(Object.entries(inputs).map(([input, value]) => [input, unknown(value)]));
    expect(evaluate(name, blank)).toBe(name === 'UnknownHours' ? 2 : null);
  },
);
