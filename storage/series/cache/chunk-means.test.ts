import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PageMeans } from './chunk-means.ts';
import { digest } from './digest.ts';

const run = fc.record({
  value: fc.constantFrom(0, 0, 1, 1, -0, 3, -2, NaN),
  length: fc.integer({ min: 16, max: 60 }),
  interval: fc.constantFrom(300, 1000, 1000, 1000, 4000, 9000),
  pause: fc.constantFrom(0, 0, 0, 0, 0, 70_000),
});

function samplesOf(runs, start, jitter) {
  const samples = [];
  let time = start;
  for (const { value, length, interval, pause } of runs) {
    time += pause;
    for (let index = 0; index < length; index++) {
      samples.push([(time += interval) + ((samples.length * 7919) % jitter), value]);
    }
  }
  return samples;
}

/** Of `size` blocks each, and with one more. */
function pagesOf(samples, size) {
  const blocks = [];
  for (let start = 0; start < samples.length; start += 40) {
    const [times, values] = [0, 1].map((at) => Float64Array.from(samples.slice(start, start + 40), (row) => row[at]));
    const { block, packed } = digest({ series: 1, times, values }, 8);
    blocks.push({ ...block, words: packed?.seconds ?? new Uint32Array() });
  }
  return Array.from({ length: Math.ceil(blocks.length / size) }, (_, page) => ({
    from: page === 0 ? -Infinity : blocks[page * size].first,
    to: blocks[(page + 1) * size]?.first ?? Infinity,
    blocks: blocks.slice(page * size, (page + 1) * size + 1),
  }));
}

const usedColumn = (length) => new Float64Array(length).fill(77);

test('means from packed runs are those of the samples, at any width and across pages', () => {
  const tally = { given: 0, left: 0, full: 0 };
  const agrees = (runs, start, jitter, seconds) => {
    const width = 1000 * seconds;
    const samples = samplesOf(runs, start, jitter);
    const byChunk = new Map();
    for (const [time, value] of samples.filter(([, value]) => !Number.isNaN(value))) {
      const [sum, count] = byChunk.get(Math.floor(time / width)) ?? [0, 0];
      byChunk.set(Math.floor(time / width), [sum + value, count + 1]);
    }
    const meanOf = (chunk) => (byChunk.has(chunk) ? byChunk.get(chunk)[0] / byChunk.get(chunk)[1] : NaN);
    const pages = pagesOf(samples, 16).map((page) => ({ ...page, means: new PageMeans(page, width, usedColumn) }));
    for (let chunk = Math.floor(start / width) - 3; chunk <= samples.at(-1)[0] / width + 3;) {
      const table = pages.find(({ to }) => chunk * width < to).means.around(chunk);
      tally[table ? 'given' : 'left']++;
      if (!table) {
        chunk += 25;
        continue;
      }
      const { first, means, isFull } = table;
      expect(chunk >= first && chunk < first + means.length).toBe(true);
      expect(means.findIndex((mean, index) => !Object.is(mean, meanOf(first + index)))).toBe(-1);
      expect(isFull).toBe(!means.includes(NaN));
      if (isFull) tally.full++;
      chunk = first + means.length;
    }
  };
  const [start, jitter] = [fc.integer({ min: -3e6, max: 3e6 }), fc.constantFrom(1, 290)];
  const runs = fc.array(run, { minLength: 1, maxLength: 60, size: 'max' });
  fc.assert(fc.property(runs, start, jitter, fc.constantFrom(1, 4, 16, 128, 1024), agrees), { seed: 4, numRuns: 200 });
  expect(tally.given).toBeGreaterThan(4 * tally.left);
  expect(tally.full).toBeGreaterThan(50);
});

test.each([
  ['values that adding would round', 0.1, (block) => block],
  ['words that do not lead to its last time', 1, (block) => ({ ...block, last: block.last + 1000 })],
  ['no words', 1, (block) => ({ ...block, words: new Uint32Array() })],
])('a block with %s gives no means', (_, value, change) => {
  const [page] = pagesOf(samplesOf([{ value, length: 30, interval: 1000, pause: 0 }], 0, 1), 16);
  expect(new PageMeans({ ...page, blocks: page.blocks.map(change) }, 4000, usedColumn).around(1)).toBeUndefined();
});
