import { describe, expect, test } from 'vitest';
import { readTests } from '#lang/inferno/script-tests/index.ts';
import { scratchBackend } from '../testing/backend.ts';

/** The script is line 1, the heading line 2, and the test's own lines follow. */
const withTest = (script, ...lines) => [script, '// test: it', ...lines.map((line) => `//   ${line}`)].join('\n');

const LEVEL = 'series level: 08:00 1.5, 08:10 bad, 08:20 2.5';
const VALUES = 'Array.map fst (valuesBetween s (?now - Time.days 9) ?now)';

const PASSING = [
  withTest(
    'latestValue level',
    LEVEL,
    'at 07:59 expect None',
    '# a remark',
    'at 8:15 expect Some 1.5',
    'now 08:20',
    'expect Some 2.5',
  ),
  withTest('valueAt level ?now', LEVEL, 'resolution 65536', 'at 08:00 expect Some 2'),
  withTest('latestValue mode', 'series mode: 08:00 "a, \\"b\\""', 'at 09:00 expect Some "a, \\"b\\""'),
  withTest('latestValue mode == Some "x"', 'series mode:', 'at 09:00 expect #false'),
  withTest(
    VALUES,
    'series s: 00:00 every 1m (1 0*2)*2 _ bad 7,',
    '01:00 -2e1',
    'at 02:00 expect [1, 0, 0, 1, 0, 0, 7, -20]',
  ),
  withTest(VALUES, 'series s: 23:00 1', 'date 2026-01-02', '01:00 2', 'at 00:30 expect [1]'),
  withTest(
    '[latestValue s | s <- runs]',
    'series runs[0]: 08:00 1',
    'series runs[1] step: 09:00 0',
    'at 08:30 expect [Some 1, None]',
  ),
  withTest('Array.length [latestValue s | s <- runs]', 'let runs = []', 'at 08:30 expect 0'),
  withTest('(n % 2, area * 2.0)', 'let n = 7', 'let area = 12.5', 'expect (1, 25)'),
  withTest(
    'Time.timeToInt ?until - Time.timeToInt ?now',
    'zone America/Chicago',
    'now 2026-03-08',
    'until 1d',
    'expect 23 * 3600',
  ),
  withTest('Time.hour ?now', 'at 08:15 expect ?now - Time.minutes 15'),
  withTest('0.1 + 0.2', 'expect 0.3', 'expect 0.31 within 0.02', 'expect 0.33 within 10%'),
  withTest('{a = 0.0 / 0.0; b = None}', 'expect {b = None; a = 0.0 / 0.0}'),
  withTest('assert n > 0 in n', 'let n = 0', 'expect error', 'expect error "assert"'),
  withTest('1 .. 10000000000', 'expect error limit'),
  '// setup:\n// let n = 1.0\n// test: a\n// expect 1\n// test: b\n// let n = 2.0\n// expect 2\n\n// Prose.\nn',
  'n /* test: block\r\n * let n = 3.0\r\n * expect 3 */',
  withTest(
    '(Series.timeAverage s ?now ?until, Series.coverage s ?now ?until)',
    'series s linear: 00:00 0, 01:00 2, 02:00 hole, 03:00 4, 04:00 hole',
    'now 00:00',
    'until 04:00',
    'expect (Some ((1 + 2 + 4) / 3), 0.75)',
  ),
  withTest(
    'Series.coverage s ?now ?until',
    'series s step max-gap 15m: 00:00 1, 01:00 1',
    'until 1h',
    'at 00:00 expect 0.25',
  ),
  withTest(
    'Series.increase s ?now ?until',
    'series s step rollover 100: 00:00 90, 00:30 5, 01:00 5',
    'until 1h',
    'at 00:00 expect Some 15',
  ),
  'assert 1 + 1 == 2 in ()',
];

const FAILING = [
  [
    withTest('latestValue level', LEVEL, 'at 08:15 expect Some 2.5'),
    { line: 4, expected: 'Some 2.5', found: 'Some 1.5' },
  ],
  [withTest('Some 1.5', 'expect 1.5'), { line: 3, expected: '1.5 : double', found: 'Some 1.5 : option of double' }],
  [withTest('1.0', 'expect 1.00000001'), { line: 3, found: '1.0' }],
  [withTest('1.0', 'expect 1.2 within 10%'), { line: 3, found: '1.0' }],
  [withTest('[1.0]', 'expect [1.0, 2.0]'), { line: 3, found: '[1.0]' }],
  [withTest('{a = 1.0; b = "x"}', 'expect {a = 1.0; b = "y"}'), { line: 3 }],
  [withTest('Some None', 'expect Some Some 1.0'), { line: 3 }],
  [withTest('let n : int = 9007199254740993 in n', 'expect 9007199254740992'), { line: 3 }],
  [withTest('?now', 'at 08:00 expect ?now + Time.seconds 1'), { line: 3 }],
  [withTest('sqrt', 'expect exp'), { line: 3 }],
  [withTest('1.0', 'expect error'), { line: 3, expected: 'an error', found: '1.0' }],
  [withTest('[1.0] !! 3', 'expect error assert'), { line: 3, expected: 'an error that says "assert"' }],
  [
    withTest('[1.0] !! 3', 'expect 1.0'),
    { line: 3, expected: '1.0', found: expect.stringContaining('an error. Line 1') },
  ],
  ['let a = 1 in\nassert a == 2 in a', { line: 2 }],
  ['let total = 1 in\nassert totl == 1 in ()', { line: 2, message: expect.stringContaining('`total`') }],
  [withTest('1 + "a"', 'expect error'), { line: 1 }],
];

