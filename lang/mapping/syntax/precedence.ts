import { code } from '../../diagnostics.ts';
import { Fault } from '../limits.ts';
import type { Expr, Step } from './ast.ts';

/** Operands and operators as they are written. */
export interface Row {
  first: Expr;
  steps: Step[];
}

/** Loosest first. */
const LEVELS = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>=', 'is', 'is not'], ['+', '-'], ['*', '/', '%']];

export function withPrecedence({ first, steps }: Row, level = 0): Expr {
  if (steps.length === 0 || level === LEVELS.length) return first;
  // The row is cut at the operators of this level, and each piece is an operand.
  const head: Step[] = [];
  const cuts: { step: Step; tighter: Step[] }[] = [];
  for (const step of steps) {
    if (LEVELS[level]!.includes(step.operator)) cuts.push({ step, tighter: [] });
    else (cuts.at(-1)?.tighter ?? head).push(step);
  }
  const left = withPrecedence({ first, steps: head }, level + 1);
  if (cuts.length === 0) return left;
  const joined = cuts.map(({ step, tighter }): Step => {
    if ('right' in step) return { ...step, right: withPrecedence({ first: step.right, steps: tighter }, level + 1) };
    if (tighter[0]) throw new Fault(`${code(tighter[0].operator)} cannot follow a type.`, tighter[0]);
    return step;
  });
  const last = joined.at(-1)!;
  return {
    kind: 'operation',
    first: left,
    steps: joined,
    from: left.from,
    to: 'right' in last ? last.right.to : last.to,
  };
}
