import { describe, expect, it } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad, exportText } from '../testing/data.ts';

const utc = Date.parse;

describe('a trend', () => {
  it('runs to both edges of its range, and gives the reason of a gap', async () => {
    const { api, project } = await scratchBackend();
    await addSeries(
      project,
      {
        level: [
          [0, 1],
          [7, 2.5],
          [25, bad('Comm Fail')],
          [30, 4],
          [51, 5],
          [90, 6],
        ],
      },
      { level: 'ft' },
    );
    expect(await api.trends.read({ source: 'level', range: { from: 20, to: 40 }, pixels: 500 })).toMatchObject({
      unit: 'ft',
      step: false,
      times: [7, 25, 30, 51],
      values: [2.5, null, 4, 5],
      reasons: { 1: 'Comm Fail' },
      bad: [1],
    });
  });

  it('of a script has the numbers of the export and of eval, at local midnights across a clock change', async () => {
    const backend = await scratchBackend('America/Chicago');
    const start = utc('2026-03-01T00:00Z');
    await addSeries(backend.project, {
      hours: Array.from({ length: 400 }, (_, hour) => [start + hour * 3_600_000, hour]),
    });
    const draft = { source: 'latestValue x', inputs: { x: 'hours' } };
    await backend.api.parameters.attach({
      name: 'X',
      script: { name: 'X', source: draft.source },
      inputs: draft.inputs,
    });

    const range = { from: utc('2026-03-06T20:00Z'), to: utc('2026-03-09T20:00Z') };
    const trend = await backend.api.trends.read({ source: 'X', range, pixels: 500, every: '1d' });
    expect(trend.values).toEqual([126, 150, 174, 197, 221]);
    expect((await backend.api.trends.read({ source: draft, range, pixels: 500, every: '1d' })).values).toEqual(
      trend.values,
    );
    const { text } = await exportText(backend, { series: ['X'], ...trend.evaluation });
    expect(text).toBe(
      'time,X\n2026-03-07T00:00:00-06:00,150\n2026-03-08T00:00:00-06:00,174\n2026-03-09T00:00:00-05:00,197\n',
    );
    expect((await backend.api.evaluation.once({ ...draft, now: '2026-03-09' })).value).toEqual({ some: 197 });
  });

  it('keeps a spike among many computed points', async () => {
    const { api } = await scratchBackend();
    const source = { source: 'if Time.timeToInt ?now == 12345 then 99.0 else 1.0' };
    const { times, values } = await api.trends.read({
      source,
      range: { from: 0, to: 50_000_000 },
      pixels: 20,
      every: '1s',
    });
    expect(times.length).toBeLessThan(100);
    expect(times[values.indexOf(99)]).toBe(12_345_000);
  });

  it('refuses a step that would take too long', async () => {
    const { api } = await scratchBackend();
    await expect(
      api.trends.read({ source: { source: '1' }, range: { from: 0, to: 1e12 }, pixels: 20, every: '1s' }),
    ).rejects.toThrow('Choose a longer step');
  });
});
