// Finds the steps that can share one loop, so that the arrays between them are never made.

import type { Span } from '../../diagnostics.ts';
import type { Binder, Checked } from '../check/checked.ts';
import { type Expr, withoutBrackets } from '../syntax/ast.ts';
import { isFold, type Step, stepOf } from './steps.ts';

/** Each step of a loop may nest its code one level deeper. */
const MOST_STEPS = 24;

/** Where the elements of an array go. */
export interface Flow {
  /** The expression whose value this is. */
  expr: Expr;
  /** Something needs the array as a whole. */
  isKept: boolean;
  readers: Reader[];
}

export interface Reader {
  step: Step;
  /** Of its result. A fold's is always kept, and has no readers. */
  flow: Flow;
}

export class Fusion {
  private readonly steps = new Map<Expr, Step>();
  private readonly byInput = new Map<Expr, Step>();
  private readonly lets = new Map<Expr, Binder>();
  private readonly uses = new Map<Binder, Expr[]>();
  /** Code in one of these may run more or less often than the code around it, or under other implicits. */
  private readonly enclosures: Span[] = [];

  constructor(private readonly checked: Checked) {
    for (const expr of checked.types.keys()) {
      const step = stepOf(expr, checked);
      if (step) this.steps.set(expr, step);
      if (step) this.byInput.set(step.input, step);
      this.enclosures.push(...enclosuresOf(expr));
    }
    for (const binder of checked.binders) {
      if (binder.kind === 'let') this.lets.set(withoutBrackets(binder.value!), binder);
      this.uses.set(binder, []);
    }
    for (const [use, target] of checked.targets) if (target.kind !== 'builtin') this.uses.get(target)?.push(use);
  }

  isStep(expr: Expr): boolean {
    return this.steps.has(expr);
  }

  /** The loop that gives `expr`, from the array that it starts with. It takes in later steps that read `expr` by name. */
  loopOf(expr: Expr, isDone: (expr: Expr) => boolean): Flow {
    let flow = this.flowOf(expr, expr, { left: MOST_STEPS });
    for (let count = 0; count < MOST_STEPS; count++) {
      const step = this.steps.get(flow.expr);
      if (!step || isDone(flow.expr) || (count > 0 && isFold(step))) break;
      flow = { expr: step.input, isKept: false, readers: [{ step, flow }] };
    }
    return flow;
  }

  private flowOf(expr: Expr, loop: Expr, budget: { left: number }): Flow {
    const binder = this.lets.get(expr);
    const own = this.steps.get(expr);
    if (own && isFold(own)) return { expr, isKept: true, readers: [] };
    const places = binder ? this.uses.get(binder)! : [expr];
    const readers = places.flatMap((place): Reader[] => {
      const step = this.byInput.get(place);
      if (!step || place === loop || budget.left === 0 || !this.canMove(step, loop)) return [];
      budget.left--;
      return [{ step, flow: this.flowOf(step.expr, loop, budget) }];
    });
    return { expr, isKept: readers.length < places.length, readers };
  }

  /** Whether the step means the same where `loop` stands. */
  private canMove({ expr, operands }: Step, loop: Expr): boolean {
    if (operands.length === 0) return true;
    if (this.enclosures.some((span) => holds(span, expr) && span !== expr && !holds(span, loop))) return false;
    for (const [use, target] of this.checked.targets) {
      if (target.kind === 'builtin' || !target.definition || !operands.some((operand) => holds(operand, use))) continue;
      const isBound = (target.value ?? target.definition).to <= loop.from;
      if (!isBound && !holds(expr, target.definition)) return false;
    }
    return true;
  }
}

function enclosuresOf(expr: Expr): Span[] {
  switch (expr.kind) {
    case 'lambda':
    case 'comprehension':
      return [expr];
    case 'if':
      return [
        ...expr.branches.flatMap(({ condition, value }, at) => (at > 0 ? [condition, value] : [value])),
        expr.otherwise,
      ].map(spanOf);
    case 'match':
      return expr.arms;
    case 'block':
      return expr.bindings.flatMap((binding) => {
        if (binding.kind === 'assert') return [binding];
        return binding.kind === 'implicit' ? [{ from: binding.to, to: expr.to }] : [];
      });
    default:
      return [];
  }
}

function spanOf({ from, to }: Span): Span {
  return { from, to };
}

export function holds(outer: Span, inner: Span): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}
