import { describe, expect, it } from 'vitest';
import { unattended } from '#core/job.ts';
import { importSamples } from '../import/samples.ts';
import { scratchProject } from '../testing/project.ts';
import { ProjectSamples } from './source.ts';
import { readStoredSeries } from './stored.ts';

/** Imports each file of `{time: value}` rows, with a string for a bad sample's reason, and reads the series. */
async function withSource(files, work) {
  const { project } = await scratchProject();
  for (const { times, values, texts = new Map() } of files) {
    const samples = { times: Float64Array.from(times), values: Float64Array.from(values), texts };
    await importSamples(project, { file: 'test', series: [{ id: 's', unit: null, samples }] }, unattended());
  }
  return project.read(async (sql) => work(new ProjectSamples(sql, (await readStoredSeries(sql))[0])));
}

const range = (length, item) => Array.from({ length }, (_, index) => item(index));

describe('pages', () => {
  it('tile all of time and stay small, even with a stray sample decades before the rest', async () => {
    const start = Date.UTC(2026, 0);
    const times = [0, ...range(700_000, (index) => start + index * 1000)];
    const values = times.map((_, index) => (index % 1000 === 999 ? NaN : index));
    // The later half comes first, so the rows are not stored in time order.
    const halves = [350_000, 0].map((from) => ({
      times: times.slice(from, from + 350_001),
      values: values.slice(from, from + 350_001),
    }));
    await withSource(halves, async (source) => {
      let seen = 0;
      for (let time = -Infinity; time < Infinity;) {
        const page = await source.pageAt(time);
        const end = seen + page.times.length;
        const good = (index, way) => (Number.isNaN(values[index]) ? index + way : index);
        const sample = (index) => (index in times ? { time: times[index], value: values[index] } : null);
        expect(page.from).toBe(time);
        expect(page.times.length).toBeLessThanOrEqual(2 ** 19);
        expect(
          page.times.every(
            (at, index) => at === times[seen + index] && Object.is(page.values[index], values[seen + index]),
          ),
        ).toBe(true);
        expect([page.before, page.after]).toEqual([sample(good(seen - 1, -1)), sample(good(end, 1))]);
        [seen, time] = [end, page.to];
      }
      expect(seen).toBe(times.length);
    });
  });
});

describe('the reduction for a chart', () => {
  it("has each column's first, last, lowest and highest, and a lone bad sample", async () => {
    const times = range(50_000, (index) => index * 100);
    const values = times.map((time) => Math.sin(time));
    values[12_345] = 1000;
    values[33_333] = NaN;
    const reduced = await withSource([{ times, values, texts: new Map([[33_333, 'I/O Timeout']]) }], (source) =>
      source.reduce({ from: 0, to: 5_000_000 }, 50),
    );

    const wanted = range(50, (column) => {
      const indexes = range(1000, (offset) => column * 1000 + offset);
      const byValue = indexes.filter((index) => index !== 33_333).sort((a, b) => values[a] - values[b]);
      return [indexes[0], indexes.at(-1), byValue[0], byValue.at(-1)];
    });
    const indexes = [...new Set([...wanted.flat(), 33_333])].sort((a, b) => a - b);
    expect([...reduced.times]).toEqual(indexes.map((index) => times[index]));
    expect([...reduced.values]).toEqual(indexes.map((index) => values[index]));
    expect([...reduced.texts]).toEqual([[indexes.indexOf(33_333), 'I/O Timeout']]);
  });

  it('takes the first of equal extremes, in whatever order the samples are stored', async () => {
    const times = range(40, (index) => index);
    const values = times.map((time) => [1, 0, 2][time % 3]);
    const halves = [20, 0].map((from) => ({
      times: times.slice(from, from + 20),
      values: values.slice(from, from + 20),
    }));
    const reduced = await withSource(halves, (source) => source.reduce({ from: 0, to: 40 }, 1));
    expect([...reduced.times]).toEqual([0, 1, 2, 39]);
  });
});

describe('holes', () => {
  const file = (times, value = (index) => index + 0.5) => ({ times, values: times.map((_, index) => value(index)) });
  const every10 = (from, length) => range(length, (index) => from + index * 10);
  const paused = [...every10(0, 20), ...every10(1000, 20)];

  it.each([
    ['only the end, in one steady file', [file(every10(0, 5))], [[40, Infinity]]],
    ['none at a seam of twice the longest silence', [file(every10(60, 5)), file(every10(0, 5))], [[100, Infinity]]],
    [
      'one at a longer seam',
      [file(every10(61, 5)), file(every10(0, 5))],
      [
        [40, 61],
        [101, Infinity],
      ],
    ],
    [
      'one where regular logging pauses',
      [file(paused)],
      [
        [190, 1000],
        [1190, Infinity],
      ],
    ],
    ['none where a status is logged on change', [file(paused, (index) => index % 2)], [[1190, Infinity]]],
    ['none where logging is irregular', [file([0, 3, 10, 30, 31, 90, 5000])], [[5000, Infinity]]],
  ])('%s', async (_, files, wanted) => {
    const { holes } = await withSource(files, (source) => source.reading());
    expect(holes.map(({ from, to }) => [from, to])).toEqual(wanted);
  });
});
