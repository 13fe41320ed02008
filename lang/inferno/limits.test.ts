import { describe, expect, test } from 'vitest';
import { Generator } from './compile/generate.ts';
import { check, compile, ScriptLimitError, SOURCE_LIMITS, toJson } from './index.ts';
import { attempt, outcome, shown } from './testing/evaluate.ts';

const times = (count, piece, separator = '') => Array.from({ length: count }, (_, i) => piece(i)).join(separator);
const SHARED = 'let a = 1 .. 10000 in let b = [a | x <- a] in let c = [b | x <- a] in ';

describe('refused before running', () => {
  test.each([
    ['a long source', `1${' '.repeat(SOURCE_LIMITS.characters)}`, /longer than 500,000 characters/],
    ['100,000 nested brackets', `${'('.repeat(100_000)}1${')'.repeat(100_000)}`, /nested more than 250 levels/],
    ['100,000 brackets that never close', '['.repeat(100_000), /nested more than 250 levels/],
    ['nesting without brackets', `${'Some '.repeat(10_000)}1`, /nested more than 250 levels/],
    ['nested texts', `${'`${'.repeat(10_000)}1${'}`'.repeat(10_000)}`, /nested more than 250 levels/],
    ['nested types', `let x : ${'array of '.repeat(300)}int = [] in x`, /nested more than 250 levels/],
    ['a long right-associative row', times(1000, () => '2', ' ** '), /nested more than 250 levels/],
    [
      'a type that doubles',
      `let a0 = 1 in ${times(100, (i) => `let a${i + 1} = (a${i}, a${i}) in `)}1`,
      /types here grow too large/,
    ],
    ['a type that doubles by application', `${'id '.repeat(60)}1`, /types here grow too large/],
    [
      'a type that deepens',
      `let a0 = 1 in ${times(2000, (i) => `let a${i + 1} = [a${i}] in `)}1`,
      /types here grow too large/,
    ],
    ['a huge misspelling', `let ${'a'.repeat(100_000)} = 1 in ${'a'.repeat(99_999)}b`, /Nothing is called/],
  ])('%s', (_name, source, message) => {
    expect(check(source).diagnostics).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }]);
  });

  test('a match whose proof would take for ever', () => {
    // Each arm rules out two of 13 pigeons sharing one of 12 holes, or one pigeon having none.
    const row = (cell) => `| (${times(13 * 12, (n) => cell(Math.floor(n / 12), n % 12) ?? '_', ',')}) -> 1`;
    const sharing = times(12, (hole) =>
      times(13, (a) => times(a, (b) => row((p, h) => (h === hole && (p === a || p === b) ? '#true' : null)))),
    );
    const homeless = times(13, (pigeon) => row((p) => (p === pigeon ? '#false' : null)));
    expect(check(`fun t -> match t with { ${homeless} ${sharing} }`).diagnostics[0].message).toMatch(
      /too many combinations/,
    );
  });

  test('no more than 50 errors are reported', () => {
    expect(check(`[${times(500, (i) => `unknown${i}`, ',')}]`).diagnostics).toHaveLength(50);
  });
});

