import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '#core/time/calendar.ts';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, bad, exportText, exportValues } from '../testing/data.ts';

const range = (length, item) => Array.from({ length }, (_, index) => item(index));
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('a pump whose second day was never imported', () => {
  const day = (start) => range(25, (hour) => [(start + hour) * HOUR, 1]);
  async function twoFiles() {
    const backend = await scratchBackend();
    await addSeries(backend.project, { run: day(48) });
    const first = await addSeries(backend.project, { run: day(0) });
    await addAssets(backend.project, { P: { roles: { run: 'run' } } });
    await backend.api.parameters.attach({ name: 'Hours', asset: 'P', script: { name: 'RuntimeHours' } });
    const hours = async () =>
      (await exportValues(backend, { series: ['P/Hours'], every: '1d', from: 0, to: 96 * HOUR }))['P/Hours'];
    const trend = async () => {
      const line = await backend.api.trends.read({ source: 'run', range: { from: 0, to: 96 * HOUR }, pixels: 10 });
      return Object.entries(line.reasons).map(([index, reason]) => [Math.round(line.times[index] / HOUR), reason]);
    };
    return { ...backend, first, hours, trend };
  }

  test('is unknown that day, in scripts and trends, until the file comes or is undone again', async () => {
    const { api, project, hours, trend } = await twoFiles();
    const noFile = 'No imported file covers this time';
    expect(await hours()).toEqual([24, null, 24, null]);
    expect(await trend()).toEqual([
      [24, noFile],
      [72, noFile],
    ]);
    const { importId } = await addSeries(project, { run: day(24) });
    expect(await hours()).toEqual([24, 24, 24, null]);
    await api.imports.undo({ importId });
    expect(await hours()).toEqual([24, null, 24, null]);
  });

  test('follows its settings, which outlive imports and can be undone', async () => {
    const { api, project, first, hours } = await twoFiles();
    await api.series.set({ series: ['run'], continuous: true });
    expect(await hours()).toEqual([24, 24, 24, null]);
    const { changeId } = await api.series.set({ series: ['r*'], maxGap: '2h' });
    expect(await hours()).toEqual([24, 2, 24, null]);

    for (const importId of [first.importId, first.importId - 1]) await api.imports.undo({ importId });
    for (const start of [0, 48]) await addSeries(project, { run: day(start) });
    expect(await hours()).toEqual([24, 2, 24, null]);
    await api.journal.undo({ changeId });
    expect(await hours()).toEqual([24, 24, 24, null]);
    await api.series.set({ series: ['run'], continuous: null });
    expect(await hours()).toEqual([24, null, 24, null]);
  });
});

test('scripts, exports and coverage agree on holes, bad samples and a max gap', async () => {
  const backend = await scratchBackend();
  const rows = range(600, (minute) => [minute * MINUTE, minute % 97 === 96 ? bad() : Math.sin(minute / 9)]);
  const logged = rows.filter((_, minute) => (minute < 130 || minute > 250) && (minute < 400 || minute > 405));
  await addSeries(backend.project, { s: logged });
  for (const [name, source] of Object.entries({
    mean: 'Series.timeAverage s ?now ?until',
    known: 'Series.coverage s ?now ?until',
    at: 'Series.at s ?now',
  })) {
    await backend.api.parameters.attach({ name, script: { name, source }, inputs: { s: 's' } });
  }
  const span = { from: -HOUR, to: 11 * HOUR, every: '450s' };
  const close = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 12)));
  for (const settings of [{ step: false }, { maxGap: '3m' }, { step: true, continuous: true }]) {
    await backend.api.series.set({ series: ['s'], ...settings });
    const values = await exportValues(backend, { series: ['s', 'mean', 'known', 'at'], ...span, coverage: true });
    const { s: means } = await exportValues(backend, { series: ['s'], ...span, aggregate: 'time-avg' });
    expect(values.at).toEqual(close(values.s));
    expect(values.mean).toEqual(close(means));
    expect(values.known).toEqual(close(values['mean:coverage']));
    expect(values.known[8 + 24]).toBe(0);
  }
});

