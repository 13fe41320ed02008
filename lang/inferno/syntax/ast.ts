import type { Span } from '../../diagnostics.ts';

export interface Identifier extends Span {
  /** Without the `?`, `#` or `'` that its span includes. Empty where the script lacks the name. */
  name: string;
}

/** One member for each kind, so that `Extract` can pick it. */
type Nodes<Shapes> = { [Kind in keyof Shapes]: Span & { kind: Kind } & Shapes[Kind] }[keyof Shapes];

export interface Field<Value> {
  name: Identifier;
  value: Value;
}

export interface Arm extends Span {
  pattern: Pattern;
  body: Expr;
}

/**
 * A long row of left-associative operators nests as deep as it is long: walk it with `leftSpine`. All else is within
 * the nesting limit.
 */
export type Expr = Nodes<{
  integer: { value: bigint };
  double: { value: number };
  word: { value: bigint };
  text: { value: string };
  template: { parts: (string | Expr)[] };
  /** Also an operator: `+` for infix and `(+)`, `prefix -` and `prefix !` for the prefixes. */
  name: { name: string };
  /** `r.field`, `Module.member` or `Module.(+)`. */
  member: { owner: NameExpr; member: Identifier };
  constant: { module?: Identifier; name: string };
  implicit: { name: string };
  none: object;
  some: { value: Expr };
  group: { inner: Expr };
  tuple: { items: Expr[] };
  array: { items: Expr[] };
  record: { fields: Field<Expr>[] };
  comprehension: { body: Expr; generators: Field<Expr>[]; condition?: Expr };
  /** A wildcard's name starts with `_`. */
  lambda: { parameters: Identifier[]; body: Expr };
  apply: { callee: Expr; args: Expr[] };
  binary: { operator: NameExpr; left: Expr; right: Expr };
  prefix: { operator: NameExpr; operand: Expr };
  if: { branches: { condition: Expr; value: Expr }[]; otherwise: Expr };
  match: { subject: Expr; arms: Arm[] };
  block: { bindings: Binding[]; body: Expr };
  /** Stands where the script has a syntax error. */
  missing: object;
}>;

export type ExprOf<Kind extends Expr['kind']> = Extract<Expr, { kind: Kind }>;

export interface NameExpr extends Identifier {
  kind: 'name';
}

/** Its span runs from its keyword to its `in`. */
export type Binding = Nodes<{
  let: { name: Identifier; annotation?: SchemeSyntax; value: Expr };
  implicit: { name: Identifier; value: Expr };
  alias: { name: Identifier; module: Identifier };
  open: { module: Identifier; imports?: (Identifier & { isEnum?: boolean })[] };
  assert: { condition: Expr };
}>;

export type BindingOf<Kind extends Binding['kind']> = Extract<Binding, { kind: Kind }>;

export type Pattern = Nodes<{
  wildcard: object;
  variable: { name: string };
  integer: { value: bigint };
  double: { value: number };
  word: { value: bigint };
  text: { value: string };
  constant: { module?: Identifier; name: string };
  none: object;
  some: { value: Pattern };
  tuple: { items: Pattern[] };
  array: { items: Pattern[] };
  record: { fields: Field<Pattern>[] };
}>;

export type TypeSyntax = Nodes<{
  base: { name: string };
  enum: { name: string; constants: string[] };
  variable: { name: string };
  container: { name: 'array' | 'option' | 'series'; element: TypeSyntax };
  tuple: { items: TypeSyntax[] };
  record: { fields: Field<TypeSyntax>[]; rest?: Identifier };
  function: { parameter: TypeSyntax; result: TypeSyntax };
  missing: object;
}>;

export interface SchemeSyntax extends Span {
  variables: string[];
  requirements: { className: Identifier; types: TypeSyntax[] }[];
  implicits: Field<TypeSyntax>[];
  type: TypeSyntax;
}

/** The operations down the left side of `expr`, innermost first: `a + b - c` gives `a + b`, then the whole. */
export function leftSpine(expr: ExprOf<'binary'>): ExprOf<'binary'>[] {
  const spine: ExprOf<'binary'>[] = [];
  for (let link: Expr = expr; link.kind === 'binary'; link = link.left) spine.push(link);
  return spine.reverse();
}

export function withoutBrackets(expr: Expr): Expr {
  while (expr.kind === 'group') expr = expr.inner;
  return expr;
}

/** The order in which a record's values are stored. */
export function inFieldOrder<Named extends { name: Identifier }>(fields: readonly Named[]): Named[] {
  return fields.toSorted((a, b) => (a.name.name < b.name.name ? -1 : 1));
}
