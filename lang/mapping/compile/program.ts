import { code, type Diagnostic, diagnostic } from '../../diagnostics.ts';
import { Fault, LimitPassed, LIMITS, startMeter, stopMeter } from '../limits.ts';
import type { Body, Expr } from '../syntax/ast.ts';
import { parse } from '../syntax/parse.ts';
import type { Value } from '../values/value.ts';
import { type Context, type Observer, report, type Variable } from './context.ts';
import { compileBody } from './names.ts';

export interface Mapping {
  /**
   * Throws a `Fault` with its place. A message of a greater `length`, in characters, may take more steps. The result may
   * be vast though it took few, so `use` gets it while the limits still hold.
   */
  run<Result>(input: Value, context: Value, length: number, use: (result: Value) => Result): Result;
  /** Whether its result for an array is the results for the elements, each in an array of its own, joined. */
  isElementwise: boolean;
  /** The keys that it reads from `input` by name. */
  inputKeys: string[];
}

export interface Compiled {
  /** Undefined if there are diagnostics. */
  mapping: Mapping | undefined;
  diagnostics: Diagnostic[];
}

/** The editor runs a mapping at each keystroke, so it gives up much sooner. */
const OBSERVED_STEPS = 300_000;

/** Never throws. With an observer there is a mapping wherever the text can be read at all. */
export function compile(source: string, observer?: Observer): Compiled {
  const context: Context = {
    macros: new Map(),
    expanding: new Set(),
    expansions: 0,
    size: 0,
    depth: 0,
    inputKeys: new Set(),
    diagnostics: [],
    observer,
  };
  try {
    const mapping = compileProgram(context, parse(source, observer !== undefined));
    const diagnostics = context.diagnostics.sort((a, b) => a.from - b.from);
    return { mapping: observer || diagnostics.length === 0 ? mapping : undefined, diagnostics };
  } catch (error) {
    const fault = asFault(error);
    return { mapping: undefined, diagnostics: [diagnostic('error', 'parse', fault.span ?? { from: 0, to: 0 }, fault)] };
  }
}

function compileProgram(context: Context, program: Body): Mapping {
  for (const { name, value } of program.definitions) {
    if (value.kind !== 'lambda') continue;
    if (context.macros.has(name.name)) {
      report(context, name, `There are two macros called ${code(name.name)}. Rename one.`);
    }
    context.macros.set(name.name, { name, lambda: value });
    context.observer?.callee(name, name);
  }
  const given = (name: string): Variable => ({ name, definition: undefined, value: null, uses: 0 });
  const [input, messageContext] = [given('input'), given('context')];
  const body = compileBody(context, program, {
    variable: input,
    outer: { variable: messageContext, outer: undefined },
  });
  return {
    isElementwise: input.uses === 1 && isElementwise(context, program.result),
    inputKeys: [...context.inputKeys],
    run(message, about, length, use) {
      input.value = message;
      messageContext.value = about;
      startMeter(context.observer ? OBSERVED_STEPS : LIMITS.steps + LIMITS.stepsPerCharacter * length);
      try {
        return use(body());
      } catch (error) {
        const fault = asFault(error);
        fault.span ??= program.result;
        throw fault;
      } finally {
        stopMeter();
      }
    },
  };
}

function isElementwise(context: Context, expr: Expr): boolean {
  if (expr.kind === 'variable') return expr.name === 'input';
  if (expr.kind !== 'call' || context.macros.has(expr.callee.name)) return false;
  const [source, lambda] = expr.args;
  if (!['map', 'flatmap', 'filter'].includes(expr.callee.name) || !source || source.kind === 'lambda') return false;
  return (lambda?.kind !== 'lambda' || lambda.parameters.length === 1) && isElementwise(context, source);
}

/** How deep the stack may grow differs between hosts, so running out of it is one more limit. */
function asFault(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (error instanceof RangeError) {
    return new LimitPassed('This is nested too deeply, or is too large, to be evaluated.');
  }
  throw error;
}
