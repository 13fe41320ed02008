import { counted } from '#core/text.ts';
import { code } from '../../diagnostics.ts';
import { type Builtin, parameterAt } from '../functions/builtin.ts';
import { FUNCTIONS } from '../functions/catalogue.ts';
import { Fault, LimitPassed, LIMITS } from '../limits.ts';
import { Regex } from '../regex/regex.ts';
import type { Argument, Call, Lambda } from '../syntax/ast.ts';
import type { Value } from '../values/value.ts';
import { type Context, placed, report, reportUnknown, type Run, type Scope } from './context.ts';
import { compileExpr, constant } from './expressions.ts';
import { compileLambda } from './names.ts';

export function compileCall(context: Context, call: Call, scope: Scope): Run {
  const { callee, args } = call;
  const macro = context.macros.get(callee.name);
  context.observer?.callee(callee, macro?.name);
  if (macro) return expand(context, call, macro.lambda, scope);
  const builtin = FUNCTIONS.get(callee.name);
  if (!builtin) {
    reportUnknown(context, callee, 'function', [...FUNCTIONS.keys(), ...context.macros.keys()]);
    return argumentsAlone(context, args, scope);
  }
  if (args.length < builtin.fewest || args.length > builtin.most) {
    const count = countBetween(builtin.fewest, builtin.most, 'argument');
    report(context, callee, `${code(callee.name)} takes ${count}, not ${args.length}: ${code(builtin.signature)}.`);
    if (!context.observer || args.length < builtin.fewest - 1) return argumentsAlone(context, args, scope);
  }
  const supplies: (() => unknown)[] = [];
  for (let index = 0; index < args.length; index++) supplies.push(supply(context, call, builtin, index, scope));
  // While a call is being typed, its last argument may be missing.
  if (supplies.length < builtin.fewest) supplies.push(constant(builtin.isLazy ? constant(null) : null));
  const run = applied(builtin.run as (...args: unknown[]) => Value, supplies);
  const subject = code(callee.name);
  return () => {
    try {
      return run();
    } catch (error) {
      throw placed(error, callee, subject);
    }
  };
}

function countBetween(fewest: number, most: number, what: string): string {
  if (most === Infinity) return `at least ${counted(fewest, what)}`;
  return fewest === most ? counted(most, what) : `${fewest} or ${counted(most, what)}`;
}

/** For a call that is wrong, so that errors inside it are found too. */
function argumentsAlone(context: Context, args: Argument[], scope: Scope): Run {
  const runs = args.map((arg) => (arg.kind === 'lambda' ? compileLambda : compileExpr)(context, arg as never, scope));
  return () => {
    for (const run of runs) run(null);
    return null;
  };
}

/** What gives the function one of its arguments: a value, or a function if it is a lambda or is evaluated on demand. */
function supply(
  context: Context,
  { args, callee }: Call,
  builtin: Builtin,
  index: number,
  scope: Scope,
): () => unknown {
  const arg = args[index]!;
  const { lambda, takesValue } = parameterAt(builtin, index, args.length);
  if (arg.kind === 'lambda') {
    if (!lambda) {
      return constant(report(context, arg, `${code(callee.name)} takes no lambda here: ${code(builtin.signature)}.`));
    }
    const [fewest, most] = lambda;
    if (arg.parameters.length < fewest || arg.parameters.length > most) {
      const count = countBetween(fewest, most, 'parameter');
      report(context, arg, `The lambda of ${code(callee.name)} takes ${count}, not ${arg.parameters.length}.`);
    }
    return constant(compileLambda(context, arg, scope));
  }
  if (lambda && !takesValue) {
    return constant(
      compileLambda(context, { ...arg, kind: 'lambda', parameters: [], definitions: [], result: arg }, scope),
    );
  }
  if (builtin.parameters[index] === 'pattern') return constant(pattern(context, arg));
  const run = compileExpr(context, arg, scope);
  return builtin.isLazy ? constant(run) : run;
}

function pattern(context: Context, arg: Argument): Regex | undefined {
  if (arg.kind !== 'literal' || typeof arg.value !== 'string') {
    report(context, arg, 'A pattern must be written here as a string, so that it can be checked.');
    return undefined;
  }
  try {
    const regex = new Regex(arg.value);
    context.size += regex.size;
    return regex;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    report(context, arg, `This pattern is not valid: ${error.message}`);
    return undefined;
  }
}

function applied(run: (...args: unknown[]) => Value, supplies: (() => unknown)[]): Run {
  const [a, b, c] = supplies;
  if (a && !b) return () => run(a());
  if (a && b && !c) return () => run(a(), b());
  if (a && b && c && supplies.length === 3) return () => run(a(), b(), c());
  return () => run(...supplies.map((each) => each()));
}

function expand(context: Context, { callee, args }: Call, macro: Lambda, scope: Scope): Run {
  const name = code(callee.name);
  if (context.expanding.has(callee.name)) {
    return report(
      context,
      callee,
      `${name} calls itself, directly or through another macro. Use \`reduce\` to repeat.`,
    );
  }
  if (args.length !== macro.parameters.length) {
    report(
      context,
      callee,
      `The macro ${name} takes ${counted(macro.parameters.length, 'argument')}, not ${args.length}.`,
    );
  }
  if (++context.expansions > LIMITS.macroExpansions) {
    const limit = counted(LIMITS.macroExpansions, 'time');
    throw new LimitPassed(`Macros are written out more than ${limit}, which is the limit.`, callee);
  }
  const supplies = args.map((arg) =>
    arg.kind === 'lambda' ? report(context, arg, 'A macro takes no lambda.') : compileExpr(context, arg, scope),
  );
  context.expanding.add(callee.name);
  const body = compileLambda(context, macro, scope);
  context.expanding.delete(callee.name);
  return applied(body as (...args: unknown[]) => Value, supplies);
}
