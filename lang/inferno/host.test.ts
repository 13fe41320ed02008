// What the backend and the editor ask of the language.
import { describe, expect, test } from 'vitest';
import {
  check,
  compile,
  fromPlain,
  parameterElementType,
  parseType,
  printType,
  showValue,
  toPlain,
  types,
} from './index.ts';
import { parser } from './syntax/parse.ts';
import { attempt } from './testing/evaluate.ts';

const inputsOf = (checked) => checked.inputs.map(({ name, type }) => `${name}: ${printType(type)}`);
const free = (source) => check(source, { freeNamesAreInputs: true });

describe('inputs', () => {
  test('free names become inputs, in order of first use', () => {
    const checked = free('let k = 2 in [(latestValue mode, (valueAt level t ? 0.0) * area * k) | t <- times]');
    expect(checked.diagnostics).toEqual([]);
    expect(inputsOf(checked)).toEqual([
      "mode: series of 'a",
      'level: series of double',
      'area: double',
      'times: array of time',
    ]);
  });

  test.each(['valueA run ?now', 'Aray.length [run]', 'if true then run else run', '(length, open Array in run)'])(
    '%s is still an error',
    (source) => {
      expect(free(source).diagnostics).toMatchObject([{ severity: 'error', kind: 'type' }]);
    },
  );

  test('the header can claim a name of the prelude', () => {
    expect(free('// input limit = prop:limit\nlimit * 2.0')).toMatchObject({ ok: true, inputs: [{ name: 'limit' }] });
  });

  test('declared inputs shadow the prelude, are listed only if used, and are not changed', () => {
    const open = parseType("series of 'a");
    const inputs = new Map([
      ['max', open],
      ['unused', types.int],
    ]);
    expect(inputsOf(check('latestValue max ? "off"', { inputs }))).toEqual(['max: series of text']);
    expect(printType(open)).toBe("series of 'a");
    expect(open.element.link).toBeUndefined();
  });

  test('running without an input, or with errors, is refused', () => {
    expect(() => compile(free('area')).run({ now: 0 })).toThrow('"area" is not bound');
    expect(() => compile(check('\n1 +'))).toThrow(/^Line 2: /);
  });
});

test.each([
  ['1', []],
  ['(?until, latestValue s)', ['now', 'until']],
  ['valueAt s ?now', ['now', 'resolution']],
  ['let ?until = ?now in ?until', ['now']],
  ['let ?until = ?until in 1', ['until']],
  ['let f = fun _ -> ?until in let ?until = ?now in f ()', ['now']],
  ['let f = fun _ -> ?until in (f (), let ?until = ?now in f ())', ['now', 'until']],
])('%s reads the host implicits %j', (source, implicits) => {
  expect([...free(source).implicits]).toEqual(implicits);
});

test("an input sees the host's ?until unless the script binds its own", () => {
  const { inputs } = free('(latestValue a, let ?until = ?now in latestValue b)');
  expect(inputs.map(({ seesHostUntil }) => seesHostUntil)).toEqual([true, false]);
});

