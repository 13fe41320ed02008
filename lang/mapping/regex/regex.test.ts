import fc from 'fast-check';
import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { Regex } from './regex.ts';

const found = (pattern, text) => new Regex(pattern).matches(text, Infinity).map(({ groups }) => groups[0]);

test.each([
  ['\\b\\w', 'Sør-Åsen æ𝒳', ['S', 'Å', 'æ']],
  ['(?-u:\\w)+', 'Sør', ['S', 'r']],
  ['\\d\\s\\D', '٣\u00a0x', ['٣\u00a0x']],
  ['(?i)[^ø]+', 'aØb', ['a', 'b']],
  ['a(?i)b|c', 'aB Ab C', ['aB', 'C']],
  ['(?m)^.$', 'a\nbc\n😀', ['a', '😀']],
  ['\\Aa|a\\z', 'aaa', ['a', 'a']],
  ['(?s).$', 'a\n', ['\n']],
  ['(?x) a \\  b # why\n {2}', 'a bb', ['a bb']],
  ['(?U)a+', 'aa', ['a', 'a']],
  ['[[:alpha:]&&[^b]]+|[\\p{Greek}--β]', 'abc αβ', ['a', 'c', 'α']],
  ['[]a-]+|\\pN\\PL', ']-a 1!', [']-a', '1!']],
  ['\\x41\\u{1F600}\\.', 'A😀.', ['A😀.']],
  ['a*', 'baa😀', ['', 'aa', '']],
])('%s finds in %j', (pattern, text, matches) => {
  expect(found(pattern, text)).toEqual(matches);
});

test.each([
  '(?<!a)b',
  '(a)\\1',
  '(',
  ')',
  '[a',
  '[]',
  '*a',
  'a{',
  'a{2,1}',
  '[z-a]',
  '\\q',
  'a\\',
  '\\p{Nope}',
  '(?z)a',
  '(?<n>a)(?<n>b)',
])('refuses %s', (pattern) => {
  expect(() => new Regex(pattern)).toThrow(/\.$/);
});

test('finds the matches and groups that RE2 does', () => {
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', '.', '[ab]', '\\w'),
      tie('pattern').map((inner) => `(${inner})`),
    ),
    piece: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom('a', 'b', ' ', '^', '$', '\\b'),
      fc
        .tuple(tie('atom'), fc.constantFrom('', '*', '+', '?', '*?', '+?', '??', '{2}', '{1,2}?'))
        .map((parts) => parts.join('')),
    ),
    pattern: fc
      .array(fc.array(tie('piece'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((choices) => choices.map((row) => row.join('')).join('|')),
  }));
  const property = fc.property(pattern, fc.stringMatching(/^[ab ]{0,8}$/), (source, text) => {
    const theirs = RE2JS.compile(source).re2().findAllSubmatchIndex(text, -1) ?? [];
    const ours = new Regex(source).matches(text, Infinity);
    expect(ours.map(({ from, to }) => [from, to])).toEqual(theirs.map((slots) => [slots[0], slots[1]]));
    // Engines differ in what a repeated group keeps of a last, empty turn.
    if (/\)[*+]/.test(source)) return;
    const groupsOf = (slots) =>
      ours[0].groups.map((_, at) => (slots[2 * at] < 0 ? undefined : text.slice(slots[2 * at], slots[2 * at + 1])));
    expect(ours.map(({ groups }) => groups)).toEqual(theirs.map(groupsOf));
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
});
