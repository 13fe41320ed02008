import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareAscii } from './ascii-order.ts';
import { compareNames } from './text.ts';

const collator = new Intl.Collator('en', { numeric: true });
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const agrees = (a, b) => Math.sign(compareAscii(a, b)) === Math.sign(collator.compare(a, b));

test('every two printable characters are in the order of the collator', () => {
  expect(PRINTABLE.flatMap((a) => PRINTABLE.filter((b) => !agrees(a, b)).map((b) => a + b))).toEqual([]);
});

test('so are names that differ in case, numbers, leading zeros and marks', () => {
  const piece = fc.constantFrom('p', 'P', 'q', 'Q', '0', '00', '1', '2', '10', '9'.repeat(25), '.', '-', ' ', '/', '_');
  const part = fc.string({
    unit: fc.oneof({ weight: 9, arbitrary: piece }, fc.constantFrom(...PRINTABLE)),
    maxLength: 3,
  });
  fc.assert(
    fc.property(part, part, part, part, part, (start, a, b, endA, endB) => {
      const [left, right] = [start + a + endA, start.toUpperCase() + b + endB];
      return (
        left.length > 200 || right.length > 200 || (agrees(left, right) && agrees(start + a + endA, start + b + endA))
      );
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

test('other names are left to the collator', () => {
  expect(['Süd', 'a\tb', '1'.repeat(201)].map((name) => compareAscii('a', name))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a sort that is long enough to go over to the collator keeps one order', () => {
  const names = Array.from({ length: 4000 }, (_, pump) => [`p${pump}.run`, `P${pump}.run`, `P${pump}.run2`]).flat();
  const scattered = names.map((_, index) => names[(index * 7919) % names.length]);
  expect(scattered.sort(compareNames)).toEqual(names);
});
