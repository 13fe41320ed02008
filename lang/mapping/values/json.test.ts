import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJson } from './read-json.ts';
import { typeOf } from './value.ts';
import { writeJson } from './write-json.ts';

test('a number keeps its type and its digits, wherever it stands', () => {
  const numeral = fc.stringMatching(
    /^-?(0|[1-9]\d{0,6}|[1-9]\d{9,20})(\.(0{1,20}|9{1,20}|\d)\d{0,2})?([eE][-+]?\d{1,2})?$/,
  );
  const places = [
    (text) => [text, (value) => value],
    (text) => [`[1,${text}]`, (value) => value[1]],
    (text) => [`{"a":\t${text} }`, (value) => value.a],
  ];
  const property = fc.property(numeral, fc.constantFrom(...places), (text, place) => {
    const [json, pick] = place(text);
    const value = pick(readJson(json));
    const isInteger = !/[.eE]/.test(text) && BigInt(text) >= -(2n ** 63n) && BigInt(text) < 2n ** 64n;
    expect(typeOf(value)).toBe(isInteger ? 'int' : 'float');
    if (isInteger) expect(writeJson(value)).toBe(String(BigInt(text)));
    else expect(Number(writeJson(value))).toBe(Number(text));
  });
  fc.assert(property, {
    seed: 1,
    numRuns: 4000,
    examples: [
      ['99999999999.999999', places[0]],
      ['999999999999999.99', places[1]],
    ],
  });
});

test('the careful reader agrees with JSON.parse on what is JSON, and on what it holds', () => {
  const outcome = (read) => {
    try {
      return JSON.parse(read(), (_, value) => (value === 0 ? 0 : value));
    } catch {
      return 'refused';
    }
  };
  const property = fc.property(
    fc.json({ maxDepth: 3 }),
    fc.nat(),
    fc.constantFrom('', '', ...',:"\\[]{}0.-\n'),
    (json, at, insert) => {
      const text = `[1.0, ${json.slice(0, at % json.length)}${insert}${json.slice(at % json.length)}]`;
      fc.pre(!/e\+?\d{3}/.test(text));
      expect(outcome(() => writeJson(readJson(text)))).toEqual(outcome(() => text));
    },
  );
  fc.assert(property, { seed: 2, numRuns: 1500 });
});

test.each([
  ['{"a": 1,}', '"}" stands where a key'],
  ['[NaN]', '"NaN" stands where a value'],
  ['1e999', 'too large'],
  ['"\\ud800"', 'half of a character'],
])('refuses %s', (text, reason) => {
  expect(() => readJson(text)).toThrow(reason);
});
