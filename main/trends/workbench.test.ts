import { describe, expect, it } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, bad, exportValues } from '../testing/data.ts';

const HOUR = 3_600_000;
const hours = (from, to) => ({ from: from * HOUR, to: to * HOUR });
/** Samples from `{hour: value}`. */
const logged = (values) =>
  Object.entries(values)
    .map(([hour, value]) => [Number(hour) * HOUR, value])
    .sort((a, b) => a[0] - b[0]);
const RUNTIME = 'Periods.toHours (Series.durationWhere (fun x -> x > 0.0) run ?now ?until)';

async function plant() {
  const backend = await scratchBackend();
  await addSeries(
    backend.project,
    {
      flow: logged({ 0: 0, 4: 400, 6: bad(), 8: 100, 72: 100 }),
      head: logged({ 0: 10, 2: 20, 4: 20, 7: 50, 9: 30 }),
      run: logged({ 0: 0, 2: 1, 5: 0, 28: bad(), 34: 1, 36: 0, 50: 1 }),
      mode: logged({ 0: 'Auto', 3: 'Hand', 4: 'Auto' }),
      rain: logged({ 0: 1, 72: 2 }),
    },
    { flow: 'gpm', head: 'ft', rain: 'in' },
  );
  const attach = (name, source, inputs) => backend.api.parameters.attach({ name, script: { name, source }, inputs });
  await attach('Hours', RUNTIME, { run: 'run' });
  return { ...backend, attach };
}

describe('a line', () => {
  it('of a period parameter has a bar for each day at any zoom, and says which are partly known', async () => {
    const { api } = await plant();
    expect(await api.trends.read({ source: 'Hours', range: hours(1, 72) })).toMatchObject({
      isPeriod: true,
      values: [3, 2, 22],
      coverage: { 1: 0.75 },
      evaluation: { every: '1d', from: 0 },
    });
    expect((await api.trends.read({ source: 'Hours', range: hours(25, 26) })).values).toEqual([2]);
  });

  it('keeps its periods of several days while it is panned', async () => {
    const { api } = await plant();
    const starts = async (from) =>
      (await api.trends.read({ source: 'Hours', range: hours(from, 200), every: '3d' })).times;
    for (const from of [24, 48, 72]) expect(await starts(0)).toEqual(expect.arrayContaining(await starts(from)));
  });

  it('holds the last change of all through a later range, up to the end of its file', async () => {
    const { api } = await plant();
    expect(await api.trends.read({ source: 'run', range: hours(60, 70) })).toMatchObject({
      times: [50 * HOUR, 72 * HOUR],
      values: [1, null],
      bad: [],
    });
  });

  it('changes the unit of one lane alone, as the export does', async () => {
    const backend = await plant();
    const units = ['us', 'ft=m'];
    const read = (source) => backend.api.trends.read({ source, range: hours(0, 1), units });
    expect(await read('head')).toMatchObject({ unit: 'm', values: [3.048, 6.096] });
    expect(await read('rain')).toMatchObject({ unit: 'in', values: [1, 2] });
    expect(await exportValues(backend, { series: ['head', 'rain'], from: 0, to: 1, units })).toEqual({
      head: [3.048],
      rain: [1],
    });
    await expect(backend.api.trends.read({ source: 'head', range: hours(0, 1), units: ['ft=gpm'] })).rejects.toThrow(
      'ft=gpm',
    );
  });
});