describe('types and values', () => {
  test.each([
    ['option of word16', 'word16'],
    ['bool', 'bool{#false,#true}'],
    ['timeDiff', 'timeDiff'],
    ['option of option of int', undefined],
    ['array of double', undefined],
    ['resolution', undefined],
    ["option of 'a", undefined],
  ])('a parameter of type %s has elements of type %s', (type, element) => {
    const found = parameterElementType(parseType(type));
    expect(found && printType(found)).toBe(element);
  });

  test('a text that is no type is refused', () => {
    expect(() => parseType('series of dubble')).toThrow('Did you mean `double`?');
    expect(() => parseType('')).toThrow('is not a type');
  });

  test.each([
    ['Some 1.5', 1.5],
    ['[1.5] !? 1', null],
    ['2 > 1', true],
    ['"on"', 'on'],
    ['0xFF', 255],
    ['0xFFFFFFFFFFFFFFFF', '18446744073709551615'],
    ['floor 9007199254740991.0', 9007199254740991],
    ['let n : int = 9007199254740993 in Some n', '9007199254740993'],
    ['Some Time.minutes 2', 120],
    ['Time.toTime (Time.days 1)', 86_400],
  ])('%s is plainly %j', (source, plain) => {
    const { checked, value } = attempt(source);
    expect(toPlain(value, checked.type)).toBe(plain);
    if (!/^\d+$/.test(plain) || typeof plain === 'number') expect(fromPlain(plain, checked.type)).toBe(value);
  });

  test.each([
    [1.5, 'int'],
    ['1', 'double'],
    [65_536, 'word16'],
    [1, 'bool'],
    [null, 'text'],
  ])('%j is no %s', (plain, type) => {
    expect(() => fromPlain(plain, parseType(type))).toThrow('is not a value of type');
  });

  test('values can be shown for people', () => {
    const { checked, value } = attempt('{at = ?now; share = 0.05; all = 1 .. 1000}', { now: Date.UTC(2025, 0, 2) });
    expect(showValue(value, checked.type, { readable: true })).toMatch(
      /1000\]; at = 2025-01-02T00:00:00Z; share = 0.05}$/,
    );
    expect(showValue(value, checked.type, { readable: true, maxLength: 16 })).toBe('{all = [1, 2, 3…');
  });
});

describe('trace', () => {
  const trace = (source) => compile(check(source)).trace({ now: 0 });

  test('gives the last value of each let that ran', () => {
    const source =
      'let ?k = 2 in let xs = [let y = x * ?k in y | x <- 1 .. 3] in if #true then 1 else let never = 1 in 2';
    expect(trace(source)).toEqual({
      value: 1,
      lets: [
        { name: '?k', from: 4, to: 6, value: '2.0', plain: 2, count: 1 },
        { name: 'xs', from: 18, to: 20, value: '[2.0, 4.0, 6.0]', count: 1 },
        { name: 'y', from: 28, to: 29, value: '6.0', plain: 6, count: 3 },
      ],
    });
  });

  test('gives those before an error', () => {
    const { lets, error } = trace('let a = 1 % 1 in let b = 1 % a in b');
    expect(lets.map(({ name }) => name)).toEqual(['a']);
    expect(error.reason).toMatch(/zero/);
  });
});

describe('for the editor', () => {
  test.each([
    ['let a = 1 in let b = ‸a in b', ['a']],
    ['let a = 1 in let b = 2 in ‸', ['a', 'b']],
    ['let a = 1 in fun x _ -> x + ‸', ['a', 'x']],
    ['(let a = 1 in a) + ‸1', []],
    ['[‸1 | x <- [1], y <- [2]]', ['x', 'y']],
    ['[1 | x <- [1], y <- ‸[2]]', ['x']],
    ['match None with { | Some v -> ‸v | None -> 1 }', ['v']],
    ['match None with { | Some v -> v | None -> ‸1 }', []],
    ['open Time (day) in ‸1', ['day']],
  ])('in %s the scope has %j', (marked, names) => {
    expect([...check(marked.replace('‸', '')).scopeAt(marked.indexOf('‸')).values.keys()]).toEqual(names);
  });

  test('a script with errors still has types and binders', () => {
    const checked = check('let n = Text.length "a" in let r = {a = n} in r.a + n + (');
    expect(checked.ok).toBe(false);
    const binders = checked.binders.map(({ name, type, uses }) => [name, printType(type), uses.length]);
    expect(binders).toEqual([
      ['n', 'int', 2],
      ['r', '{a: int}', 1],
    ]);
    expect([...checked.targets.values()][0].signature).toBe('text → int');
  });

  test("the editor's tree is used if it is whole, and keeps comments", () => {
    const tree = parser.parse('1 /* a */ + 2 // b');
    expect(tree.toString()).toBe('Script(Operation(Integer,BlockComment,Operator,Integer),LineComment)');
    expect(check('1 /* a */ + 2 // b', { tree }).ok).toBe(true);
    expect(check('1 +', { tree }).ok).toBe(false);
  });
});
