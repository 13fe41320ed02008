import { describe, expect, it } from 'vitest';
import { call } from '#core/api.ts';
import { scratchBackend } from '../testing/backend.ts';
import { addAssets, addSeries, bad, exportText, exportValues } from '../testing/data.ts';

const HOUR = 3_600_000;
const hourly = (...values) => values.map((value, index) => [index * HOUR, value]);

async function plant(amps = hourly(0, 10, 10, 10, 4)) {
  const backend = await scratchBackend();
  await addSeries(backend.project, { amps });
  const attach = (name, source, more = {}) =>
    backend.api.parameters.attach({ name, script: { name, source }, inputs: { x: 'amps' }, ...more });
  return { ...backend, attach };
}

describe('an input', () => {
  it('that gives steps still does in another unit', async () => {
    const { api, attach } = await plant();
    await attach('Level', 'if (latestValue x ? 0.0) > 5.0 then 2.0 else 0.0', { unit: 'm' });
    const mean = async (unit) => {
      const source = `// input x in ${unit}\nSeries.timeAverage x ?now ?until`;
      return (await api.evaluation.once({ source, inputs: { x: 'Level' }, now: 0, until: 2 * HOUR })).value.some;
    };
    // An hour at 0 m, then one at 2 m.
    expect([await mean('m'), await mean('cm')]).toEqual([1, 100]);
  });

  it("goes by the hour at which the project's days start", async () => {
    const { api, attach } = await plant();
    await api.projects.setDayStart({ hour: 6 });
    await attach(
      'Elapsed',
      'Option.map (fun _ -> Periods.toHours (Periods.length [(Local.day ?now, ?now)])) (latestValue x)',
    );
    const read = async (source) =>
      (await api.evaluation.once({ source, inputs: { x: 'Elapsed' }, now: 2 * HOUR })).value.some;
    // At 02:00, the day began at 06:00 yesterday.
    expect([await read('latestValue x'), await read('Series.at x ?now')]).toEqual([20, 20]);
  });

  it('hides the function of its name', async () => {
    const backend = await plant();
    const inputs = { limit: 'value:5', pi: 'value:3' };
    expect((await backend.api.evaluation.once({ source: 'limit + pi', inputs })).value).toBe(8);
    await backend.attach('High', '(latestValue max ? 0.0) > limit', { inputs: { max: 'amps', limit: 'value:5' } });
    expect(await exportValues(backend, { series: ['High'], every: '2h' })).toEqual({ High: [false, true, false] });
  });
});

describe('a fleet that is shared among workers', () => {
  it('gives each pump its own figures, also after an export that failed half-way', async () => {
    const backend = await scratchBackend();
    const pumps = Array.from({ length: 14 }, (_, index) => index + 10);
    await addSeries(backend.project, Object.fromEntries(pumps.map((pump) => [`x${pump}`, hourly(pump, 2 * pump)])));
    await addAssets(
      backend.project,
      Object.fromEntries(pumps.map((pump) => [`P${pump}`, { roles: { x: `x${pump}` } }])),
    );
    const attach = (name, source) => backend.api.parameters.attach({ name, script: { name, source }, having: 'x' });
    await attach('Next', '(latestValue x ? 0.0) + 1.0');
    await attach(
      'Huge',
      'if (latestValue x ? 0.0) == 12.0 then Array.length (Array.reverse (1 .. 10000000000)) else 0',
    );

    await expect(exportValues(backend, { series: ['*/Huge', '*/Next'], every: '1h' })).rejects.toThrow('P12/Huge');
    expect(await exportValues(backend, { series: ['*/Next'], every: '1h' })).toEqual(
      Object.fromEntries(pumps.map((pump) => [`P${pump}/Next`, [pump + 1, 2 * pump + 1]])),
    );
  });
});

describe('an aggregate of a virtual parameter', () => {
  const scaled = (factor) => `Option.map (fun value -> ${factor} * value) (latestValue x)`;

  // Twice the input is 2, 6 | 10, 4 | 0 at the hours, and linear between them.
  it.each([
    ['avg', [4, 7]],
    ['min', [2, 4]],
    ['max', [6, 10]],
    ['sum', [8, 14]],
    ['count', [2, 2]],
    ['first', [2, 10]],
    ['last', [6, 4]],
    ['time-avg', [6, 4.5]],
    ['integral', [12 * 3600, 9 * 3600]],
  ])('%s', async (aggregate, wanted) => {
    const backend = await plant(hourly(1, 3, 5, 2, 0));
    await backend.attach('Twice', scaled(2), { unit: 'm' });
    await backend.attach('Once', scaled(1), { unit: 'm' });
    const times = (factor) => wanted.map((value) => (aggregate === 'count' ? value : value * factor));
    const request = { series: ['Twice', 'Once'], every: '2h', aggregate };
    expect(await exportValues(backend, request)).toEqual({ Twice: wanted, Once: times(0.5) });
    expect(await exportValues(backend, { ...request, units: ['cm'] })).toEqual({ Twice: times(100), Once: times(50) });
  });

  it('warns of unknown time, and refuses what has no such figure', async () => {
    const backend = await plant(hourly(1, bad(), 3));
    await backend.attach('Same', scaled(1));
    await backend.attach('On', '(latestValue x ? 0.0) > 0.0');
    await backend.attach('Known', 'Series.coverage x ?now ?until');
    const mean = (id) => exportText(backend, { series: [id], every: '2h', aggregate: 'time-avg' });
    expect(await mean('Same')).toEqual({
      text: 'time,Same\n1970-01-01T00:00:00+00:00,1\n',
      warnings: [expect.stringContaining('only partly known')],
    });
    await expect(mean('On')).rejects.toThrow('gives bool');
    await expect(mean('Known')).rejects.toThrow('for each period already');
  });
});

it('a result that is too large to print is a run-time error', async () => {
  const { api } = await scratchBackend();
  const source = 'let text = Array.reduce (fun s _ -> Text.append s s) "a" (1 .. 20) in [text | n <- 1 .. 30]';
  expect(await api.evaluation.once({ source })).toMatchObject({ error: 'runtime', line: 1, column: 1 });
});

it('a call never reaches a project that was opened after it came', async () => {
  const { api, folder, transport } = await scratchBackend();
  const other = folder.file('other.weir');
  await api.projects.create({ path: other, zone: 'UTC' });
  const body = new TransformStream();
  const late = transport('/api/projects/setUnits', { method: 'POST', body: body.readable, duplex: 'half' });
  await api.projects.open({ path: other });
  await new Response('{"system":"us"}').body.pipeTo(body.writable);
  expect(await (await late).json()).toMatchObject({ error: { code: 'no-project' } });
});

it('a call whose socket is closed says so in words', async () => {
  const transport = () => Promise.reject(Object.assign(new Error('aborted'), { code: 'ECONNRESET' }));
  await expect(call(transport, '/api/series/list', {})).rejects.toThrow('stopped answering');
});

it('a point is explained with dates, however long its chunk', async () => {
  const { api, attach } = await plant(hourly(1, 3));
  await attach('Mean', 'let ?resolution = toResolution 4611686018427387904 in valueAt x ?now');
  const { value, reads } = await api.explain.point({ series: 'Mean', at: 0 });
  expect([value, new Date(reads[0].to).toJSON()]).toEqual([2, '9999-12-31T23:59:59.999Z']);
});
