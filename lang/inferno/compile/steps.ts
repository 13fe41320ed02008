// The expressions that take an array one element at a time.

import type { Checked } from '../check/checked.ts';
import { type Expr, type ExprOf, withoutBrackets } from '../syntax/ast.ts';

/** A function of the prelude with all its arguments. */
export interface PreludeCall {
  /** With its module: `Array.map`. */
  name: string;
  use: Expr;
  args: Expr[];
}

const STAGES = ['map', 'filter', 'keepSomes'] as const;
const FOLDS = ['length', 'sum', 'average', 'minimum', 'maximum', 'reduce'] as const;

export type FoldKind = (typeof FOLDS)[number];

export interface Step {
  kind: 'comprehension' | (typeof STAGES)[number] | FoldKind;
  expr: Expr;
  /** Where the function is named. */
  use: Expr;
  /** The array, without brackets. */
  input: Expr;
  /** All else that it evaluates. */
  operands: Expr[];
}

export function isFold(step: Step): step is Step & { kind: FoldKind } {
  return FOLDS.some((kind) => kind === step.kind);
}

export function stepOf(expr: Expr, checked: Checked): Step | undefined {
  if (expr.kind === 'comprehension') {
    const [input, ...others] = expr.generators.map(({ value }) => value);
    const operands = [expr.body, ...others, ...(expr.condition ? [expr.condition] : [])];
    return { kind: 'comprehension', expr, use: expr, input: withoutBrackets(input!), operands };
  }
  const call = preludeCall(expr, checked);
  const kind = call && [...STAGES, ...FOLDS].find((name) => call.name === `Array.${name}`);
  return (
    kind && { kind, expr, use: call.use, input: withoutBrackets(call.args.at(-1)!), operands: call.args.slice(0, -1) }
  );
}

/** Whether it is written `f a b`, `a f b` or `b |> f a`. */
export function preludeCall(expr: Expr, checked: Checked): PreludeCall | undefined {
  const [use, ...args] = calleeAndArguments(expr);
  const target = use && checked.targets.get(use);
  if (target?.kind !== 'builtin' || target.arity !== args.length) return undefined;
  return { name: `${target.module}.${target.name}`, use: use!, args };
}

/** The function that `expr` is, or names through a `let`. */
export function lambdaOf(expr: Expr, { targets }: Checked): ExprOf<'lambda'> | undefined {
  const target = expr.kind === 'name' ? targets.get(expr) : undefined;
  const meant = target?.kind === 'let' ? withoutBrackets(target.value!) : expr;
  return meant.kind === 'lambda' ? meant : undefined;
}

function calleeAndArguments(expr: Expr): Expr[] {
  if (expr.kind === 'apply') return [expr.callee, ...expr.args];
  if (expr.kind !== 'binary') return [];
  if (expr.operator.name !== '|>') return [expr.operator, expr.left, expr.right];
  const right = withoutBrackets(expr.right);
  return [...(right.kind === 'apply' ? [right.callee, ...right.args] : [right]), expr.left];
}
