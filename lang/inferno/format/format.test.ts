import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, parser } from '../syntax/parse.ts';
import { conformanceCases } from '../testing/conformance.ts';
import { programs } from '../testing/programs.ts';
import { format } from './index.ts';

function formatted(source) {
  const result = format(source);
  if (result.errors) throw new Error(`${result.errors[0].message}\n${source}`);
  return result.text;
}

function treeOf(source) {
  const withoutPlaces = (key, value) =>
    key === 'from' || key === 'to' ? undefined : typeof value === 'bigint' ? `${value}n` : value;
  return JSON.stringify(parse(source).ast, withoutPlaces);
}

function commentsOf(source) {
  const comments = [];
  parser.parse(source).iterate({
    enter({ name, from, to }) {
      if (name.endsWith('Comment')) comments.push(source.slice(from, to).trimEnd());
    },
  });
  return comments;
}

function expectFaithful(source) {
  const text = formatted(source);
  expect(treeOf(text), source).toBe(treeOf(source));
  expect(commentsOf(text), source).toEqual(commentsOf(source));
  expect(formatted(text), source).toBe(text);
}

const isSound = (source) => parse(source).diagnostics.length === 0;
const soundCases = conformanceCases.map(({ src }) => src).filter(isSound);

/** The starts and ends of the tokens, but not where a space would split `a.b` or land in interpolated text. */
function gapsIn(source) {
  const offsets = new Set();
  parser.parse(source).iterate({
    enter({ name, from, to, node }) {
      if (name === 'LineComment') return;
      const isText = node.parent?.name === 'Template';
      if (!isText && !['InterpolationStart', '}'].includes(name)) offsets.add(from).add(to);
      if (name === '}') offsets.add(from);
      return name !== 'Member' && name !== 'QualifiedConstant';
    },
  });
  return [...offsets];
}

const FILLERS = [
  ' /* a */ ',
  ' // b\n',
  '\n// c\n',
  '\n\n/* d\n   e */\n\n',
  '\n/* f */ ',
  ' /* g */\n',
  '\n',
  '\n\n\n',
  ' /* h */ // i\n  // j\n',
];

const LONG = 'aNameThatIsLongEnoughToMatter';

describe('layout', () => {
  test.each([
    ['1+2*3', '1 + 2 * 3'],
    ['f(- x)( ! b )[ 1,2, ]{a=1;b=2;}', 'f (-x) (!b) [1, 2] {a = 1; b = 2}'],
    ['let a=1 in let b=2 in a+b', 'let a = 1 in\nlet b = 2 in\na + b'],
    ['\n\nlet a=1 in\n\n\n\nlet b=2 in\n\nb\n\n', 'let a = 1 in\n\nlet b = 2 in\n\nb'],
    ['match x with{Some y->y|None->0}', 'match x with { | Some y -> y | None -> 0 }'],
    ['match x with{\nSome y->y|None->0}', 'match x with {\n  | Some y -> y\n  | None -> 0\n}'],
    ['if a then 1 else if b then 2 else 3', 'if a then 1\nelse if b then 2\nelse 3'],
    ['if a\nthen 1 else 2', 'if a\nthen 1\nelse 2'],
    ['if a then 1\nelse 2', 'if a then 1\nelse 2'],
    [`if ${LONG} then ${LONG} else ${LONG}`, `if ${LONG}\nthen ${LONG}\nelse ${LONG}`],
    ['[x*2|x<-1..3,if x>1,]', '[x * 2 | x <- 1 .. 3, if x > 1]'],
    ['x<-1', 'x < -1'],
    ['(!?flag)', '(! ?flag)'],
    ['open Array(map,( + ))in M.( + )', 'open Array (map, (+)) in\nM.(+)'],
    [
      "let f:forall 'a .{requires order on 'a}=>{x:'a;y:bool{#true,#false}}->(int,'a)=g in f",
      "let f : forall 'a. {requires order on 'a} => {x: 'a; y: bool{#true, #false}} -> (int, 'a) = g in\nf",
    ],
    ['let f = fun x ->\nlet y = x in\ny in f', 'let f = fun x ->\n  let y = x in\n  y\nin\nf'],
    [
      `let ok = ${LONG} > 1.0 && ${LONG} < 2.0 && ${LONG} != 3.0 in ok`,
      `let ok =\n  ${LONG} > 1.0\n  && ${LONG} < 2.0\n  && ${LONG} != 3.0 in\nok`,
    ],
    [`Array.map (fun x -> ${LONG} x + ${LONG} x) ${LONG}`, `Array.map\n  (fun x -> ${LONG} x + ${LONG} x)\n  ${LONG}`],
    [
      `Array.sum [${LONG} x | x <- ${LONG}, if ${LONG} x]`,
      `Array.sum [\n  ${LONG} x\n  | x <- ${LONG}, if ${LONG} x\n]`,
    ],
    [`[${'1000.5,'.repeat(14)}]`, `[\n  ${'1000.5, '.repeat(11)}1000.5,\n  1000.5, 1000.5\n]`],
    [
      'let a = 1 in   // one\n   // about b\nlet b = 2 in b // end\n// last',
      'let a = 1 in // one\n// about b\nlet b = 2 in\nb // end\n// last',
    ],
    ['[a // first\n,b /* second */,\n// no third\n]', '[\n  a, // first\n  b /* second */\n  // no third\n]'],
    [
      'match x with {\n// none\n| None -> 0 // zero\n\n| _ -> 1 }',
      'match x with {\n  // none\n  | None -> 0 // zero\n\n  | _ -> 1\n}',
    ],
    ['let x = // why\n[1] in x', 'let x = // why\n  [1] in\nx'],
    ['let t = `a\n          b\n\n        c` in t', 'let t =\n  `a\n    b\n\n  c` in\nt'],
  ])('%j', (source, expected) => {
    expect(formatted(source)).toBe(`${expected}\n`);
    expectFaithful(source);
  });

  test('keeps a byte order mark and Windows line endings', () => {
    expect(formatted('\ufefflet a=1 in // one\r\na')).toBe('\ufefflet a = 1 in // one\r\na\r\n');
  });

  const samples = new URL('../../../sample-projects/lift-stations/module/weir/', import.meta.url);
  test.each(readdirSync(samples).filter((name) => name.endsWith('.inferno')))(
    'leaves the sample %s as it is',
    (name) => {
      const source = readFileSync(new URL(name, samples), 'utf8');
      expect(formatted(source)).toBe(source);
    },
  );
});

