import { expect, it } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { editable, freeName, shortType, withLocalTimes } from './text.ts';

it.each([
  ['2025-07-01T12:00:00Z', '2025-07-01 07:00'],
  ['Some (1.5, 2025-01-01T00:00:30.250Z)', 'Some (1.5, 2024-12-31 18:00:30.250)'],
  ['[2025-11-02T06:30:00Z,2025-11-02T07:30:00Z]', '[2025-11-02 01:30 -05:00,2025-11-02 01:30 -06:00]'],
  ['("a \\" 2025-07-01T12:00:00Z", 2025-07-01T12:00:00Z)', '("a \\" 2025-07-01T12:00:00Z", 2025-07-01 07:00)'],
  ['"cut short 2025-07-01T12:00:00Z…', '"cut short 2025-07-01T12:00:00Z…'],
])('shows the times of %s in the zone, and leaves text alone', (value, shown) => {
  expect(withLocalTimes(value, Zone.named('America/Chicago'))).toBe(shown);
});

it('finds a name that is free in any case', () => {
  expect(freeName('Runtime', ['Starts'])).toBe('Runtime');
  expect(freeName('Runtime', ['runtime', 'Runtime 2'])).toBe('Runtime 3');
});

it('makes all line breaks alike', () => {
  expect(editable('a\r\nb\rc\n')).toBe('a\nb\nc\n');
});

it('leaves out the constants of bool', () => {
  expect(shortType('(bool{#false,#true}, option of bool{#false,#true})')).toBe('(bool, option of bool)');
});