describe('between two cursors', () => {
  it('a flow has its volume and mean over the known time, with values between samples at the ends', async () => {
    const { api } = await plant();
    // 100 to 400 gpm over 3 h, 400 held for 2 h, 2 h unknown, then 100 for 1 h.
    const figures = await api.trends.statistics({ source: 'flow', range: hours(1, 9) });
    expect(figures).toMatchObject({ atStart: 100, atEnd: 100, min: 100, max: 400, mean: 275, coverage: 0.75 });
    expect(figures.total).toEqual({ value: expect.closeTo(1650 * 60, 6), unit: 'gal' });
    const metric = await api.trends.statistics({ source: 'flow', range: hours(1, 9), units: ['metric'] });
    expect(metric.total).toEqual({ value: expect.closeTo(99_000 * 0.003785411784, 6), unit: 'm3' });
  });

  it('a run status has its time on and its starts, also one that follows a gap', async () => {
    const { api } = await plant();
    const on = async (from, to) => (await api.trends.statistics({ source: 'run', range: hours(from, to) })).on;
    expect(await on(3, 50)).toEqual({ duration: 4 * HOUR, starts: 1 });
    expect(await on(30, 51)).toEqual({ duration: 3 * HOUR, starts: 2 });
  });

  it('text has the time in each state, and unknown time has no figures', async () => {
    const { api } = await plant();
    expect(await api.trends.statistics({ source: 'mode', range: hours(1, 6) })).toMatchObject({
      atStart: 'Auto',
      min: null,
      states: [
        { text: 'Auto', duration: 4 * HOUR },
        { text: 'Hand', duration: HOUR },
      ],
    });
    const unknown = await api.trends.statistics({ source: 'flow', range: hours(6.5, 7) });
    expect(unknown).toMatchObject({ atStart: null, mean: null, min: null, total: null, coverage: 0 });
  });

  it('a virtual parameter has the figures of its periods or points', async () => {
    const { api, attach } = await plant();
    expect(await api.trends.statistics({ source: 'Hours', range: hours(12, 30) })).toMatchObject({
      atStart: 3,
      atEnd: 2,
      total: { value: 5 },
      coverage: 42 / 48,
      basis: { kind: 'periods', count: 2, ...hours(0, 48) },
    });
    await attach('Head', 'Series.at x ?now', { x: 'head' });
    expect(await api.trends.statistics({ source: 'Head', range: hours(0.5, 3), every: '1h' })).toMatchObject({
      atStart: 12.5,
      min: 15,
      mean: 55 / 3,
      basis: { kind: 'points', count: 3 },
    });
  });
});

describe('an XY plot', () => {
  it('pairs each sample of either series with the value of the other, where both are known', async () => {
    const { api } = await plant();
    const { pairs } = await api.trends.pairs({ x: 'flow', y: 'head', range: hours(0, 9) });
    expect(pairs.map(([time, x, y]) => [time / HOUR, x, y])).toEqual([
      [0, 0, 10],
      [2, 200, 20],
      [4, 400, 20],
      [8, 100, 40],
      [9, 100, 30],
    ]);
    const running = await api.trends.pairs({ x: 'flow', y: 'head', range: hours(0, 9), withoutZeros: true });
    expect(running.pairs).toEqual(pairs.slice(1));
  });

  it('averages a stored series over the periods of a parameter, and refuses what has no common times', async () => {
    const { api, attach } = await plant();
    const range = hours(48, 72);
    expect(await api.trends.pairs({ x: 'flow', y: 'Hours', range })).toMatchObject({
      at: 'periods',
      pairs: [[48 * HOUR, 100, 22]],
    });
    await attach('Head', 'Series.at x ?now', { x: 'head' });
    await expect(api.trends.pairs({ x: 'Head', y: 'Hours', range })).rejects.toThrow('no common times');
    await expect(api.trends.pairs({ x: 'mode', y: 'flow', range })).rejects.toThrow('holds text');
  });

  it('thins out more pairs than can be drawn, evenly', async () => {
    const { api, project } = await scratchBackend();
    const ramp = (slope) => Array.from({ length: 30_000 }, (_, index) => [index * 1000, index * slope]);
    await addSeries(project, { x: ramp(1), y: ramp(2) });
    const { pairs, count } = await api.trends.pairs({ x: 'x', y: 'y', range: hours(0, 10) });
    expect([count, pairs.length, pairs[1], pairs.at(-1)]).toEqual([
      30_000,
      15_000,
      [2000, 2, 4],
      [29_998_000, 29_998, 59_996],
    ]);
  });
});

