import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { check, printType, type Checked, type Type } from '#lang/inferno/index.ts';
import { firstError } from './plans.ts';

/** An expression as the type `wanted` where it can be that, so that `5` can be an int. Throws if it has an error. */
export function checkAs(expression: string, wanted: Type): Checked & { fits: boolean } {
  const alone = check(expression);
  const error = firstError(alone);
  if (error) throw new WeirError(`In ${quoted(expression)}: ${error.message}`);
  const type = printType(wanted);
  const variables = [...new Set(type.match(/'\w+/g))].join(' ');
  const annotated = check(`let given : ${variables && `forall ${variables}. `}${type} = (${expression}\n) in given`);
  return annotated.ok ? { ...annotated, fits: true } : { ...alone, fits: false };
}
