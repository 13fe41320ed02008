// The rules of the language that the conformance cases leave out.
import { describe, expect, test } from 'vitest';
import { check, printType } from './index.ts';
import { attempt, shown } from './testing/evaluate.ts';

const T = 'let t = Time.toTime (Time.seconds 1709226309) in ';
const parsed = (format, text) =>
  `Option.map (fun t -> Time.formatTime t "%F %T") (Time.parseTime "${format}" "${text}")`;

describe('values', () => {
  test.each([
    ['let X1 = 2 in let 𝒙 = 3 in let of = 1 in let implicit = 1 in X1 * 𝒙 + of + implicit', '8.0'],
    ['0XfF', '0xff'],
    ['007', '7.0'],
    ['let n : int = 9223372036854775807 in -n - round 1.0', '-9223372036854775808'],
    ['9007199254740993', '9.007199254740992e15'],
    ['"\\a\\b\\f\\v\\r\\\'\\65\\x1F4A7\\o101"', '"\\a\\b\\f\\v\\r\'A💧A"'],
    ['Text.length "\\1234"', '1'],
    ['`a${`b${1}`}c}$`', '"ab1.0c}$"'],
    ['`// /* ${ /* c */ "x" }`', '"// /* x"'],
    ['   `a\n  b\n   c`', '"a\\n  b\\nc"'],
    [' `a\r\n b${1}\r\n  c`', '"a\\nb1.0\\n c"'],
    ['\ufeff1\u00a0+\r\n2 // two\r+ 3', '6.0'],
    [
      '`${Some Some -1.0} ${toResolution 128} ${sqrt} ${()} ${{}} ${Time.toTime (Time.seconds (-5))}`',
      '"Some Some -1.0 128 <<function>> () {} -5s"',
    ],
    ['`${["a\\"\\n\\1"]}`', '"[\\"a\\\\\\"\\\\n\\\\1\\"]"'],
    ['`${1e7} ${0.099} ${-0.0} ${1e100} ${1.5e-300}`', '"1.0e7 9.9e-2 -0.0 1.0e100 1.5e-300"'],
    ['(5+-3, 5--3, - 1, (- 1), 2 ** -1)', '(2.0, 8.0, -1.0, -1.0, 0.5)'],
    ['let o = None in (o ? -9, o ?0, o ? 1)', '(-9.0, 0.0, 1.0)'],
    ['let ?up = #false in (!?up, (!?up), #true &&!?up, if !?up then 1 else 2)', '(#true, #true, #true, 1.0)'],
    [
      'let i = 0 in ([7] !?i, (!?) [7] 1, (!!) [7] 0, (..) 1 2, (|>) 4 sqrt, (<<) sqrt abs 4)',
      '(Some 7.0, None, 7.0, [1,2], 2.0, 2.0)',
    ],
    ['#true || #true XOR #true', '#true'],
    ['None ? #false && #true', '#false'],
    ['-if #true then 1 else 2 + 3', '-1.0'],
    ['max 1 if #false then 0 else 2 + 3', '5.0'],
    ['((1, 2,), [x|x<-1..2,], [x | x <- [1], if x<-1,])', '((1.0, 2.0), [1,2], [])'],
    [
      '(Number.(+) 1 2, Word.(&&) #true #true, Number.id 1, Base.toWord16 1, TachDB.toResolution 3)',
      '(3.0, #true, 1.0, 0x1, 2)',
    ],
    ['let module A = Array in let module B = A in open B (length) in length [1]', '1'],
    ['((open Array in length []), (open Text in length "a"))', '(0, 1)'],
    ['let module B = Builtin in B.#true', '#true'],
    ['let f = fun x -> x in let g = fun r -> (r.b, r.a) in g {c = 0; a = 1; b = f "x"}', '("x", 1.0)'],
    ['let ?o = None in let f = fun _ -> ?o ? 1 in (f (), let ?o = Some 2 in f ())', '(1.0, 2.0)'],
    ['let ?until = "closing" in ?until', '"closing"'],
    ['let f : {implicit k : int} ⇒ () → int = fun _ -> ?k in let ?k = 7 in f () / 2', '3.5'],
    [
      "let s : forall 'a 'b . {requires addition on 'b 'a 'b ,requires rep on 'b} ⇒ array of 'a → 'b = Array.sum in s [1]",
      '1.0',
    ],
    ['let x : forall \'a. \'a = "general" in x', '"general"'],
    ["let x : forall 'a. {requires scalar on 'a} => 'a = #true in x", '#true'],
    ['let r : {implicit: int; of: ()} = {implicit = 1; of = ()} in r.implicit', '1'],
    ['match 1 with { | +1 -> "one" | -9223372036854775808 -> "least" | _other -> "no" }', '"one"'],
    ['match ((), {}, [1,]) with { | ((), {}, [n,],) -> n | _ -> 0 }', '1.0'],
    ['match Some Some None with { | Some Some Some n -> n | Some Some None -> 1 | Some None -> 2 | None -> 3 }', '1.0'],
    ['((Some None) == Some None, (Some None) == None, (Some (Some None)) == Some None)', '(#true, #false, #false)'],
    ['let a = [0.0 / 0.0] in (a == a, a != a, sqrt != sqrt, 0.0 == -0.0)', '(#false, #true, #true, #true)'],
    [
      'let n = 0.0 / 0.0 in (min n 1, min 1 n, max n 1, max 1 n, limit 0 1 n, Array.minimum [1, n, 2], 1 ** n)',
      '(1.0, NaN, NaN, 1.0, 0.0, Some 2.0, 1.0)',
    ],
    [
      'let z : int = 0 in (z ** z, 1.0 / intToDouble (z * -1), 1.0 / intToDouble (ceiling (-0.5)), 1.0 / roundTo 0 (-0.2))',
      '(1, Infinity, Infinity, Infinity)',
    ],
    [
      'let n : int = -9223372036854775807 - 1 in (abs n, -n, n / -round 1.0, n % -1)',
      '(-9223372036854775808, -9223372036854775808, -9223372036854775808, 0)',
    ],
    [
      '(round 0.49999999999999994, round (-0.5), round (-1.5), floor (-9223372036854775808.0), round 1e18)',
      '(0, 0, -2, -9223372036854775808, 1000000000000000000)',
    ],
    ['(roundTo 400 0.5, roundTo 2 1e18, truncateTo 1 (1.0 / 0.0))', '(0.5, 1.0e18, Infinity)'],
    ['let z : int = 0 in let x : double = z / z in x', 'NaN'],
    ['Array.map sqrt (zipWith (/) (1 .. 1) (4 .. 4))', '[0.5]'],
    [
      '(testBit #true 0, testBit #true 1, setBit #false 0, setBit #false 1, shift #true 1, complementBit #true 0)',
      '(#true, #false, #true, #false, #false, #false)',
    ],
    [
      '(shift 0x1 9223372036854775807, testBit 0x1 9007199254740993, toBCD 0xFFFFFFFFFFFFFFFF)',
      '(0x0, #false, 0x6744073709551615)',
    ],
    ['(toWord32 1 + 0xFFFFFFFFFFFFFFFF, Array.sum [toWord16 65535, toWord16 1])', '(0x0, 0x10000)'],
    ['9223372036854775806 .. 9223372036854775807', '[9223372036854775806,9223372036854775807]'],
    [
      '(Array.take 9223372036854775807 [1], [1] !? 9223372036854775807, Array.argsort [0.0 / 0.0, 2, 1])',
      '([1.0], None, [2,1,0])',
    ],
    ['Text.decodeUtf8 (Text.encodeUtf8 "\\65279a") == "\\65279a"', '#true'],
    ['resolutionToInt (toResolution 9223372036854775807)', '4611686018427387904'],
    ['random () == random ()', '#false'],
    [
      `${T}Time.formatTime t "%c|%r|%x|%X|%C|%g|%l%P|%h|%0e|%-j|%_H|%^A|%q|%n%t|%"`,
      '"Thu Feb 29 17:05:09 UTC 2024|05:05:09 PM|02/29/24|17:05:09|20|24| 5pm|Feb|29|60|17|THURSDAY|%q|\\n\\t|%"',
    ],
    ['Time.formatTime (Time.toTime (Time.seconds 1609459200)) "%G-W%V-%u %U %W %I"', '"2020-W53-5 00 00 12"'],
    [`${T}Time.formatTime (Time.year (Time.yearsBefore t 2000)) "%0Y-%m-%d %s"`, '"0024-01-01 -61409836800"'],
    [parsed('%Y%m%d%H%M', '202308140645'), 'Some "2023-08-14 06:45:00"'],
    [parsed('%d %b %y', '  07 aUG 69\\n'), 'Some "1969-08-07 00:00:00"'],
    [parsed('%y', '68'), 'Some "2068-01-01 00:00:00"'],
    [parsed('%-m/%-d/%Y %l:%M %p', '8/4/2023 12:05 am'), 'Some "2023-08-04 00:05:00"'],
    [parsed('%c', 'Mon Jan  6 04:03:02 UTC 2025'), 'Some "2025-01-06 04:03:02"'],
    [parsed('%FT%T%z', '2023-08-14T00:00:00+05:30'), 'Some "2023-08-13 18:30:00"'],
    [parsed('%s', '-86400'), 'Some "1969-12-31 00:00:00"'],
    [parsed('%Y %j', '2024 366'), 'Some "2024-12-31 00:00:00"'],
    [parsed('%G-W%V-%u', '2020-W53-5'), 'Some "2021-01-01 00:00:00"'],
    [parsed('%Y %U %a', '2024 08 Thu'), 'Some "2024-02-29 00:00:00"'],
    [parsed('%Y %W %w', '2024 09 0'), 'Some "2024-03-03 00:00:00"'],
    [parsed('%Y %j', '2023 366'), 'None'],
    [parsed('%F', '2023-13-01'), 'None'],
    [parsed('%R', '24:00'), 'None'],
    [parsed('%F', ''), 'None'],
  ])('%s', (source, gives) => {
    expect(shown(source)).toBe(gives);
  });

  test('?now keeps its fraction, and seeds random', () => {
    expect(shown('(?now + Time.seconds 1, Time.timeToInt ?now, Time.hour ?now)', { now: -250 })).toBe(
      '(0.75s, -1, -3600s)',
    );
    const draw = (now) => attempt('[random () | i <- 1 .. 2000]', { now }).value;
    expect(draw(5000)).toEqual(draw(5000));
    expect(new Set([...draw(5000), ...draw(6000)]).size).toBe(4000);
    expect(draw(5000).filter((x) => x >= 0 && x < 0.5).length / 2000).toBeCloseTo(0.5, 1);
  });

  test('without asserts, the condition is checked but not evaluated', () => {
    expect(shown('assert [] !! 0 in 1', { asserts: false })).toBe('1.0');
    expect(shown('assert 1 in 1', { asserts: false })).toMatch(/^type error/);
  });
});

