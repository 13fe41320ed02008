import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, exportValues } from '../testing/data.ts';
import { day, plant, repeat, running } from './testing/plant.ts';

const GALLON = 0.003785411784;
const APRIL = { from: '2026-04-01', to: '2026-05-01' };

const cellsOf = ({ rows }) => Object.fromEntries(rows.map(({ asset, cells }) => [asset, cells[0]]));

test('a month is compared with the month before, unless part of either is unknown', async () => {
  const { api } = await plant({
    P1: [...repeat(31, 4), ...repeat(30, 6)],
    P2: [...repeat(58, 4), null, null, null],
  });
  await api.library.attachAll();
  const table = await api.fleet.table({ ...APRIL, columns: ['RuntimeHours'] });
  expect(table.before).toEqual({ from: day(0), to: day(31) });
  const { P1, P2 } = cellsOf(table);
  expect(P1).toMatchObject({ value: 180, before: 124, change: 56 / 124, coverage: 1, unit: 'h' });
  expect(P2).toMatchObject({ value: 108, change: null, coverage: 0.9 });
  expect(P2.days.map(({ value }) => value)).toEqual([...repeat(27, 4), null, null, null]);
});

test('a pump that has a motor under it is still a pump', async () => {
  const { api, project } = await plant({ P1: [3], P2: [4] });
  await addAssets(project, { Motor: { parent: 'P1' } });
  await api.library.attachAll();
  const table = await api.fleet.table({ from: day(0), to: day(1), kind: 'pump', columns: ['RuntimeHours'] });
  expect(cellsOf(table)).toMatchObject({ P1: { value: 3 }, P2: { value: 4 } });
});

test('the table, the trend, the export and eval give the same number', async () => {
  const backend = await plant({ P1: [3, 7, 5] }, { designFlow: [250, 'gpm'] });
  const { api } = backend;
  await api.library.attachAll();
  await api.projects.setUnits({ system: 'us' });
  const range = { from: day(1), to: day(2) };
  const gallons = 250 * 60 * 7;

  const { P1 } = cellsOf(await api.fleet.table({ ...range, columns: ['Volume'] }));
  const trend = await api.trends.read({ source: 'P1/Volume', range, pixels: 100, every: '1d', units: ['us'] });
  const exported = await exportValues(backend, { series: ['P1/Volume'], ...range, every: '1d', units: ['us'] });
  expect([P1.value, P1.days[0].value, trend.values[0], exported['P1/Volume'][0]]).toEqual(repeat(4, gallons));

  const metric = cellsOf(await api.fleet.table({ ...range, columns: ['Volume'], units: ['metric'] })).P1;
  const once = await api.evaluation.once({
    source: 'latestValue Volume ? -1.0',
    asset: 'P1',
    now: range.from,
    until: range.to,
  });
  expect(metric.value).toBeCloseTo(gallons * GALLON, 9);
  expect(JSON.stringify(once)).toContain(String(metric.value));
});

test('other parameters show their last value, and stored series their mean, each in one unit', async () => {
  const { api, project } = await scratchBackend();
  const ramp = (top) => [
    [day(0), 0],
    [day(1), top / 2],
    [day(2), top],
  ];
  await addSeries(project, { A: ramp(4), B: ramp(4), C: ramp(48) }, { A: 'ft', B: 'ft', C: 'in' });
  await addAssets(project, {
    a: { roles: { level: 'A' } },
    b: { roles: { level: 'B' } },
    c: { roles: { level: 'C' } },
  });
  await api.parameters.attach({
    name: 'Hour',
    having: 'level',
    script: { name: 'Hour', source: 'Local.hourOfDay ?now' },
  });

  const levels = await api.fleet.table({ columns: ['level'] });
  expect(levels.columns).toMatchObject([{ kind: 'stored', unit: 'ft' }]);
  expect(cellsOf(levels).c).toMatchObject({ value: 2, unit: 'ft', days: [{ value: 1 }, { value: 3 }] });
  expect(Math.floor(cellsOf(await api.fleet.table({ to: day(1), columns: ['Hour'] })).a.value)).toBe(23);

  // The second day's mean is within the limit, but its end is not.
  await api.fleet.setLimit({ parameter: 'level', high: 1, unit: 'm' });
  const { days, beyond, limit } = cellsOf(await api.fleet.table({ columns: ['level'] })).c;
  expect([days.map((each) => each.beyond), beyond]).toEqual([[null, 'high'], 'high']);
  expect(limit.high).toBeCloseTo(1 / 0.3048, 9);
  await expect(api.fleet.setLimit({ parameter: 'level', high: 1, unit: 'gpm' })).rejects.toThrow('cannot be in gpm');
  await expect(api.fleet.setLimit({ parameter: 'levle', high: 1 })).rejects.toThrow('Did you mean "level"?');
});

