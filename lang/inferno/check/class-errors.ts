import { type Advice, code, type Span, wrapFix } from '../../diagnostics.ts';
import type { Expr, ExprOf } from '../syntax/ast.ts';
import { ARITHMETIC_OPERATORS } from '../syntax/operators.ts';
import { CLASSES } from '../types/classes.ts';
import type { Solver } from '../types/solve.ts';
import { type BaseName, resolve, type Type, types } from '../types/type.ts';
import { applyFix } from './fixes.ts';
import type { Call, Constraint, Inference } from './inference.ts';
import { describe, sortOf, tupleAdvice, unwrapAdvice } from './mismatch.ts';

const CONVERSIONS = new Map(Object.entries({ 'int to double': 'intToDouble', 'double to int': 'round' }));

/** Reports a constraint that no instance of its class satisfies. */
export function reportUnsatisfied(inference: Inference, solver: Solver<Constraint>, constraint: Constraint): void {
  const { className, origin } = constraint;
  const call = inference.calls.get(origin);
  if (call?.failed) return;
  const known = constraint.types.map((type) => bestKnown(type, solver.candidatesOf(type)));
  const name = code(inference.text(origin));
  if (call?.whole.kind === 'binary' && ARITHMETIC_OPERATORS.has(call.whole.operator.name)) {
    const [span, advice] = explainArithmetic(call.whole, className, known as [Type, Type, Type]);
    return inference.error(span, advice);
  }

  const instances = CLASSES.get(className)!;
  const subject = 'kind' in origin ? name : `The class \`${className}\``;
  if (known.length > 1) {
    const given = known.filter((type) => sortOf(type) !== 'variable').map((type) => describe(type));
    const hint = known.some(({ kind }) => kind === 'option')
      ? ' Drop the `None`s with `Array.keepSomes`, or give a default with `?`.'
      : '';
    return inference.error(
      origin,
      `${subject} does not work with ${[...new Set(given)].join(' and ') || 'these types'}.${hint}`,
    );
  }
  const type = known[0]!;
  const argument = call?.args.find((each) => resolve(inference.types.get(each)!) === resolve(constraint.types[0]!));
  const hint = argument ? operandHint(inference, call!, className, argument, type) : elementHint(type);
  const message = `${subject} works on ${alternatives(instances.flat())}, but not on ${describe(type)}.`;
  inference.error(argument ?? origin, { message: hint ? `${message} ${hint.message}` : message, fixes: hint?.fixes });
}

/** A type to word a message with: what the solver has narrowed a variable to, if that is telling. */
function bestKnown(type: Type, candidates: BaseName[] | undefined): Type {
  if (!candidates) return resolve(type);
  return candidates.join() === 'double,int' ? { kind: 'variable', isNumber: true } : types[candidates[0]!];
}

