import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shown } from '../testing/evaluate.ts';
import { BAD, seriesInput } from '../testing/samples.ts';

/** The rule as the manual states it, on a plain list. */
function pollIntervalOf(samples) {
  const good = samples.filter(([, value]) => value !== BAD);
  const steps = good.slice(1).map(([time, value], at) => ({ gap: time - good[at][0], same: value === good[at][1] }));
  const repeats = steps.filter(({ same }) => same).toSorted((a, b) => a.gap - b.gap);
  const changes = steps.filter(({ same }) => !same);
  const usual = repeats[Math.floor((repeats.length - 1) / 2)]?.gap ?? 0;
  return changes.filter(({ gap }) => Math.abs(gap - usual) <= usual / 4).length >= 0.8 * changes.length ? usual : 0;
}

test.each([[[0, 0, 0, 1.5]], [['OFF', 'OFF', 'OFF', 'ON']]])('the poll interval of a series of %j', (states) => {
  const step = fc.tuple(fc.constantFrom(8, 8, 8, 9, 10, 11, 3), fc.constantFrom(...states, ...states, BAD));
  const found = new Set();
  for (const steps of fc.sample(fc.array(step, { minLength: 2, maxLength: 20 }), { seed: 2, numRuns: 150 })) {
    let time = 0;
    const samples = [[0, states[0]], ...steps.map(([gap, value]) => [(time += gap), value])];
    const inputs = { s: seriesInput(Object.fromEntries(samples), [20, 41]) };
    const source = 'Series.pollInterval s (Time.toTime (Time.seconds 0)) (Time.toTime (Time.hours 1))';
    expect(shown(source, { inputs })).toBe(`${pollIntervalOf(samples)}s`);
    found.add(pollIntervalOf(samples));
  }
  expect([...found]).toEqual(expect.arrayContaining([0, 8, 9, 10]));
});
