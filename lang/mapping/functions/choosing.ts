import { compareNumbers, numericOf } from '../values/numbers.ts';
import { identical, isNumeric, isTrue, textOf, type Value } from '../values/value.ts';
import { builtin, type Lambda, type Lazy } from './builtin.ts';

function matches(subject: Value, key: Value): boolean {
  if (isNumeric(subject)) return compareNumbers(subject, numericOf(key)) === 0;
  return identical(subject, typeof subject === 'string' ? textOf(key) : key);
}

export const choosing = [
  builtin('if(condition, then, otherwise?)', {
    doc: 'The second argument, unless the condition is false or null. Then it is the third, or null.',
    examples: { 'if(4.2 > 4, "high", "normal")': '"high"', 'if(false, "high")': 'null' },
    isLazy: true,
    run: (condition: Lazy, then: Lazy, otherwise?: Lazy) => (isTrue(condition()) ? then() : (otherwise?.() ?? null)),
  }),
  builtin('case(value, key, result, …, default?)', {
    doc: 'The result that follows the first key that equals the value; else the default, or null. A number is compared with numbers only, and a string with the text of each key.',
    examples: { 'case(2, 1, "hand", 2, "auto", "off")': '"auto"', 'case("trip", "run", 1, "stop", 0)': 'null' },
    isLazy: true,
    run(value: Lazy, ...rest: Lazy[]) {
      const subject = value();
      for (let at = 0; at + 1 < rest.length; at += 2) if (matches(subject, rest[at]!())) return rest[at + 1]!();
      return rest.length % 2 === 1 ? rest.at(-1)!() : null;
    },
  }),
  builtin('coalesce(value, other, …)', {
    doc: 'The first argument that is not null.',
    examples: { 'coalesce({}.unit, "m")': '"m"', 'coalesce(false, true)': 'false' },
    isLazy: true,
    run(...values: Lazy[]) {
      for (const evaluate of values) {
        const value = evaluate();
        if (value !== null) return value;
      }
      return null;
    },
  }),
  builtin('if_value(value, present => …)', {
    doc: 'Applies the lambda to a value, but lets null pass.',
    examples: { '250.if_value(cm => cm / 100)': '2.5', 'null.if_value(cm => cm / 100)': 'null' },
    run: (value: Value, apply: Lambda) => (value === null ? null : apply(value)),
  }),
];
