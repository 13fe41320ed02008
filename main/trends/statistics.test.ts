import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchBackend } from '../testing/backend.ts';
import { addSeries, bad } from '../testing/data.ts';

const SCRIPT = `[
  Series.at x ?now, Series.at x ?until, Series.timeAverage x ?now ?until,
  Series.minimum x ?now ?until, Series.maximum x ?now ?until, Some (Series.coverage x ?now ?until)]`;

it('the figures between two cursors are those of the Series module', async () => {
  const { api, project } = await scratchBackend();
  const value = fc.oneof(
    { weight: 5, arbitrary: fc.integer({ min: -50, max: 50 }) },
    { weight: 1, arbitrary: fc.constant(bad()) },
  );
  const rows = fc.uniqueArray(fc.tuple(fc.integer({ min: 5, max: 95 }), value), {
    selector: ([time]) => time,
    minLength: 25,
    maxLength: 40,
  });
  const [linear, step] = fc
    .sample(rows, { seed: 7, numRuns: 2 })
    .map((samples) => samples.map(([time, given]) => [time * 1000, given]).sort((a, b) => a[0] - b[0]));
  await addSeries(project, { linear, step });
  await api.series.set({ series: ['step'], step: true });
  await api.series.set({ series: ['linear'], maxGap: '4s' });

  const windows = fc.tuple(
    fc.constantFrom('linear', 'step'),
    fc.integer({ min: 0, max: 95 }),
    fc.integer({ min: 1, max: 15 }),
  );
  for (const [source, start, length] of fc.sample(windows, { seed: 8, numRuns: 20 })) {
    const range = { from: start * 1000, to: (start + length) * 1000 };
    const { atStart, atEnd, mean, min, max, coverage } = await api.trends.statistics({ source, range });
    const expected = await api.evaluation.once({
      source: SCRIPT,
      inputs: { x: source },
      now: range.from,
      until: range.to,
    });
    expect([atStart, atEnd, mean, min, max, coverage], `${source} from ${start} s for ${length} s`).toEqual(
      expected.value.map((option) => option && expect.closeTo(option.some, 9)),
    );
  }
});
