import { expect, test } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { rangeBefore, shiftFor, timesLaidOver } from './overlay.ts';
import { showLength, showShare } from './words.ts';

const chicago = Zone.named('America/Chicago');
const at = Date.parse;
const monday = { from: at('2026-03-09T00:00-05:00'), to: at('2026-03-10T00:00-05:00') };

test('a week earlier is at the same local times, across a clock change', () => {
  const shift = shiftFor(monday, '1w', chicago);
  expect(rangeBefore(monday, shift, chicago)).toEqual({
    from: at('2026-03-02T00:00-06:00'),
    to: at('2026-03-03T00:00-06:00'),
  });
  expect(timesLaidOver([at('2026-03-02T06:00-06:00')], shift, undefined, chicago)).toEqual([
    at('2026-03-09T06:00-05:00'),
  ]);
});

test('an hour that the clocks skip keeps its points, and their order', () => {
  const times = ['01:30', '02:30', '03:00', '03:45'].map((time) => at(`2026-03-07T${time}-06:00`));
  expect(timesLaidOver(times, shiftFor(monday, '1d', chicago), undefined, chicago)).toEqual(
    ['01:30-06:00', '03:00-05:00', '03:00-05:00', '03:45-05:00'].map((time) => at(`2026-03-08T${time}`)),
  );
});

test('a month earlier lines up the starts, and keeps monthly bars on the months', () => {
  const shift = shiftFor(monday, '1mo', chicago);
  expect(shift.length).toBe(28 * 86_400_000);
  expect(timesLaidOver([at('2026-03-01T00:00-06:00')], shift, '1mo', chicago)).toEqual([at('2026-04-01T00:00-05:00')]);
  expect(shiftFor(monday, 'soon', chicago)).toBeUndefined();
});

test('lengths are in hours, and nearly all is not all', () => {
  expect([showLength(90_061_500), showLength(0), showShare(0.99999), showShare(0.29)]).toEqual([
    '25 h 1 min 1.5 s',
    '0 s',
    '99.9%',
    '29%',
  ]);
});
