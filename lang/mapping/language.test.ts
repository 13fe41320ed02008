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
  '4294967296 * 4294967295': '18446744069414584320',
  '94906267 * 94906267': '9007199515875289',
  '[-7 % 3, 7 % -3, 7.5 % 2, -6 % 3, 6.0 % 3]': '[-1,1,1.5,0,0.0]',
  '1 == 1 is int': 'false',
  '["10" < 9, "a" > null, "true" <= true, "3.0" >= 3.0, "3" >= 3.0]': '[true,true,true,true,false]',
  '[[1,2][-2], [1,2][-3], [1,2][2], "ab"[0], {"0": 1}[0], [1]["0"], [1].length, "ab".length]':
    '[1,null,null,null,null,null,null,null]',
  '{1: 1, 1.0: 2, null: 3, true: 4}': '{"":3,"1":1,"1.0":2,"true":4}',
  '["__proto__"].to_object(k => k, k => {"a": 1})': '{"__proto__":{"a":1}}',
  '"a".regex_first_captures("(?<__proto__>a)")': '{"0":"a","__proto__":"a"}',
  '#__proto__ := 1; #constructor := x => x + 1; constructor(__proto__)': '2',
  '1 + if false { 1 } else if null { 2 } else { 3 } * 2': '7',
  '#f := a => g(a); #g := a => a; f(1)': /already in use/,
  '#f := (a, b) => a - b; f(f(5, 1), f(3, 2))': '3',
  '#f := a => a == a; f(random())': 'true',
  '#v := f(1); #f := a => a + 1; v': '2',
  '[case("1", 1, "a"), case("", null, "b"), case(null, false, 1, null, 2), case([1], [1.0], 1, 2), case(true, "true", 1)]':
    '["a","b",2,2,null]',
  '["1_0, 5", "-INF", "n a n", "1,234.5", "١", "", true, null, 2, "1e999"].map(v => try_float(v, "d"))':
    '[10.5,null,null,"d","d","d","d","d",2.0,"d"]',
  '["1 000", "4.0", "4,0", 4.9, true, "-9223372036854775808", "-9223372036854775809", []].map(v => try_int(v, "d"))':
    '[1000,"d","d",4,"d",-9223372036854775808,"d","d"]',
  '[\'" TRUE "\', \' "true"\', "False", 1, "1", null, false].map(v => try_bool(v, "d"))':
    '[true,"d",false,"d","d","d",false]',
  '[round(2.5), round(-2.5), round(0.49999999999999994), floor(-0.5), ceil(3), round(4503599627370497.0)]':
    '[3.0,-3.0,0.0,-1.0,3.0,4503599627370497.0]',
  '[max([2, 2.0]), min(2.0, 2, 3), max([5]), max(9007199254740993, 9007199254740992), min(-1, 18446744073709551615)]':
    '[2.0,2,5,9007199254740993,-1]',
  'sum([18446744073709551615, 1, -5])': /too large for an int/,
  '[upper("straße"), lower("ΟΔΟΣ"), lower("İ").length(), upper(true), lower(null)]': '["STRASSE","οδος",2,"TRUE",""]',
  '[split("", ","), split("", ""), split("😀", null), split(",a,", ","), split(1.5, ".")]':
    '[[""],["",""],["","😀",""],["","a",""],["1","5"]]',
  '[replace("a😀", "", "-"), replace("aaa", "aa", "$&"), replace("", "", "x"), replace(101, 1, null)]':
    '["-a-😀-","$&a","x","0"]',
  '[substring("a😀cd", 1, 2), substring("abcd", -9, 2), substring("abcd", 1, -9), substring("abcd", 9), substring("abcd", 3, 1), substring("abcd", 1.0, 99), substring("abcd", -1, 0), substring(12345, -3, -1)]':
    '["😀","ab","bcd","","","bcd","","34"]',
  '[string_join([1.0, "a", [1, "b"], {"b": 1, "a": null}], 0), string_join([]), string_join(["a", "b"], null)]':
    '["1.00a0[1,\\"b\\"]0{\\"a\\":null,\\"b\\":1}","","ab"]',
  '[digest({"a": 1, "b": 2}) == digest({"b": 2, "a": 1}), digest(-1) == digest(18446744073709551615), digest(0 * -1) == digest(0)]':
    '[true,true,true]',
  '[1, 1.0, "1", 1, [1], [1], null, null].distinct_by(v => v)': '[1,1.0,"1",[1],null]',
  '[[].tail(), [1, 2].tail(1.0), [1, 2].tail(0), [1].tail(5), [].tail(2)]': '[null,2,[],[1],[]]',
  '[regex_is_match("٣", "^\\\\d$"), regex_is_match("é", "\\\\bé\\\\b"), regex_is_match("a\\n", "a$"), regex_is_match("a\\nb", "(?m)^b"), regex_is_match("É", "(?i)é"), regex_is_match("é", "[[:alpha:]]"), regex_is_match(null, "\\\\A\\\\z")]':
    '[true,true,false,true,true,false,true]',
  '[regex_all_matches("baac", "a*"), regex_all_matches("", "")]': '[["","aa",""],[""]]',
  '"ab".regex_first_captures("(?:(a)|(b))+")': '{"0":"ab","1":"a","2":"b"}',
  '["$1x", "${1}x", "$$1", "$9", "$n.", "$", "$-", "${n", "$0$0"].map(t => "ab".regex_replace("(?<n>a)", t))':
    '["b","axb","$1b","b","a.b","$b","$-b","${nb","aab"]',
  'format_timestamp(-1, "%F %T%.f %s")': '"1969-12-31 23:59:59.999 -1"',
  'format_timestamp(1609459200000, "%G-%V %g %U %W %j %u %w %a %A %C %y")':
    '"2020-53 20 00 00 001 5 5 Fri Friday 20 21"',
  'format_timestamp(0, "%I %l %p %P|%e|%-H|%_H|%z %:z %Z|%+|%x %X|%%%t")':
    '"12 12 AM am| 1|0| 0|+0000 +00:00 UTC|1970-01-01T00:00:00+00:00|01/01/70 00:00:00|%\\t"',
  '[to_unix_timestamp("1970-01-01 01:00", "%F %R", -3600), to_unix_timestamp("1970-01-01 01:00+0100", "%F %R%z", 7200), to_unix_timestamp("1970-01-01 00:00 -00:30", "%F %R %:z"), to_unix_timestamp("1970-01-01 02:00+02", "%F %R%#z")]':
    '[7200000,0,1800000,0]',
  '[to_unix_timestamp("thu JAN  1 00:00:09 1970", "%c"), to_unix_timestamp(" 2-Jan-1970 0:0", "%v %R"), to_unix_timestamp("01/02/70 00:00 EST", "%D %R %Z"), to_unix_timestamp("1970 32 00:00", "%Y %j %R"), to_unix_timestamp("February 1 1970 00:00", "%B %d %Y %R")]':
    '[9000,86400000,86400000,2678400000,2678400000]',
  '[0.0, -0.0, [-0.0], [0.0], -0.05, 0.05, "-0.0", "0.0"].distinct_by(v => v)': '[0.0,[-0.0],-0.05,0.05,"-0.0","0.0"]',
};

test.each([
  [
    'input.map(v => v is int)',
    '[1,1.0,1e2,18446744073709551615,18446744073709551616,-9223372036854775808,-9223372036854775809]',
    '[true,false,false,true,false,true,false]',
  ],
  ['string(input.a)', '{"a":0.99999999999999999999}', '"1.0"'],
  ['input.a[1 / 0].b', '{}', 'null'],
  ['input.x', '{"__proto__":{"x":1.0}}', 'null'],
  [
    'input.except(["constructor"]).select(["__proto__", "valueOf"])',
    '{"__proto__":1,"constructor":2}',
    '{"__proto__":1}',
  ],
])('%s of %s', (source, input, expected) => {
  expect(shown(source, input)).toBe(expected);
});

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
