import { spend } from '../limits.ts';
import type { Match, Regex } from '../regex/regex.ts';
import { type JsonObject, setField, STEPS_PER_ENTRY, textOf, type Value } from '../values/value.ts';
import { builtin } from './builtin.ts';
import { joined } from './strings.ts';

/** While the editor observes a mapping, a pattern that is not valid is undefined, and matches nothing. */
type Pattern = Regex | undefined;

function matches(text: Value, pattern: Pattern, most = Infinity): Match[] {
  return pattern?.matches(textOf(text), most) ?? [];
}

function captures({ groups }: Match, pattern: Pattern): JsonObject {
  const result: JsonObject = {};
  spend(groups.length * STEPS_PER_ENTRY);
  groups.forEach((text, index) => {
    if (text !== undefined) setField(result, pattern?.names[index] ?? String(index), text);
  });
  return result;
}

function replacing(most: number): (value: Value, pattern: Pattern, replacement: Value) => string {
  return (value, pattern, replacement) => {
    const text = textOf(value);
    spend(textOf(replacement).length);
    const template = [...textOf(replacement).matchAll(/\$\$|\$(\w+)|\$\{([^}$]*)\}|[^$]+|\$/g)].map(
      ([part, bare, braced]) => {
        const name = bare ?? braced;
        if (name === undefined) return part === '$$' ? '$' : part;
        return /^\d+$/.test(name) ? Number(name) : (pattern?.names.indexOf(name) ?? -1);
      },
    );
    const pieces = [];
    let end = 0;
    for (const { from, to, groups } of matches(text, pattern, most)) {
      spend(template.length);
      pieces.push(text.slice(end, from));
      for (const part of template) pieces.push(typeof part === 'string' ? part : (groups[part] ?? ''));
      end = to;
    }
    pieces.push(text.slice(end));
    return joined(pieces);
  };
}

export const patterns = [
  builtin('regex_is_match(text, pattern)', {
    doc: 'Whether the pattern matches anywhere in the text.',
    examples: { '"FT-204".regex_is_match("^[A-Z]+-\\\\d+$")': 'true' },
    run: (text: Value, pattern: Pattern) => matches(text, pattern, 1).length > 0,
  }),
  builtin('regex_first_match(text, pattern)', {
    doc: 'The text of the first match, or null.',
    examples: { '"LS4-P12".regex_first_match("P\\\\d+")': '"P12"' },
    run: (text: Value, pattern: Pattern) => matches(text, pattern, 1)[0]?.groups[0] ?? null,
  }),
  builtin('regex_all_matches(text, pattern)', {
    doc: 'The texts of all matches that do not overlap.',
    examples: { '"LS4-P12".regex_all_matches("\\\\d+")': '["4","12"]' },
    run: (text: Value, pattern: Pattern) => matches(text, pattern).map(({ groups }) => groups[0]!),
  }),
  builtin('regex_first_captures(text, pattern)', {
    doc: 'The groups of the first match as an object, or null. `"0"` is the whole match. A group is under its name, or else its number, and is left out if it took no part.',
    examples: { '"P12".regex_first_captures("(?<kind>[A-Z])(\\\\d+)")': '{"0":"P12","2":"12","kind":"P"}' },
    run: (text: Value, pattern: Pattern) =>
      matches(text, pattern, 1).map((match) => captures(match, pattern))[0] ?? null,
  }),
  builtin('regex_all_captures(text, pattern)', {
    doc: 'The groups of every match, as an array of such objects.',
    examples: { '"a=1;b=2".regex_all_captures("(\\\\w)=").map(m => m["1"])': '["a","b"]' },
    run: (text: Value, pattern: Pattern) => matches(text, pattern).map((match) => captures(match, pattern)),
  }),
  builtin('regex_replace(text, pattern, replacement)', {
    doc: 'Replaces the first match. In the replacement, `$1`, `$name` and `${name}` are groups, `$0` is the match, and `$$` is a dollar. Use the braces where a letter, a digit or `_` follows.',
    examples: { '"P12".regex_replace("P(\\\\d+)", "pump_${1}_run")': '"pump_12_run"' },
    run: replacing(1),
  }),
  builtin('regex_replace_all(text, pattern, replacement)', {
    doc: 'Replaces every match, in the same way.',
    examples: { '"wet  well / level".regex_replace_all("\\\\W+", "_")': '"wet_well_level"' },
    run: replacing(Infinity),
  }),
];
