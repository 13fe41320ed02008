import fc from 'fast-check';
import { expect, it } from 'vitest';
import { HOUR, parseDuration, startOfPeriod } from './calendar.ts';
import { Grid } from './grid.ts';
import { formatTime, parseTime } from './iso.ts';
import { Zone } from './zone.ts';

const chicago = (hour) => Zone.named('America/Chicago').withDayStart(hour);

it.each([
  [6, '1d', '2026-03-10T05:59', '2026-03-09T06:00:00-05:00'],
  [6, '1d', '2026-03-10T06:00', '2026-03-10T06:00:00-05:00'],
  [6, '1w', '2026-03-09T05:00', '2026-03-02T06:00:00-06:00'],
  [6, '1mo', '2026-04-01T05:00', '2026-03-01T06:00:00-06:00'],
  [6, '1y', '2026-01-01T05:00', '2025-01-01T06:00:00-06:00'],
  [6, '1h', '2026-04-01T05:30', '2026-04-01T05:00:00-05:00'],
  [2, '1d', '2026-03-08T12:00', '2026-03-08T03:00:00-05:00'],
  [1, '1d', '2026-11-01T01:30-06:00', '2026-11-01T01:00:00-05:00'],
])('with days from %i:00, the %s that holds %s starts at %s', (hour, every, time, start) => {
  const zone = chicago(hour);
  expect(formatTime(startOfPeriod(parseTime(time, zone), parseDuration(every), zone), zone)).toBe(start);
});

it.each([
  [6, '2026-03-07', [23, 24, 24]],
  [2, '2026-03-07', [24, 23, 24]],
  [2, '2026-03-08', [23, 24, 24]],
  [3, '2026-03-07', [23, 24, 24]],
  [6, '2026-10-31', [25, 24, 24]],
  [1, '2026-10-31', [24, 25, 24]],
])('days from %i:00 that start on %s have %j hours', (hour, date, hours) => {
  const from = parseTime(date, chicago(hour));
  const edges = Grid.buckets(from, from + 60 * HOUR, parseDuration('1d'), chicago(hour)).slice(0, 4);
  expect([1, 2, 3].map((index) => (edges[index] - edges[index - 1]) / HOUR)).toEqual(hours);
});

it('takes a date alone as the start of that day, and a clock time as it is', () => {
  expect(parseTime('2026-03-01', chicago(6))).toBe(Date.parse('2026-03-01T12:00Z'));
  expect(parseTime('2026-03-01T00:00', chicago(6))).toBe(Date.parse('2026-03-01T06:00Z'));
});

it.each(['America/Chicago', 'America/Havana', 'Antarctica/Troll', 'Australia/Lord_Howe'])(
  'the days of %s tile time around its clock changes, at any hour',
  (name) => {
    const changes = Zone.named(name).table(Date.UTC(2025, 0), Date.UTC(2027, 0)).starts.slice(1);
    const halfHours = fc.integer({ min: -8, max: 8 });
    const tiles = (change, hour, shift) => {
      const [zone, day, time] = [Zone.named(name).withDayStart(hour), parseDuration('1d'), change + (shift * HOUR) / 2];
      const grid = Grid.buckets(startOfPeriod(time, day, zone), time + 1, day, zone);
      expect(grid.count).toBe(1);
      for (const edge of grid.slice(0, 3)) expect(startOfPeriod(edge, day, zone)).toBe(edge);
    };
    const cases = fc.property(fc.constantFrom(...changes), fc.integer({ min: 0, max: 4 }), halfHours, tiles);
    fc.assert(cases, { seed: 1, numRuns: 300 });
  },
);
