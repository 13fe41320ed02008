import { quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { BOOLEAN, INT, STRING, arrayOf, mapOf, type SparkType } from '../types.ts';
import { translateRegex, type Regex } from '../values/regex.ts';
import {
  constantNumber,
  constantText,
  fail,
  joinList,
  lambda,
  mapList,
  nullOf,
  of,
  ofExactly,
  structSql,
  text,
  textOf,
  using,
  when,
  type Value,
} from '../values/value.ts';
import { typed } from './declare.ts';

const TEXTS = arrayOf(STRING);
const regexOf = (pattern: Value): Regex => translateRegex(constantText(pattern, 'regular expression'));

/** Fails the run on the rare text where RE2 and Java would part ways, and otherwise gives `sql`. */
function guarded(value: string, regex: Regex, sql: string, { handlesEnd = false, replaces = false } = {}): string {
  const matches = (source: string): string => `regexp_extract_all(${value}, ${text(source)})`;
  const guards: [test: string, what: string][] = [];
  if (regex.hasWordBoundary) {
    guards.push([
      String.raw`regexp_matches(${value}, '[^\x00-\x7f\PL]|\pM')`,
      String.raw`\b in text with letters beyond ASCII`,
    ]);
  }
  if (!handlesEnd && regex.loose !== regex.strict) {
    const endsInBreak = String.raw`regexp_matches(${value}, '[\n\r\x{85}\x{2028}\x{2029}]\z')`;
    guards.push([
      when(endsInBreak, `${matches(regex.loose)} <> ${matches(regex.strict)}`),
      '$ before a final line break (trim the text first)',
    ]);
  }
  if (replaces && regex.canBeEmpty) {
    const replaced = String.raw`length(regexp_replace(${value}, ${text(regex.strict)}, '\0x', 'g')) - length(${value})`;
    guards.push([
      `${replaced} <> len(${matches(regex.strict)})`,
      'an empty match right after another match (use + rather than *)',
    ]);
  }
  return guards.reduce(
    (rest, [test, what]) => when(test, fail(`A regular expression met ${what}, which is not supported.`), rest),
    sql,
  );
}

function groupOf(regex: Regex, group?: Value): number {
  const index = group ? constantNumber(group, 'number of the group') : 1;
  if (index < 0 || index > regex.groups) {
    refuse(`The regular expression has no group ${index}. Give 0 for the whole match.`);
  }
  return index > 9
    ? refuse('Groups beyond the ninth are not supported. Write (?:…) for those that you do not need.')
    : index;
}

/** Java's `$1` and `\$` as RE2's `\1` and `$`. */
function replacementOf(replacement: Value, regex: Regex): string {
  if (typeof replacement.constant !== 'string') {
    return when(
      String.raw`regexp_matches(${replacement.sql}, '[$\\]')`,
      fail('A replacement with $ or \\ must be written out in the query.'),
      replacement.sql,
    );
  }
  const written = replacement.constant;
  return text(
    written.replace(
      /\\(.)|\$(\d)(\d?)|\$\{(\w+)\}|[\\$]/gs,
      (_, escaped?: string, digit?: string, more?: string, name?: string) => {
        if (escaped) return escaped === '\\' ? '\\\\' : escaped;
        const group = name
          ? regex.groupNames.get(name)
          : more && Number(digit! + more) <= regex.groups
            ? undefined
            : Number(digit);
        if (group === undefined || !(group <= Math.min(regex.groups, 9))) {
          refuse(
            `The replacement ${quoted(written)} names no group from $0 to $${Math.min(regex.groups, 9)}. For a plain $ or \\, put \\\\ before it.`,
          );
        }
        return `\\${group}${more ?? ''}`;
      },
    ),
  );
}

function split(value: string, pattern: Value, limit = -1): string {
  if (pattern.constant === '' && limit <= 0) return `string_split(${value}, '')`;
  const regex = regexOf(pattern);
  if (regex.canBeEmpty) {
    refuse(
      `The separator ${quoted(String(pattern.constant))} is a regular expression that matches empty text. For a plain |, write '\\\\|'.`,
    );
  }
  const parts = `regexp_split_to_array(${value}, ${text(regex.strict)})`;
  if (/(?<!\[:?)\^|\\[AbB]/.test(regex.strict)) {
    refuse('A separator with ^ or \\b is not supported. Use regexp_replace first.');
  }
  if (limit <= 0) return guarded(value, regex, parts);
  const kept = using([parts, `regexp_extract_all(${value}, ${text(regex.strict)})`], (all, separators) => {
    const used = `length(${joinList(`list_concat(${all}[1:${limit - 1}], ${separators}[1:${limit - 1}])`, "''")})`;
    return when(
      `len(${all}) > ${limit}`,
      `list_concat(${all}[1:${limit - 1}], [substring(${value}, ${used} + 1)])`,
      all,
    );
  });
  return guarded(value, regex, kept);
}

/** A function of a text and a regular expression. */
function searching(
  names: string,
  more: string,
  result: SparkType,
  sql: (value: string, regex: Regex, extra?: Value) => string,
): ReturnType<typeof typed> {
  return typed(names, `text: string, regex: string${more}`, ([value, pattern, extra]) =>
    pattern.constant === null ? nullOf(result) : ofExactly(result, sql(value.sql, regexOf(pattern), extra)),
  );
}

export const PATTERNS = [
  typed('like ilike', 'text: string, pattern: string, escape?: string', ([value, pattern, escape], { name }) => {
    const mark = escape ? constantText(escape, 'escape character') : '\\';
    if (mark.length !== 1) refuse('The escape of "like" must be one character.');
    const characters = typeof pattern.constant === 'string' ? [...pattern.constant] : [];
    for (let index = 0; index < characters.length; index++) {
      if (characters[index] === mark && !['%', '_', mark].includes(characters[++index] ?? '')) {
        refuse(`In a pattern of "like", ${mark} must come before %, _ or itself.`);
      }
    }
    return of(BOOLEAN, `(${value.sql} ${name.toUpperCase()} ${pattern.sql} ESCAPE ${text(mark)})`);
  }),
  searching('rlike regexp regexp_like', '', BOOLEAN, (value, regex) =>
    guarded(value, regex, `regexp_matches(${value}, ${text(regex.loose)})`, { handlesEnd: true }),
  ),
  searching('regexp_extract', ', group?: int', STRING, (value, regex, group) => {
    const index = groupOf(regex, group);
    const handlesEnd = index > 0 && !regex.hasEndInGroup;
    return guarded(
      value,
      regex,
      `regexp_extract(${value}, ${text(handlesEnd ? regex.loose : regex.strict)}, ${index})`,
      { handlesEnd },
    );
  }),
  searching('regexp_extract_all', ', group?: int', TEXTS, (value, regex, group) =>
    guarded(
      value,
      regex,
      mapList(
        `regexp_extract_all(${value}, ${text(regex.strict)}, ${groupOf(regex, group)})`,
        (match) => `coalesce(${match}, '')`,
      ),
    ),
  ),
  searching('regexp_replace', ', replacement: string', STRING, (value, regex, replacement) =>
    guarded(
      value,
      regex,
      `regexp_replace(${value}, ${text(regex.strict)}, ${replacementOf(replacement!, regex)}, 'g')`,
      { replaces: replacement!.constant !== '' },
    ),
  ),
  searching('regexp_count', '', INT, (value, regex) =>
    guarded(value, regex, `len(regexp_extract_all(${value}, ${text(regex.strict)}))`),
  ),
  searching('regexp_substr', '', STRING, (value, regex) =>
    guarded(
      value,
      regex,
      using([`regexp_extract(${value}, ${text(regex.strict)})`], (match) => when(`${match} <> ''`, match)),
    ),
  ),
  typed('split', 'text: string, regex: string, limit?: int', ([value, pattern, limit]) =>
    pattern.constant === null
      ? nullOf(TEXTS)
      : of(TEXTS, split(value.sql, pattern, limit && constantNumber(limit, 'limit'))),
  ),
  typed(
    'str_to_map',
    'text: string, between_pairs?: string, within_pair?: string',
    ([value, between = textOf(','), within = textOf(':')]) => {
      const entry = lambda(1, (pair) =>
        using([split(pair, within, 2)], (parts) =>
          structSql([
            ['key', `${parts}[1]`],
            ['value', `${parts}[2]`],
          ]),
        ),
      );
      return of(mapOf(STRING, STRING), `map_from_entries(list_transform(${split(value.sql, between)}, ${entry}))`);
    },
  ),
];
