import { expect, test } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { showExactTime } from '../ui/format.ts';
import { lastOf, panned, roundTime, zoomed } from './range.ts';
import { typedRange } from './typed-range.ts';

const chicago = Zone.named('America/Chicago');
const at = Date.parse;

test('zooming keeps the time under the pointer, and stops at its limits', () => {
  expect(zoomed({ from: 0, to: 1000 }, 0.5, 200)).toEqual({ from: 100, to: 600 });
  expect(zoomed({ from: 0, to: 20 }, 0.001)).toEqual({ from: 5, to: 15 });
  expect(zoomed({ from: 0, to: 1000 }, 1e15)).toEqual({ from: at('1900-01-01T00:00Z'), to: at('2200-01-01T00:00Z') });
  expect(panned({ from: 0, to: 1000 }, -0.25)).toEqual({ from: -250, to: 750 });
});

test('the last day is a calendar day', () => {
  expect(lastOf({ from: 0, to: at('2025-11-03T06:00Z') }, '1d', chicago).from).toBe(at('2025-11-02T05:00Z'));
});

test('a pointer over years lands on a local midnight', () => {
  const years = { from: at('2023-01-01T00:00Z'), to: at('2026-01-01T00:00Z') };
  expect(roundTime(at('2025-07-04T09:13Z'), years, 1000, chicago)).toBe(at('2025-07-04T05:00Z'));
});

test('a range reads back as it is shown, also in the hour that repeats', () => {
  const range = { from: at('2025-11-02T06:30Z'), to: at('2025-11-02T07:30:00.250Z') };
  const [from, to] = [range.from, range.to].map((time) => showExactTime(time, chicago));
  expect([from, to]).toEqual(['2025-11-02 01:30 -05:00', '2025-11-02 01:30:00.250 -06:00']);
  expect(typedRange(from, to, chicago)).toEqual({ range });
  expect(typedRange(to, from, chicago).toError).toContain('end after it starts');
  expect(typedRange('2025-03-09 02:30', to, chicago).fromError).toContain('skip');
});
