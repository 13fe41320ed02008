import { expect, test } from 'vitest';
import { AssetTree } from './tree-rows.ts';

const tree = new AssetTree(
  [
    ['N', 'North', null],
    ['LS1', 'Mill Road', 'N'],
    ['LS1_P1', 'Pump 1', 'LS1'],
    ['LS1_P2', 'Pump 2', 'LS1'],
    ['LS2', null, 'N'],
    ['S', 'South', null],
    ['LS3', 'Old Mill', 'S'],
  ].map(([id, name, parent]) => ({ id, name, parent })),
);
const outline = (rows) =>
  rows.map(
    ({ asset, depth, hasChildren, expanded }) =>
      `${' '.repeat(depth)}${asset.id}${hasChildren ? (expanded ? '-' : '+') : ''}`,
  );

test('lists only what is under open assets', () => {
  expect(outline(tree.rows((id) => id === 'N'))).toEqual(['N-', ' LS1+', ' LS2', 'S+']);
  expect(outline(tree.rows((id) => id !== 'N'))).toEqual(['N+', 'S-', ' LS3']);
});

test('finds words of names and ids, and keeps the way to them', () => {
  const found = tree.search('pump ls1_p2');
  expect(outline(found)).toEqual(['N-', ' LS1-', '  LS1_P2']);
  expect(found.map(({ context }) => context)).toEqual([true, true, false]);
  expect(outline(tree.search('MILL'))).toEqual(['N-', ' LS1', 'S-', ' LS3']);
  expect(tree.search('.*')).toEqual([]);
});

test('knows what is above an asset', () => {
  expect(tree.ancestorsOf('LS1_P2')).toEqual(['LS1', 'N']);
  expect(tree.ancestorsOf('gone')).toEqual([]);
});
