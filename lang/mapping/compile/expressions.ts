import { counted } from '#core/text.ts';
import { code, type Span } from '../../diagnostics.ts';
import { Fault, LimitPassed, LIMITS, spendOnText } from '../limits.ts';
import type { Entry, Expr, Name, Selector, Spread, Step } from '../syntax/ast.ts';
import { isInteger } from '../values/numbers.ts';
import { BINARY, negate } from '../values/operators.ts';
import {
  append,
  arrayOf,
  expected,
  field,
  isNumeric,
  isObject,
  isTrue,
  type JsonObject,
  merge,
  objectOf,
  setField,
  textOf,
  typeOf,
  type Value,
} from '../values/value.ts';
import { compileCall } from './calls.ts';
import { type Context, placed, type Run, type Scope } from './context.ts';
import { compileVariable } from './names.ts';

type Of<Kind> = Extract<Expr, { kind: Kind }>;

export function compileExpr(context: Context, expr: Expr, scope: Scope): Run {
  if (++context.size > LIMITS.expandedSize || ++context.depth > LIMITS.expandedNesting) {
    const limit =
      context.size > LIMITS.expandedSize
        ? counted(LIMITS.expandedSize, 'expression')
        : counted(LIMITS.expandedNesting, 'level');
    throw new LimitPassed(`With its macros written out, this has more than ${limit}, which is the limit.`, expr);
  }
  const run = construct(context, expr, scope);
  context.depth--;
  return context.observer ? forgiving(run) : run;
}

function forgiving(run: Run): Run {
  return () => {
    try {
      return run();
    } catch (error) {
      if (error instanceof Fault && !(error instanceof LimitPassed)) return null;
      throw error;
    }
  };
}

function construct(context: Context, expr: Expr, scope: Scope): Run {
  switch (expr.kind) {
    case 'literal':
      return constant(expr.value);
    case 'variable':
      return compileVariable(context, expr, scope);
    case 'call':
      return compileCall(context, expr, scope);
    case 'template':
      return template(context, expr, scope);
    case 'array':
      return array(context, expr.elements, scope);
    case 'object':
      return object(context, expr.entries, scope);
    case 'prefixed':
      context.size += expr.operators.length;
      return prefixed(compileExpr(context, expr.operand, scope), expr.operators);
    case 'operation':
      return operation(
        compileExpr(context, expr.first, scope),
        expr.steps.map((each) => step(context, each, scope)),
      );
    case 'selection':
      return selection(context, expr, scope);
    case 'conditional':
      return conditional(context, expr, scope);
  }
}

export function constant<Constant>(value: Constant): () => Constant {
  return () => value;
}

/** Evaluates `run` and converts its value, with the place for an error. */
function converted<Result>(run: Run, convert: (value: Value) => Result, span: Span, subject: string): () => Result {
  return () => {
    try {
      return convert(run());
    } catch (error) {
      throw placed(error, span, subject);
    }
  };
}

function template(context: Context, expr: Of<'template'>, scope: Scope): Run {
  const parts = expr.parts.map((part) => converted(compileExpr(context, part, scope), textOf, part, 'A hole'));
  return () => {
    let text = '';
    for (const part of parts) {
      text += part();
      if (text.length > LIMITS.characters) break;
    }
    spendOnText(text.length);
    return text;
  };
}

function array(context: Context, elements: (Expr | Spread)[], scope: Scope): Run {
  const parts = elements.map((element): ((target: Value[]) => void) => {
    if (element.kind !== 'spread') {
      const run = compileExpr(context, element, scope);
      return (target) => target.push(run());
    }
    const source = converted(compileExpr(context, element.source, scope), arrayOf, element, '`...` in an array');
    return (target) => append(target, source());
  });
  return () => {
    const result: Value[] = [];
    for (const part of parts) part(result);
    return result;
  };
}

function object(context: Context, entries: (Entry | Spread)[], scope: Scope): Run {
  const parts = entries.map((entry): ((target: JsonObject) => void) => {
    if (entry.kind === 'spread') {
      const source = converted(compileExpr(context, entry.source, scope), objectOf, entry, '`...` in an object');
      return (target) => merge(target, source());
    }
    const key = converted(compileExpr(context, entry.key, scope), textOf, entry.key, 'A key');
    const value = compileExpr(context, entry.value, scope);
    const known = entry.key.kind === 'literal' ? key() : '__proto__';
    if (known === '__proto__') return (target) => setField(target, key(), value());
    return (target) => (target[known] = value());
  });
  return () => {
    const result: JsonObject = {};
    for (const part of parts) part(result);
    return result;
  };
}

function prefixed(operand: Run, operators: Name[]): Run {
  const steps = operators.map((operator) => (value: Value): Value => {
    try {
      return operator.name === '!' ? !isTrue(value) : negate(value);
    } catch (error) {
      throw placed(error, operator, '`-`');
    }
  });
  return operation(operand, steps);
}

function step(context: Context, step: Step, scope: Scope): (left: Value) => Value {
  if ('type' in step) {
    const wanted = step.operator === 'is';
    context.size++;
    return (left) => (step.type === 'number' ? isNumeric(left) : typeOf(left) === step.type) === wanted;
  }
  const [apply, right] = [BINARY[step.operator]!, compileExpr(context, step.right, scope)];
  return (left) => {
    try {
      return apply(left, right());
    } catch (error) {
      throw placed(error, step, code(step.operator));
    }
  };
}

function operation(first: Run, steps: ((left: Value) => Value)[]): Run {
  return () => {
    let value = first();
    for (const apply of steps) value = apply(value);
    return value;
  };
}

function selection(context: Context, expr: Of<'selection'>, scope: Scope): Run {
  const receiver = compileExpr(context, expr.receiver, scope);
  const selectors = expr.selectors.map((each) => selector(context, each, scope));
  context.size += selectors.length - 1;
  if (expr.receiver.kind === 'variable' && expr.receiver.name === 'input') {
    const first = expr.selectors[0]!;
    const key = 'key' in first ? first.key : first.index.kind === 'literal' && first.index.value;
    if (typeof key === 'string') context.inputKeys.add(key);
  }
  return () => {
    let value = receiver();
    for (const select of selectors) if ((value = select(value)) === null) break;
    return value;
  };
}

function selector(context: Context, selector: Selector, scope: Scope): (receiver: Value) => Value {
  if ('index' in selector) {
    const index = compileExpr(context, selector.index, scope);
    return (receiver) => {
      const key = index();
      if (typeof key === 'string') return isObject(receiver) ? field(receiver, key) : null;
      if (!isInteger(key)) throw placed(expected('a string or an int', key), selector, 'An index');
      return Array.isArray(receiver) ? (receiver.at(Number(key)) ?? null) : null;
    };
  }
  const { key, ...span } = selector;
  const observe = context.observer?.key({ name: key, ...span }, scope);
  // Only a key that objects inherit needs the slower test.
  if (!observe && !(key in {})) return (receiver) => (isObject(receiver) ? (receiver[key] ?? null) : null);
  return (receiver) => {
    observe?.(receiver);
    return isObject(receiver) ? field(receiver, key) : null;
  };
}

function conditional(context: Context, expr: Of<'conditional'>, scope: Scope): Run {
  const branches = expr.branches.map(({ condition, result }) => ({
    condition: compileExpr(context, condition, scope),
    result: compileExpr(context, result, scope),
  }));
  const otherwise = expr.otherwise ? compileExpr(context, expr.otherwise, scope) : constant(null);
  return () => {
    for (const { condition, result } of branches) if (isTrue(condition())) return result();
    return otherwise();
  };
}
