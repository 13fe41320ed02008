import { closest, listed } from '#core/text.ts';
import { type Advice, code, insertFix, replaceFix, type Span, wrapFix } from '../../diagnostics.ts';
import { type Expr, type ExprOf, type Identifier, type Pattern, withoutBrackets } from '../syntax/ast.ts';
import { FIXITIES } from '../syntax/operators.ts';
import { TypePrinter } from '../types/print.ts';
import { baseName, flatten, resolve, type Type } from '../types/type.ts';
import type { Clash } from '../types/unify.ts';
import { applyFix, isAtom } from './fixes.ts';
import type { Call, Inference } from './inference.ts';

/** What a place in the script is for. As text, it is the subject of "… must be a double". */
export type Role = string | { call: Call; index: number } | { pattern: Pattern } | { field: Identifier; of: string };

interface Mismatch {
  expected: Type;
  found: Type;
  clash: Clash;
  place: Expr | Span;
  role: Role;
}

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];

const PLACEHOLDERS = new Map(
  Object.entries({
    double: '0.0',
    int: '0',
    number: '0',
    text: '""',
    bool: '#false',
    timeDiff: 'Time.seconds 0',
    option: 'None',
    array: '[]',
  }),
);

/** A word for the outermost part of a type: `double`, `number`, `option`, `variable`. */
export function sortOf(unresolved: Type): string {
  const type = resolve(unresolved);
  return type.kind === 'variable' && type.isNumber ? 'number' : (baseName(type) ?? type.kind);
}

/** A neutral value of a type, for quick fixes. */
export function placeholder(type: Type): string | undefined {
  return PLACEHOLDERS.get(sortOf(type));
}

