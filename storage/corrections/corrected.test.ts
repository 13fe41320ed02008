import fc from 'fast-check';
import { expect, test } from 'vitest';
import { goodBeside, joinSamples, samplesIn } from '#core/sample-columns.ts';
import { sampleAt, samplesOf } from '#core/samples.ts';
import { runs, seedOr } from '#testing/random.ts';
import { Corrected } from './corrected.ts';
import { inMemory } from './sources.ts';

const rowsOf = (samples) => Array.from(samples.times, (_, index) => sampleAt(samples, index));

/** Pages of `width` milliseconds, from 0 to 60. */
function paged({ rows, step, maxGap }, width) {
  const samples = samplesOf(rows);
  const whole = inMemory(samples, { step, maxGap, rollover: null, holes: [{ from: 60, to: Infinity, reason: 'end' }] });
  const all = { ...samples, before: null, after: null };
  return {
    ...whole,
    async pageAt(time) {
      const start = Math.floor(Math.min(60, Math.max(0, time)) / width) * width;
      const [from, to] = [start || -Infinity, start + width > 60 ? Infinity : start + width];
      const sides = { before: goodBeside(all, from, 'before'), after: goodBeside(all, to, 'after') };
      return { from, to, ...joinSamples([samplesIn(samples, { from, to })]), ...sides };
    },
  };
}

const series = fc.record({
  step: fc.boolean(),
  maxGap: fc.constantFrom(Infinity, 4),
  width: fc.integer({ min: 3, max: 25 }),
  rows: fc
    .uniqueArray(fc.tuple(fc.nat(59), fc.option(fc.nat(9))), { maxLength: 25, selector: ([time]) => time })
    .map((rows) =>
      rows
        .sort(([a], [b]) => a - b)
        .map(([time, value]) => ({ time, value: value ?? NaN, text: value === null ? 'Bad' : null })),
    ),
});
const correction = fc.record({
  kind: fc.nat(2),
  from: fc.nat(62),
  length: fc.integer({ min: 1, max: 30 }),
  fill: series,
});

function build(base, corrections, widthOf) {
  let corrected = Corrected.of(paged(base, widthOf(base)));
  for (const { kind, from, length, fill } of corrections) {
    const span = { from, to: from + length };
    if (kind === 0) corrected = corrected.excluded(span, 'why');
    else if (kind === 1) corrected = corrected.scaled(span, -2);
    else corrected = corrected.filled(span, Corrected.of(paged(fill, widthOf(fill))));
  }
  return corrected.source();
}

test('pages, neighbours and charts of a corrected series agree, wherever its pages end', async () => {
  const property = fc.asyncProperty(
    series,
    fc.array(correction, { minLength: 1, maxLength: 4 }),
    async (base, corrections) => {
      const whole = await build(base, corrections, () => 100).pageAt(0);
      const rows = rowsOf(whole);
      expect(rows.map(({ time }) => time)).toEqual([...new Set(whole.times)].sort((a, b) => a - b));
      const source = build(base, corrections, ({ width }) => width);

      const found = [];
      for (let from = -Infinity; from < Infinity;) {
        const page = await source.pageAt(from);
        expect(page.from).toBe(from);
        expect((await source.pageAt(Math.min(1000, page.to - 1))).from).toBe(from);
        expect([page.before, page.after]).toEqual([
          goodBeside(whole, from, 'before'),
          goodBeside(whole, page.to, 'after'),
        ]);
        found.push(...rowsOf(page));
        from = page.to;
      }
      expect(found).toEqual(rows);

      const neighbours = [];
      const expected = [];
      for (let at = -2; at < 95; at++) {
        const sides = [await source.neighbour(at, 'before'), await source.neighbour(at, 'after')];
        neighbours.push(...sides.map((row) => row && { ...row, isEdge: row.isEdge || undefined }));
        expected.push(
          rows.findLast(({ time }) => time < at),
          rows.find(({ time }) => time >= at),
        );
      }
      expect(neighbours).toEqual(expected);

      const drawn = rowsOf(await source.reduce({ from: 0, to: 96 }, 8));
      const extremes = (some) =>
        Array.from({ length: 8 }, (_, column) => {
          const values = some
            .filter((row) => Math.floor(row.time / 12) === column && row.value === row.value)
            .map((row) => row.value);
          return [Math.min(...values), Math.max(...values)];
        });
      expect(extremes(drawn)).toEqual(extremes(rows));
    },
  );
  await fc.assert(property, { seed: seedOr(6), numRuns: runs(200) });
});
