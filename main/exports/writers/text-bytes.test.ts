import fc from 'fast-check';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { TextBytes } from './text-bytes.ts';

function written(items, write) {
  const bytes = new TextBytes();
  for (const item of items) {
    write(bytes, item);
    bytes.character(10);
  }
  return bytes.take().toString().split('\n').slice(0, -1);
}

test('numbers are written as JavaScript writes them', () => {
  const short = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => Number(`${digits}e-${places}`));
  const small = fc.tuple(fc.integer({ min: -2000, max: 2000 }), fc.nat(6)).map(([a, b]) => Number(`${a}e-${b}`));
  const numbers = [0, -0, 1, 10, 1e5, 214_748.3647, 214_748.3648, 0.1 + 0.2, 1e21, -1e-7, NaN, -Infinity];
  numbers.push(...fc.sample(fc.oneof(short, small, fc.double()), { seed: 1, numRuns: 30_000 }));
  expect(written(numbers, (bytes, number) => bytes.number(number, 46))).toEqual(numbers.map(String));
  expect(written([-1.5, 2 / 3, 4], (bytes, number) => bytes.number(number, 44))).toEqual([
    '-1,5',
    '0,6666666666666666',
    '4',
  ]);
});

test.each(['UTC', 'America/Chicago', 'Australia/Lord_Howe', 'Asia/Kathmandu'])(
  'times in %s are as Luxon has them',
  (name) => {
    const steps = fc.sample(
      fc.oneof(
        fc.nat(2000),
        fc.nat(3000).map((count) => count * 60_000),
      ),
      { seed: 1, numRuns: 2000 },
    );
    let time = Date.UTC(2023, 1);
    const times = [
      Date.UTC(1969, 11, 31, 23, 59, 59, 999),
      Date.UTC(1965, 1, 28),
      Date.UTC(2024, 1, 29),
      ...steps.map((step) => (time += step)),
    ];
    const wanted = times.map((each) =>
      DateTime.fromMillis(each, { zone: name }).toFormat("yyyy-MM-dd'T'HH:mm:ss.SSSZZ").replace('.000', ''),
    );
    expect(written(times, (bytes, each) => bytes.time(each, Zone.named(name)))).toEqual(wanted);
  },
);

test('text of any length and letters is kept', () => {
  const texts = ['Süd €', '😀'.repeat(200_000), ''];
  expect(written(texts, (bytes, text) => bytes.text(text))).toEqual(texts);
});
