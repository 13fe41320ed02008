import { expect, test } from 'vitest';
import { check, storedSeries, types } from '#lang/inferno/index.ts';
import { shown } from '#lang/inferno/testing/evaluate.ts';
import { pagerOf } from '#lang/inferno/testing/samples.ts';
import { PAGES, readPage, tableRows } from './pages.ts';

const blocks = PAGES.flatMap(({ path, blocks }) => blocks.map((block) => ({ path, ...block })));

// The references of functions are generated, and their own tests run every example.
test('every other block names its language, so that none escapes these tests', () => {
  expect(blocks.filter(({ path, language }) => !language && !path.endsWith('functions.md'))).toEqual([]);
});

test.each(blocks.filter(({ language }) => language === 'inferno'))('a script of $path type-checks', ({ body }) => {
  const series = ['level', 'run', 'flow', 'power'].map((name) => [name, types.series(types.double)]);
  const numbers = ['area', 'alarm'].map((name) => [name, types.double]);
  expect(check(body, { inputs: new Map([...series, ...numbers]) }).diagnostics).toEqual([]);
});

const now = Date.UTC(2026, 2, 2, 8);
const after = (minutes) => now + minutes * 60_000;

function input(byMinute, step) {
  const samples = Object.entries(byMinute).map(([minute, value]) => [after(minute), value]);
  return { type: types.series(types.double), value: storedSeries(pagerOf(samples, [], { step }), 'number') };
}

test('each formula for Excel users gives what its row says', () => {
  const inputs = {
    level: input({ 0: 2, 10: 4, 60: 4 }, false),
    run: input({ 0: 0, 15: 1, 45: 0, 60: 0 }, true),
    flow: input({ 0: 0, 15: 400, 45: 0, 60: 0 }, true),
  };
  const tables = readPage('docs/inferno-for-excel-users.md').prose.split('\n\n').map(tableRows);
  const formulas = tables.flatMap(([headings = [], ...rows]) => {
    const column = headings.indexOf('Inferno');
    return column < 0 ? [] : rows.map((row) => row.slice(column, column + 2).map((cell) => cell.slice(1, -1)));
  });
  expect(formulas.length).toBeGreaterThan(25);
  expect(formulas.map(([source]) => [source, shown(source, { now, until: after(60), inputs })])).toEqual(formulas);
});
