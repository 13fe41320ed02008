import { expect, test } from 'vitest';
import { unattended } from '#core/job.ts';
import { buildLiftStations } from '#sample-projects/lift-stations/project.ts';
import { fillWithSample } from '../projects/create.ts';
import { scratchBackend } from '../testing/backend.ts';
import { exportValues } from '../testing/data.ts';

const GALLON = 0.003785411784;
const GPM = GALLON / 60;

test("the library on the sample project agrees with the simulator's truth, and shows its faults", async () => {
  const sample = buildLiftStations({ days: 40 });
  const { days, pumps, stations, faults, healthy } = sample.truth;
  const backend = await scratchBackend(sample.zone);
  await fillWithSample(backend.project, sample, unattended());
  const daily = async (name) => {
    const values = await exportValues(backend, {
      series: [`*/${name}`],
      every: '1d',
      from: days[0].from,
      to: days.at(-1).to,
    });
    return Object.fromEntries(Object.entries(values).map(([id, list]) => [id.split('/')[0], list]));
  };
  const fault = (kind) => faults.find((other) => other.kind === kind);
  const during = ({ from, to }, values) => values.filter((_, day) => days[day].from >= from && days[day].to <= to);
  const healthyPumps = Object.keys(pumps).filter((pump) => healthy.includes(pump.split('-')[0]));
  const worstError = (ids, values, wanted) =>
    Math.max(...ids.flatMap((id) => days.map((_, day) => Math.abs(values[id][day] / wanted(id, day) - 1))));
  const ofHealthy = (values) => [...healthy, ...healthyPumps].flatMap((id) => values[id] ?? []);

  expect(days.map(({ from, to }) => to - from)).toContain(23 * 3_600_000);
  const [hours, starts] = [await daily('RuntimeHours'), await daily('Starts')];
  for (const pump of Object.keys(pumps).filter((id) => !id.startsWith(fault('outage').station))) {
    expect(hours[pump], pump).toEqual(pumps[pump].map(({ runSeconds }) => expect.closeTo(runSeconds / 3600, 9)));
    expect(starts[pump], pump).toEqual(pumps[pump].map((day) => day.starts));
  }

  const rates = await daily('PumpRate');
  const inflows = await daily('Inflow');
  expect.soft(worstError(healthy, inflows, (id, day) => stations[id][day].inflow * GPM)).toBeLessThan(0.03);
  expect.soft(worstError(healthyPumps, rates, (id, day) => pumps[id][day].rate * GPM)).toBeLessThan(0.03);
  expect
    .soft(worstError(healthyPumps, await daily('Volume'), (id, day) => pumps[id][day].volume * GALLON))
    .toBeLessThan(0.001);
  const energy = (id, day) => pumps[id][day].energy / (pumps[id][day].volume * GALLON);
  expect.soft(worstError(healthyPumps, await daily('SpecificEnergy'), energy)).toBeLessThan(0.01);

  // Each figure stays below `sound` at the healthy stations, and passes `faulty` during its fault.
  for (const [name, kind, sound, faulty] of [
    ['RefillRatio', 'leaking-check-valve', 1.15, 1.5],
    ['ShortCycles', 'short-cycling', 0, 20],
    ['MaxStartsPerHour', 'short-cycling', 3, 6],
    ['StuckLevelHours', 'stuck-level', 0, 23],
    ['WetWeatherRatio', 'infiltration', 1.3, 2],
    ['RuntimeImbalance', 'clogging', 0.1, 0.2],
    ['UnknownHours', 'outage', 0, 5],
  ]) {
    const values = await daily(name);
    const { asset, station, ...span } = fault(kind);
    const own = values[asset] ?? values[station] ?? values[`${station}-P1`];
    expect.soft(Math.max(...ofHealthy(values)), name).toBeLessThanOrEqual(sound);
    expect.soft(Math.max(...(kind === 'outage' ? own : during(span, own))), name).toBeGreaterThan(faulty);
  }
  const meters = await daily('MeterRatio');
  expect.soft(Math.max(...ofHealthy(meters).map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(0.03);
  expect(during(fault('wrong-totalizer'), meters[fault('wrong-totalizer').asset])[0]).toBeCloseTo(0.55, 1);
  expect((await daily('PercentOfDesignFlow'))[fault('clogging').asset].at(-1)).toBeLessThan(70);
  expect(during(fault('stuck-level'), rates[`${fault('stuck-level').station}-P1`])).toContain(null);
}, 600_000);
