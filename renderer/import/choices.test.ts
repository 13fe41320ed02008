import { expect, test } from 'vitest';
import { holdsForLikeFiles, withChange } from './choices.ts';

test('a change keeps the remembered choices of other columns and series', () => {
  const remembered = { columns: [{ index: 2, role: 'ignore' }], textSeries: ['MODE', 'STATE'] };
  expect(withChange({}, { columns: [{ index: 1, unit: 'ft' }], numberSeries: ['STATE'] }, remembered)).toEqual({
    columns: [
      { index: 2, role: 'ignore' },
      { index: 1, unit: 'ft' },
    ],
    textSeries: ['MODE'],
    numberSeries: ['STATE'],
  });
});

test('files of one series each never get the same id', () => {
  const single = [{ role: 'time' }, { role: 'value' }];
  const naming = { columns: [{ index: 1, series: 'LEVEL' }] };
  expect(holdsForLikeFiles(naming, single)).toBe(false);
  expect(holdsForLikeFiles(naming, [...single, { role: 'value' }])).toBe(true);
  expect(holdsForLikeFiles({ zone: 'UTC' }, single)).toBe(true);
});
