import { expect, test } from 'vitest';
import { shown } from './testing/evaluate.ts';

/** A result as JSON, or a pattern for the error. */
const CASES = {
  '-9223372036854775808': '-9223372036854775808',
  '-18446744073709551615': /too large for an int/,
  '[9007199254740993 == 9007199254740992.0, 9007199254740993 - 2, 18446744073709551615 % 10]':
    '[false,9007199254740991,5]',
  '[0 * -1, float(0 * -1), -0.0, 1e16, 0.000001, 0.00001]': '[0,0.0,-0.0,1e16,1e-6,0.00001]',
  '1e999': /too large for a float/,
  '[min(1, 1.0), max(1.0, 1), int(1e19), try_int("9223372036854775808", "no")]': '[1.0,1,10000000000000000000,"no"]',
  'int(1e20)': /range of an int/,
  '[if (true) { 1 } else { 2 }, if (1) + 1 == 2 { 3 }, if(false, 1, 2) + 1, if if(1, 2) { 4 }]': '[1,3,3,4]',
  'if (true)': /^error/,
  '1 is int + 1': /cannot follow a type/,
  '[{}.a[1.5], {"if": 1}.if, {"a": 2} . /* c */ a]': '[null,1,2]',
  '({}.a)[1.5]': /An index needs a string or an int, but got the float 1.5/,
  '[1].map((v) => v)': '[1]',
  '[1].map((v, i,) => i)': '[0]',
  '[1].map(() => 1)': /takes 1 or 2 parameters/,
  '[zip([1], 5, "x"), [1].reduce(2, 3), [1].to_object("k"), 1.if_value(2)]': '[["x"],2,{"k":1},2]',
  'zip([1], v => v)': /at least 3 arguments/,
  '#f := a => a; f(x => 1)': /takes no lambda/,
  '#f := a => a; #f := b => b; 1': /two macros/,
  '#f := a => nothing(f(b)); 1': '1',
  '#f := () => v; [5].map(v => f())': '[5]',
  '#unused := 1 / 0; 1': /cannot divide/,
  '#context := 1; 2': /already in use/,
  '[1].map(v => #f := a => a; v)': /A lambda can only be/,
  '\ufeff\f#`a b` := context; #int := 2; #$ := 1; [`a b`, int(int), $]': '[{},2,1]',
  '1\u00a0+ 1': /U\+00A0/,
  '$"{concat(\\"}\\", 1)}{{}}\\t{$\'{1}\'}"': '"}1{}\\t1"',
  '$"\\t{ 1 + }"': /^error/,
  '$"\\t\\t{nope}"': /line 1, column 8: There is no variable `nope`/,
  '$"{}"': /hole is empty/,
  '$"{1"': /hole is never closed/,
  '"it\\\'s"': /is no escape/,
  '"open': /string is never closed/,
  '[1,\n 2 3]': /line 2, column 4: Something is missing before `3`/,
  'max(1, [2)': /`]` should come before/,
  'max(1, 2': /column 4: This `\(` is never closed/,
  'input = 1': /Compare with `==`/,
  'input.a ?? 1': /coalesce/,
  '“a”': /curly quote/,
  'input.lenght()': /Did you mean `length`/,
  '{"😀": 1, "～": 2, "constructor": 3}.select(v => true)': '{"constructor":3,"～":2,"😀":1}',
  '[{"__proto__": 1}.map(v => v), {...parse_json(\'{"__proto__": 2.0}\')}, {}.toString, {}["__proto__"]]':
    '[{"__proto__":1},{"__proto__":2.0},null,null]',
  '["abc".substring(-9, -9), "abc".substring(1, -3), "\u0085a\ufeff".trim_whitespace().length()]': '["","",2]',
  '[1].tail(-1)': /0 or more/,
  'to_unix_timestamp("Mon 2025-06-03 08:00", "%a %F %R")': /weekday disagrees/,
  'to_unix_timestamp("2025-06-03 08:00", "%F %I:%M")': /%I needs %p/,
  'to_unix_timestamp("2025-06-03 08:00Z", "%F %R%z")': /does not fit %z/,
  'to_unix_timestamp("2025-06-03 08:00", "%F %R", 86400)': /less than a day/,
  'to_unix_timestamp("2025-366 08:00", "%Y-%j %R")': /no such date/,
  'to_unix_timestamp("2025-06-03 24:00", "%F %R")': /does not fit %H/,
  'format_timestamp(0, "%#z")': /only reads/,
  'format_timestamp(0, "100%")': /does not know the code/,
  'format_timestamp(1709190307250, "%C %q %h %k %l %g %U %W %f %6f %.9f|%r|%v|%c|%D|%_m %0e %-j%n")':
    '"20 1 Feb  7  7 24 08 09 250000000 250000 .250000000|07:05:07 AM|29-Feb-2024|Thu Feb 29 07:05:07 2024|02/29/24| 2 29 60\\n"',
};

test.each(Object.entries(CASES))('%s', (source, expected) => {
  if (expected instanceof RegExp) expect(shown(source)).toMatch(expected);
  else expect(shown(source)).toBe(expected);
});

test.each([
  ['69-1-2 3:4', '%y-%m-%d %H:%M', '2069-01-02T03:04Z'],
  ['70-01-0203:04', '%y-%m-%d %R', '1970-01-02T03:04Z'],
  ['19 69 mar  1 12:00 pm CEST', '%C %y %B %e %l:%M %P %Z', '1969-03-01T12:00Z'],
  ['2026-W53-7 00:00', '%G-W%V-%u %R', '2027-01-03T00:00Z'],
  ['2024 08 Thursday 00:00', '%Y %U %A %R', '2024-02-29T00:00Z'],
  ['2025-06-01 08:00:07.250', '%F %T.%f', '2025-06-01T08:00:07Z'],
  ['2025-06-01 08:00:07250', '%F %T%3f', '2025-06-01T08:00:07.250Z'],
  ['1969-12-31T23:59:59.9999999999+02', '%FT%T%.f%#z', '1969-12-31T21:59:59.999Z'],
  ['1750000000.5 +0200', '%s%.f %z', '2025-06-15T15:06:40.500Z'],
  ['0050-02-28 00:00', '%F %R', '0050-02-28T00:00Z'],
])('reads %s as %s', (text, format, instant) => {
  expect(shown(`to_unix_timestamp("${text}", "${format}")`)).toBe(String(Date.parse(instant)));
});
