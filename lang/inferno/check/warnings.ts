import { code, type Diagnostic, diagnostic, replaceFix } from '../../diagnostics.ts';
import { resolutionNotice, toResolution } from '../runtime/time.ts';
import { type Expr, type ExprOf, withoutBrackets } from '../syntax/ast.ts';
import { ARITHMETIC_OPERATORS } from '../syntax/operators.ts';
import { baseName } from '../types/type.ts';
import { applyFix } from './fixes.ts';
import type { Constraint, Inference } from './inference.ts';

const UTC_NAMES = /^(Etc\/)?(UTC|UCT|Universal|Zulu|Greenwich|GMT([-+]?0)?)$/i;
const PASSES_NUMBERS_ON = new Set(['intToDouble', 'abs', 'min', 'max', 'fromOption', 'sum', 'keepSomes']);

/** How far names and operators are followed in search of a constant. */
const CONSTANT_DEPTH = 8;

/** The traps of a script that is otherwise right. */
export function findWarnings(inference: Inference, zone: string | undefined): Diagnostic[] {
  const otherZone = zone === undefined || UTC_NAMES.test(zone) ? undefined : zone;
  return [
    ...flooredQuotients(inference),
    ...roundedResolutions(inference),
    ...(otherZone ? utcDays(inference, otherZone) : []),
  ];
}

/** The expressions whose value `expr` passes on unchanged. */
function sourcesOf(inference: Inference, expr: Expr): Expr[] {
  const target = inference.targets.get(expr);
  if (target?.kind === 'let') return [target.value!];
  switch (expr.kind) {
    case 'group':
      return [expr.inner];
    case 'block':
      return [expr.body];
    case 'if':
      return [...expr.branches.map(({ value }) => value), expr.otherwise];
    case 'match':
      return expr.arms.map(({ body }) => body);
    default:
      return [];
  }
}

function builtinName(inference: Inference, callee: Expr): string | undefined {
  const target = inference.targets.get(callee);
  return target?.kind === 'builtin' ? target.name : undefined;
}

/** The expressions whose numbers end up in the value of `expr`. */
function ingredientsOf(inference: Inference, expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'binary':
      return ARITHMETIC_OPERATORS.has(expr.operator.name) || expr.operator.name === '?' ? [expr.left, expr.right] : [];
    case 'apply':
      return PASSES_NUMBERS_ON.has(builtinName(inference, expr.callee) ?? '') ? expr.args : [expr.callee];
    case 'prefix':
      return [expr.operand];
    case 'lambda':
    case 'comprehension':
      return [expr.body];
    case 'array':
      return expr.items;
    case 'some':
      return [expr.value];
    default:
      return sourcesOf(inference, expr);
  }
}

function flooredQuotients(inference: Inference): Diagnostic[] {
  const isA = (name: string, expr: Expr): boolean => baseName(inference.types.get(expr)!) === name;
  const isFloored = ({ className, types }: Constraint): boolean =>
    className === 'division' && baseName(types[2]!) === 'int';
  if (!inference.constraints.some(isFloored)) return [];
  /** The int division that each expression owes its value to. Parts come before wholes, so one pass finds all. */
  const quotients = new Map<Expr, ExprOf<'binary'>>();
  /** With whether dividing doubles instead would still fit where the quotient goes. */
  const flagged = new Map<ExprOf<'binary'>, boolean>();
  for (const expr of inference.types.keys()) {
    const isArithmetic = expr.kind === 'binary' && ARITHMETIC_OPERATORS.has(expr.operator.name);
    const inherited = ingredientsOf(inference, expr).flatMap((part) => quotients.get(part) ?? []);
    if (isA('double', expr)) {
      for (const quotient of inherited) flagged.set(quotient, isArithmetic);
    } else if (isArithmetic && expr.operator.name === '/') {
      quotients.set(expr, expr);
    } else if (inherited[0] && !isA('timeDiff', expr)) {
      quotients.set(expr, inherited[0]);
    }
  }
  return [...flagged].map(([quotient, canFix]) =>
    diagnostic('warning', 'type', quotient, {
      message:
        'Both sides of this `/` are ints, so it rounds down (3 / 4 gives 0), and the result then goes into double arithmetic. Convert one side with `intToDouble`, or write `floor (…)` if the rounding is meant.',
      fixes: [
        ...(canFix ? [{ ...applyFix(quotient.left, 'intToDouble'), label: 'Divide exactly' }] : []),
        { ...applyFix(quotient, 'floor'), label: 'Keep the rounding' },
      ],
    }),
  );
}

function roundedResolutions(inference: Inference): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  for (const { whole, callee, args } of inference.calls.values()) {
    const isPipe = builtinName(inference, callee) === '|>';
    if (builtinName(inference, isPipe ? (args[1] ?? callee) : callee) !== 'toResolution') continue;
    const seconds = constantValue(inference, args[0]!, CONSTANT_DEPTH);
    const message = Number.isSafeInteger(seconds) && resolutionNotice(seconds);
    if (!message) continue;
    const nearest = [toResolution(seconds), 2 * toResolution(seconds)];
    const fixes = nearest.map((each) => replaceFix(withoutBrackets(args[0]!), String(each)));
    warnings.push(diagnostic('warning', 'type', whole, { message, fixes }));
  }
  return warnings;
}

/** For int literals and simple arithmetic on them, such as `5 * 60`. Otherwise NaN. */
function constantValue(inference: Inference, expr: Expr, depthLeft: number): number {
  if (expr.kind === 'integer') return Number(expr.value);
  if (depthLeft === 0) return NaN;
  const valueOf = (part: Expr): number => constantValue(inference, part, depthLeft - 1);
  if (expr.kind === 'prefix') return -valueOf(expr.operand);
  if (expr.kind === 'binary') {
    const [a, b] = [valueOf(expr.left), valueOf(expr.right)];
    if (Number.isNaN(a + b)) return NaN;
    return { '+': a + b, '-': a - b, '*': a * b, '/': Math.floor(a / b), '**': a ** b }[expr.operator.name] ?? NaN;
  }
  const sources = sourcesOf(inference, expr);
  return sources.length === 1 ? valueOf(sources[0]!) : NaN;
}

function utcDays(inference: Inference, zone: string): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  for (const [expr, target] of inference.targets) {
    const unit = target.kind === 'builtin' && target.declaration.utcCalendar;
    if (!unit) continue;
    const message = `${code(`Time.${unit}`)} gives the start of the ${unit} in UTC, but this project is in ${zone}. For the local ${unit}, use the \`Local\` module.`;
    warnings.push(diagnostic('warning', 'type', expr, { message }));
  }
  return warnings;
}