test("an asset's limit beats that of all, a standby pump has no common lower one, and each change can be undone", async () => {
  const { api } = await plant({ P1: [2, 2], P2: [2, 2], P3: [2, 2], P4: [2, 2] });
  await api.library.attachAll();
  const beyond = async () =>
    Object.values(cellsOf(await api.fleet.table({ columns: ['RuntimeHours'] }))).map((cell) => cell.beyond);
  await api.fleet.setLimit({ parameter: 'RuntimeHours', low: 3 });
  await api.fleet.setLimit({ parameter: 'RuntimeHours', asset: 'P2', high: 90, unit: 'min' });
  await api.fleet.setStatus({ assets: ['P3'], status: 'standby' });
  expect(await beyond()).toEqual(['low', 'high', null, 'low']);
  await api.fleet.setStatus({ assets: ['S'], status: 'out-of-service' });
  expect(await beyond()).toEqual(repeat(4, null));
  for (let count = 0; count < 3; count++) await api.journal.undo({});
  expect(await beyond()).toEqual(repeat(4, 'low'));
});

test('kept values outlast a limit, but not an import; a failing script spoils only its own cells', async () => {
  const { api, project } = await plant({ P1: [2, 2] });
  await api.library.attachAll();
  await api.parameters.attach({ name: 'Bad', having: 'run', script: { name: 'Bad', source: '[1.0] !! 3' } });
  const read = async () => {
    let evaluated = false;
    const { rows } = await api.fleet.table(
      { columns: ['RuntimeHours', 'Bad'] },
      { onProgress: () => (evaluated = true) },
    );
    expect(rows[0].cells[1]).toMatchObject({ value: null, problem: expect.stringContaining('Line 1') });
    return [rows[0].cells[0].value, evaluated];
  };
  expect(await read()).toEqual([4, true]);
  await api.fleet.setLimit({ parameter: 'RuntimeHours', high: 1 });
  expect(await read()).toEqual([4, false]);
  await addSeries(project, { P1_RUN: running([5, 2], 1) });
  expect(await read()).toEqual([7, true]);
});

describe.skipIf(lacksShared('data/historian'))('real files, with no script typed', () => {
  const linesOf = (name) =>
    readFileSync(sharedPath(`data/historian/${name}`), 'utf8')
      .trim()
      .split(/\r?\n/);

  async function fleetOf(lines, choices = {}) {
    const { api, file } = await scratchBackend();
    await api.imports.run({ files: [file('real.csv', lines.join('\n'))], choices });
    await api.links.fromTags({});
    await api.library.attachAll();
    return api;
  }
  const hoursOf = async (api, period = {}) => cellsOf(await api.fleet.table({ ...period, columns: ['RuntimeHours'] }));

  test('BATADAL', async () => {
    const api = await fleetOf(linesOf('batadal-water-network.csv'));
    expect(await hoursOf(api)).toMatchObject({ PU1: { value: 4176 }, PU2: { value: 3053 } });
    expect((await api.findings.list()).findings.filter(({ kind }) => kind === 'outage')).toEqual([]);
  });

  test('BATADAL without September has that month unknown, as one finding', async () => {
    const api = await fleetOf(linesOf('batadal-water-network.csv').filter((line) => line.slice(2, 6) !== '/09/'));
    const { PU1 } = await hoursOf(api, { from: '2016-09-01', to: '2016-10-01' });
    expect(PU1).toMatchObject({ value: null, coverage: 0, days: repeat(30, { value: null }) });
    const outages = (await api.findings.list()).findings.filter(({ kind }) => kind === 'outage');
    expect(outages.map(({ text }) => text)).toEqual([
      expect.stringContaining('The whole fleet has no data for 30 days'),
    ]);
  });

  test('Pisces, which logs only flows', async () => {
    const lines = linesOf('pisces-canal-pumps.csv');
    const api = await fleetOf(lines);
    const hours = Object.values(await hoursOf(api)).map(({ value }) => value);
    const halfHoursOn = (column) => lines.filter((line) => Number(line.split(',')[column]) > 0).length;
    for (const logged of [3, 4, 5].map((column) => halfHoursOn(column) / 2)) {
      expect(Math.min(...hours.map((value) => Math.abs(value - logged)))).toBeLessThanOrEqual(0.03 * logged);
    }
    expect((await api.findings.list()).checked).toBeGreaterThanOrEqual(3);
  });
});