test('a status gives the same figures polled or on change, and hours add up to days and days to months', async () => {
  const backend = await scratchBackend('America/Chicago');
  // From 31 October to 3 November, when the clocks go back. Each state lasts a whole number of minutes.
  const [from, to] = [Date.parse('2026-10-31T05:00Z'), Date.parse('2026-11-03T06:00Z')];
  const minutes = (to - from) / MINUTE;
  const signals = fc
    .sample(fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 300, maxLength: 300 }), { seed: 5, numRuns: 4 })
    .map((lengths) => lengths.flatMap((length, index) => Array(length).fill(index % 2)).slice(0, minutes + 1));
  const series = {};
  signals.forEach((states, index) => {
    const polled = states.map((state, minute) => [from + minute * MINUTE, state]);
    series[`polled${index}`] = polled;
    series[`changes${index}`] = polled.filter(([, state], minute) => state !== states[minute - 1]);
  });
  await addSeries(backend.project, series);
  await addAssets(backend.project, Object.fromEntries(Object.keys(series).map((id) => [id, { roles: { run: id } }])));
  await backend.api.library.attachAll();
  const figures = (every, start = from) => exportValues(backend, { series: ['*/*'], every, from: start, to });
  const [hourly, daily, monthly] = [await figures('1h'), await figures('1d'), await figures('1mo', '2026-10-01')];

  signals.forEach((states, index) => {
    for (const name of ['RuntimeHours', 'RuntimePercent', 'Starts', 'MaxStartsPerHour', 'ShortCycles', 'LongestRun']) {
      expect(daily[`changes${index}/${name}`], name).toEqual(daily[`polled${index}/${name}`]);
    }
    const longDay = states.slice(24 * 60, 49 * 60);
    expect(daily[`polled${index}/RuntimeHours`][1]).toBeCloseTo(sum(longDay) / 60, 9);
    expect(daily[`polled${index}/RuntimePercent`][1]).toBeCloseTo((100 * sum(longDay)) / (25 * 60), 9);
    expect(daily[`polled${index}/Starts`][1]).toBe(
      longDay.filter((state, at) => state > states[24 * 60 + at - 1]).length,
    );
    for (const id of ['RuntimeHours', 'Starts', 'ShortCycles'].map((name) => `changes${index}/${name}`)) {
      const byDay = [
        [0, 24],
        [24, 49],
        [49, 73],
      ].map((hours) => sum(hourly[id].slice(...hours)));
      expect(daily[id]).toEqual(byDay.map((total) => expect.closeTo(total, 9)));
      expect(monthly[id]).toEqual([daily[id][0], expect.closeTo(daily[id][1] + daily[id][2], 9)]);
    }
  });
});

test('weir set takes each flag and takes it back, and weir holes lists what the import did', async () => {
  const folder = scratchFolder();
  const weir = cliIn(folder.file(''));
  const hours = [...range(12, (hour) => hour), ...range(12, (hour) => hour + 36)];
  folder.write(
    'a.csv',
    `time,total\n${hours.map((hour) => `${new Date(hour * HOUR).toJSON()},${hour + 2}\n`).join('')}`,
  );
  await weir.ok('init', 'p.weir', '--tz', 'UTC');
  expect(await weir.ok('import', 'p.weir', 'a.csv')).toMatch(/total, 1970-01-01T11:00.* to 1970-01-02T12:00/);
  expect((await weir.json('holes', 'p.weir', 'total'))[0].holes).toEqual([
    { from: '1970-01-01T11:00:00.000Z', to: '1970-01-02T12:00:00.000Z', reason: 'Nothing was logged' },
  ]);

  const set = async (...flags) => (await weir.json('set', 'p.weir', 'total', ...flags)).series[0];
  const plain = { id: 'total', unit: null, step: false, maxGap: null, continuous: false, rollover: null };
  const chosen = { id: 'total', unit: 'gal', step: true, maxGap: 900_000, continuous: true, rollover: 65_536 };
  expect(await set('--unit', 'gal', '--step', '--max-gap', '15m', '--continuous', '--rollover', '65536')).toEqual(
    chosen,
  );
  expect(await set('--no-unit', '--linear', '--no-max-gap')).toEqual({ ...plain, continuous: true, rollover: 65_536 });
  expect(await set('--reset', '--step')).toEqual({ ...plain, step: true });
  for (const [status, ...flags] of [[2], [2, '--step', '--linear'], [2, '--rollover', '0'], [1, '--max-gap', 'soon']]) {
    expect((await weir.run(['set', 'p.weir', 'total', ...flags])).status, flags.join(' ')).toBe(status);
  }
});

