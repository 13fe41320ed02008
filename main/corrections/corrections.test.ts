import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, bad, exportValues } from '../testing/data.ts';

const HOUR = 3_600_000;
const hours = (count, valueAt) => Array.from({ length: count + 1 }, (_, hour) => [hour * HOUR, valueAt(hour)]);
const near = (values, digits = 6) => values.map((value) => (value === null ? null : expect.closeTo(value, digits)));

/** Four days of a pump that runs for the first six hours of each at 10 gpm. On the second and third its meters read half. */
async function station(zone = 'UTC') {
  const backend = await scratchBackend(zone);
  const { api, project } = backend;
  const runs = (hour) => Number(hour % 24 < 6);
  const rate = (hour) => runs(hour) * (hour >= 24 && hour < 72 ? 5 : 10);
  const total = (hour) => (hour === 0 ? 1000 : total(hour - 1) + 60 * rate(hour - 1));
  await addSeries(
    project,
    { run: hours(96, runs), flow: hours(96, rate), total: hours(96, total), mode: hours(96, () => 'auto') },
    { flow: 'gpm', total: 'gal' },
  );
  await addAssets(project, { P: { roles: { run: 'run', counter: 'total' }, properties: { designFlow: [10, 'gpm'] } } });
  const attach = (name, source, inputs, unit) =>
    api.parameters.attach({ name, script: { name, source }, inputs, unit });
  await attach('Counted', 'Series.increase s ?now ?until', { s: 'total' });
  const daily = async (id, more) =>
    (await exportValues(backend, { series: [id], from: 0, to: 96 * HOUR, every: '24h', ...more }))[id];
  const correct = (series, from, to, action) =>
    api.corrections.add({ series, from: Math.round(from * HOUR), to: Math.round(to * HOUR), action, reason: 'why' });
  /** Runs `check` while a correction stands. */
  async function trying(series, from, to, action, check) {
    const made = await correct(series, from, to, action);
    await check(made);
    await api.corrections.remove({ correctionId: made.correctionId });
  }
  return { ...backend, attach, daily, correct, trying };
}

const use = (source) => ({ kind: 'use', source });
const scale = (factor) => ({ kind: 'scale', factor });
const EXCLUDE = { kind: 'exclude' };

test('a totalizer counts what each part of it says, with no jump at an edge', async () => {
  const { api, project, attach, daily, trying } = await station();
  await attach('Rate', 'Option.map (fun state -> 600.0 * state) (Series.at s ?now)', { s: 'run' }, 'gal/h');
  const other = (hour) => 50 + (3600 * Math.floor(hour / 24) + 600 * Math.min(6, hour % 24)) * 3.785411784;
  await addSeries(project, { other: hours(96, other) }, { other: 'L' });
  const expectDays = (days, whole) => async () => {
    expect(await daily('Counted')).toEqual(near(days));
    expect(await daily('Counted', { every: '96h' })).toEqual(near([whole]));
  };
  await expectDays([3600, 1800, 1800, 3600], 10_800)();
  for (const action of [scale(2), use('lib:NameplateVolume'), use('Rate'), use('other')]) {
    await trying('total', 24, 72, action, expectDays([3600, 3600, 3600, 3600], 14_400));
    // Both ends lie between samples, while the pump runs.
    await trying('total', 26.5, 49.5, action, expectDays([3600, 750 + 2100, 900 + 1350, 3600], 12_300));
  }
  await trying('total', 24, 72, scale(0), expectDays([3600, 0, 0, 3600], 7200));
  // A window that holds the whole gap gets what was counted in it.
  await trying('total', 30, 72, EXCLUDE, async () => {
    expect(await daily('Counted', { every: '96h' })).toEqual(near([10_800]));
    expect((await daily('Counted')).slice(2)).toEqual(near([null, 3600]));
  });

  await attach('Twice', 'Option.map (fun v -> 2.0 * v) (Series.at s ?now)', { s: 'total' });
  await attach('CountedTwice', 'Series.increase s ?now ?until', { s: 'Twice' });
  await trying('total', 12, 84, scale(3), async () => {
    expect(await daily('CountedTwice')).toEqual(near([7200, 10_800, 10_800, 21_600]));
    expect(await daily('Counted', { raw: true })).toEqual([3600, 1800, 1800, 3600]);
  });
  expect((await api.corrections.sources({ series: 'total' })).map(({ source }) => source)).toEqual([
    'P/NameplateVolume',
  ]);
});

