import { expect, test } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, exportText, exportValues } from '../testing/data.ts';
import { AREA, logged, simulate, START } from './testing/station.ts';

const DAYS = 3;
const FOOT = 0.3048;
const GALLON = 0.003785411784;
const { level, pumps, truth } = simulate(DAYS, 7);
const range = { from: START, to: START + DAYS * 86_400_000, every: '1d' };
const onChange = { deadband: 0.5 };

const LOGGING = {
  'every 10 s': { level: { every: 10 }, run: { every: 10 } },
  'every 30 s': { level: { every: 30 }, run: { every: 30 } },
  'every 60 s': { level: { every: 60 }, run: { every: 60 } },
  'level every 10 s, status every 60 s': { level: { every: 10, offset: 3 }, run: { every: 60 } },
  'level every 60 s, status on change': { level: { every: 60 }, run: onChange },
  'on change, with a deadband of 5 cm': { level: { deadband: 0.05 }, run: onChange },
  'on change, scanned every 20 s': { level: { every: 20, deadband: 0.03 }, run: { every: 20, ...onChange } },
};

/** One station, `S<name>`, with the pumps `S<name>-0` and `-1`. */
function station(name, logging, { scale = 1, unit, area = [AREA, 'm2'] }) {
  const id = `S${name}`;
  const series = { [`${id}.level`]: logged(level, { noise: 0.01, scale, ...logging.level }) };
  const assets = { [id]: { roles: { level: `${id}.level` }, properties: { area } } };
  pumps.forEach(({ run }, index) => {
    series[`${id}.run${index}`] = logged(run, logging.run);
    assets[`${id}-${index}`] = { parent: id, roles: { run: `${id}.run${index}` } };
  });
  return { series, assets, units: { [`${id}.level`]: unit } };
}

async function backendWith(stations) {
  const backend = await scratchBackend();
  const all = (part) => Object.assign({}, ...stations.map((one) => one[part]));
  await addSeries(backend.project, all('series'), all('units'));
  await addAssets(backend.project, all('assets'));
  await backend.api.library.attachAll();
  return backend;
}

const worstError = (values, wanted) =>
  Math.max(...values.map((value, day) => Math.abs(value / wanted(truth[day]) - 1)));

test('Inflow and PumpRate are within 3% on every day, however the station is logged', async () => {
  const ways = Object.entries(LOGGING);
  const backend = await backendWith(ways.map(([, logging], index) => station(index, logging, { unit: 'm' })));
  const values = await exportValues(backend, { series: ['*/Inflow', '*/PumpRate', '*/Volume'], ...range });
  ways.forEach(([way], index) => {
    const ofPumps = (name, part) =>
      Math.max(...[0, 1].map((pump) => worstError(values[`S${index}-${pump}/${name}`], (day) => day[part][pump])));
    const errors = [worstError(values[`S${index}/Inflow`], (day) => day.inflow), ofPumps('PumpRate', 'rate')];
    expect.soft(Math.max(...errors), way).toBeLessThan(0.03);
    expect.soft(ofPumps('Volume', 'volume'), way).toBeLessThan(0.07);
  });
});

test('feet, metres and bare numbers give the same flow, and a mix of them is refused', async () => {
  const logging = LOGGING['every 30 s'];
  const backend = await backendWith([
    station('metric', logging, { unit: 'm' }),
    station('feet', logging, { scale: 1 / FOOT, unit: 'ft', area: [AREA / FOOT ** 2, 'ft2'] }),
    station('bare', logging, { scale: 1 / FOOT, area: AREA / FOOT ** 2 }),
    station('mixed', logging, { scale: 1 / FOOT, unit: 'ft', area: AREA / FOOT ** 2 }),
  ]);
  const inflow = async (name, units) =>
    (await exportValues(backend, { series: [`S${name}/Inflow`], ...range, units }))[`S${name}/Inflow`][1];
  const metric = await inflow('metric');
  expect(metric / truth[1].inflow).toBeCloseTo(1, 1);
  expect((await inflow('feet')) / metric).toBeCloseTo(1, 9);
  expect(((await inflow('bare')) * FOOT ** 3) / metric).toBeCloseTo(1, 9);
  expect(((await inflow('feet', ['gpm'])) * GALLON) / 60 / metric).toBeCloseTo(1, 9);
  expect(((await inflow('metric', ['MGD'])) * 1e6 * GALLON) / 86_400 / metric).toBeCloseTo(1, 9);
  await expect(inflow('mixed')).rejects.toThrow(/needs a unit for the property "area"/);
});

test('samples 15 minutes apart give no inflow and no rate, rather than wrong ones', async () => {
  const backend = await backendWith([
    station('both', { level: { every: 900 }, run: { every: 900 } }, { unit: 'm' }),
    station('level', { level: { every: 900 }, run: onChange }, { unit: 'm' }),
  ]);
  const values = await exportValues(backend, { series: ['*/Inflow', '*/PumpRate'], ...range });
  expect(Object.values(values).flat()).toEqual(Array(6 * DAYS).fill(null));
});

test('a noisy flow meter in gpm stands in for the status, and gives the volume', async () => {
  const backend = await scratchBackend();
  const { flow, run } = pumps[0];
  const gpm = logged(
    flow.map((value) => value * 1000),
    { every: 10, noise: 0.2, scale: 60 / 1000 / GALLON },
  );
  await addSeries(backend.project, { gpm }, { gpm: 'GPM' });
  await addAssets(backend.project, { P: { roles: { flow: 'gpm' }, properties: { designFlow: [0.9, 'MGD'] } } });
  await backend.api.library.attachAll();
  const values = await exportValues(backend, {
    series: ['P/Starts', 'P/RuntimeHours', 'P/Volume', 'P/Percent*'],
    ...range,
  });

  const firstDay = run.subarray(0, 86_400);
  expect(values['P/Starts'][0]).toBe(firstDay.filter((state, second) => state > firstDay[second - 1]).length);
  expect(values['P/RuntimeHours'][0] / (firstDay.filter(Boolean).length / 3600)).toBeCloseTo(1, 1);
  expect(worstError(values['P/Volume'], (day) => day.volume[0])).toBeLessThan(0.005);
  const design = (0.9e6 * GALLON) / 86_400;
  expect(worstError(values['P/PercentOfDesignFlow'], (day) => (100 * day.rate[0]) / design)).toBeLessThan(0.01);
});

test('the unit of a limit is converted, or warned of', async () => {
  const backend = await scratchBackend();
  // It runs for 5 minutes of every 20, six times.
  const flow = Array.from({ length: 121 }, (_, minute) => [START + minute * 60_000, minute % 20 >= 15 ? 200 : 0]);
  await addSeries(backend.project, { flow }, { flow: 'gpm' });
  const pump = (runThreshold, shortCycleSeconds) => ({
    roles: { flow: 'flow' },
    properties: { runThreshold, shortCycleSeconds },
  });
  await addAssets(backend.project, { A: pump([100, 'gal/min'], [10, 'min']), B: pump([0.144, 'MGD'], [4, 'min']) });
  await backend.api.library.attachAll();
  const request = { from: START, every: '2h', to: START + 7_200_000 };
  expect(await exportValues(backend, { series: ['*/ShortCycles'], ...request })).toEqual({
    'A/ShortCycles': [6],
    'B/ShortCycles': [0],
  });
  const { warnings } = await exportText(backend, { series: ['*/RuntimeHours'], ...request });
  expect(warnings).toEqual([
    expect.stringMatching(/^B\/run: .*runThreshold.* is in MGD and "flow" in gpm, and neither/),
  ]);
});