describe('stopped while running', () => {
  const small = { bytes: 32 * 2 ** 20, milliseconds: 60_000 };
  const brief = { milliseconds: 50 };
  test.each([
    ['a huge range', '[1 .. 10000000000]', {}, /array of 10,000,000,000 elements.*limit of 10,000,000/],
    ['a range over all ints', '-9223372036854775807 .. 9223372036854775807', {}, /limit of 10,000,000/],
    ['a tiny step', 'Time.intervalEvery (Time.seconds 1) ?now (?now + Time.weeks 5000)', {}, /limit of 10,000,000/],
    [
      'a product of generators',
      '[x | x <- 1 .. 1000, y <- 1 .. 1000]',
      { arrayLength: 5000 },
      /limit of 5,000 elements/,
    ],
    [
      'a text that doubles',
      'Array.reduce (fun s _ -> Text.append s s) "x" (1 .. 99)',
      {},
      /longer than 10,000,000 characters/,
    ],
    [
      'an interpolation that doubles',
      'Array.reduce (fun s _ -> `${s}${s}`) "x" (1 .. 99)',
      {},
      /longer than 10,000,000 characters/,
    ],
    ['a format that swells', 'Time.formatTime ?now "%c%c%c%c%c"', { textLength: 100 }, /longer than 100 characters/],
    ['showing shared arrays', `${SHARED}\`\${c}\``, { textLength: 100_000 }, /longer than 100,000 characters/],
    ['many arrays', '[1 .. 100000 | x <- 1 .. 100000]', small, /more than 32 MB/],
    ['many tuples', '[[(x, y) | x <- 1 .. 1000] | y <- 1 .. 100000]', small, /more than 32 MB/],
    [
      'arrays held by closures',
      '[let a = 1 .. 100000 in fun i -> a !! i | x <- 1 .. 100000]',
      small,
      /more than 32 MB/,
    ],
    ['comparing shared arrays', `${SHARED}c == c`, brief, /more than 0.05 s/],
    ['a loop that keeps nothing', 'let a = 1 .. 100000 in [1 | x <- a, y <- a, if x < 0]', brief, /more than 0.05 s/],
    [
      'calls that double',
      `let f0 = sqrt in ${times(60, (i) => `let f${i + 1} = f${i} << f${i} in `)}f60 1.0`,
      brief,
      /more than 0.05 s/,
    ],
    ['a chain of functions', 'Array.reduce (<<) id [sqrt | i <- 1 .. 200000] 1.0', {}, /nested too deeply/],
  ])('%s', (_name, source, limits, message) => {
    const { thrown } = attempt(source, { limits });
    expect(thrown).toBeInstanceOf(ScriptLimitError);
    expect(thrown.message).toMatch(message);
  });

  test('a zero step is an ordinary error', () => {
    const { thrown } = attempt('Time.intervalEvery (Time.seconds 0) ?now ?now');
    expect(thrown.message).toMatch(/step of `Time.intervalEvery` is zero/);
    expect(thrown).not.toBeInstanceOf(ScriptLimitError);
  });

  test('garbage does not count as memory', () => {
    expect(shown('Array.sum [Array.length (1 .. 10000) | x <- 1 .. 500]', { limits: small })).toBe('5000000.0');
    expect(shown('Array.length (Array.reduce (fun a x -> Array.cons x a) [] (1 .. 4000))', { limits: small })).toBe(
      '4000',
    );
  });

  test('each run has the whole allowance', () => {
    const program = compile(check('Array.length (1 .. 1000000)'));
    expect([1, 2, 3].map((now) => program.run({ now, limits: small }))).toEqual([1e6, 1e6, 1e6]);
  });

  test('a result that is too large to print is refused', () => {
    const { checked, value } = attempt(`${SHARED}c`);
    expect(() => toJson(value, checked.type)).toThrow(/more than 5,000,000 values/);
  });
});

describe('large scripts that work', () => {
  test.each([
    ['2,000 lets', `let x0 = 0 in\n${times(2000, (i) => `let x${i + 1} = x${i} + 1 in\n`)}x2000`, '2000.0'],
    [
      '2,000 functions that call each other',
      `let f0 = id in\n${times(2000, (i) => `let f${i + 1} = fun x -> f${i} x + 1 in\n`)}f2000 0`,
      '2000.0',
    ],
    ['2,000 bindings of an implicit', `let ?n = 0 in ${'let ?n = ?n + 1 in '.repeat(2000)}?n`, '2000.0'],
    ['a sum of 5,000 terms', times(5000, () => '1', ' + '), '5000.0'],
    ['1,000 branches', `let x = 999 in ${times(1000, (i) => `if x == ${i} then ${i} else `)}0`, '999.0'],
    ['1,000 arms', `match 999 with { ${times(1000, (i) => `| ${i} -> ${i} `)}| _ -> 0 }`, '999.0'],
    ['an array of 10,000 elements', `Array.length [${times(10_000, String, ', ')}]`, '10000'],
    ['250 nested brackets', `${'('.repeat(250)}1${')'.repeat(250)}`, '1.0'],
    ['240 nested matches', `${'match 1 with { | _ -> '.repeat(240)}1${' }'.repeat(240)}`, '1.0'],
  ])('%s', (_name, source, gives) => {
    expect(shown(source)).toBe(gives);
  });
});

describe('nothing in a script reaches JavaScript', () => {
  test.each([
    'constructor',
    'toString',
    'prototype',
    'globalThis',
    'process',
    'runtime',
    'meter',
    'v0',
    'this',
    'undefined',
  ])('%s is a name like any other', (name) => {
    for (const unbound of [name, `Array.${name}`, `${name}.x`, `?${name}`, `#${name}`, `let r = {} in r.${name}`]) {
      expect(outcome(unbound)).toEqual({ error: 'type' });
    }
    const source = `let ${name} = {${name} = 1} in let ?${name} = ${name}.${name} in {${name} = ?${name}}`;
    expect(outcome(source).value).toEqual({ record: { [name]: 1 } });
  });

  test('generated code holds no name or text', () => {
    const source = `let zebra = {zebraField = "zebra\\"; throw 1; //"} in let ?zebraImplicit = \`zebra\\\` \\\${zebra} \${zebra}\` in
      assert zebra.zebraField != "__proto__" in // zebra
      match zebraInput with { | "zebra'" -> ?zebraImplicit | zebraRest -> (fun zebraArg -> zebraArg) zebraRest }`;
    const checked = check(source, { freeNamesAreInputs: true });
    expect(new Generator(checked, { asserts: true, onLet: () => {} }).output.finish()).not.toMatch(
      /zebra|proto|throw/i,
    );
    const value = compile(checked).run({ now: 0, inputs: new Map([['zebraInput', "zebra'"]]) });
    expect(value).toBe('zebra` ${zebra} {zebraField= "zebra\\"; throw 1; //"}');
  });
});
