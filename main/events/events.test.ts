import { describe, expect, it } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad } from '../testing/data.ts';

const MINUTE = 60_000;
const byMinute = (rows) => Object.entries(rows).map(([minute, value]) => [minute * MINUTE, value]);

async function pump() {
  const backend = await scratchBackend();
  const series = {
    run: byMinute({ 0: 1, 5: 0, 10: 1, 20: 0, 30: 1, 33: bad(), 40: 0, 50: 1, 60: 1 }),
    flow: byMinute({ 0: 100, 10: 100, 20: 300, 60: 300 }),
  };
  await addSeries(backend.project, series, { flow: 'gpm' });
  return backend;
}

describe('events', () => {
  it('are the periods in which a series is on, and say which are cut short', async () => {
    const { api } = await pump();
    const statistics = ['avg', 'max', 'change', 'integral'].map((of) => ({ series: 'flow', of }));
    const { columns, events } = await api.events.list({ series: 'run', statistics });
    expect(columns.map(({ unit }) => unit)).toEqual(['gpm', 'gpm', 'gpm', 'gal']);
    expect(events.map(({ from, to, whole, values }) => [from / MINUTE, to / MINUTE, whole, ...values])).toEqual([
      [0, 5, false, 100, 100, 0, 500],
      [10, 20, true, 200, 300, 200, 2000],
      [30, 33, false, 300, 300, 0, 900],
      [50, 60, false, 300, 300, 0, 3000],
    ]);
  });

  it('come from a boolean parameter too, and can be saved', async () => {
    const { api, transport } = await pump();
    await api.parameters.attach({
      name: 'Idle',
      script: { name: 'Idle', source: 'Option.map (fun v -> v == 0.0) (Series.at run ?now)' },
      inputs: { run: 'run' },
    });
    const { download } = await api.events.save({
      series: 'Idle',
      from: 6 * MINUTE,
      to: 35 * MINUTE,
      statistics: [{ series: 'flow', of: 'min' }],
    });
    expect(await (await transport(download)).text()).toBe(
      'start,end,seconds,whole,flow min (gpm)\n1970-01-01T00:06:00+00:00,1970-01-01T00:10:00+00:00,240,false,100\n1970-01-01T00:20:00+00:00,1970-01-01T00:30:00+00:00,600,true,300\n',
    );
  });
});

describe('explaining a point', () => {
  it("gives the export's number with the bindings, the samples and their file", async () => {
    const { api } = await pump();
    const source = 'let starts = Series.starts run ?now ?until in assert #false in starts * 10.0';
    await api.parameters.attach({ name: 'X', script: { name: 'Tens', source }, inputs: { run: 'run' } });
    expect(await api.explain.point({ series: 'X', at: 7 * MINUTE, every: '28m' })).toMatchObject({
      value: 20,
      until: 35 * MINUTE,
      script: { name: 'Tens', source },
      bindings: [{ name: 'starts', value: '2', plain: 2 }],
      coverage: 26 / 28,
      reads: [
        {
          series: 'run',
          count: 5,
          samples: [0, 1, 0, 1, null].map((value) => ({ value })),
          imports: [{ file: 'test', samples: 5 }],
        },
      ],
    });
  });

  it('points to the exact functions where valueAt mostly found nothing', async () => {
    const { api } = await pump();
    const source =
      'Array.length (Array.keepSomes [valueAt run t | t <- Time.intervalEvery (Time.minutes 1) (?now - Time.minutes 9) ?now])';
    await api.parameters.attach({ name: 'X', script: { name: 'X', source }, inputs: { run: 'run' } });
    expect(await api.explain.point({ series: 'X', at: 10 * MINUTE })).toMatchObject({
      value: 2,
      reads: [{ series: 'run', lookups: 10, empty: 8, count: 2 }],
      warnings: [expect.stringContaining('Series.durationWhere')],
    });
  });
});
