import { code } from '../../diagnostics.ts';
import { FUNCTIONS } from '../functions/catalogue.ts';
import { spend } from '../limits.ts';
import type { Body, Lambda, Name } from '../syntax/ast.ts';
import { literalOf } from '../syntax/literals.ts';
import type { Value } from '../values/value.ts';
import {
  type Context,
  isFull,
  report,
  reportUnknown,
  type Run,
  type Scope,
  type Variable,
  variablesOf,
} from './context.ts';
import { compileExpr } from './expressions.ts';

function lookUp(scope: Scope | undefined, name: string): Variable | undefined {
  while (scope && scope.variable.name !== name) scope = scope.outer;
  return scope?.variable;
}

export function compileVariable(context: Context, name: Name, scope: Scope): Run {
  const variable = lookUp(scope, name.name);
  const observe = context.observer?.variable(name, variable, scope);
  if (!variable) {
    const advice = FUNCTIONS.has(name.name)
      ? ' The function of that name needs parentheses.'
      : ` For text, write ${code(literalOf(name.name))}. The message is \`input\`.`;
    const known = isFull(context) ? [] : variablesOf(scope).map((each) => each.name);
    return reportUnknown(context, name, 'variable', known, advice);
  }
  variable.uses++;
  return observe ? () => (observe(variable.value), variable.value) : () => variable.value;
}

/** Gives the scope that has the new variable, and the way to set it. */
function declare(context: Context, name: Name, outer: Scope): [Scope, (value: Value) => void] {
  if (lookUp(outer, name.name)) {
    const where = context.expanding.size > 0 ? 'here, or where this macro is called' : 'here';
    report(context, name, `The name ${code(name.name)} is already in use ${where}. Choose another.`);
  }
  const variable: Variable = { name: name.name, definition: name, value: null, uses: 0 };
  const observe = context.observer?.variable(name, variable, outer);
  const set = (value: Value): void => {
    variable.value = value;
    observe?.(value);
  };
  return [{ variable, outer }, set];
}

export function compileBody(context: Context, { definitions, result }: Body, scope: Scope): Run {
  const steps: (() => void)[] = [];
  for (const { name, value } of definitions) {
    if (value.kind === 'lambda') continue;
    const run = compileExpr(context, value, scope);
    const [inner, set] = declare(context, name, scope);
    scope = inner;
    steps.push(() => set(run()));
  }
  const run = compileExpr(context, result, scope);
  if (steps.length === 0) return run;
  return () => {
    for (const step of steps) step();
    return run();
  };
}

/** Arguments beyond its parameters are ignored. */
export function compileLambda(context: Context, lambda: Lambda, scope: Scope): (...args: Value[]) => Value {
  const setters = lambda.parameters.map((name) => {
    const [inner, set] = declare(context, name, scope);
    scope = inner;
    return set;
  });
  const before = context.size;
  const body = compileBody(context, lambda, scope);
  const steps = context.size - before + 2;
  const [first] = setters;
  if (first && setters.length === 1) {
    return (value) => {
      spend(steps);
      first(value);
      return body();
    };
  }
  return (...args) => {
    spend(steps);
    for (let index = 0; index < setters.length; index++) setters[index]!(args[index] ?? null);
    return body();
  };
}
