import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad, exportValues } from '../testing/data.ts';
import { matchesWildcard } from './wildcard.ts';

/** What is known of a series at a time, straight from the rules. The logging is too irregular to have holes. */
function valueAt(rows, step, time) {
  const index = rows.findLastIndex(([at]) => at <= time);
  if (index < 0 || time > rows.at(-1)[0] || typeof rows[index][1] !== 'number') return null;
  const [[from, value], [to, next] = []] = rows.slice(index);
  return step || typeof next !== 'number' ? value : value + ((next - value) * (time - from)) / (to - from);
}

function aggregates(rows, step, from, to) {
  const good = rows
    .filter(([time, value]) => time >= from && time < to && typeof value === 'number')
    .map(([, value]) => value);
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  // Samples lie on whole seconds, so the middle of each second stands for all of it.
  const known = Array.from({ length: (to - from) / 1000 }, (_, second) =>
    valueAt(rows, step, from + second * 1000 + 500),
  ).filter((value) => value !== null);
  const ifAny = (values, result) => (values.length > 0 ? result : null);
  return {
    count: good.length,
    sum: ifAny(good, sum(good)),
    avg: ifAny(good, sum(good) / good.length),
    min: ifAny(good, Math.min(...good)),
    max: ifAny(good, Math.max(...good)),
    first: good[0] ?? null,
    last: good.at(-1) ?? null,
    integral: ifAny(known, sum(known)),
    'time-avg': ifAny(known, sum(known) / known.length),
  };
}

const closeTo = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 8)));

describe('a stored series on a grid', () => {
  it('equals a calculation second by second (seed 7)', async () => {
    const backend = await scratchBackend();
    const row = fc.tuple(
      fc.integer({ min: 1, max: 9 }),
      fc.oneof({ arbitrary: fc.integer({ min: 2, max: 99 }), weight: 5 }, fc.constant(bad())),
    );
    const series = fc
      .sample(fc.array(row, { minLength: 1, maxLength: 25, size: 'max' }), { seed: 7, numRuns: 6 })
      .map((steps, index) => {
        const step = index % 2 === 0;
        let time = 20_000;
        const rows = steps.map(([wait, value]) => [(time += wait * 1000), step && value > 0 ? value % 2 : value]);
        return { id: `s${index}`, step, rows };
      });
    for (const { id, rows } of series) await addSeries(backend.project, { [id]: rows });

    for (const [from, every, count] of [
      [0, 7, 30],
      [43_000, 1, 40],
      [30_000, 60, 2],
    ]) {
      const request = { series: ['*'], from, to: from + every * count * 1000, every: `${every}s` };
      const times = Array.from({ length: count + 1 }, (_, index) => from + index * every * 1000);
      const each = (values) => Object.fromEntries(series.map((one) => [one.id, closeTo(values(one))]));
      expect(await exportValues(backend, request)).toEqual(
        each(({ rows, step }) => times.map((time) => valueAt(rows, step, time))),
      );
      for (const aggregate of Object.keys(aggregates([], true, 0, 0))) {
        const wanted = each(({ rows, step }) =>
          times.slice(1).map((end, index) => aggregates(rows, step, times[index], end)[aggregate]),
        );
        expect(await exportValues(backend, { ...request, aggregate }), aggregate).toEqual(wanted);
      }
    }
  });
});

describe('a wildcard', () => {
  it.each([
    ['LS07/P1/Run', '*Run', true],
    ['LS07/P1/Run', 'LS??/*/R*n', true],
    ['LS07', 'LS?', false],
    ['a.c', 'a.c*', true],
    ['abc', 'a.c*', false],
    ['[x]💧', '[x]?', true],
    ['a'.repeat(200), `${'*a'.repeat(50)}b`, false],
  ])('matches %s with %s: %s', (text, pattern, wanted) => {
    expect(matchesWildcard(text, pattern)).toBe(wanted);
  });
});