async function stations() {
  const backend = await scratchBackend();
  const ids = ['a.level', 'a1.run', 'a2.run', 'b.level', 'b1.run', 'c1.run', 'rain'];
  await addSeries(backend.project, Object.fromEntries(ids.map((id) => [id, logged({ 0: 0, 1: 1 })])));
  await addAssets(backend.project, {
    A: { roles: { level: 'a.level' } },
    A1: { parent: 'A', roles: { run: 'a1.run' } },
    A2: { parent: 'A', roles: { run: 'a2.run' } },
    B: { roles: { level: 'b.level' } },
    B1: { parent: 'B', roles: { run: 'b1.run' } },
    C1: { roles: { run: 'c1.run' } },
  });
  await backend.api.parameters.attach({ name: 'Hours', script: { name: 'Hours', source: RUNTIME }, having: 'run' });
  return backend;
}

it('a trend is swapped by role and parameter name, with those of parents and children', async () => {
  const { api } = await stations();
  const swaps = async (series, asset) =>
    Object.fromEntries(
      (await api.trends.swaps({ series, asset })).choices.map((choice) => [choice.asset, choice.series]),
    );
  expect(await swaps(['a.level', 'A1/Hours', 'rain'])).toEqual({
    A1: ['a.level', 'A1/Hours', 'rain'],
    A2: ['a.level', 'A2/Hours', 'rain'],
    B1: ['b.level', 'B1/Hours', 'rain'],
    C1: [null, 'C1/Hours', 'rain'],
  });
  expect(await swaps(['a.level', 'a1.run', 'a2.run'], 'A')).toEqual({
    A: ['a.level', 'a1.run', 'a2.run'],
    B: ['b.level', 'b1.run', null],
  });
  expect(await swaps(['rain'], 'A')).toEqual({});
});

it('a note shows on the trends that it is about, and its removal can be undone', async () => {
  const { api } = await stations();
  const add = (text, about) => api.trends.saveNote({ text, from: '2026-03-01', to: '2026-03-02', ...about });
  const texts = async (series) => (await api.trends.notes({ series })).map(({ text }) => text);
  await add('storm', {});
  const { noteId } = await add('well cleaned', { asset: 'A' });
  await add('gauge moved', { series: 'rain' });
  expect(await texts(['A2/Hours'])).toEqual(['storm', 'well cleaned']);
  expect(await texts(['b1.run', 'rain'])).toEqual(['storm', 'gauge moved']);

  const { changeId } = await api.trends.removeNote({ id: noteId });
  expect(await texts(undefined)).toEqual(['storm', 'gauge moved']);
  await api.journal.undo({ changeId });
  expect(await texts(['a.level'])).toEqual(['storm', 'well cleaned']);

  await expect(add('x', { series: 'rian' })).rejects.toThrow('Did you mean "rain"');
  await expect(add('x', { to: '2026-02-01' })).rejects.toThrow('end after it starts');
  await expect(api.trends.removeNote({ id: 99 })).rejects.toThrow('no note 99');
});

it('a saved trend is replaced by name, and that can be undone', async () => {
  const { api } = await stations();
  const first = { name: "Bob's", asset: 'A', series: ['a.level'], settings: { range: hours(0, 1), earlier: '1w' } };
  await api.trends.save(first);
  const { changeId } = await api.trends.save({ name: "Bob's", series: ['rain'] });
  expect(await api.trends.saved()).toEqual([{ name: "Bob's", asset: null, series: ['rain'], settings: {} }]);
  await api.journal.undo({ changeId });
  expect(await api.trends.saved()).toEqual([first]);
  await expect(api.trends.remove({ name: 'Bobs' })).rejects.toThrow('Did you mean');
});
