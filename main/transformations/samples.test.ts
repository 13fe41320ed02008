// What a transformation's samples and descriptions do to series that have a history.

import { expect, test } from 'vitest';
import { readStoredSeries } from '#storage/series/stored.ts';
import { addSeries, exportValues } from '../testing/data.ts';
import { workshop } from './testing/workshop.ts';

const day = (number) => Date.UTC(2026, 0, number);
const points = (id, times) =>
  `select '${id}' externalId, t timestamp, 5 value from values ${times.map((time) => `(${time})`).join()} rows(t)`;

async function withFlow() {
  const shop = await workshop();
  await addSeries(shop.project, { F: [[day(1), 500]] }, { F: 'gpm' });
  return { ...shop, values: async () => exportValues(shop, { series: ['*'] }) };
}

test('a description warns where it changes how samples are read, and its rerun leaves a later setting alone', async () => {
  const { api, project, run } = await withFlow();
  const describe = async (unit, isStep, name = 'f') =>
    (await run(`select 'F' externalId, '${name}' name, '${unit}' unit, ${isStep} isStep`, 'timeseries')).warnings;
  const reading = async () => (await project.read(readStoredSeries)).map(({ unit, step }) => [unit, step])[0];
  expect(await describe('GPM', false)).toEqual([]);
  expect(await describe('L/s', false)).toEqual([expect.stringContaining('"F" is now in "L/s", but was in "GPM"')]);
  await api.series.set({ series: ['F'], unit: 'gpm', step: true });
  expect(await describe('L/s', false, 'renamed')).toEqual([]);
  expect(await reading()).toEqual(['gpm', true]);
  await describe('gpm', true);
  expect(await describe('gpm', false)).toEqual([expect.stringContaining('"F" is now read as a line')]);
  expect(await reading()).toEqual(['gpm', false]);
});

test('a mapping warns of another unit too, also within one file', async () => {
  const { api, file } = await withFlow();
  const mapping = { source: '{"type": "time_series", "externalId": "F", "unit": input.unit}' };
  const files = [file('a.jsonl', '{"unit": "MGD"}\n{"unit": "L/s"}\n')];
  expect((await api.imports.run({ files, mapping })).imports[0].warnings).toEqual([
    expect.stringContaining('is in "MGD" in some messages'),
    expect.stringContaining('"F" is now in "L/s", but was in "gpm"'),
  ]);
});

test('is_new brings back the samples of a run that was undone', async () => {
  const { api, load, run, values } = await withFlow();
  await load('d', 'r', `at,flow\n${day(2)},7\n`);
  const query = `select 'F' externalId, \`at\` timestamp, flow value from d.r where is_new('x', lastUpdatedTime)`;
  await api.imports.undo({ importId: (await run(query, 'datapoints')).importId });
  await run(query, 'datapoints');
  expect(await values()).toEqual({ F: [500, 7] });
});

test('samples under an earlier id go to the renamed series', async () => {
  const { api, run, values } = await withFlow();
  await api.upkeep.rename({ from: 'F', to: 'G' });
  expect(await run(points('F', [day(2)]), 'datapoints')).toMatchObject({ created: 1 });
  expect(await run(points('F', [day(2)]), 'datapoints')).toMatchObject({ unchanged: 1, importId: null });
  expect(await values()).toEqual({ G: [500, 5] });
});

test('a missing month and times in seconds are warned of, but not weekly readings', async () => {
  const { run } = await withFlow();
  const warnings = async (times) => (await run(points('F', times), 'datapoints')).warnings;
  expect(await warnings([29, 30, 31, 60, 61].map(day))).toEqual([
    expect.stringContaining('no row lies between 2026-01-31 and 2026-03-01'),
  ]);
  expect(await warnings([100, 107, 114, 128].map(day))).toEqual([]);
  expect(await warnings([day(1) / 1000])).toEqual([expect.stringContaining('in early 1970')]);
});
