import { expect, test } from 'vitest';
import { problemIn, sqlAnalyser, sqlName } from './language.ts';

const analyse = sqlAnalyser([
  {
    parts: ['gis', 'lift pumps'],
    columns: [
      { name: 'tag', type: 'VARCHAR' },
      { name: 'head ft', type: 'DOUBLE' },
    ],
  },
  { parts: ['samples'], columns: [{ name: 'time', type: 'TIMESTAMP' }] },
]);

/** The text after taking the first completion at the bar. */
function completed(marked) {
  const source = marked.replace('|', '');
  const { from, to, options = [] } = analyse(source).complete(marked.indexOf('|')) ?? {};
  return options[0] && source.slice(0, from) + options[0].label + source.slice(to);
}

test('tables are completed after FROM, and elsewhere the columns of the tables named', () => {
  expect(completed('select 1 from gi|')).toBe('select 1 from gis."lift pumps"');
  expect(completed('select tag, he| from gis."lift pumps"')).toBe('select tag, "head ft" from gis."lift pumps"');
  expect(completed('select "he|" from gis."lift pumps"')).toBe('select "head ft" from gis."lift pumps"');
  expect(completed('select s.t| from gis."lift pumps" p, samples s')).toBe(
    'select s.time from gis."lift pumps" p, samples s',
  );
  expect(completed("select 'ta| from samples")).toBeUndefined();
});

test('a name is quoted where it must be', () => {
  expect(sqlName(['site', 'default', 'a"b'])).toBe('site."default"."a""b"');
});

test('a fault is underlined at its line and column', () => {
  expect(problemIn('select 1,\n  nme', 'Line 2, column 3: Not found.')).toMatchObject([
    { from: 12, to: 15, message: 'Not found.' },
  ]);
});
