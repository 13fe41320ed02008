import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { timeTicks } from './time-ticks.ts';

const at = Date.parse;
const ticks = (zone, from, to, most) => timeTicks({ from: at(from), to: at(to) }, most, Zone.named(zone));
const words = (...args) => ticks(...args).map(({ label, context }) => `${label} ${context}`.trim());
const instants = (...args) => ticks(...args).map(({ time }) => new Date(time).toISOString().slice(5, 16));

test('leaves out the hour that the clocks skip', () => {
  expect(words('America/Chicago', '2025-03-09T06:00Z', '2025-03-09T09:00Z', 3)).toEqual([
    '00:00 Mar 9',
    '01:00',
    '03:00',
    '04:00',
  ]);
});

test('tells apart the hour that the clocks repeat', () => {
  expect(words('America/Chicago', '2025-11-02T05:00Z', '2025-11-02T08:00Z', 3)).toEqual([
    '00:00 Nov 2',
    '01:00 -05:00',
    '01:00 -06:00',
    '02:00',
  ]);
});

test('stays on local midnight over a day of 23 hours', () => {
  expect(instants('America/Chicago', '2025-03-08T00:00Z', '2025-03-11T00:00Z', 3)).toEqual([
    '03-08T06:00',
    '03-09T06:00',
    '03-10T05:00',
  ]);
});

test('is on the local hour in a zone with an odd offset', () => {
  expect(instants('Asia/Kathmandu', '2025-01-01T00:00Z', '2025-01-01T02:00Z', 2)).toEqual([
    '01-01T00:15',
    '01-01T01:15',
  ]);
});

test('marks Mondays, months and years, and names each year once', () => {
  expect(words('UTC', '2024-12-20T00:00Z', '2025-01-15T00:00Z', 4)).toEqual([
    'Dec 23 2024',
    'Dec 30',
    'Jan 6 2025',
    'Jan 13',
  ]);
  expect(words('Europe/Berlin', '2024-09-20T00:00Z', '2025-08-01T00:00Z', 4)).toEqual([
    'Oct 2024',
    'Jan 2025',
    'Apr',
    'Jul',
  ]);
  expect(words('UTC', '2001-06-01T00:00Z', '2016-01-01T00:00Z', 4)).toEqual(['2005', '2010', '2015']);
});

test('gives a few rising ticks whose times of day agree with Intl', () => {
  const zones = fc.constantFrom('America/Chicago', 'Australia/Lord_Howe', 'America/Sao_Paulo', 'Asia/Kathmandu');
  const starts = fc.integer({ min: at('2015-01-01Z'), max: at('2026-01-01Z') });
  fc.assert(
    fc.property(zones, starts, fc.integer({ min: 10, max: 110 }), (timeZone, from, power) => {
      const found = timeTicks({ from, to: from + Math.round(10 ** (power / 10)) }, 10, Zone.named(timeZone));
      const clock = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'short' });
      expect(found.length).toBeGreaterThan(1);
      expect(found.length).toBeLessThanOrEqual(12);
      found.forEach(({ time, label }, index) => {
        expect(time).toBeGreaterThan(found[index - 1]?.time ?? from - 1);
        if (label.includes(':')) expect(label.slice(0, 5)).toBe(clock.format(time));
      });
    }),
    { seed: 2, numRuns: 300 },
  );
});
