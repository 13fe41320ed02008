import { describe, expect, test } from 'vitest';
import { applyEdits, check, lineAndColumn, resolutionNotice, ScriptError, ScriptLimitError, types } from './index.ts';
import { attempt } from './testing/evaluate.ts';

const options = { inputs: new Map([['s', types.series(types.double)]]), zone: 'America/Chicago' };

/** In `marked`, «…» is the place of the script's only diagnostic. `fixed` is the script after its first quick fix. */
function expectOnly(severity, marked, says, fixed) {
  const source = marked.replace(/[«»]/g, '');
  const { diagnostics } = check(source, options);
  const place = { from: marked.indexOf('«'), to: marked.indexOf('»') - 1 };
  expect(diagnostics).toMatchObject([{ severity, ...place, message: expect.stringContaining(says) }]);
  if (fixed === undefined) return;
  expect(applyEdits(source, diagnostics[0].fixes[0].edits)).toBe(fixed);
  expect(check(fixed, options).diagnostics).toEqual([]);
}

describe('errors', () => {
  test.each([
    ['«Aray».length [1]', 'Did you mean `Array`?', 'Array.length [1]'],
    ['Array.«lenght» [1]', 'Did you mean `length`?', 'Array.length [1]'],
    ['«valueA» s ?now', 'Did you mean `valueAt`?', 'valueAt s ?now'],
    ['let level = 1 in «levle»', 'Did you mean `level`?', 'let level = 1 in level'],
    ['«keepSomes» []', 'needs its module', 'Array.keepSomes []'],
    ['«IF»(1 > 2, 3, 4)', 'written like `if level > 5.0 then'],
    ['«TRUE»', '`#true`', '#true'],
    ['«?nwo»', 'Did you mean `?now`?', '?now'],
    ['let r = {amps = 1} in r.«amp»', 'It has `amps`', 'let r = {amps = 1} in r.amps'],
    ['open Array in open «Option» in 1', '`map`, `reduce` and `singleton` are already in scope'],

    ['let a = 1\n«let» b = 2 in\na + b', 'on line 1 has no `in`', 'let a = 1\nin let b = 2 in\na + b'],
    [
      'let a = 1 in\nlet b = sqrt\n    a\n«a» + b',
      'on line 2 has no `in`',
      'let a = 1 in\nlet b = sqrt\n    a\nin a + b',
    ],
    ['«let» a = 1', 'has no `in`'],
    ['let a = 1«;»\na', 'ends with `in`', 'let a = 1 in\na'],
    ['let f «x y =» x in f 1 2', 'binds one name', 'let f = fun x y -> x in f 1 2'],
    ['let «(»a, b) = (1, 2) in a', 'use `match`'],
    ['let «in» = 1 in 2', 'reserved word'],
    ['if 1 > 2 then «1»', 'Expected `else`'],
    ['if 1 «=» 2 then 1 else 2', 'write `==`', 'if 1 == 2 then 1 else 2'],
    ['1 «<>» 2', 'write `!=`', '1 != 2'],
    ['2 «^» 3', 'write `**`', '2 ** 3'],
    ['«=»1 + 2', 'does not begin with', '1 + 2'],
    ['1 > 2 «AND» 2 > 1', 'Write `&&`', '1 > 2 && 2 > 1'],
    ['1 < 2 «<» 3', 'do not chain'],
    ['max«(1, 2 + 3)»', 'separated by spaces', 'max 1 (2 + 3)'],
    ['roundTo«(2, 1.5)»', 'separated by spaces', 'roundTo 2 1.5'],
    ["«'on'»", 'double quotes', '"on"'],
    ['«.»5', 'digit before', '0.5'],
    ['12«.» + 1', 'digit after', '12.0 + 1'],
    ['{a = 1«,» b = 2}', 'separated by `;`', '{a = 1; b = 2}'],
    ['«(»1 + 2', 'never closed', '(1 + 2)'],
    ['(1 + 2)«)»', 'closes nothing'],
    ['1 «/*» a', 'never closed'],
    ['"C:«\\d»ata"', 'not an escape', '"C:\\\\data"'],
    ['match 1 with { | 1 -> 2\n «_» -> 3 }', 'begins with `|`'],
    ['let x : «float» = 1 in x', 'Did you mean `double`?', 'let x : double = 1 in x'],

    ['Text.length «“on”»', 'a curly quote (“, U+201C)', 'Text.length "on"'],
    ['"on«”»', 'a curly quote (”, U+201D)', '"on"'],
    ['3.0 «–» 2', 'an en dash (–, U+2013)', '3.0 - 2'],
    ['1 +«\u200b» 2', 'a zero-width space (U+200B)', '1 + 2'],

    ['«valueAt s ?now» + 1', 'an option of double. It may be `None`', '(valueAt s ?now ? 0.0) + 1'],
    ['«latestValue s» > 0', 'must be a number, but this is an option of double', '(latestValue s ? 0.0) > 0'],
    ['sqrt «(latestValue s)»', 'must be a double, but this is an option of double', 'sqrt ((latestValue s) ? 0.0)'],
    ['«s» * 2', '`latestValue` or `valueAt`'],
    ['«Array.average» [latestValue s]', '`Array.keepSomes`'],
    ['if #true then None else «2.0»', 'Wrap it in `Some`', 'if #true then None else Some 2.0'],
    ['Some «4.0» ? 0', 'takes all that follows', '(Some 4.0) ? 0'],
    ['latestValue s ? «0.0 > 5.0»', 'binds tighter than `?`', '(latestValue s ? 0.0) > 5.0'],
    ['let y = 1 in latestValue s «?y»', 'put one after the `?`', 'let y = 1 in latestValue s ? y'],
    ['sqrt «(floor 2.5)»', 'must be a double, but this is an int', 'sqrt (intToDouble (floor 2.5))'],
    ['«floor 2.5» < 3.5', '`intToDouble`', '(intToDouble (floor 2.5)) < 3.5'],
    ['Time.hours «2.0»', 'must be an int, but this is a double', 'Time.hours 2'],
    ['Time.hours («2 * 1.5»)', 'gives a double, but it is used as an int', 'Time.hours (round (2 * 1.5))'],
    ['«?now + ?now»', 'add a timeDiff'],
    ['«?now - ?now»', '`Time.timeToInt`', '(Time.timeToInt ?now) - (Time.timeToInt ?now)'],
    ['«?now - 30»', 'Give the number a unit', '?now - (Time.seconds 30)'],
    ['«"a" + "b"»', '`Text.append`'],
    ['«sqrt -4.0»', 'needs brackets', 'sqrt (-4.0)'],
    ['«0 .. 5 - 1»', 'binds tighter', '0 .. (5 - 1)'],
    ['valueAt «?now» s', 'wrong order', 'valueAt s ?now'],
    ['let ?resolution = «128» in 1', '`toResolution`', 'let ?resolution = toResolution 128 in 1'],
    ['sqrt 4.0 «9.0»', 'takes 1 argument'],

    [
      '«match» latestValue s with {\n  | Some v -> v\n}',
      'no arm for `None`',
      'match latestValue s with {\n  | Some v -> v\n  | None -> 0.0\n}',
    ],
    ['«match» (#true, None) with { | (#true, _) -> 1 | (_, None) -> 2 }', 'no arm for `(#false, Some _)`'],
    ['«match» "a" with { | "a" -> "b" }', 'all other values', 'match "a" with { | "a" -> "b" | _ -> "" }'],
    ['match 1 with { | n -> 1 | «2» -> 2 }', 'never be reached', 'match 1 with { | n -> 1 }'],
    ['match 4.0 with { | «4» -> 1 | _ -> 2 }', '`1.0` is a double', 'match 4.0 with { | 4.0 -> 1 | _ -> 2 }'],
  ])('%j', (marked, says, fixed) => expectOnly('error', marked, says, fixed));

  test.each([
    ['type', 'let a = foo in\nlet b = 1 + "a" in\nlet c = sqrt "b" in\na + b + c', [1, 2, 3]],
    ['parse', 'let a = (1 + in\nlet b = 2 in\nlet c = 3 * * 2 in\nc', [1, 3]],
    ['parse', 'let a = 1\nlet b = 2\na + b', [2, 3]],
  ])('several %s errors come at once, without those that follow from them', (kind, source, lines) => {
    const found = check(source).diagnostics.map((each) => [each.kind, lineAndColumn(source, each.from).line]);
    expect(found).toEqual(lines.map((line) => [kind, line]));
  });

  test('a run-time error gives its line and the ?now at which it happened', () => {
    const source = '\ufefflet pick = fun i ->\r\n  /* 💧 */ [1, 2] !! i in\r\nArray.map pick (0 .. 2)';
    const { thrown } = attempt(source, { now: Date.UTC(2025, 2, 9, 8) });
    expect(thrown).toBeInstanceOf(ScriptError);
    expect(thrown).not.toBeInstanceOf(ScriptLimitError);
    expect(thrown.message).toMatch(
      /^Line 2, with \?now = 2025-03-09T08:00:00.000Z: There is no index 2 in an array of 2 elements/,
    );
    expect(thrown.position).toEqual({ line: 2, column: 11 });
    expect(source.slice(thrown.span.from, thrown.span.to)).toBe('[1, 2] !! i');
  });
});

