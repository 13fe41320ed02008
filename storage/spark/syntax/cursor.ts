import { quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import type { Position, SourceReference } from '../host.ts';
import { MAX_DEPTH, TOO_DEEP } from '../limits.ts';
import { tokenize, type Token } from './tokens.ts';
import type { NamedQuery, Node, Query } from './tree.ts';

export const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

const QUERY_STARTS = words('select with values');
const QUERY_GOES_ON = words('union intersect except minus order limit )');
/** Spark reserves almost no word, but these are never taken for an alias that lacks its `as`. */
const CLAUSE_WORDS = words(`from where group having order sort cluster distribute limit offset union intersect except
  minus window lateral join inner left right full cross natural semi anti on using select qualify pivot unpivot
  tablesample as when then else`);

/** The tokens of a text, a place among them, and what has been met so far. */
export class Cursor {
  readonly sources: SourceReference[] = [];
  readonly calls: Node<'call'>[] = [];
  /** The names that `with` has given, innermost last. */
  readonly named: NamedQuery[] = [];
  private readonly tokens: Token[];
  private index = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    /** Passed in, because queries and expressions hold each other. */
    readonly readQuery: (cursor: Cursor) => Query = (cursor) => cursor.expected('a type'),
  ) {
    this.tokens = tokenize(text);
  }

  get at(): Position {
    return { line: this.peek().line, column: this.peek().column };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens.at(-1)!;
  }

  next(): Token {
    return this.tokens[this.index++] ?? this.tokens.at(-1)!;
  }

  /** Whether these keywords or symbols come next, in this order. */
  sees(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  take(...keys: string[]): boolean {
    if (!this.sees(...keys)) return false;
    this.index += keys.length;
    return true;
  }

  takeAny<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.take(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.take(key)) this.expected(`"${key}"`);
  }

  expected(what: string): never {
    const { kind, start, end } = this.peek();
    const found = kind === 'end' ? 'the query ends' : `found ${quoted(this.text.slice(start, end))}`;
    return refuse(`Expected ${what}, but ${found}.`, this.at);
  }

  seesName(ahead = 0): boolean {
    return ['word', 'name'].includes(this.peek(ahead).kind);
  }

  name(): string {
    return this.seesName() ? this.next().text : this.expected('a name');
  }

  seesBareAlias(): boolean {
    return this.seesName() && !CLAUSE_WORDS.has(this.peek().key);
  }

  alias(): string | undefined {
    return this.take('as') || this.seesBareAlias() ? this.name() : undefined;
  }

  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.take(',')) items.push(read());
    return items;
  }

  bracketed<Result>(read: () => Result): Result {
    this.expect('(');
    const result = read();
    this.expect(')');
    return result;
  }

  /** A list in brackets, which may be empty. */
  tuple<Item>(read: () => Item): Item[] {
    return this.bracketed(() => (this.sees(')') ? [] : this.list(read)));
  }

  names(): string[] {
    return this.bracketed(() => this.list(() => this.name()));
  }

  /** The token after the bracket that closes the one `ahead`. */
  afterBrackets(ahead = 0): Token | undefined {
    const { closer } = this.peek(ahead);
    return closer === undefined ? undefined : this.tokens[closer + 1];
  }

  /** Tells `((select …) union …)` from `((select …) + 1)` without trying both. */
  seesSubquery(ahead = 0): boolean {
    if (this.peek(ahead).key !== '(') return false;
    const { key } = this.peek(ahead + 1);
    if (key === 'values') return ![')', ',', '[', '.'].includes(this.peek(ahead + 2).key);
    if (QUERY_STARTS.has(key)) return true;
    return this.seesSubquery(ahead + 1) && QUERY_GOES_ON.has(this.afterBrackets(ahead + 1)?.key ?? '');
  }

  subquery(): Query {
    return this.bracketed(() => this.readQuery(this));
  }

  /** Runs a rule that may recurse or chain. It calls `deepen` for each link of a chain. */
  nested<Result>(read: () => Result): Result {
    const { depth } = this;
    this.deepen();
    const result = read();
    this.depth = depth;
    return result;
  }

  deepen(): void {
    if (++this.depth > MAX_DEPTH) refuse(TOO_DEEP, this.at);
  }

  textSince(token: Token): string {
    return this.text.slice(token.start, this.tokens[this.index - 1]!.end);
  }
}
