import { counted } from '#core/text.ts';
import { type Advice, code, insertFix, wrapFix } from '../../diagnostics.ts';
import type { Expr } from '../syntax/ast.ts';
import { baseName, resolve, type Type, types } from '../types/type.ts';
import { HOST_IMPLICITS } from './implicits.ts';
import type { Call, Inference } from './inference.ts';

/** Both sides of these have one type. */
const SYMMETRIC = new Set(['<', '<=', '>', '>=', '==', '!=', '**', '&&', '||', 'XOR', 'min', 'max']);

/** The callee and the arguments have been inferred. */
export function inferCall(inference: Inference, call: Call): Type {
  const typeOf = (expr: Expr): Type => resolve(inference.types.get(expr)!);
  inference.calls.set(call.callee, call);
  let type = typeOf(call.callee);
  const target = inference.targets.get(call.callee);

  // Whichever side comes first sets the type. Let that be the plainer one, so that the other gets the advice.
  if (target?.kind === 'builtin' && SYMMETRIC.has(target.name) && call.args.length === 2 && type.kind === 'function') {
    const [left, right] = call.args.map(typeOf) as [Type, Type];
    const needsUnwrapping =
      left.kind !== 'base' && left.kind !== 'variable' && (right.kind === 'base' || right.kind === 'variable');
    if (needsUnwrapping || (baseName(left) === 'int' && baseName(right) === 'double')) {
      inference.unifier.unify(type.parameter, right);
    }
  }

  for (const [index, argument] of call.args.entries()) {
    if (type.kind === 'variable' && !type.isNumber) {
      inference.unifier.unify(type, types.function(types.variable(), types.variable()));
      type = resolve(type);
    }
    if (type.kind !== 'function') {
      if (!call.failed) inference.error(argument, notAFunction(inference, call, index));
      call.failed = true;
      return types.variable();
    }
    // After one misfit, the later arguments are most likely just out of place.
    if (!call.failed) call.failed = !inference.expect(type.parameter, typeOf(argument), argument, { call, index });
    type = resolve(type.result);
  }
  return call.failed ? types.variable() : type;
}

function notAFunction(inference: Inference, { callee, args }: Call, taken: number): Advice {
  const name = code(inference.text(callee));
  const extra = args[taken]!;
  if (extra.kind === 'implicit' && !HOST_IMPLICITS.has(extra.name)) {
    const message = `Without a space, ${code(inference.text(extra))} is an implicit variable. For a default, put one after the \`?\`.`;
    return { message, fixes: [insertFix(extra.from + 1, ' ', 'Insert a space')] };
  }
  if (taken > 0) {
    const last = args[taken - 1]!;
    const lastIsFunction = resolve(inference.types.get(last)!).kind === 'function';
    return {
      message: `${name} takes ${counted(taken, 'argument')}, and this is one more. Is an operator missing, or a pair of brackets?`,
      fixes: lastIsFunction ? [wrapFix({ from: last.from, to: args.at(-1)!.to }, '(', ')', 'Add brackets')] : [],
    };
  }
  const problem = `${name} is not a function, so it cannot be applied to ${code(inference.text(extra))}.`;
  if (extra.kind === 'array') return { message: `${problem} For an element of an array, write \`array !! index\`.` };
  return { message: `${problem} Is an operator, a comma or an \`in\` missing?` };
}
