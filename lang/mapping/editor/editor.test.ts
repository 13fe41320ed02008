import { expect, test } from 'vitest';
import { applyEdits } from '../../diagnostics.ts';
import { readJson } from '../index.ts';
import { suggestMapping } from '../suggest.ts';
import { shown } from '../testing/evaluate.ts';
import { complete, hover, observe, reindent, rename, searchReference, signatureHelp, usageOf } from './index.ts';

const messages = ['{"site": "W2", "rows": [{"flow rate": 1.0}, {"ph": 7}]}', '{"site": null, "late": true}'].map(
  (text) => ({ input: readJson(text), context: { topic: 't' } }),
);
/** `|` is the cursor. */
const split = (text) => [text.replace('|', ''), text.indexOf('|')];

test.each([
  ['input.|', ['site', 'rows', 'late']],
  ['context.t|', ['topic']],
  ['input.rows.map(r => {"v": r.|', ['`flow rate`', 'ph']],
  ['input.rows.reduce((a, r) => r.p|h + 1)', ['ph']],
  ['#bad := 1 / 0; #f := r => r.fl|; f(input.rows[0])', ['`flow rate`']],
  ['$"{input.si|}"', ['site']],
  ['input.rows.fla|', ['flatmap']],
  ['input.rows.map(row => ro|)', ['row', 'round']],
  ['#scale := v => v; sca|', ['scale']],
  ['datap|', ['datapoint']],
  ['input is not nu|', ['null', 'number']],
  ['"inp|"', undefined],
  ['1 // inp|', undefined],
  ['#inp| := 1; 2', undefined],
])('completes %s', (text, first) => {
  expect(
    complete(...split(text), messages)
      ?.options.slice(0, first?.length)
      .map(({ label }) => label),
  ).toEqual(first);
});

test.each([
  ['input.si|te', { title: 'site : string or null', notes: ['In the samples: "W2"; null'] }],
  ['input.rows.map(r| => r)', { title: 'r : object' }],
  ['if false { inp|ut }', { notes: ['No sample message comes this way.'] }],
  ['input.low|er()', { title: 'lower(text)' }],
])('hovers over %s', (text, expected) => {
  const [source, offset] = split(text);
  expect(hover(observe(source, messages), offset)).toMatchObject(expected);
});

test('shows the argument at the cursor, counting the receiver', () => {
  expect(signatureHelp(...split('input.substring(1, |)'))).toMatchObject({ name: 'substring', active: 2 });
  expect(signatureHelp(...split('lower(1)|'))).toBeUndefined();
});

test('renames one variable, also inside a template, and refuses a clash', () => {
  const source = '[[1].map(v => $"\\t{v}"), [2].map(v => v)]';
  expect(applyEdits(source, rename(observe(source, []), 9, 'w').edits)).toBe(
    '[[1].map(w => $"\\t{w}"), [2].map(v => v)]',
  );
  expect(rename(observe(source, []), 9, 'input')).toHaveProperty('problem');
});

test('indents by the open brackets', () => {
  expect(reindent('input.map(v => {\n"a":   "x\n y", // why\n      })\n.tail()').text).toBe(
    'input.map(v => {\n  "a": "x\n y", // why\n})\n  .tail()\n',
  );
});

test('the reference finds a function by what it does, and writes its call', () => {
  expect(searchReference('logarithm').map(usageOf)).toEqual(['log(${number}, ${base})']);
  expect(usageOf(searchReference('map')[0])).toBe('map(${collection}, ${item} => ${})');
});

test.each([
  ['{"tag": "a", "ts": 1750000000, "value": "1,5"}', [['a', 1.5]]],
  ['{"time": "2025-06-15T17:06:40+02:00", "level": 2, "note": "x"}', [['file.level', 2]]],
  ['[{"device": "d", "data": {"time": 1750000000000000, "on": true}}]', [['d.on', true]]],
  [
    '{"gateway": "g", "channels": [{"name": "c", "points": [[1750000000000, 4]]}], "t": 1750000000, "volts": 12}',
    [
      ['g.c', 4],
      ['g.volts', 12],
    ],
  ],
  ['{"plc": "p", "clock": "2025-06-15 15:06:40", "tags": {"Run": {"v": 1, "q": 192}}}', [['p.Run', 1]]],
])('suggests a mapping that works for %s', (message, expected) => {
  const source = suggestMapping([readJson(message)]).replace('context.topic', '"file"');
  expect([JSON.parse(shown(source, message))].flat()).toEqual(
    expected.map(([externalId, value]) => ({ type: 'datapoint', externalId, timestamp: 1750000000000, value })),
  );
});