function alternatives(names: BaseName[]): string {
  return `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
}

function isNumber(type: Type): boolean {
  return ['number', 'int', 'double'].includes(sortOf(type));
}

function elementHint(type: Type): Advice | undefined {
  return type.kind === 'option' ? { message: 'Drop the `None`s with `Array.keepSomes`.' } : undefined;
}

function operandHint(
  inference: Inference,
  call: Call,
  className: string,
  argument: Expr,
  type: Type,
): Advice | undefined {
  if (call.whole.kind === 'apply' && call.args.length === 1 && argument.kind === 'tuple' && argument.items.length > 1) {
    return tupleAdvice(inference, argument);
  }
  if (className.startsWith('toWord') && sortOf(type) === 'double') {
    return { message: 'Round it first.', fixes: [applyFix(argument, 'round')] };
  }
  if (className === 'bitlike' && isNumber(type)) {
    return {
      message: 'For logic, compare it first, as in `x > 0`. For its bits, use `toWord16`, `toWord32` or `toWord64`.',
    };
  }
  if (className === 'order' && sortOf(type).startsWith('word')) return { message: 'Compare their `fromWord`.' };
  return unwrapAdvice(argument, type);
}

function explainArithmetic(
  expr: ExprOf<'binary'>,
  className: string,
  [left, right, result]: [Type, Type, Type],
): [Span, Advice] {
  const operator = code(expr.operator.name);
  const fits = (name: BaseName | undefined, type: Type): boolean =>
    sortOf(type) === 'variable' ||
    sortOf(type) === name ||
    (sortOf(type) === 'number' && (name === 'int' || name === 'double'));
  const results = CLASSES.get(className)!
    .filter(([a, b]) => fits(a, left) && fits(b, right))
    .map(([, , c]) => c!);

  if (results.length > 0) {
    const gives = bestKnown(
      result,
      results.includes('double') && results.includes('int') ? ['double', 'int'] : results,
    );
    const message = `This ${operator} gives ${describe(gives)}, but it is used as ${describe(result)}.`;
    const conversion = CONVERSIONS.get(`${sortOf(gives)} to ${sortOf(result)}`);
    if (!conversion) return [expr, { message: result.kind === 'option' ? `${message} Wrap it in \`Some\`.` : message }];
    return [expr, { message: `${message} Convert it with \`${conversion}\`.`, fixes: [applyFix(expr, conversion)] }];
  }

  if (left.kind === 'function' && expr.operator.name === '-') {
    const fixes = [wrapFix({ from: expr.operator.from, to: expr.right.to }, '(', ')', 'Add brackets')];
    return [
      expr,
      { message: 'This subtracts from a function. A negative argument needs brackets, as in `f (-1)`.', fixes },
    ];
  }
  if (expr.left.kind === 'binary' && expr.left.operator.name === '..') {
    const fixes = [wrapFix({ from: expr.left.right.from, to: expr.to }, '(', ')', 'Add brackets')];
    return [
      expr,
      {
        message: `\`..\` binds tighter than ${operator}, so this is arithmetic on an array. Add brackets: \`0 .. (n - 1)\`.`,
        fixes,
      },
    ];
  }
  for (const [side, type] of [[expr.left, left] as const, [expr.right, right] as const]) {
    const hint = unwrapAdvice(side, type);
    if (hint) {
      return [
        side,
        { ...hint, message: `${operator} needs a plain value, but this is ${describe(type)}. ${hint.message}` },
      ];
    }
  }
  const hint = pairHint(expr, left, right);
  const message = `${operator} does not work on ${describe(left)} and ${describe(right)}.${hint ? ` ${hint.message}` : ''}`;
  return [expr, { message, fixes: hint?.fixes }];
}

function pairHint(expr: ExprOf<'binary'>, left: Type, right: Type): Advice | undefined {
  const sorts = [sortOf(left), sortOf(right)];
  const operator = expr.operator.name;
  const number = isNumber(left) ? expr.left : isNumber(right) ? expr.right : undefined;
  if (sorts.every((sort) => sort === 'time')) {
    if (operator !== '-') return { message: 'To move a time, add a timeDiff, as in `?now + Time.hours 1`.' };
    const edits = [expr.left, expr.right].flatMap((side) => applyFix(side, 'Time.timeToInt').edits);
    return {
      message: 'For the seconds between two times, subtract their `Time.timeToInt`.',
      fixes: [{ label: 'Subtract in seconds', edits }],
    };
  }
  if (sorts.includes('time') || sorts.includes('timeDiff')) {
    if (operator === '*') {
      return {
        message: 'Only an int can multiply a timeDiff. For a part of a unit, use a smaller one: `Time.minutes 90`.',
      };
    }
    if (operator === '/') return { message: 'Divide its seconds instead: `Time.timeToInt (Time.toTime span)`.' };
    return (
      number && {
        message: 'Give the number a unit, as in `Time.seconds 30`.',
        fixes: [applyFix(number, 'Time.seconds')],
      }
    );
  }
  if (sorts.includes('text')) return { message: 'To join texts, use `Text.append`, or `${…}` inside backticks.' };
  if (sorts.includes('array')) return { message: 'To work on each element, write `[x * 2 | x <- array]`.' };
  if (sorts.some((sort) => sort === 'bool' || sort.startsWith('word'))) {
    return { message: '`fromWord` makes an int of a word or bool.' };
  }
  return undefined;
}