describe('a flow that is read as a line', () => {
  const DAYS = { from: 0, to: 72 * HOUR };
  /** It runs at 2 from 06:00 to 08:00 each day, which makes 14,400 a day. */
  const flowAt = (time) => (time % (24 * HOUR) >= 6 * HOUR && time % (24 * HOUR) < 8 * HOUR ? 2 : 0);
  const loggedAt = (times) => [...new Set(times)].sort((a, b) => a - b).map((time) => [time, flowAt(time)]);
  const changes = [0, 6, 8, 30, 32, 54, 56, 72].map((hour) => hour * HOUR);
  const whileRunning = range(72 * 60, (minute) => minute * MINUTE).filter((time) => flowAt(time) > 0 && time % 7 > 1);
  const isDoubt = (warning) => warning.includes('"flow" seems to be logged on change');

  async function pumpWith(flow) {
    const backend = await scratchBackend();
    await addSeries(backend.project, { flow }, { flow: 'm3/s' });
    await addAssets(backend.project, { S: {}, P: { parent: 'S', roles: { flow: 'flow' } } });
    await backend.api.parameters.attach({ name: 'Volume', asset: 'P', script: { name: 'MeteredVolume' } });
    const doubts = async (request) =>
      (await exportText(backend, { ...DAYS, every: '1d', ...request })).warnings.filter(isDoubt);
    return { ...backend, doubts };
  }

  test('is warned of wherever it is totalled, until the user says how to read it', async () => {
    const backend = await pumpWith(loggedAt(changes));
    const { api, doubts } = backend;
    const counts = async () => [
      (await doubts({ series: ['P/Volume'] })).length,
      (await doubts({ series: ['flow'], aggregate: 'integral' })).length,
      (await api.fleet.table({ ...DAYS, kind: 'pump', columns: ['Volume'] })).warnings.filter(isDoubt).length,
      (await api.reports.read({ name: 'Volumes', ...DAYS })).warnings.filter(isDoubt).length,
    ];
    await api.reports.save({ name: 'Volumes', parameters: ['Volume'] });
    expect(await counts()).toEqual([1, 1, 1, 1]);
    expect(await doubts({ series: ['flow'], aggregate: 'max' })).toEqual([]);

    for (const step of [false, true]) {
      await api.series.set({ series: ['flow'], step });
      expect(await counts()).toEqual([0, 0, 0, 0]);
    }
    expect(await exportValues(backend, { series: ['P/Volume'], every: '1d', ...DAYS })).toEqual({
      'P/Volume': [14_400, 14_400, 14_400],
    });
  });

  test('is warned of in events, an explanation, a script, a moving total and what is filled from it', async () => {
    const { api, project, doubts } = await pumpWith(loggedAt(changes));
    await addSeries(
      project,
      { run: changes.map((time) => [time, flowAt(time) / 2]), total: [[0, 0]] },
      { total: 'm3' },
    );
    const source = 'Series.integral (Time.seconds 1) s (?now - Time.days 1) ?now';
    await api.parameters.attach({ name: 'Moving', script: { name: 'Moving', source }, inputs: { s: 'flow' } });
    const answers = [
      await api.events.list({ series: 'run', ...DAYS, statistics: [{ of: 'integral', series: 'flow' }] }),
      await api.explain.point({ series: 'P/Volume', at: 0 }),
      await api.evaluation.once({ source, inputs: { s: 'flow' }, now: DAYS.to }),
      await api.corrections.add({ series: 'total', ...DAYS, action: { kind: 'use', source: 'flow' }, reason: 'why' }),
    ];
    expect(answers.map(({ warnings }) => warnings.filter(isDoubt).length)).toEqual([1, 1, 1, 1]);
    const counting = { name: 'Counted', source: 'Series.increase s ?now ?until' };
    await api.parameters.attach({ name: 'Counted', script: counting, inputs: { s: 'total' } });
    for (const id of ['Moving', 'Counted']) expect(await doubts({ series: [id] }), id).toHaveLength(1);
  });

  test('is warned of where it was polled at first, and logged on change only later', async () => {
    const polled = range(144_000, (n) => n * MINUTE);
    const later = range(300, (day) => range(101, (n) => (24 * (100 + day) + 6) * HOUR + n * 72_000)).flat();
    const { doubts } = await pumpWith(loggedAt([...polled, ...later]));
    expect(await doubts({ series: ['P/Volume'], to: later.at(-1), every: '30d' })).toHaveLength(1);
    expect(await doubts({ series: ['P/Volume'] })).toEqual([]);
  });

  test.each([
    [
      'on change, with a sign of life every 4 hours',
      [...changes, ...whileRunning, ...range(18, (n) => n * 4 * HOUR)],
      1,
    ],
    [
      'on change, in rows that it shares with another pump',
      [...changes, ...[3, 17, 19, 41, 44, 51].map((n) => n * HOUR)],
      1,
    ],
    ['every 2 hours', range(37, (n) => n * 2 * HOUR), 0],
    ['every 5 to 15 minutes', range(433, (n) => (10 * n + ((n * n) % 6)) * MINUTE), 0],
  ])('logged %s', async (_, times, count) => {
    const { doubts } = await pumpWith(loggedAt(times));
    expect(await doubts({ series: ['P/Volume'] })).toHaveLength(count);
  });
});