test.each([
  ['[]', "array of 'a"],
  ['fun f a b -> f b a', "('a → 'b → 'c) → 'b → 'a → 'c"],
  ['fun r -> r.f', "{f: 'a;'b} → 'a"],
  ['fun a b -> a + b', 'double → double → double'],
  ['fun a -> ?now + a', 'timeDiff → time'],
  ['fun a -> a + Time.hours 1', 'timeDiff → timeDiff'],
  ['fun a b -> a && b', 'word64 → word64 → word64'],
  ['fun a -> toWord16 a', 'int → word16'],
  [
    '(Some sqrt, [()], Some {}, [[1]])',
    '(option of (double → double), array of (), option of ({}), array of (array of double))',
  ],
])('%s has the type %s', (source, type) => {
  expect(printType(check(source).type)).toBe(type);
});

describe('errors', () => {
  const PARSE = [
    '',
    '_x',
    'let _ = 1 in 2',
    '[1 | _ <- [1]]',
    'fun () -> 1',
    'fun (a, b) -> a',
    '1_000',
    '1.e3',
    '1e999',
    '9223372036854775808',
    '0x10000000000000000',
    '"a\nb"',
    '"\\$"',
    '"\\x"',
    '"\\1114112"',
    '`\\q`',
    '`${}`',
    '# true',
    '? x',
    'Array .length',
    'Array. length',
    'Builtin. #true',
    '(f x).a',
    '{a = 1}.a',
    '--3',
    '-!x',
    '(!)',
    '1 .. 2 .. 3',
    '1 == 2 == 3',
    '1 < 2 >= 3',
    '(1,)',
    '[,]',
    '{;}',
    '{a}',
    '{in = 1}',
    '[x | if #true]',
    '[x | x <- [1], if #true, if #true]',
    'match 1 with {}',
    'match 1 with { | 1 | 2 -> 0 }',
    'match 1 with { | x if x -> 0 }',
    'match 0x1 with { | -0x1 -> 0 }',
    'match "" with { | `a` -> 0 }',
    'open Array () in 1',
    'let x : float = 1 in x',
    'let x : array = [] in x',
    "let x : {a: int; 'r} = {a = 1} in x",
    '/*/',
    ...'module enum infix infixl infixr define forall requires'.split(' ').map((word) => `fun ${word} -> 1`),
  ];
  const TYPE = [
    'Nope.x',
    'Array.nope',
    'Number.min',
    'Array.#true',
    'Array.(+)',
    'let r = 1 in r.a',
    'max.a',
    'open Nope in 1',
    'open Base in 1',
    'open Word (shift) in 1',
    'open Time in open Time in 1',
    'open Array (enum e) in 1',
    'fun length -> open Text in 1',
    'let module A = Nope in 1',
    'let module A = Array in let module A = Text in 1',
    '((let module A = Array in 1), A.length)',
    'let ?now = 1 in 2',
    '(let ?k = 1.0 in ?k, let ?k = "a" in ?k)',
    '(let ?until = "a" in 1, ?until)',
    'let o = None in let y = 1 in o ?y',
    'let x : bool{#true} = #true in x',
    'let x : state{#on} = #true in x',
    'let x : {a: int; a: int} = {a = 1} in x',
    "let x : forall 'a. {requires nope on 'a} => 'a = 1 in x",
    "let x : forall 'a. {requires addition on 'a} => 'a = 1 in x",
    "let x : forall 'r. ({a: int; 'r}, 'r) = ({a = 1}, 1) in x",
    'let f = fun r -> r.a in (f {a = 1}, f {a = 1; b = 2})',
    'fun r -> [r, r.a]',
    'let f = fun x -> x + x in (f 1.5, f (Time.hours 1))',
    'toWord16 1 - toWord32 1',
    'Time.hours 1 - ?now',
    'Time.hours 1 * Time.hours 1',
    '-?now',
    '-0x1',
    '#true < #false',
    'fromWord 1',
    'Array.sum [?now]',
    'match toWord16 1 with { | 0x1 -> 1 | _ -> 2 }',
    'match 1 with { | 0 -> 1 | 1 -> 2 }',
    'match [1] with { | [] -> 1 | [_] -> 2 }',
    'match [1] with { | [x] -> 1 | [0] -> 2 | _ -> 3 }',
    'match () with { | () -> 1 | _ -> 2 }',
    'match 0.0 with { | 0.0 -> 1 | -0.0 -> 2 | _ -> 3 }',
    'match Some #true with { | Some #true -> 1 | None -> 2 }',
    'match {a = #true} with { | {a = #true} -> 1 }',
    'match {a = 1} with { | {a = x; a = y} -> 1 }',
    'match #true with { | #on -> 1 | _ -> 2 }',
    'match [1] with { | [1, "a"] -> 1 | _ -> 2 }',
  ];
  const RUNTIME = [
    '(let ?k = 1 in ?k) + ?k',
    '(let ?k = 1 in fun _ -> ?k) ()',
    '?until',
    'floor (1.0 / 0.0)',
    'round 9223372036854775808.0',
    'doubleToInt (0.0 / 0.0)',
    'truncateTo (-1) 1.0',
    '[1] !! -1',
    'testBit 0x1 (-1)',
    'clearBit #true (-1)',
    'Time.seconds 9223372036854775807',
    'Time.yearsBefore ?now 1000000',
    '[1 | x <- [1], if [] !! 0]',
  ];

  for (const [kind, sources] of Object.entries({ parse: PARSE, type: TYPE, runtime: RUNTIME })) {
    test.each(sources)(`%j is a ${kind} error`, (source) => {
      expect(attempt(source).error?.kind).toBe(kind);
    });
  }
});
