import { refuse } from '../errors.ts';
import { invokeFunction } from '../functions/catalogue.ts';
import { BOOLEAN, isIntegral, typeName } from '../types.ts';
import { itemOf } from '../values/access.ts';
import { arithmetic, bitwise, negate } from '../values/arithmetic.ts';
import { asNumber } from '../values/coercion.ts';
import { compare, condition, isAmong } from '../values/comparison.ts';
import { fail, of, sharing, using, when, type Value } from '../values/value.ts';

export function applyOperator(operator: string, args: Value[]): Value {
  const [a, b] = args as [Value, Value];
  const joined = (word: string, parts: Value[]): Value =>
    of(BOOLEAN, `(${parts.map((part) => condition(part, `"${word}"`)).join(` ${word.toUpperCase()} `)})`);
  const cannot = (): never => refuse(`"${operator.at(-1)}" cannot take ${typeName(a.type)}.`);
  if (['=', '<>', '<', '<=', '>', '>=', '<=>'].includes(operator)) return compare(operator, a, b);
  if (['+', '-', '*', '/', '%', 'div'].includes(operator)) return arithmetic(operator, a, b);
  if (['&', '|', '^'].includes(operator)) return bitwise(operator, a, b);
  switch (operator) {
    case 'and':
    case 'or':
      return joined(operator, args);
    case 'not':
      return of(BOOLEAN, `(NOT ${condition(a, '"not"')})`);
    case 'is null':
      return of(BOOLEAN, `(${a.sql} IS NULL)`);
    case 'between':
      return sharing([a, b, args[2]!], (value, low, high) =>
        joined('and', [compare('>=', value, low), compare('<=', value, high)]),
      );
    case 'in':
      return isAmong(a, args.slice(1));
    case '[]':
      return itemOf(a, b);
    case '||':
      return invokeFunction('concat', args);
    case 'unary -':
      return negate(a);
    case 'unary +':
      return asNumber(a) ?? cannot();
    case 'unary ~':
      return isIntegral(a.type) ? of(a.type, `(~ ${a.sql})`) : cannot();
    case 'literal':
      return of(
        a.type,
        using([a.sql], (time) =>
          when(`${time} IS NULL`, fail(`The text after "${a.type.kind}" is not a ${a.type.kind}.`), time),
        ),
      );
    default: {
      const [name, quantifier] = operator.split(' ') as [string, string?];
      if (!quantifier) return invokeFunction(name, args);
      return sharing(args, (value, ...patterns) =>
        joined(
          quantifier === 'all' ? 'and' : 'or',
          patterns.map((pattern) => invokeFunction(name, [value, pattern])),
        ),
      );
    }
  }
}