test('what a totalizer counted in an excluded span reaches no day outside it', async () => {
  const { project, attach, daily, correct } = await station();
  // 100 an hour. One is swapped for a meter that reads a million more, and the other has a stray reading at midnight.
  const swapped = hours(96, (hour) => 100 * hour + (hour >= 40 ? 1e6 : 0));
  const stray = hours(96, (hour) => (hour === 24 ? 9e6 : 100 * hour));
  await addSeries(project, { swapped, stray }, { swapped: 'gal', stray: 'gal' });
  for (const s of ['swapped', 'stray']) await attach(`Of${s}`, 'Series.increase s ?now ?until', { s });
  const { warnings } = await correct('swapped', 24, 71.5, EXCLUDE);
  expect(warnings).toEqual([expect.stringContaining('still gets what "swapped" counted')]);
  expect(await daily('Ofswapped')).toEqual(near([2400, null, 50, 2400]));
  await correct('stray', 24, 25, EXCLUDE);
  expect(await daily('Ofstray')).toEqual(near([2400, 2400, 2400, 2400]));
});

test.each([
  ['a line', false, null],
  ['a line with a rollover', false, 1000],
  ['steps', true, null],
  ['steps with a rollover', true, 1000],
])('a totalizer read as %s counts what it did in each hour outside an exclusion', async (_, step, rollover) => {
  const { api, project, attach, daily, trying } = await station();
  // It is read every 6 hours, and the nth reading is 60 + n more than the one before.
  const gain = (reading) => 60 + reading;
  const total = (reading) => (reading === 0 ? 700 : total(reading - 1) + gain(reading));
  const readings = Array.from({ length: 17 }, (_, n) => [6 * n * HOUR, total(n) % (rollover ?? Infinity)]);
  await addSeries(project, { sparse: readings });
  await api.series.set({ series: ['sparse'], step, rollover });
  await attach('Sparse', 'Series.increase s ?now ?until', { s: 'sparse' });
  const inHour = (hour) =>
    step ? (hour % 6 === 0 && hour > 0 ? gain(hour / 6) : 0) : gain(Math.floor(hour / 6) + 1) / 6;
  const hourly = Array.from({ length: 96 }, (_, hour) => inHour(hour));

  // The rollover falls between hours 24 and 30.
  for (const [from, to] of [
    [8, 9],
    [26, 27],
    [26, 30],
    [24, 25],
    [20, 26],
    [27, 40],
    [18, 36],
    [31, 32],
    [19, 20],
  ]) {
    await trying('sparse', from, to, EXCLUDE, async () => {
      const expected = hourly.map((amount, hour) => (hour >= from && hour < to ? null : amount));
      // A line ends a millisecond before the span.
      expect(await daily('Sparse', { every: '1h' }), `${from} to ${to}`).toEqual(near(expected, 4));
      expect(await daily('Sparse', { every: '96h' })).toEqual(near([hourly.reduce((sum, amount) => sum + amount)]));
    });
  }
});

test('a glitch after a gap, a second exclusion and nearly a whole turn leave the next day as it was', async () => {
  const { api, project, attach, daily, correct } = await station();
  const days = (readings) => readings.map((reading, day) => [24 * day * HOUR, reading]);
  await addSeries(project, {
    glitch: hours(96, (hour) => (hour === 72 ? 0 : 500 + 100 * hour)),
    outage: hours(96, (hour) => (hour === 72 ? 0 : hour >= 24 && hour < 72 ? bad() : 500 + 100 * hour)),
    twice: days([100, 2500, 4900, 7300, 9700]),
    stray: days([100, 2500, 0, 7300, 9700]),
  });
  await api.series.set({ series: ['twice', 'stray'], step: true });
  const counted = async (s, ...spans) => {
    await attach(`Of${s}`, 'Series.increase s ?now ?until', { s });
    for (const [from, to] of spans) await correct(s, from, to, EXCLUDE);
    return daily(`Of${s}`);
  };
  expect((await counted('glitch', [24, 72]))[3]).toBeCloseTo(2400, -1);
  expect((await counted('outage'))[3]).toBeCloseTo(2400, 6);
  for (const id of ['Ofglitch', 'Ofoutage']) expect(await daily(id, { every: '96h' })).toEqual(near([9600]));
  expect((await counted('twice', [48, 72], [24, 72]))[3]).toBe(2400);
  expect((await counted('stray', [48, 72]))[3]).toBe(2400);
  for (const [s, first, rollover, span] of [
    ['turnAfter', 2400, 7500, [24, 72]],
    ['turnBefore', 4000, 5000, [30, 70]],
  ]) {
    await addSeries(project, { [s]: days([0, 1, 2, 3, 4].map((day) => (first + 2400 * day) % rollover)) });
    await api.series.set({ series: [s], rollover });
    const [firstDay, , , lastDay] = await counted(s, span);
    expect([firstDay, lastDay], s).toEqual(near([2400, 2400], 3));
  }
});

