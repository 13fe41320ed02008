// Finds the loops over times whose results can be carried from one run to the next, as `series/slide.ts` does.

import type { Span } from '../../diagnostics.ts';
import type { Binder, Checked } from '../check/checked.ts';
import { type Expr, type Identifier, withoutBrackets } from '../syntax/ast.ts';
import { baseName, type Type } from '../types/type.ts';
import { type Flow, holds, type Reader } from './fusion.ts';
import { isFold, lambdaOf, preludeCall, type PreludeCall, type Step } from './steps.ts';

/** All that the rounds of a loop read from outside it. */
export interface Sliding {
  /** They are only looked up, with `valueAt`. */
  series: Binder[];
  given: Binder[];
  /** A round's time goes nowhere but into those look-ups. */
  readsChunks: boolean;
}

export function slidingOf(flow: Flow, checked: Checked): Sliding | undefined {
  const readers = readersIn(flow);
  if (flow.isKept || !readers.every((reader) => addsUp(reader, checked))) return undefined;
  const steps = readers.map(({ step }) => step);
  const code = withCalledFunctions(steps, checked);
  const isInside = (span: Span): boolean => code.some((part) => holds(part, span));
  const exprs = [...checked.types.keys()].filter(isInside);
  if (exprs.some(touchesImplicits)) return undefined;

  const lookUps = exprs.map((expr) => preludeCall(expr, checked)).filter(isLookUp);
  const [lookedUp, times] = [0, 1].map((at) => new Set(lookUps.map(({ args }) => withoutBrackets(args[at]!))));
  const elements = steps.flatMap(({ expr }) => (expr.kind === 'comprehension' ? expr.generators : []));
  const outside = new Set<Binder>();
  const roundTimes = flow.readers.flatMap(({ step }) => (step.kind === 'length' ? [] : [elementOf(step, checked)]));
  let readsChunks = !roundTimes.includes(undefined);
  for (const [use, target] of checked.targets) {
    if (!isInside(use)) continue;
    if (target.kind === 'builtin') {
      if (target.scheme.implicits.length > 0 && !lookUps.some((call) => call.use === use)) return undefined;
      continue;
    }
    const { definition, type } = target;
    if (definition && roundTimes.includes(definition) && !times!.has(use)) readsChunks = false;
    const isOwn = definition && (isInside(definition) || elements.some(({ name }) => name === definition));
    if (isOwn || lambdaOf(use, checked)) continue;
    if (type.kind === 'series' ? !lookedUp!.has(use) : !isPlain(type)) return undefined;
    outside.add(target);
  }
  const series = [...outside].filter(({ type }) => type.kind === 'series');
  const given = [...outside].filter(({ type }) => type.kind !== 'series');
  return series.length > 0 ? { series, given, readsChunks } : undefined;
}

function readersIn({ readers }: Flow): Reader[] {
  return readers.flatMap((reader) => [reader, ...readersIn(reader.flow)]);
}

function addsUp({ step, flow }: Reader, { typeArguments }: Checked): boolean {
  if (!isFold(step)) return !flow.isKept;
  if (step.kind === 'length') return true;
  const type = step.kind === 'sum' || step.kind === 'average' ? baseName(typeArguments.get(step.use)![0]!) : undefined;
  return type === 'double' || type === 'int';
}

/** The operands of the steps, and the functions that those name, however indirectly. */
function withCalledFunctions(steps: Step[], checked: Checked): Expr[] {
  const code = new Set(steps.flatMap(({ operands }) => operands));
  for (const part of code) {
    for (const use of checked.targets.keys()) {
      const lambda = holds(part, use) && lambdaOf(use, checked);
      if (lambda) code.add(lambda);
    }
  }
  return [...code];
}

/** The name under which a step takes each element, if it passes on nothing else of it. */
function elementOf({ kind, expr, operands }: Step, checked: Checked): Identifier | undefined {
  if (expr.kind === 'comprehension') return expr.generators[0]!.name;
  return kind === 'map' ? lambdaOf(withoutBrackets(operands[0]!), checked)?.parameters[0] : undefined;
}

function isLookUp(call: PreludeCall | undefined): call is PreludeCall {
  return call?.name === 'TachDB.valueAt';
}

function touchesImplicits(expr: Expr): boolean {
  return expr.kind === 'implicit' || (expr.kind === 'block' && expr.bindings.some(({ kind }) => kind === 'implicit'));
}

/** `Object.is` can tell that one of these has not changed. */
function isPlain(type: Type): boolean {
  return (type.kind === 'option' ? type.element : type).kind === 'base';
}
