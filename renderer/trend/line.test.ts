import { describe, expect, test } from 'vitest';
import { extremes, lastReading, pathOf, readingAt, spansOf } from './line.ts';

const points = { times: [0, 10, 20, 30, 40], values: [1, 3, null, 5, 2], reasons: { 2: 'I/O Timeout' } };
const linear = { ...points, step: false };
const step = { ...points, step: true };
const computed = { ...linear, computed: true };
const drawn = (line, from, to) =>
  pathOf(line, { from, to })
    .map(([time, value]) => `${time}:${value}`)
    .join(' ');

describe('the path', () => {
  test('of a linear line holds its value up to a gap, and leaves the gap open', () => {
    expect(drawn(linear, 0, 40)).toBe('0:1 10:3 20:3 20:null 30:5 40:2');
  });

  test('of a step line has only level and upright parts', () => {
    expect(drawn(step, 0, 40)).toBe('0:1 10:1 10:3 20:3 20:null 30:5 40:5 40:2');
  });

  test('of a script ends on its last value before a gap', () => {
    expect(drawn(computed, 0, 40)).toBe('0:1 10:3 20:null 30:5 40:2');
  });

  test('runs to the edges of a range that holds no point', () => {
    expect(drawn(linear, 2.5, 5)).toBe('2.5:1.5 5:2');
    expect(drawn(step, 2, 5)).toBe('2:1 5:1');
  });

  test('of periods covers the last one', () => {
    expect(drawn({ ...step, end: 50 }, 42, 60)).toBe('42:2 50:2');
  });
});

describe('the cursor', () => {
  test('reads a real point, never one between two', () => {
    expect(readingAt(linear, 4)).toMatchObject({ time: 0, value: 1 });
    expect(readingAt(linear, 6)).toMatchObject({ time: 10, value: 3 });
    expect(readingAt(step, 9)).toMatchObject({ time: 0, value: 1 });
    expect(readingAt(step, 10)).toMatchObject({ time: 10, value: 3 });
  });

  test('reads a gap for exactly as long as it lasts', () => {
    expect(readingAt(linear, 19).value).toBe(3);
    expect(readingAt(linear, 29)).toMatchObject({ time: 20, value: null, reason: 'I/O Timeout' });
    expect(readingAt(linear, 30).value).toBe(5);
  });

  test('reads nothing beyond the ends', () => {
    expect([readingAt(step, -1), readingAt(step, 41)]).toEqual([undefined, undefined]);
  });
});

test('the figures of a range leave out points beyond it, but not a value that is held into it', () => {
  expect(extremes(linear, { from: 5, to: 25 })).toEqual({ min: 3, max: 3 });
  expect(extremes(step, { from: 5, to: 25 })).toEqual({ min: 1, max: 3 });
  expect(extremes(step, { from: 10, to: 25 })).toEqual({ min: 3, max: 3 });
  expect(extremes(step, { from: 41, to: 50 })).toBeUndefined();
  expect(lastReading(linear, { from: 0, to: 30 }).value).toBe(5);
  expect(lastReading(linear, { from: 0, to: 25 })).toMatchObject({ time: 10, value: 3 });
  expect(lastReading(linear, { from: 1, to: 9 })).toBeUndefined();
});

test('spans join equal states', () => {
  const states = { times: [0, 10, 20, 30], values: ['Run', 'Run', 'Stop', 'Run'], step: true };
  expect(spansOf(states, { from: 5, to: 25 })).toEqual([
    { from: 5, to: 20, value: 'Run' },
    { from: 20, to: 25, value: 'Stop' },
  ]);
});
