import type { SignatureHelp } from '../../editor.ts';
import type { Checked } from '../check/checked.ts';
import type { Expr } from '../syntax/ast.ts';
import { TypePrinter } from '../types/print.ts';
import { resolve, type Type } from '../types/type.ts';
import { commentAbove } from './words.ts';

interface Call {
  callee: Expr;
  args: readonly Expr[];
}

/** The innermost function that has an argument at `offset`, or is still waiting for one there. */
export function signatureHelp(checked: Checked, offset: number): SignatureHelp | undefined {
  for (const call of callsAround(checked, offset)) {
    const help = describe(checked, call, call.args.filter(({ to }) => to < offset).length);
    if (help) return help;
  }
  return undefined;
}

/** Innermost first. A function's name that stands alone is a call with no argument yet. */
function callsAround({ source, types }: Checked, offset: number): Call[] {
  const typedTo = source.slice(0, offset).trimEnd().length;
  const calls: Call[] = [];
  const notAlone = new Set<Expr>();
  for (const expr of [...types.keys()].reverse()) {
    if (expr.from >= offset || expr.to < typedTo) continue;
    if (expr.kind === 'apply') {
      for (const part of [expr.callee, ...expr.args]) notAlone.add(part);
      calls.push(expr);
    } else if ((expr.kind === 'name' || expr.kind === 'member') && !notAlone.has(expr)) {
      if (/\p{L}/u.test(source.slice(expr.from, expr.from + 2))) calls.push({ callee: expr, args: [] });
    } else if (expr.kind === 'binary' || expr.kind === 'prefix') {
      notAlone.add(expr.operator);
    }
  }
  return calls.filter(({ callee }) => callee.to < offset).sort((a, b) => b.callee.from - a.callee.from);
}

function describe({ source, targets, types }: Checked, { callee }: Call, active: number): SignatureHelp | undefined {
  const target = targets.get(callee);
  const isBuiltin = target?.kind === 'builtin';
  const names = !isBuiltin && target?.value?.kind === 'lambda' ? target.value.parameters : [];
  const printer = new TypePrinter(true);
  const parameters: string[] = [];
  let type: Type = resolve(isBuiltin ? target.scheme.type : types.get(callee)!);
  for (; type.kind === 'function'; type = resolve(type.result)) {
    const name = names[parameters.length]?.name;
    const printed = printer.print(type.parameter);
    if (name) parameters.push(`(${name} : ${printed})`);
    else parameters.push(resolve(type.parameter).kind === 'function' ? `(${printed})` : printed);
  }
  if (active >= parameters.length) return undefined;
  const { from, to } = callee;
  const doc = isBuiltin ? target.doc : target?.definition && commentAbove(source, target.definition.from);
  return { from, to, name: source.slice(from, to), parameters, result: printer.print(type), active, doc };
}
