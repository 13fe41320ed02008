import { expect, test } from 'vitest';
import { arrange } from './rows.ts';
import { sparklinePath } from './sparkline.ts';

const row = (asset, parent, value) => ({
  asset,
  name: asset,
  above: ['North', parent],
  parentName: parent,
  status: 'in-service',
  cells: [{ value, coverage: 1, beyond: value > 8 ? 'high' : null }],
});
const table = {
  columns: [{ name: 'Hours' }],
  rows: [row('a', 'A', 5), row('b', 'A', null), row('c', 'B', 9), row('d', 'B', 0)],
};
const order = (choices) =>
  arrange(table, { search: '', under: '', state: 'any', grouped: false, ...choices })
    .map((line) => line.heading ?? line.asset)
    .join('');
const sorting = (descending) => ({ column: 'Hours', by: 'value', descending });

test('an unknown value sorts last in both directions, and groups follow their first rows', () => {
  expect(order({ sorting: sorting(false) })).toBe('dacb');
  expect(order({ sorting: sorting(true) })).toBe('cadb');
  expect(order({ sorting: sorting(true), grouped: true })).toBe('BcdAab');
});

test('rows are filtered by subtree, state and text', () => {
  expect([order({ under: 'B' }), order({ state: 'beyond' }), order({ search: 'D' })]).toEqual(['cd', 'c', 'd']);
});

test('a sparkline leaves a gap for an unknown day, and draws a lone day', () => {
  expect(sparklinePath([2, null, 0, 1])).toBe('M0.0 0.0L12.5 0.0L25.0 0.0M50.0 100.0L62.5 100.0L87.5 50.0L100.0 50.0');
});
