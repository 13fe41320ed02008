import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Slots } from './slots.ts';

test('slots give the ends and the longest silence of times in any order, or nothing where that is within a slot', () => {
  const agrees = (steps, scale) => {
    const times = steps.map(([step, late]) => step * scale + late);
    const sorted = times.toSorted((a, b) => a - b);
    const [first, last] = [sorted[0], sorted.at(-1)];
    const slots = new Slots(first - 5, last + 3);
    slots.add(Float64Array.from(times));
    const silence = Math.max(0, ...sorted.slice(1).map((time, index) => time - sorted[index]));
    expect(slots.cover()).toEqual({ first, last, silence });
  };
  const steps = fc.array(fc.tuple(fc.integer({ min: -50, max: 50 }), fc.nat(900)), { minLength: 1, size: 'medium' });
  fc.assert(fc.property(steps, fc.constantFrom(1, 60_000, 2e12), agrees), { seed: 2, numRuns: 30 });

  const crowded = new Slots(0, 2 ** 30);
  crowded.add(Float64Array.of(0, 900, 1030));
  expect(crowded.cover()).toBeUndefined();
});
