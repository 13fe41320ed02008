import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs, seedOr } from '#testing/random.ts';
import { complete, hover, observe, reindent, signatureHelp } from './editor/index.ts';
import { readSamples } from './samples.ts';
import { suggestMapping } from './suggest.ts';
import { CASES } from './testing/cases.ts';
import { shown } from './testing/evaluate.ts';

const nested = (depth, open, close, core = '1') => open.repeat(depth) + core + close.repeat(depth);
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const range = (length) => JSON.stringify(Array.from({ length }, (_, index) => index));

test.each([
  ['brackets', nested(250, '(', ')'), '1'],
  ['arrays', `${nested(250, '[', ']')}.length()`, '1'],
  ['objects', `${nested(250, '{"a": ', '}')}.length()`, '1'],
  ['conditions', nested(250, 'if true { ', ' }'), '1'],
  ['lambdas', `${numbered(250, (index) => `[1].map(v${index} => `)}1${')'.repeat(250)}.length()`, '1'],
  ['operators', `0${' + 1'.repeat(20_000)}`, '20000'],
  ['prefixes', `${'!'.repeat(5001)}null`, 'true'],
  ['branches', `${'if false { 0 } else '.repeat(3000)}{ 1 }`, '1'],
  ['methods', `1${'.int()'.repeat(1000)}`, '1'],
  ['definitions', `#v0 := 0;${numbered(3000, (index) => `#v${index + 1} := v${index} + 1;`)} v3000`, '3000'],
  ['macros in a row', `#f := a => a; 0${' + f(1)'.repeat(2000)}`, '2000'],
  [
    'macros within macros',
    `#f0 := () => 1;${numbered(200, (index) => `#f${index + 1} := () => f${index}();`)} f200()`,
    '1',
  ],
])('takes many %s', (_, source, result) => {
  expect(shown(source)).toBe(result);
});

test.each([
  ['brackets', nested(50_000, '(', ')'), 'null', /nested more than/],
  ['methods', `1${'.int()'.repeat(20_000)}`, 'null', /limit|too deeply/],
  ['text', '1 '.repeat(150_000), 'null', /longer than 200,000/],
  [
    'macros',
    `#f0 := () => 1;${numbered(40, (index) => `#f${index + 1} := () => f${index}() + f${index}();`)} f40()`,
    'null',
    /10,000 times/,
  ],
  ['loops', 'input.map(a => input.map(b => input.filter(c => false)))', range(1000), /steps/],
  ['a string that doubles', 'input.reduce((s, v) => concat(s, s), "x")', range(100), /a string of more than/],
  ['an array that doubles', 'input.reduce((a, v) => [...a, ...a], [1])', range(100), /steps/],
  ['a value that holds itself twice', 'input.reduce((a, v) => [a, a], 1)', range(100), /limit/],
  ['comparing such values', '#f := () => input.reduce((a, v) => [a, a], 1); f() == f()', range(100), /steps/],
  ['a deep value', 'input.reduce((a, v) => [a], 1)', range(100_000), /nested more than 500/],
  ['a deep message', '1', nested(100_000, '[', ']'), /nested more than 500/],
  ['a pattern of repeats', 'regex_is_match("a", "((a{100}){100}){100}")', 'null', /20,000 parts/],
])('refuses too much: %s', (_, source, input, error) => {
  expect(shown(source, input)).toMatch(error);
});

test('a pattern that would backtrack without end is answered', () => {
  const input = JSON.stringify(`${'a'.repeat(50_000)}!`);
  expect(
    shown(
      '[input.regex_is_match("^(a+)+$"), input.regex_is_match("(a|aa)*b"), input.regex_all_matches("a*b|a").length()]',
      input,
    ),
  ).toBe('[false,false,50000]');
});

test('mutated mappings and messages give a result or an error, also in the editor', () => {
  const pieces = [
    ...'()[]{}"\'`$#.,:;\\-!%*\n😀\ud800',
    '=>',
    ':=',
    '...',
    '/*',
    ' is ',
    'if ',
    '1e308',
    '18446744073709551615',
    'input',
    'null',
    '__proto__',
    '.map(q => ',
    '$"{',
  ];
  const edits = fc.array(fc.record({ at: fc.nat(), drop: fc.nat(4), insert: fc.constantFrom('', ...pieces) }), {
    maxLength: 3,
  });
  const mutate = (text, list) =>
    list.reduce(
      (rest, { at, drop, insert }) =>
        rest.slice(0, at % (rest.length + 1)) + insert + rest.slice((at % (rest.length + 1)) + drop),
      text,
    );
  const property = fc.property(
    fc.constantFrom(...CASES),
    fc.constantFrom(...CASES),
    edits,
    edits,
    fc.nat(),
    (one, other, ofSource, ofInput, place) => {
      const source = mutate(one.src, ofSource);
      const input = mutate(place % 3 === 0 ? other.input : one.input, ofInput.slice(0, place % 2));
      const result = shown(source, input);
      if (!result.startsWith('error at line')) JSON.parse(result);
      if (place % 4 !== 0) return;
      const values = readSamples(input).flatMap((sample) => ('value' in sample ? [sample.value] : []));
      const messages = values.map((value) => ({ input: value, context: {} }));
      const offset = place % (source.length + 1);
      hover(observe(source, messages), offset);
      complete(source, offset, messages);
      signatureHelp(source, offset);
      expect(reindent(suggestMapping(values))).toHaveProperty('text');
      const { text } = reindent(source);
      if (text !== undefined && !/^error|random|uuid4|now/.test(result + source)) {
        expect(shown(text, input)).toBe(result);
      }
    },
  );
  fc.assert(property, { seed: seedOr(8), numRuns: runs(3000) });
}, 600_000);
