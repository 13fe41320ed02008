import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { SAMPLE_PROJECTS } from '../index.ts';
import { buildLiftStations } from './project.ts';
import {
  assetOf,
  drawDown,
  faultOf,
  GALLONS_PER_CUBIC_FOOT,
  hourIntegral,
  mean,
  median,
  overlaps,
  pumpsOf,
  relativeError,
  runsOf,
  samplesOf,
  secondsWithin,
  sum,
  valueAt,
  valuesIn,
} from './testing/readings.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Set WEIR_SAMPLE_SEEDS=3,4,5 to try others. */
const SEEDS = process.env.WEIR_SAMPLE_SEEDS?.split(',').map(Number) ?? [1, 2];

describe.each(SEEDS)('seed %i', (seed) => {
  const project = buildLiftStations({ seed });
  const { truth } = project;
  const whole = { from: truth.days[0].from, to: truth.days.at(-1).to };
  const outage = faultOf(project, 'outage');
  const pumps = Object.keys(truth.pumps);
  const stations = Object.keys(truth.stations);
  const runs = Object.fromEntries(pumps.map((pump) => [pump, runsOf(samplesOf(project, pump, 'run'))]));
  const isCutOff = (pump, day) => assetOf(project, pump).parent === outage.station && overlaps(outage, day);
  const counted = (pump, { from, to }) => {
    const counter = samplesOf(project, pump, 'counter');
    return valueAt(counter, to) - valueAt(counter, from);
  };

  describe('the project', () => {
    test('has 90 local days, and 8 March has 23 hours', () => {
      expect(whole).toEqual({ from: Date.parse('2026-02-01T00:00-06:00'), to: Date.parse('2026-05-02T00:00-05:00') });
      expect(truth.days.filter((day) => day.to - day.from !== DAY)).toEqual([
        { date: '2026-03-08', from: Date.parse('2026-03-08T06:00Z'), to: Date.parse('2026-03-09T05:00Z') },
      ]);
    });

    test('names only things that it holds', () => {
      const assets = project.assets.map((asset) => asset.id);
      const series = project.series.map((series) => series.id);
      expect([stations.length, pumps.length, new Set(assets).size, new Set(series).size]).toEqual([12, 27, 42, 123]);
      project.assets.forEach(({ parent }, index) => expect([null, ...assets.slice(0, index)]).toContain(parent));
      expect(new Set(project.links.map((link) => link.series))).toEqual(new Set(series));
      expect(new Set(project.links.map((link) => link.asset))).toEqual(new Set(assets));
      expect(project.opening.asset).toBe(faultOf(project, 'clogging').asset);
    });

    test('stays under five million samples', () => {
      expect(sum(project.series.map((series) => series.samples.times.length))).toBeLessThan(5_000_000);
    });
  });

  describe('the logging', () => {
    test('covers the whole history in order, with no silence that looks like a hole', () => {
      for (const { id, samples } of project.series) {
        const { times } = samples;
        const gaps = times
          .subarray(1)
          .map((time, index) => time - times[index])
          .sort();
        const usual = gaps[gaps.length >> 1];
        const isRegular = gaps.lastIndexOf(usual) - gaps.indexOf(usual) >= 0.8 * gaps.length;
        const limit = { RUN: 120_000, LEVEL: 60_000 }[id.split('_').at(-1)] ?? (isRegular ? 10 * usual : HOUR);
        expect([times[0], times.at(-1)], id).toEqual([whole.from, whole.to]);
        expect(gaps[0], id).toBeGreaterThan(0);
        expect(gaps.at(-1), id).toBeLessThanOrEqual(limit);
      }
    });

    test('gives runtime and starts exactly, except in the outage', () => {
      for (const pump of pumps) {
        const days = truth.days.map((day, index) => ({ ...day, ...truth.pumps[pump][index] }));
        const known = days.filter((day) => !isCutOff(pump, { from: day.from - 1, to: day.to }));
        const logged = known.map((day) => [
          sum(runs[pump].map((run) => secondsWithin(run, day))),
          runs[pump].filter((run) => run.from >= day.from && run.from < day.to).length,
        ]);
        expect(known.length).toBeGreaterThan(86);
        expect(logged, pump).toEqual(known.map((day) => [day.runSeconds, day.starts]));
      }
    });

    test('gives daily inflow and pump rate within 3% by draw-down at the healthy stations', () => {
      expect(truth.healthy).toHaveLength(5);
      const errors = { inflow: [], rate: [] };
      for (const station of truth.healthy) {
        const found = drawDown(project, station);
        truth.days.forEach((day, index) => {
          const spans = [...found.rests, ...found.runs].filter((span) => overlaps(span, day));
          const inflow =
            sum(spans.map((span) => span.inflow * secondsWithin(span, day))) /
            sum(spans.map((span) => secondsWithin(span, day)));
          errors.inflow.push(relativeError(inflow, truth.stations[station][index].inflow));
          for (const pump of pumpsOf(project, station)) {
            const rate = median(spans.filter((span) => span.pump === pump).map((run) => run.rate));
            errors.rate.push(relativeError(rate, truth.pumps[pump][index].rate));
          }
        });
      }
      expect(Math.max(...errors.inflow)).toBeLessThan(0.03);
      expect(Math.max(...errors.rate)).toBeLessThan(0.03);
    });

    test('gives volume from a sound totalizer, and energy from straight lines through the power', () => {
      for (const pump of truth.healthy.flatMap((station) => pumpsOf(project, station))) {
        const days = truth.pumps[pump];
        const misses = truth.days.map((day, index) => Math.abs(counted(pump, day) - days[index].volume));
        expect(Math.max(...misses)).toBeLessThanOrEqual(1);
        const energy = hourIntegral(samplesOf(project, pump, 'power'), whole);
        expect(relativeError(energy, sum(days.map((day) => day.energy)))).toBeLessThan(0.005);
      }
    });
  });

  describe('the stations', () => {
    test('lose no water, and neither overflow nor run dry', () => {
      for (const station of stations) {
        const level = samplesOf(project, station, 'level');
        const { area, overflowLevel } = assetOf(project, station).properties;
        const minutes = truth.days.map((day) => (day.to - day.from) / 60_000);
        const arrived = sum(truth.stations[station].map((day, index) => day.inflow * minutes[index] + day.backflow));
        const pumped = sum(pumpsOf(project, station).flatMap((pump) => truth.pumps[pump].map((day) => day.volume)));
        const rise = (arrived - pumped) / GALLONS_PER_CUBIC_FOOT / area;
        expect(Math.abs(rise - (level.values.at(-1) - level.values[0])), station).toBeLessThan(0.06);
        expect(
          level.values.some((feet) => feet < 1.5 || feet > overflowLevel - 2),
          station,
        ).toBe(false);
      }
    });

    test('wake up by the local clock, and later at the weekend', () => {
      const { rests } = drawDown(project, truth.healthy[0]);
      const risingHour = (day) => {
        const night = day.from + 3 * HOUR;
        const threshold = 0.95 * median(truth.stations[truth.healthy[0]].map((day) => day.inflow));
        return (rests.find((rest) => rest.from > night && rest.inflow > threshold).from - day.from) / HOUR;
      };
      const isWeekend = (day) => [0, 6].includes(new Date(day.date).getUTCDay());
      const typical = (month, weekend) =>
        median(truth.days.filter((day) => day.date.startsWith(month) && isWeekend(day) === weekend).map(risingHour));
      expect(Math.abs(typical('2026-02', false) - typical('2026-04', false))).toBeLessThan(0.4);
      expect(typical('2026-04', true) - typical('2026-04', false)).toBeGreaterThan(1);
    });

    test('keep within the usual limits where they are healthy', () => {
      for (const station of truth.healthy) {
        const own = pumpsOf(project, station);
        truth.days.forEach((_, index) => {
          const seconds = own.map((pump) => truth.pumps[pump][index].runSeconds);
          expect((Math.max(...seconds) - Math.min(...seconds)) / sum(seconds)).toBeLessThan(0.1);
        });
        for (const pump of own) {
          const { designFlow } = assetOf(project, pump).properties;
          expect(mostStartsInAnHour(runs[pump])).toBeLessThanOrEqual(3);
          expect(Math.min(...runs[pump].slice(0, -1).map((run) => run.to - run.from))).toBeGreaterThan(180_000);
          expect(Math.max(...truth.pumps[pump].map((day) => relativeError(day.rate, designFlow)))).toBeLessThan(0.1);
        }
      }
    });
  });

  describe('the faults', () => {
    const before = (fault) => ({ from: whole.from, to: fault.from });

    test('are at seven stations', () => {
      expect(new Set(truth.faults.map((fault) => fault.station)).size).toBe(7);
    });

    test('the clogging pump delivers less and draws more', () => {
      const fault = faultOf(project, 'clogging');
      const lastWeek = { from: whole.to - 7 * DAY, to: whole.to };
      const rate = (span) => counted(fault.asset, span) / sum(runs[fault.asset].map((run) => secondsWithin(run, span)));
      const amps = (span) => median(valuesIn(samplesOf(project, fault.asset, 'amps'), span).filter(Boolean));
      expect(rate(lastWeek) / rate(before(fault))).toBeCloseTo(0.6, 1);
      expect(amps(lastWeek) / amps(before(fault))).toBeGreaterThan(1.1);
    });

    test('short cycling breaks the limits on starts and run length', () => {
      const fault = faultOf(project, 'short-cycling');
      for (const pump of pumpsOf(project, fault.asset)) {
        const during = runs[pump].filter((run) => overlaps(run, fault));
        expect(mostStartsInAnHour(runs[pump].filter((run) => run.to < fault.from))).toBeLessThanOrEqual(3);
        expect(mostStartsInAnHour(during)).toBeGreaterThan(6);
        expect(median(during.map((run) => run.to - run.from))).toBeLessThan(120_000);
      }
    });

    test('the well refills faster after the pump with the leaking valve', () => {
      const fault = faultOf(project, 'leaking-check-valve');
      const { rests } = drawDown(project, fault.station);
      const excess = (span) => {
        const within = rests.filter((rest) => overlaps(rest, span));
        const refill = (own) => mean(within.filter((r) => (r.after === fault.asset) === own).map((r) => r.inflow));
        return refill(true) / refill(false);
      };
      expect(excess(before(fault))).toBeCloseTo(1, 1);
      expect(excess(fault)).toBeGreaterThan(1.25);
    });

    test('rain doubles the inflow at the leaky sewer only', () => {
      const fault = faultOf(project, 'infiltration');
      for (const station of stations) {
        const inflows = truth.stations[station].map((day) => day.inflow);
        const wettest = inflows.indexOf(Math.max(...inflows));
        const ratio = inflows[wettest] / median(inflows);
        if (station !== fault.asset) expect(ratio).toBeLessThan(1.25);
        else {
          const { from, to } = truth.days[wettest];
          expect(ratio).toBeGreaterThan(2);
          expect(sum(valuesIn(samplesOf(project, station, 'rain'), { from: from - DAY, to }))).toBeGreaterThan(0.5);
        }
      }
    });

    test('the stuck sensor repeats one reading while the pumps go on', () => {
      const fault = faultOf(project, 'stuck-level');
      const level = samplesOf(project, fault.asset, 'level');
      expect(new Set(valuesIn(level, fault)).size).toBe(1);
      expect(new Set(valuesIn(level, { from: fault.to, to: fault.to + HOUR })).size).toBeGreaterThan(20);
      expect(runs[`${fault.asset}-P1`].filter((run) => overlaps(run, fault)).length).toBeGreaterThan(50);
    });

    test('samples are bad in the outage, with a reason, and nowhere else', () => {
      for (const { id, samples } of project.series) {
        const { times, values, texts } = samples;
        const isHit = id.startsWith(outage.station);
        const misfit = times.findIndex((time, index) => {
          const isBad = isHit && time >= outage.from && time < outage.to;
          return Number.isNaN(values[index]) !== isBad || (isBad && texts.get(index) !== 'Comm Fail');
        });
        expect(misfit, id).toBe(-1);
        if (isHit) expect([valueAt(samples, outage.from), valueAt(samples, outage.to) >= 0]).toEqual([NaN, true]);
      }
    });

    test('the totalizer reads low for three weeks of March', () => {
      const fault = faultOf(project, 'wrong-totalizer');
      expect(fault.to - fault.from).toBe(21 * DAY);
      truth.days.forEach((day, index) => {
        const share = counted(fault.asset, day) / truth.pumps[fault.asset][index].volume;
        if (overlaps(day, fault)) expect(day.date).toMatch(/^2026-03/);
        else expect(share).toBeCloseTo(1, 3);
        if (day.from >= fault.from && day.to <= fault.to) expect(share).toBeCloseTo(0.55, 3);
      });
    });
  });
});

