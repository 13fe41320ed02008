import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { addSteps, parseDuration, startOfPeriod } from './calendar.ts';
import { Grid } from './grid.ts';
import { formatTime, formatUtc, parseTime } from './iso.ts';
import { Zone } from './zone.ts';

const chicago = Zone.named('America/Chicago');
const utc = Date.parse;

describe('a zone', () => {
  const names = [
    'America/Chicago',
    'Europe/Berlin',
    'Australia/Lord_Howe',
    'Asia/Kathmandu',
    'Africa/Casablanca',
    'UTC',
  ];

  it.each(names)('%s has the offsets of the platform, also as a table', (name) => {
    const [from, to] = [utc('1995-01-01'), utc('2035-01-01')];
    const table = Zone.named(name).table(from, to);
    const atChanges = table.starts.slice(1).flatMap((start) => [[start - 1], [start]]);
    const agrees = (instant) => {
      const offset = DateTime.fromMillis(instant, { zone: name }).offset * 60_000;
      expect([Zone.named(name).offsetAt(instant), Zone.fromTable(table).offsetAt(instant)]).toEqual([offset, offset]);
    };
    fc.assert(fc.property(fc.integer({ min: from, max: to }), agrees), { seed: 1, numRuns: 400, examples: atChanges });
  });

  it('knows the hours that its clocks skip and repeat', () => {
    expect(chicago.instantsOf(utc('2025-03-09T02:30Z'))).toEqual([]);
    expect(chicago.instantsOf(utc('2025-11-02T01:30Z'))).toEqual([utc('2025-11-02T06:30Z'), utc('2025-11-02T07:30Z')]);
  });

  it('suggests a name for a misspelt one', () => {
    expect(() => Zone.named('America/Chicgo')).toThrow('Did you mean "America/Chicago"?');
  });
});

describe('a written time', () => {
  it('is what luxon writes, whichever time was written before it', () => {
    const names = fc.constantFrom('UTC', 'America/Chicago', 'Asia/Kathmandu', 'Australia/Lord_Howe');
    const monthStarts = fc
      .tuple(fc.integer({ min: 1930, max: 2100 }), fc.nat(11))
      .map(([year, month]) => Date.UTC(year, month));
    const near = fc.oneof(fc.integer({ min: -1, max: 1 }), fc.integer({ min: -2e8, max: 2e8 }));
    fc.assert(
      fc.property(names, monthStarts, fc.array(near, { minLength: 1 }), (name, start, distances) => {
        for (const time of distances.map((distance) => start + distance)) {
          const expected = DateTime.fromMillis(time, { zone: name }).toISO({ suppressMilliseconds: true });
          expect(formatTime(time, Zone.named(name))).toBe(expected.replace('Z', '+00:00'));
        }
      }),
      { seed: 11, numRuns: 200 },
    );
  });

  it.each(['0001-02-28T23:59:59.009', '-000044-03-15T12:00:00', '+012026-12-31T00:00:00.500'])('may be %s', (text) => {
    expect(formatTime(utc(`${text}Z`), Zone.named('UTC'))).toBe(`${text}+00:00`);
  });
});

describe('a typed time', () => {
  it.each([
    ['2026-03-01', '2026-03-01T06:00:00.000Z'],
    ['2026-03', '2026-03-01T06:00:00.000Z'],
    ['2026-07-01 06:30', '2026-07-01T11:30:00.000Z'],
    ['2026-07-01T06:30:15.25Z', '2026-07-01T06:30:15.250Z'],
    ['2026-07-01T06:30+02:00', '2026-07-01T04:30:00.000Z'],
    ['2025-11-02T01:30-06:00', '2025-11-02T07:30:00.000Z'],
  ])('%s is %s', (text, instant) => {
    expect(formatUtc(parseTime(text, chicago))).toBe(instant);
  });

  it.each([
    ['03/01/2026', 'is not a time'],
    ['06:30', 'is not a time'],
    ['2026-02-30', 'is not a time'],
    ['2025-07-01T06:00-05:00[America/Chicago]', 'is not a time'],
    ['2025-07-01T06:00[Europe/Oslo]', 'is not a time'],
    ['2025-07-01T06:00+50:00', 'is not a time'],
    ['2025-07-01T06:00+05:75', 'is not a time'],
    ['2025-03-09T02:30', 'skip'],
    ['2025-11-02T01:30', 'Write 2025-11-02T01:30:00-05:00 or 2025-11-02T01:30:00-06:00'],
  ])('%s is refused', (text, message) => {
    expect(() => parseTime(text, chicago)).toThrow(message);
  });
});

describe('steps', () => {
  const times = (from, to, every, zone = chicago) => {
    const grid = Grid.points(parseTime(from, zone), parseTime(to, zone), parseDuration(every), zone);
    return [...grid.slice(0, grid.count)].map((time) => formatTime(time, zone).replace(':00:00', ''));
  };

  it('of days follow the calendar, and of hours the clock', () => {
    expect(times('2026-03-07', '2026-03-09', '1d')).toEqual([
      '2026-03-07T00-06:00',
      '2026-03-08T00-06:00',
      '2026-03-09T00-05:00',
    ]);
    expect(times('2026-03-08', '2026-03-10', '24h')).toEqual(['2026-03-08T00-06:00', '2026-03-09T01-05:00']);
  });

  it('of months do not drift after a short one', () => {
    expect(times('2026-01-31', '2026-03-31', '1mo')).toEqual([
      '2026-01-31T00-06:00',
      '2026-02-28T00-06:00',
      '2026-03-31T00-05:00',
    ]);
  });

  it('return to midnight after a day that has none', () => {
    expect(times('2025-09-07', '2025-09-08', '1d', Zone.named('America/Santiago'))).toEqual([
      '2025-09-07T01-03:00',
      '2025-09-08T00-03:00',
    ]);
  });

  it.each([
    ['15m', '2026-03-11T14:00:00-05:00'],
    ['1d', '2026-03-11T00:00:00-05:00'],
    ['1w', '2026-03-09T00:00:00-05:00'],
    ['1mo', '2026-03-01T00:00:00-06:00'],
  ])('of %s start at %s', (every, start) => {
    expect(formatTime(startOfPeriod(utc('2026-03-11T19:47:12Z'), parseDuration(every), chicago), chicago)).toBe(start);
  });

  it('past the end of the calendar are endless', () => {
    expect(addSteps(0, parseDuration('1000y'), 999_999, chicago)).toBe(Infinity);
    expect(() => parseDuration('999999999y')).toThrow('longer than 1000 years');
  });

  it.each(['0h', '1', 'h', '-1h', '1.5h', '1M'])('%s is no duration', (text) => {
    expect(() => parseDuration(text)).toThrow('is not a duration');
  });
});