/** "an int", "a function (double → double)". */
export function describe(type: Type, printer = new TypePrinter(true)): string {
  const sort = sortOf(type);
  const printed = printer.print(type).replace(/ of '[a-z]\d*$/, '');
  if (sort === 'variable') return 'a value';
  if (sort === 'function') return `a function (${printed})`;
  if (sort === 'tuple' || sort === 'record') return `a ${sort} ${printed}`;
  return `${/^[aio]/.test(printed) ? 'an' : 'a'} ${printed}`;
}

/** For an option, series or function where a plain value is needed. */
export function unwrapAdvice(expr: Expr | undefined, unresolved: Type): Advice | undefined {
  const type = resolve(unresolved);
  if (type.kind === 'function') return { message: 'Is an argument missing?' };
  if (type.kind === 'series') {
    const message = 'Read a value from it first, with `latestValue` or `valueAt`.';
    return { message, fixes: expr && [applyFix(expr, 'latestValue')] };
  }
  if (type.kind !== 'option') return undefined;
  const fallback = placeholder(type.element) ?? '0.0';
  const message = `It may be \`None\`. Give a default, as in \`(x ? ${fallback})\`, or handle both cases with \`match\` or \`Option.map\`.`;
  if (!expr) return { message };
  const [before, after] =
    isAtom(expr) || (expr.kind === 'apply' && isAtom(expr.args.at(-1)!)) ? ['(', ''] : ['((', ')'];
  return {
    message,
    fixes: [wrapFix(expr, before, `${after} ? ${fallback})`, `Use ${fallback} where there is no value`)],
  };
}

/** For `f(a, b)`. */
export function tupleAdvice(inference: Inference, tuple: ExprOf<'tuple'>): Advice {
  const spaced = tuple.items
    .map((item) => (isAtom(item) ? inference.text(item) : `(${inference.text(item)})`))
    .join(' ');
  const gap = /\s/.test(inference.source[tuple.from - 1]!) ? '' : ' ';
  const fixes = [replaceFix(tuple, gap + spaced, 'Separate the arguments with spaces')];
  return { message: 'Arguments are separated by spaces, as in `f a b`, without brackets or commas.', fixes };
}

export function explainMismatch(inference: Inference, mismatch: Mismatch): Advice {
  const { expected, found, clash, role } = mismatch;
  if (clash.infinite) {
    return { message: 'This value would have to contain its own type. A function cannot be applied to itself.' };
  }
  if (typeof role !== 'string' && 'field' in role) return explainField(role.field, role.of, found);
  const printer = new TypePrinter(true);
  const [wanted, given] = [describe(expected, printer), describe(found, printer)];
  if (typeof role !== 'string' && 'pattern' in role) {
    const message = `This pattern is for ${given}, but the value is ${wanted}.`;
    if (sortOf(clash.expected) !== 'double' || sortOf(clash.found) !== 'int') return { message };
    const fixes = role.pattern.kind === 'integer' ? [insertFix(role.pattern.to, '.0', 'Make it a double')] : [];
    return { message: `${message} In a pattern, \`1\` is an int and \`1.0\` is a double.`, fixes };
  }
  const subject = typeof role === 'string' ? role : argumentName(inference, role.call, role.index);
  const hint =
    (typeof role !== 'string' && callHint(inference, role.call, role.index, mismatch)) || conversionHint(mismatch);
  return {
    message: `${subject} must be ${wanted}, but this is ${given}.${hint ? ` ${hint.message}` : ''}`,
    fixes: hint?.fixes,
  };
}

function argumentName(inference: Inference, { whole, callee, args }: Call, index: number): string {
  const name = code(inference.text(callee));
  if (whole.kind === 'binary') return `The ${index === 0 ? 'left' : 'right'} side of ${name}`;
  return args.length === 1 ? `The argument of ${name}` : `The ${ORDINALS[index] ?? 'next'} argument of ${name}`;
}

function explainField(field: Identifier, owner: string, ownerType: Type): Advice {
  const type = resolve(ownerType);
  if (type.kind !== 'record') {
    return { message: `${code(owner)} is ${describe(type)}, not a record, so it has no field ${code(field.name)}.` };
  }
  const names = [...flatten(type).fields.keys()];
  const meant = closest(field.name, names);
  const message = `${code(owner)} has no field ${code(field.name)}. It has ${listed(names.map(code)) || 'none'}.`;
  return { message, fixes: meant ? [replaceFix(field, meant)] : [] };
}

/** Mistakes in how a call is written. */
function callHint(
  inference: Inference,
  { whole, callee, args }: Call,
  index: number,
  { expected, found }: Mismatch,
): Advice | undefined {
  const argument = args[index]!;
  const next = args[index + 1];
  if (whole.kind === 'binary') {
    return whole.operator.name === '?' ? defaultHint(inference, whole.left, whole.right, index) : undefined;
  }
  const calleeType = resolve(inference.types.get(callee)!);
  if (
    argument.kind === 'tuple' &&
    argument.items.length > 1 &&
    calleeType.kind === 'function' &&
    sortOf(calleeType.result) === 'function'
  ) {
    return tupleAdvice(inference, argument);
  }
  if (!next) return undefined;
  if (sortOf(found) === 'function') {
    return { message: 'If it should be applied to what follows, put brackets around both.' };
  }
  const nextSort = sortOf(inference.types.get(next)!);
  const isSeriesAndTime = [sortOf(expected), sortOf(found)].sort().join() === 'series,time';
  if (!isSeriesAndTime && nextSort !== sortOf(expected)) return undefined;
  const edits = [argument, next].map(({ from, to }, side) => ({
    from,
    to,
    insert: inference.text(side === 0 ? next : argument),
  }));
  const secondFits = calleeType.kind === 'function' && isSwap(calleeType, index, found);
  return secondFits
    ? { message: 'The arguments seem to be in the wrong order.', fixes: [{ label: 'Swap the arguments', edits }] }
    : undefined;
}

/** Whether the parameter after `index` is of the sort that was found at `index`. */
function isSwap(calleeType: Type, index: number, found: Type): boolean {
  let type = calleeType;
  for (let skipped = 0; skipped <= index && type.kind === 'function'; skipped++) type = resolve(type.result);
  if (type.kind !== 'function') return false;
  const wanted = sortOf(type.parameter);
  return wanted === sortOf(found) || (sortOf(found) === 'number' && (wanted === 'int' || wanted === 'double'));
}

function defaultHint(inference: Inference, left: Expr, right: Expr, index: number): Advice | undefined {
  if (index === 0) {
    const some = /Some\s*$/.exec(inference.source.slice(Math.max(0, left.from - 20), left.from));
    if (!some) return { message: 'It always has a value, so it needs no default.' };
    const fixes = [wrapFix({ from: left.from - some[0].length, to: left.to }, '(', ')', 'Add brackets')];
    return { message: '`Some` takes all that follows it, so write `(Some x) ? default`.', fixes };
  }
  const level = right.kind === 'binary' ? (FIXITIES.get(right.operator.name)?.level ?? 0) : Infinity;
  if (right.kind !== 'binary' || level > FIXITIES.get('<')!.level) return undefined;
  const fixes = [wrapFix({ from: left.from, to: right.left.to }, '(', ')', 'Add brackets')];
  return {
    message: `${code(right.operator.name)} binds tighter than \`?\`, so put brackets around the option and its default.`,
    fixes,
  };
}

/** How to make the one type of the other. */
function conversionHint({ expected, found, clash, place }: Mismatch): Advice | undefined {
  const isWhole = clash.found === resolve(found) && clash.expected === resolve(expected);
  const expr = isWhole && 'kind' in place ? place : undefined;
  const wanted = sortOf(clash.expected);
  const given = sortOf(clash.found);
  const isNumber = given === 'number' || given === 'int' || given === 'double';
  const convert = (message: string, name: string): Advice => ({ message, fixes: expr && [applyFix(expr, name)] });

  if (clash.expected.kind === 'record' && clash.found.kind === 'record') {
    const [ours, theirs] = [clash.expected.fields, clash.found.fields];
    const lacking = [...ours.keys()].filter((name) => !theirs.has(name));
    const extra = [...theirs.keys()].filter((name) => !ours.has(name));
    return {
      message:
        lacking.length > 0
          ? `It lacks ${listed(lacking.map(code))}.`
          : `It should not have ${listed(extra.map(code))}.`,
    };
  }
  if (wanted === given) return undefined;
  if (wanted === 'option' && given !== 'series' && given !== 'function') return convert('Wrap it in `Some`.', 'Some');
  if (wanted === 'double' && given === 'int') return convert('Convert it with `intToDouble`.', 'intToDouble');
  if (wanted === 'int' && given === 'double') {
    const literal = expr && withoutBrackets(expr);
    if (literal?.kind !== 'double') return convert('Make it whole with `round`, `floor` or `ceiling`.', 'round');
    if (!Number.isSafeInteger(literal.value)) return { message: 'Only a whole number will do.' };
    return { message: 'Write it without the point.', fixes: [replaceFix(literal, String(literal.value))] };
  }
  if (wanted === 'resolution' && isNumber) return convert('Make one with `toResolution`.', 'toResolution');
  if (wanted === 'timeDiff' && isNumber) return convert('Give it a unit, as in `Time.seconds 30`.', 'Time.seconds');
  if (wanted === 'bool' && isNumber) return { message: 'Compare it with something, as in `x > 0`.' };
  if (wanted.startsWith('word') && (given.startsWith('word') || given === 'int' || given === 'number')) {
    const name = `toW${wanted.slice(1)}`;
    return convert(`Convert it with \`${name}\`.`, name);
  }
  if (wanted === 'text' && isNumber) {
    return {
      message: 'To show it as text, write `${…}` inside backticks.',
      fixes: expr && [wrapFix(expr, '`${', '}`', 'Make it text')],
    };
  }
  if (wanted === 'array' && given === 'series') return { message: 'For the values of a series, use `valuesBetween`.' };
  return isWhole && wanted !== 'function' && wanted !== 'series' ? unwrapAdvice(expr, found) : undefined;
}