test("an exclusion beside a totalizer's glitch is marked where the glitch is, and beside none only in its span", async () => {
  const { api, project, attach, trying } = await station();
  await addSeries(project, { dips: hours(96, (hour) => (hour === 48 ? 0 : 500 + hour)) }, { dips: 'gal' });
  await attach('Dips', 'Series.increase s ?now ?until', { s: 'dips' });
  const isMarked = async (hour) =>
    (await api.explain.point({ series: 'Dips', at: hour * HOUR })).corrections.length > 0;
  await trying('dips', 30, 48, EXCLUDE, async () => expect(await isMarked(48)).toBe(true));
  await trying('dips', 60, 72, EXCLUDE, async () => expect(await isMarked(72)).toBe(false));
});

test('a start that an exclusion moves past its end is marked there', async () => {
  const { api, project, attach, trying } = await station();
  await addSeries(project, { late: hours(96, (hour) => Number(hour >= 46 && hour < 50)) });
  await attach('Starts', 'Series.starts s ?now ?until', { s: 'late' });
  const isMarked = async () => (await api.explain.point({ series: 'Starts', at: 48 * HOUR })).corrections.length > 0;
  await trying('late', 24, 48, EXCLUDE, async () => expect(await isMarked()).toBe(true));
  await trying('late', 24, 40, EXCLUDE, async () => expect(await isMarked()).toBe(false));
});

test('a change of state that an exclusion hides counts from its end, also for what goes by samples', async () => {
  const { project, attach, daily, trying } = await station();
  const changes = [
    [0, 0],
    [8, 1],
    [10, 0],
    [80, 1],
    [81, 0],
    [96, 0],
  ];
  await addSeries(project, { status: changes.map(([hour, state]) => [hour * HOUR, state]) });
  await attach('Same', 'latestValue s', { s: 'status' });
  await attach('Hours', 'Series.durationWhere (fun state -> state > 0.0) s ?now ?until', { s: 'Same' });
  await attach('Starts', 'Series.starts s ?now ?until', { s: 'status' });
  const expectDays = (runHours, starts) => async () => {
    expect(await daily('Hours')).toEqual(runHours.map((count) => 3600 * count));
    expect(await daily('Starts')).toEqual(starts);
  };
  await trying('status', 9, 12, EXCLUDE, expectDays([1, 0, 0, 1], [1, 0, 0, 1]));
  await trying('status', 7, 9, EXCLUDE, expectDays([1, 0, 0, 1], [1, 0, 0, 1]));
  await trying('status', 7, 12, EXCLUDE, expectDays([0, 0, 0, 1], [0, 0, 0, 1]));
});

test('overlapping corrections of a totalizer give the growth that a list of its half hours does', async () => {
  const { api, project, attach, daily, correct } = await station();
  const rates = {
    total: (hour) => (hour % 24 < 6 ? (hour >= 24 && hour < 72 ? 300 : 600) : 0),
    spare: (hour) => 1 + (hour % 7),
  };
  const counted = (hour) => (hour === 0 ? 0 : counted(hour - 1) + rates.spare(hour - 1));
  await addSeries(project, { spare: hours(96, (hour) => counted(hour) % 100) }, { spare: 'kgal' });
  await api.series.set({ series: ['spare'], rollover: 100 });
  await attach('Rate', 'Option.map (fun state -> 2.0 * state) (Series.at s ?now)', { s: 'run' }, 'gpm');
  const fills = { spare: (hour) => 1000 * rates.spare(hour), Rate: (hour) => (hour % 24 < 6 ? 120 : 0) };
  const halves = Array.from({ length: 192 }, (_, half) => rates.total(Math.floor(half / 2)) / 2);
  const action = fc.constantFrom(scale(3), scale(0.5), scale(0), use('spare'), use('Rate'));
  for (const [start, length, made] of fc.sample(fc.tuple(fc.nat(130), fc.nat(60), action), { seed: 6, numRuns: 12 })) {
    await correct('total', start / 2, (start + length + 1) / 2, made);
    for (let half = start; half <= start + length; half++) {
      halves[half] = made.source ? fills[made.source](Math.floor(half / 2)) / 2 : halves[half] * made.factor;
    }
    const expected = Array.from(
      { length: 64 },
      (_, row) => halves[3 * row] + halves[3 * row + 1] + halves[3 * row + 2],
    );
    expect(await daily('Counted', { every: '90m' })).toEqual(near(expected));
  }
});