test.each(['', 'let x = 1', '1 +', 'a < b < c', '"open', '/* open', '('.repeat(100_000)])(
  'refuses faulty script %#',
  (source) => {
    expect(format(source).errors[0]).toMatchObject({ severity: 'error', kind: 'parse' });
  },
);

test('takes 2,000 lets and a long row of operators', () => {
  expect(formatted(`${'let a=1 in '.repeat(2000)}a`)).toBe(`${'let a = 1 in\n'.repeat(2000)}a\n`);
  expect(formatted(`a${'+a'.repeat(5000)}`)).toBe(`a\n${'+ a\n'.repeat(5000)}`);
});

describe('keeps the tree and the comments, and is idempotent', () => {
  test('on the conformance cases', () => {
    expect(soundCases.length).toBeGreaterThan(300);
    soundCases.forEach(expectFaithful);
  });

  test('on generated programs', () => {
    fc.assert(fc.property(programs, expectFaithful), { seed: 3, numRuns: 30 });
  });

  test('with a comment in each gap of a script that has every form', () => {
    const source = `let module A = Array in open A (map, (+), enum e) in let ?x = -1 in assert !b in
      let f : forall 'a. {requires order on 'a, implicit x : int} => {a: (int, text); 'a} -> array of bool{#true,#false} = fun x _ -> Some x in
      match (f 1, {a = [1, 2,]; b = ();}) with { | (Some -1, {a = [_]}) -> [y | y <- ys, if (y)] | _ -> if a then \`\${b}\` else (*) 1 + 2 }`;
    gapsIn(source).forEach((offset, index) => {
      expectFaithful(source.slice(0, offset) + FILLERS[index % FILLERS.length] + source.slice(offset));
    });
  });

  test('with many comments between tokens', () => {
    const insertions = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...FILLERS)), {
      minLength: 1,
      maxLength: 12,
    });
    const property = fc.property(
      fc.oneof({ arbitrary: programs, weight: 1 }, { arbitrary: fc.constantFrom(...soundCases), weight: 20 }),
      insertions,
      (source, chosen) => {
        const gaps = gapsIn(source);
        const places = chosen.map(([index, filler]) => [gaps[index % gaps.length], filler]).sort(([a], [b]) => b - a);
        const commented = places.reduce((text, [at, filler]) => text.slice(0, at) + filler + text.slice(at), source);
        fc.pre(isSound(commented));
        expectFaithful(commented);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 400, endOnFailure: true });
  });

  test('with interpolated text of several lines, at any column', () => {
    const spaces = fc.nat(14).map((count) => ' '.repeat(count));
    const { template } = fc.letrec((tie) => ({
      template: fc.array(tie('part'), { maxLength: 5 }).map((parts) => `\`${parts.join('')}\``),
      part: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', '\\n ', '\t', '😀', '\r\n'),
        spaces.map((indent) => `\n${indent}`),
        fc.tuple(spaces, tie('template')).map(([indent, inner]) => `\${${indent}${inner}}`),
      ),
    }));
    const script = fc
      .tuple(spaces, template, spaces, template)
      .map(([a, first, b, second]) => `let x =${a}${first} in${b} f ${second}`);
    fc.assert(fc.property(script, expectFaithful), { seed: 7, numRuns: 400 });
  });
});
