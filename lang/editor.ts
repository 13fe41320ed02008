// What a language tells its editor. All of it is plain data, with offsets into the source.
import type { CatalogueEntry } from './catalogue.ts';
import type { Span, TextEdit } from './diagnostics.ts';

export interface Hover extends Span {
  /** One line of code, such as `level : series of double`. */
  title: string;
  /** Short plain lines that go under it: "Input", "Here: int → int". */
  notes: string[];
  /** Text in which only `backticks` are markup. It may be a user's comment, so it is never HTML. */
  doc?: string;
  examples?: CatalogueEntry['examples'];
}

export interface Completion {
  /** What is shown, and inserted unless there is a snippet. */
  label: string;
  kind:
    | 'variable'
    | 'input'
    | 'function'
    | 'constant'
    | 'module'
    | 'field'
    | 'implicit'
    | 'keyword'
    | 'snippet'
    | 'type';
  /** Its type, or the shape of the snippet. */
  detail?: string;
  doc?: string;
  /** A CodeMirror snippet: `${name}` is a place to fill in, and a tab is one level of indentation. */
  snippet?: string;
}

/** The span is the word to replace. The options fit what was typed of it, best first, so they need no more filtering. */
export interface Completions extends Span {
  options: Completion[];
}

/** The span is the function's name. */
export interface SignatureHelp extends Span {
  name: string;
  parameters: string[];
  /** Of a curried function. Without it, the parameters are shown in parentheses. */
  result?: string;
  /** The index of the parameter that the cursor is at. */
  active: number;
  doc?: string;
}

export type Rename = { edits: TextEdit[] } | { problem: string };

/** A function or a form of the language, as the reference beside the editor lists it. */
export interface ReferenceEntry extends CatalogueEntry {
  section: string;
  /** The spreadsheet functions that it stands in for. */
  spreadsheetNames: readonly string[];
}

/**
 * How well a name fits what was typed, lower being better: all of it, its start, the starts of its words (`lvb` for
 * `latestValueBefore`), or a later word. Undefined if it does not fit.
 */
export function nameFit(name: string, typed: string): number | undefined {
  if (name === typed) return 0;
  if (name.startsWith(typed)) return 1;
  const wanted = typed.toLowerCase();
  if (name.toLowerCase().startsWith(wanted)) return 2;
  const words = name.split(/(?=\p{Lu})|[._]/u).map((word) => word.toLowerCase());
  if (wanted.length < 2) return undefined;
  const initials = words.map((word) => word.slice(0, 1)).join('');
  if (initials.startsWith(wanted)) return 3;
  return words.some((_, index) => words.slice(index).join('').startsWith(wanted)) ? 4 : undefined;
}

/** The items that have a rank, lowest first, and otherwise in their order. */
export function ranked<Item>(items: readonly Item[], rankOf: (item: Item) => number | undefined): Item[] {
  return items
    .map((item) => ({ item, rank: rankOf(item) ?? Infinity }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