test("a filled span has its source's steps and gaps, and follows that source's own corrections", async () => {
  const { api, project, attach, daily, correct, trying } = await station();
  await api.links.add({ asset: 'P', role: 'meter', series: 'flow' });
  await attach('Rate', 'Option.map (fun state -> 600.0 * state) (Series.at s ?now)', { s: 'run' }, 'gal/h');
  await attach('Steady', '7.0');
  await attach('Known', 'Series.coverage s ?now ?until', { s: 'total' });
  const gallons = async () => (await daily('flow', { aggregate: 'integral' })).map((area) => area / 60).slice(1, 3);
  for (const source of ['Rate', 'lib:NameplateVolume']) {
    await trying('flow', 24, 72, use(source), async () => expect(await gallons()).toEqual(near([3600, 3600])));
  }
  await trying('flow', 24, 72, use('Steady'), async ({ warnings }) => {
    expect(await gallons()).toEqual(near([10_080, 10_080]));
    expect(warnings).toEqual([expect.stringContaining('"Steady" has no unit')]);
  });

  await correct('total', 24, 72, use('lib:NameplateVolume'));
  await correct('run', 26, 27.5, EXCLUDE);
  await addSeries(project, { run: [[49 * HOUR, bad()]] });
  expect(await daily('Counted')).toEqual(near([3600, 2700, 3000, 3600]));
  expect(await daily('Known')).toEqual(near([1, 22.5 / 24, 23 / 24, 1]));
  const { corrections } = await api.explain.point({ series: 'Counted', at: 24 * HOUR });
  expect(corrections.map(({ series }) => series)).toEqual(['total', 'run']);
});

test('a fill reaches past the last file, and an exclusion prolongs no max gap', async () => {
  const { api, project, daily, correct, trying } = await station();
  await addSeries(project, { short: hours(24, () => 2) }, { short: 'gpm' });
  await trying('short', 48, 72, use('flow'), async () => {
    expect(await daily('short', { aggregate: 'count' })).toEqual([24, 1, 24, 0]);
    expect((await api.series.list()).find(({ id }) => id === 'short')).toMatchObject({ count: 49, last: 71 * HOUR });
    expect(await api.series.extent({ sources: ['short'] })).toEqual({ from: 0, to: 71 * HOUR });
  });
  await api.series.set({ series: ['short'], maxGap: '30m' });
  await correct('short', 1.1, 1.4, EXCLUDE);
  expect((await daily('short', { aggregate: 'integral' }))[0]).toBeCloseTo(2 * 3600 * (12 - 0.3), 6);
});

test('a correction that cannot be made is refused with its cause, and one that stops working says so', async () => {
  const { api, project, attach, daily, correct } = await station();
  await attach('Mean', 'Series.timeAverage s ?now ?until', { s: 'run' }, 'gpm');
  await attach('Rate', 'Series.at s ?now', { s: 'flow' }, 'gpm');
  const { importId } = await addSeries(
    project,
    { spare: hours(96, () => 1), level: hours(96, () => 3) },
    { level: 'ft' },
  );
  await correct('flow', 0, 24, use('spare'));
  for (const [series, to, action, cause] of [
    ['nothing', 1, EXCLUDE, 'There is no series "nothing"'],
    ['Counted', 1, EXCLUDE, 'Correct the stored series that it reads'],
    ['flow', 0, EXCLUDE, 'must end after it starts'],
    ['mode', 1, scale(2), 'cannot be scaled'],
    ['flow', 1, use('mode'), '"mode" holds text'],
    ['flow', 1, use('level'), 'cannot be converted'],
    ['flow', 1, use('Mean'), 'is a period parameter'],
    ['run', 1, use('Rate'), '"run" has no unit'],
    ['flow', 1, use('flow'), 'from itself'],
    ['spare', 1, use('Rate'), '"spare" reads "Rate" reads "flow" reads "spare"'],
    ['flow', 1, use('lib:NameplateVolume'), 'linked to one pump'],
    ['total', 1, use('lib:Starts'), 'is no estimate'],
  ]) {
    await expect(correct(series, 0, to, action)).rejects.toThrow(cause);
  }
  expect(await api.corrections.list()).toHaveLength(1);

  const { changeId } = await api.journal
    .list()
    .then((all) => ({ changeId: all.find((one) => one.importId === importId).id }));
  expect((await api.journal.undo({ changeId })).broken).toContain('Correction 1 cannot fill "flow"');
  expect((await daily('flow', { aggregate: 'max' })).slice(0, 2)).toEqual([null, 5]);
  expect((await api.exports.run({ series: ['Rate'], every: '1d' })).warnings.join()).toContain(
    'There is no series "spare"',
  );
});

test('more jobs than there are workers can each wait for a fill', async () => {
  const { daily, correct } = await station();
  await correct('total', 24, 72, use('lib:NameplateVolume'));
  const all = await Promise.all(Array.from({ length: 7 }, () => daily('Counted')));
  for (const days of all) expect(days).toEqual(near([3600, 3600, 3600, 3600]));
});
