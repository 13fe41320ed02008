import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack } from '#storage/series/cache/packing.ts';
import { PageCache } from './page-cache.ts';

const SPAN = 10_000;

/** Pages differ in length, so that a column that is used again holds more than its new page. */
function plainPage(id, number) {
  const times = Float64Array.from({ length: 40 + ((number * 37) % 60) }, (_, index) => number * SPAN + index * 7);
  const values = times.map((_, index) => Number(id) * 100 + number + Math.floor(index / 20));
  return { from: number * SPAN, to: (number + 1) * SPAN, before: null, after: null, times, values, texts: new Map() };
}

function backend({ isDamaged = false } = {}) {
  const requests = [];
  const cache = new PageCache((request) => {
    requests.push(request);
    const { times, values, texts, ...frame } = plainPage(request.series.id, Math.floor(request.time / SPAN));
    if (request.form === 'plain') return { ...frame, times, values, texts };
    const last = times.at(-1) + (isDamaged ? 1 : 0);
    return { ...frame, blocks: [{ first: times[0], last, count: times.length, words: pack(times, values) }] };
  });
  return { cache, requests };
}

test('every page of a task stays right until the task ends, and none is fetched twice', () => {
  const read = fc.record({ id: fc.constantFrom('1', '2', '3'), number: fc.nat(9) });
  fc.assert(
    fc.property(fc.array(fc.array(read, { maxLength: 20 }), { maxLength: 8 }), (tasks) => {
      const { cache, requests } = backend();
      const pagers = Object.fromEntries(['1', '2', '3'].map((id) => [id, cache.pager({ id })]));
      for (const reads of tasks) {
        const pages = reads.map(({ id, number }) => pagers[id].pageAt(number * SPAN + 5));
        expect(pages).toMatchObject(reads.map(({ id, number }) => plainPage(id, number)));
        cache.recycle();
      }
      expect(requests).toHaveLength(new Set(tasks.flat().map((each) => JSON.stringify(each))).size);
    }),
    { seed: 11, numRuns: 40 },
  );
});

test('a page that does not unpack is asked for again, plain', () => {
  const { cache, requests } = backend({ isDamaged: true });
  expect(cache.pager({ id: '1' }).pageAt(5)).toEqual(plainPage('1', 0));
  expect(requests.map(({ form }) => form)).toEqual(['packed', 'plain']);
});
