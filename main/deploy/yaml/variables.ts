// Variables are replaced in two steps. Before parsing each becomes a mark that is safe anywhere in YAML, and afterwards
// the mark becomes the value. So a value cannot break the syntax or shift a line, and no syntax error can show it.

import { didYouMean, quoted } from '#core/text.ts';
import { PastLimit } from './parse.ts';
import { Written, isMapping, plainScalar, toJson, type Value } from './values.ts';

const REFERENCE = /\{\{[ \t]*([\p{L}\p{N}_.-]+)[ \t]*\}\}|\$\{(\w+)\}|<change_me>/giu;
const MARK = /\uE000(\d+)\uE001/g;
const SECRET = /(secret|password|passwd|api_?key)s?$/i;
const LONGEST_FILLING = 4_000_000;

export interface Variables {
  /** For `{{ name }}`. */
  values: ReadonlyMap<string, Value>;
  /** From the command line or the window. Only these fill `${NAME}`. */
  given: ReadonlyMap<string, string>;
}

/** Why a variable cannot be filled. */
class Unfilled {
  constructor(readonly reason: string) {}
}

/** The variables of one file. */
export class Substitution {
  /** The file's text, with marks. */
  readonly marked: string;
  private readonly uses: { written: string; line: number; value: Value | Unfilled }[] = [];
  private room = LONGEST_FILLING;
  private readonly expanded = new Map<string, Value | Unfilled>();

  constructor(
    private readonly file: string,
    text: string,
    private readonly variables: Variables,
  ) {
    let [line, counted] = [1, 0];
    this.marked = text.replace(REFERENCE, (written: string, _name, _given, offset: number) => {
      for (; counted < offset; counted++) if (text[counted] === '\n') line++;
      return `\uE000${this.uses.push({ written, line, value: this.lookUp(written, []) }) - 1}\uE001`;
    });
  }

  /** The value of a YAML scalar. The marks of what cannot be filled stay in it. */
  scalar(text: string, isPlain: boolean, key: string | undefined): Value {
    const whole = /^\uE000(\d+)\uE001$/.exec(text);
    const value = whole ? this.uses[Number(whole[1])]?.value : undefined;
    if (value !== undefined && !(value instanceof Unfilled) && (isPlain || !(value instanceof Written))) return value;
    const filled = this.fill(text, key === 'query' ? 'sql' : 'text');
    if (key === 'expression') return this.keepGroups(isPlain ? plainScalar(filled) : filled);
    return isPlain ? plainScalar(filled) : filled;
  }

  /** In a mapping, `${1}` and the `${name}` of a pattern's group belong to `regex_replace`. */
  private keepGroups(expression: Value): Value {
    if (typeof expression !== 'string') return expression;
    return expression.replace(MARK, (mark) => {
      const [written, group] = /^\$\{(\w+)\}$/.exec(this.restore(mark)) ?? [];
      return group !== undefined && (/^\d+$/.test(group) || expression.includes(`<${group}>`)) ? written! : mark;
    });
  }

  fill(text: string, language: 'sql' | 'text'): string {
    return text.replace(MARK, (mark, index: string) => {
      const value = this.uses[Number(index)]?.value;
      return value === undefined || value instanceof Unfilled ? mark : this.spend(spelled(value, language));
    });
  }

  /** A message for each variable in `text` that could not be filled. */
  faultsIn(text: string): string[] {
    return [...text.matchAll(MARK)].flatMap(([, index]) => {
      const use = this.uses[Number(index)];
      return use?.value instanceof Unfilled ? `${this.file}:${use.line}: ${use.value.reason}` : [];
    });
  }

  /** Puts back what was written where a mark is left. */
  restore(text: string): string {
    return text.replace(MARK, (mark, index: string) => this.uses[Number(index)]?.written ?? mark);
  }

  private lookUp(written: string, within: string[]): Value | Unfilled {
    const name = written.replace(/[${}\s]/g, '');
    const owner = within.at(-1);
    if (written.startsWith('<')) {
      return new Unfilled(
        owner === undefined
          ? `${written} is still to be filled in.`
          : `the variable ${quoted(owner)} is still ${written}. Set it in the config file, or give --var ${owner}=VALUE.`,
      );
    }
    if (SECRET.test(name)) return new Unfilled(`${written} is a secret, and this field would be stored. Take it out.`);
    const { values, given } = this.variables;
    if (written.startsWith('$')) {
      const use = owner === undefined ? written : `the variable ${quoted(owner)} is ${written}, which`;
      const value = given.get(name);
      return (
        value ?? new Unfilled(`${use} has no value. Weir does not read the environment: give --var ${name}=VALUE.`)
      );
    }
    if (!values.has(name)) {
      const remedy = didYouMean(name, values.keys()) || ` Set it in a config file, or give --var ${name}=VALUE.`;
      return new Unfilled(`the variable ${quoted(name)} has no value.${remedy}`);
    }
    if (within.includes(name) || within.length > 20) {
      return new Unfilled(`the variable ${quoted(name)} refers to itself.`);
    }
    if (given.has(name)) return values.get(name)!;
    if (!this.expanded.has(name)) this.expanded.set(name, this.expand(values.get(name)!, [...within, name]));
    return this.expanded.get(name)!;
  }

  /** Fills the variables within a variable's value. */
  private expand(value: Value, within: string[]): Value | Unfilled {
    if (Array.isArray(value)) {
      const items = value.map((item) => this.expand(item, within));
      return items.find((item) => item instanceof Unfilled) ?? (items as Value[]);
    }
    if (typeof value !== 'string') return value;
    let unfilled: Unfilled | undefined;
    const text = value.replace(REFERENCE, (written) => {
      const inner = this.lookUp(written, within);
      if (!(inner instanceof Unfilled)) return this.spend(spelled(inner, 'text'));
      unfilled ??= inner;
      return '';
    });
    return unfilled ?? text;
  }

  private spend(text: string): string {
    this.room -= text.length;
    if (this.room >= 0) return text;
    throw new PastLimit(`${this.file}: its variables expand to too much text. Repeat less, or split the file.`);
  }
}

export function hasMark(text: string): boolean {
  return text.includes('\uE000');
}

/** True if deploying would take some of this text for a variable. */
export function looksLikeVariable(text: string): boolean {
  return text.search(REFERENCE) >= 0;
}

/** For YAML in which all such text is in double quotes. */
export function escapeVariables(yaml: string): string {
  return yaml.replace(REFERENCE, (written) => `\\x${written.charCodeAt(0).toString(16)}${written.slice(1)}`);
}

function spelled(value: Value, language: 'sql' | 'text'): string {
  if (value === null) return '';
  if (value instanceof Written) return value.text;
  if (Array.isArray(value) && language === 'sql') {
    const literal = (item: Value): string =>
      typeof item === 'string' ? `'${item.replace(/['\\]/g, '\\$&')}'` : spelled(item, language) || 'null';
    return `(${value.map(literal).join(', ')})`;
  }
  return Array.isArray(value) || isMapping(value) ? JSON.stringify(toJson(value)) : value;
}
