import { check, compile, storedSeries, toPlain, types } from '#lang/inferno/index.ts';
import { describe, expect, test } from 'vitest';
import { buildLiftStations } from './project.ts';
import { faultOf, overlaps, runsOf, samplesOf, secondsWithin, sum } from './testing/readings.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const project = buildLiftStations();
const { days, pumps } = project.truth;
const outage = faultOf(project, 'outage');
const cutOffPump = `${outage.asset}-P1`;

/** A script of the project on one pump, as a function of ?now. */
function parameter(name, pump) {
  const source = project.module[`weir/${name}.inferno`];
  const checked = check(source, { inputs: new Map([['run', types.series(types.double)]]) });
  expect(checked.diagnostics).toEqual([]);
  const program = compile(checked);
  const page = { ...samplesOf(project, pump, 'run'), from: -Infinity, to: Infinity, before: null, after: null };
  const inputs = new Map([['run', storedSeries({ pageAt: () => page }, 'number')]]);
  return (now) => toPlain(program.run({ now, inputs }), checked.type);
}

test('DailyRuntime and DailyStarts equal the truth on every known day of 24 hours', () => {
  for (const [pump, truth] of Object.entries(pumps)) {
    const [runtime, starts] = [parameter('DailyRuntime', pump), parameter('DailyStarts', pump)];
    days.forEach((day, index) => {
      if (day.to - day.from !== DAY) return;
      const isUnknown = pump.startsWith(outage.asset) && overlaps(outage, day);
      const expected = isUnknown ? [null, null] : [truth[index].runSeconds / 3600, truth[index].starts];
      expect([runtime(day.to), starts(day.to)], `${pump} ${day.date}`).toEqual(expected);
    });
  }
});

test('a switch on the edge of the window is counted once', () => {
  const runs = runsOf(samplesOf(project, 'LS01-P1', 'run'));
  const [runtime, starts] = [parameter('DailyRuntime', 'LS01-P1'), parameter('DailyStarts', 'LS01-P1')];
  const { from, to } = runs[100];
  for (const now of [from, to, from + DAY, to + DAY].flatMap((edge) => [edge - 1000, edge, edge + 1000])) {
    expect(runtime(now)).toBe(sum(runs.map((run) => secondsWithin(run, { from: now - DAY, to: now }))) / 3600);
    expect(starts(now)).toBe(runs.filter((run) => run.from >= now - DAY && run.from < now).length);
  }
});

describe.each(['DailyRuntime', 'DailyStarts'])('%s', (name) => {
  test.each([
    ['before the history', days[0].from - DAY, false],
    ['a second short of the first whole day', days[0].to - 1000, false],
    ['at the last good sample before the outage', outage.from - 120_000, true],
    ['a second into the outage', outage.from + 1000, false],
    ['a second short of a day after the outage', outage.to + DAY - 1000, false],
    ['a day after the outage', outage.to + DAY, true],
    ['a second after the last sample', days.at(-1).to + 1000, false],
    ['long after the history', days.at(-1).to + 30 * DAY, false],
  ])('%s', (_, now, isKnown) => expect(parameter(name, cutOffPump)(now) !== null).toBe(isKnown));
});

test('SampledRuntimePercent reads high by at most two chunks a run, and has a gap at the outage', () => {
  const sampled = parameter('SampledRuntimePercent', cutOffPump);
  const { runSeconds, starts } = pumps[cutOffPump][3];
  const excessSeconds = (sampled(days[3].to) / 100) * 86_400 - runSeconds;
  expect(excessSeconds).toBeGreaterThan(0);
  expect(excessSeconds).toBeLessThan(2 * 128 * (starts + 1));
  expect(sampled(outage.from + HOUR)).toBeNull();
});
