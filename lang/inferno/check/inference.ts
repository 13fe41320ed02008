import { type Advice, type Diagnostic, diagnostic, type Span } from '../../diagnostics.ts';
import { SOURCE_LIMITS } from '../limits.ts';
import { type Module, MODULES } from '../prelude/modules.ts';
import type { Expr, Identifier } from '../syntax/ast.ts';
import type { Requirement } from '../types/scheme.ts';
import type { Type } from '../types/type.ts';
import { Unifier } from '../types/unify.ts';
import type { Binder, Target } from './checked.ts';
import { Implicits } from './implicits.ts';
import { explainMismatch, type Role } from './mismatch.ts';
import { Scope } from './scope.ts';

/** A requirement, with the use of a function that made it, or the annotation. */
export interface Constraint extends Requirement {
  origin: Expr | Span;
}

/** A function or operator together with its arguments. */
export interface Call {
  whole: Expr;
  callee: Expr;
  args: readonly Expr[];
  /** An argument did not fit, and that has been reported. */
  failed: boolean;
}

/** The state of checking one script. */
export class Inference {
  readonly diagnostics: Diagnostic[] = [];
  readonly unifier = new Unifier();
  readonly implicits = new Implicits();
  readonly values = new Scope<Target>();
  readonly aliases = new Scope<Module>();
  readonly inputs = new Map<string, Binder>();
  readonly binders: Binder[] = [];
  readonly types = new Map<Expr, Type>();
  readonly targets = new Map<Expr, Target>();
  readonly typeArguments = new Map<Expr, Type[]>();
  /** By callee. */
  readonly calls = new Map<Span, Call>();
  readonly constraints: Constraint[] = [];
  /** The types of whole-number literals. */
  readonly literals: Type[] = [];
  /** Each name that an `open` brought into scope, and the first place where one did. */
  readonly opened = new Map<string, Span>();
  /** The part of the script that is being checked, for an error that has no better place. */
  current: Span;
  /** What is left of the budget for proving matches complete. */
  coverageSteps = 20_000_000;

  constructor(
    readonly source: string,
    readonly freeNamesAreInputs: boolean,
  ) {
    this.current = { from: 0, to: Math.min(1, source.length) };
  }

  get isFull(): boolean {
    return this.diagnostics.length >= SOURCE_LIMITS.errors;
  }

  text({ from, to }: Span): string {
    return this.source.slice(from, to);
  }

  /** Advice can be costly to work out, so it may come as a function. */
  error(span: Span, advice: string | Advice | (() => Advice)): void {
    if (this.isFull) return;
    const given = typeof advice === 'function' ? advice() : advice;
    this.diagnostics.push(diagnostic('error', 'type', span, typeof given === 'string' ? { message: given } : given));
  }

  /** Unifies, and reports at `place` if that fails. `role` says what the place is for. */
  expect(expected: Type, found: Type, place: Expr | Span, role: Role): boolean {
    this.current = place;
    const clash = this.unifier.unify(expected, found);
    if (clash) this.error(place, () => explainMismatch(this, { expected, found, clash, place, role }));
    return !clash;
  }

  /** The name is visible from the offset `from`. */
  bind(kind: Binder['kind'], definition: Identifier, type: Type, from: number, value?: Expr): Binder {
    const binder: Binder = { kind, name: definition.name, definition, type, value, uses: [] };
    this.binders.push(binder);
    if (binder.name !== '' && !binder.name.startsWith('_')) this.values.add(binder.name, binder, from);
    return binder;
  }

  addInput(name: string, type: Type): Binder {
    const binder: Binder = { kind: 'input', name, definition: undefined, type, uses: [] };
    this.binders.push(binder);
    this.inputs.set(name, binder);
    return binder;
  }

  module(name: string): Module | undefined {
    return this.aliases.get(name) ?? MODULES.get(name);
  }
}