describe('options', () => {
  const digest = (project) => {
    const hash = createHash('sha256').update(JSON.stringify(project.truth));
    for (const { samples } of project.series) hash.update(samples.times).update(samples.values);
    return hash.digest('hex');
  };

  test('a seed always gives the same project', async () => {
    const build = await SAMPLE_PROJECTS.get('lift-stations')();
    expect(digest(build({ seed: 7, days: 3 }))).toBe(digest(buildLiftStations({ seed: 7, days: 3 })));
    expect(digest(build({ seed: 8, days: 3 }))).not.toBe(digest(buildLiftStations({ seed: 7, days: 3 })));
  });

  test('other seeds move every fault, and the shortest history still holds them all', () => {
    const truths = Array.from({ length: 12 }, (_, seed) => buildLiftStations({ seed, days: 2 }).truth);
    for (let kind = 0; kind < 7; kind++) {
      expect(new Set(truths.map((truth) => truth.faults[kind].station)).size).toBeGreaterThan(4);
    }
    for (const { faults, days } of truths) {
      for (const { from, to } of faults) expect(days[0].from <= from && from < to && to <= days[1].to).toBe(true);
    }
  });

  test.each([{ days: 1 }, { days: 367 }, { days: 2.5 }, { seed: -1 }, { seed: 0.5 }, { seed: NaN }])(
    'refuses %o',
    (options) => expect(() => buildLiftStations(options)).toThrow(/Give a whole number from/),
  );
});

function mostStartsInAnHour(runs) {
  let most = 0;
  runs.forEach((run, index) => {
    while (runs[index + most]?.from < run.from + HOUR) most++;
  });
  return most;
}
