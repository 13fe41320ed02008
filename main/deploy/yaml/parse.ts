import { Composer, Lexer, LineCounter, Parser, isAlias, isMap, isScalar, isSeq, type CST, type Node } from 'yaml';
import { WeirError } from '#core/errors.ts';
import { indentContinuedLines } from './continued-lines.ts';
import { LINES, Written, isMapping, type Mapping, type Value } from './values.ts';

export const DEEPEST = 100;
/** How much aliases and variables may add to a file, counting each value and each of its characters. */
export const MOST_ADDED = 4_000_000;

/** The library's own messages quote the text, which may be a secret. */
const CAUSES: Record<string, string> = {
  TAB_AS_INDENT: 'it is indented with a tab. Indent with spaces',
  BAD_INDENT: 'the indentation is wrong, or a bracket above is not closed. Line it up with its neighbours',
  BAD_DQ_ESCAPE: 'a backslash in double quotes starts no known escape. Use single quotes',
  BLOCK_AS_IMPLICIT_KEY: 'a value holds ": ", or the line below is indented too far. Put the value in quotes',
  MULTILINE_IMPLICIT_KEY: 'a key lacks its ": ", or the indentation is wrong',
  MISSING_CHAR: 'a quote, bracket, dash or ": " is missing, or the indentation is wrong',
  BAD_SCALAR_START: 'a value starts with a reserved character. Put it in quotes',
};

/** Input that is refused even in a file that Weir has no use for. */
export class PastLimit extends WeirError {}

export interface YamlOptions {
  /** Gives a scalar its value. `key` is the one that it stands under. */
  scalar(text: string, isPlain: boolean, key: string | undefined): Value;
  warn(message: string): void;
}

class NotYaml extends WeirError {}

type Documents = { value: Value; line: number }[];

/** The documents of a file that are not empty, each with its first line. `LINES` has the lines within them. */
export function parseYaml(file: string, text: string, options: YamlOptions): Documents {
  try {
    return parseStrictly(file, text, options);
  } catch (error) {
    const indented = error instanceof NotYaml ? indentContinuedLines(text) : text;
    if (indented === text) throw error;
    try {
      return parseStrictly(file, indented, options);
    } catch (later) {
      // A quote or bracket that is never closed is best told from the text as it was.
      throw later instanceof NotYaml ? error : later;
    }
  }
}

function parseStrictly(file: string, text: string, options: YamlOptions): Documents {
  const lines = new LineCounter();
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const tooDeep = (offset: number): PastLimit =>
    new PastLimit(`${file}:${lineAt(offset)}: this is nested more than ${DEEPEST} levels deep. Flatten it.`);

  function* tokens(): Generator<CST.Token> {
    const parser = new Parser(lines.addNewLine);
    lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > DEEPEST + 2) throw tooDeep(parser.offset);
    }
    yield* parser.end();
  }

  const anchors = new Map<string, Value>();
  let room = MOST_ADDED + 2 * text.length;

  /** Counts a value as if it were written out here, and stops as soon as that is too much. */
  function charge(value: Value, depth: number, offset: number): Value {
    if (depth > DEEPEST) throw tooDeep(offset);
    room -= typeof value === 'string' ? value.length + 1 : 4;
    if (room < 0) {
      throw new PastLimit(
        `${file}:${lineAt(offset)}: its aliases or variables expand to too much text. Repeat less, or split the file.`,
      );
    }
    if (Array.isArray(value) || isMapping(value)) {
      for (const item of Object.values(value)) charge(item, depth + 1, offset);
    }
    return value;
  }

  function convert(node: unknown, depth: number, key?: string): Value {
    if (!isAlias(node) && !isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    const offset = node.range![0];
    if (isAlias(node)) {
      if (anchors.has(node.source)) return charge(anchors.get(node.source)!, depth, offset);
      throw new WeirError(`${file}:${lineAt(offset)}: an alias (*) has no anchor above it. Put the value in quotes.`);
    }
    let value: Value;
    if (isScalar(node)) {
      const isPlain = node.type === 'PLAIN' && node.tag !== 'tag:yaml.org,2002:str';
      value = charge(options.scalar(String(node.source ?? ''), isPlain, key), depth, offset);
    } else if (isSeq(node)) {
      value = node.items.map((item) => convert(item, depth + 1));
      LINES.set(value, new Map(node.items.map((item, at) => [at, lineAt((item as Node).range?.[0] ?? offset)])));
    } else value = convertPairs(node.items, depth, offset);
    if (node.anchor) anchors.set(node.anchor, value);
    return value;
  }

  function convertPairs(pairs: { key: unknown; value: unknown }[], depth: number, offset: number): Mapping {
    const fields = new Map<string, Value>();
    const keyLines = new Map<PropertyKey, number>();
    for (const pair of pairs) {
      const line = lineAt((pair.key as Node | null)?.range?.[0] ?? offset);
      const name = convert(pair.key, depth + 1) ?? 'null';
      if (typeof name !== 'string' && !(name instanceof Written)) {
        throw new WeirError(`${file}:${line}: a key must be plain text. Is a variable's name mistyped?`);
      }
      const key = name instanceof Written ? name.text : name;
      const value = convert(pair.value, depth + 1, key);
      if (key === '<<' && [value].flat().every(isMapping)) {
        const merged = ([value].flat() as Mapping[]).flatMap((mapping) => Object.entries(mapping));
        for (const [inherited, field] of merged) if (!fields.has(inherited)) fields.set(inherited, field);
        continue;
      }
      if (keyLines.has(key)) {
        options.warn(`${file}:${line}: this key is also on line ${keyLines.get(key)}. The later one counts.`);
      }
      fields.set(key, value);
      keyLines.set(key, line);
    }
    const mapping = Object.fromEntries(fields);
    LINES.set(mapping, keyLines);
    return mapping;
  }

  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, logLevel: 'silent' });
  return [...composer.compose(tokens())].flatMap(({ errors: [error], contents }) => {
    if (error) {
      const cause = CAUSES[error.code] ?? 'something here is out of place. Check the indentation and the quotes';
      throw new NotYaml(`${file}:${lineAt(error.pos[0])}: this is not valid YAML: ${cause}.`);
    }
    const value = convert(contents, 0);
    return value === null ? [] : [{ value, line: lineAt(contents!.range[0]) }];
  });
}