describe('warnings', () => {
  const INTS = 'let a : int = 3 in let b : int = 4 in ';
  test.each([
    [`${INTS}«a / b» * 100.0`, 'rounds down', `${INTS}(intToDouble a) / b * 100.0`],
    [
      `${INTS}let share = «a / b» in 100 * (share + a)`,
      'rounds down',
      `${INTS}let share = (intToDouble a) / b in 100 * (share + a)`,
    ],
    [`${INTS}let share = fun n -> if b == 0 then 0 else «a / b» in 0.5 + share 1`, 'rounds down'],
    [`${INTS}intToDouble («a / b»)`, 'rounds down', `${INTS}intToDouble (floor (a / b))`],
    [`${INTS}100.0 * min 1 («a / b»)`, 'rounds down'],
    [`${INTS}Array.sum [«n / b» | n <- 1 .. a]`, 'rounds down'],
    ['«toResolution 60»', '60 becomes 32', 'toResolution 32'],
    ['let n = 5 * 60 in «n |> toResolution»', '300 becomes 256'],
    ['«toResolution 0»', 'at least 1 s', 'toResolution 1'],
    ['«Time.day» ?now', 'in UTC, but this project is in America/Chicago'],
    ['open Time in «month» ?now', 'start of the month in UTC'],
  ])('%j', (marked, says, fixed) => expectOnly('warning', marked, says, fixed));

  test.each([
    `${INTS}a / b`,
    `${INTS}sqrt (a / b) * 100.0`,
    `${INTS}Time.seconds (a / b)`,
    `${INTS}a / 4 * 100.0`,
    'toResolution (2 ** 7)',
    'Time.hour ?now',
  ])('%j has none', (source) => expect(check(source, options).diagnostics).toEqual([]));

  test('a UTC day is no trap in a UTC project', () => {
    for (const zone of ['UTC', 'Etc/UTC', undefined]) expect(check('Time.day ?now', { zone }).diagnostics).toEqual([]);
  });

  test('the host can say that a resolution is rounded', () => {
    expect(resolutionNotice(60)).toMatch(/60 becomes 32.*Series.timeAverage/);
    expect(resolutionNotice(64)).toBeUndefined();
  });
});