const FAULTY = [
  [withTest('1'), 2, 'expects nothing'],
  [withTest('1', 'expct 1'), 3, 'Did you mean "expect"?'],
  [withTest('1', 'expect 1 +'), 3, 'In "1 +"'],
  [withTest('latestValue level', 'at 08:00 expect None'), 2, 'no data for the input "level"'],
  [withTest('latestValue level', LEVEL, 'expect None'), 4, 'Add a line `now …`'],
  [withTest('?until', 'at 08:00 expect error'), 3, 'Add a line `until …`'],
  [withTest('sqrt x', 'let x = "a"', 'expect 1'), 2, 'does not fit the script'],
  [withTest('1', 'series s: 08:00 1, 08:00 2'), 3, 'time order'],
  [withTest('1', 'series s: 08:00 1,5'), 3, '"5" is not a time'],
  [withTest('1', 'series s: 08:00 1 2'), 3, 'one value'],
  [withTest('1', 'series s: 08:00 ON'), 3, '"ON" is not a value'],
  [withTest('1', 'series s: 08:00 1, 09:00 "a"'), 3, 'not both'],
  [withTest('1', 'series s[1]: 08:00 1'), 3, 's[0] comes next'],
  [withTest('1', 'series s: 08:00 every 1s (1*9999)*99999999999'), 3, 'the limit'],
  [withTest('1', 'now 08:00', 'zone Europe/Oslo'), 4, 'before the first time'],
  [withTest('1', 'zone America/Chicago', 'now 2026-11-01T01:30'), 4, 'twice'],
  [withTest('1', 'expect 1', 'let n = 1'), 4, 'before its first `expect`'],
  [withTest('1', 'now 08:00', 'until 07:00', 'expect 1'), 5, 'period is empty'],
];

describe('tests in comments', () => {
  async function each(cases, verify) {
    const { api } = await scratchBackend();
    for (const [source, ...expected] of cases) verify(await api.scriptFiles.test({ source }), source, ...expected);
  }
  const failuresOf = (results) => results.flatMap(({ failures }) => failures);

  test('pass', () =>
    each(
      PASSING.map((source) => [source]),
      (results, source) => {
        expect.soft(results.length, source).toBeGreaterThan(0);
        expect.soft(failuresOf(results), source).toEqual([]);
      },
    ));

  test('fail, with the line and both values', () =>
    each(FAILING, (results, source, failure) => expect.soft(failuresOf(results), source).toMatchObject([failure])));

  test('say what is wrong with their own lines', () =>
    each(FAULTY, (results, source, line, words) => {
      expect.soft(failuresOf(results), source).toEqual([{ line, message: expect.stringContaining(words) }]);
    }));

  test('are not found in prose, in text, or in asserts about inputs', () =>
    each([['1 // A test: none'], ['`\n// test: no`'], ['// input n\nassert n > 0 in n']], (results) =>
      expect(results).toEqual([]),
    ));

  test('give each series its holes, and say whether it is step', () => {
    const lines = [
      'series a: 00:00 1, 01:00 hole, 02:00 0',
      'series b: 00:00 2.5, 03:00 hole',
      'series c linear: 00:00 1',
    ];
    const [{ inputs }] = readTests(withTest('1', ...lines));
    const hour = (count) => Date.UTC(2026, 0, 1, count);
    expect([...inputs.values()].map(({ series }) => series.reading)).toMatchObject([
      {
        step: true,
        holes: [
          { from: hour(1), to: hour(2) },
          { from: hour(2), to: Infinity },
        ],
      },
      { step: false, holes: [{ from: hour(3), to: Infinity }] },
      { step: false, holes: [{ from: hour(0), to: Infinity }] },
    ]);
  });
});

test('check takes only declared names as inputs', async () => {
  const { api } = await scratchBackend();
  const check = (source, inputs) => api.scriptFiles.check({ source, inputs });
  const script = 'latestValue run ? 0.0';
  const passed = { ok: true, type: 'double', inputs: [{ name: 'run', type: 'series of double' }], diagnostics: [] };
  expect(await check(script, [['run', null]])).toEqual(passed);
  expect(await check(`// input run = role:run\n${script}`)).toEqual(passed);
  expect(await check(withTest(script, 'series run:', 'at 08:00 expect 0'))).toEqual(passed);
  expect(await check(script, [['run', 'series of text']])).toMatchObject({ ok: false });
  await expect(check(script, [['run', 'seris']])).rejects.toThrow('is not a type');
  expect((await check('(run, run)')).diagnostics).toMatchObject([
    { from: 1, message: expect.stringContaining('`// input run`') },
  ]);
  expect(await check('// input max\nmax 1 2')).toMatchObject({ ok: true, inputs: [] });
  expect(await check(withTest('1', 'expct 1'))).toMatchObject({ ok: true, diagnostics: [{ severity: 'warning' }] });
});
