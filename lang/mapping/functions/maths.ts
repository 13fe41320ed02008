import { spend } from '../limits.ts';
import { compareNumbers, doubleOf, float, numericOf } from '../values/numbers.ts';
import { add } from '../values/operators.ts';
import { arrayOf, described, expected, Mismatch, type Value } from '../values/value.ts';
import { type Builtin, builtin } from './builtin.ts';

function onFloats(
  signature: string,
  doc: string,
  examples: Builtin['examples'],
  apply: (a: number, b: number) => number,
): Builtin {
  const run = (a: Value, b?: Value): Value => {
    const result = apply(doubleOf(a), b === undefined ? 0 : doubleOf(b));
    if (Number.isFinite(result)) return float(result);
    throw new Mismatch(`has no finite result for ${described(a)}${b === undefined ? '' : ` and ${described(b)}`}.`);
  };
  return builtin(signature, { doc, examples, run });
}

function extreme(sign: 1 | -1): (...values: Value[]) => Value {
  return (...values) => {
    const [first = null] = values;
    if (values.length === 1 && !Array.isArray(first)) throw expected('an array, or two numbers or more', first);
    const numbers = values.length === 1 ? arrayOf(first) : values;
    if (numbers.length === 0) throw new Mismatch('got an empty array.');
    spend(numbers.length);
    return numbers.map(numericOf).reduce((best, next) => (sign * compareNumbers(next, best) >= 0 ? next : best));
  };
}

const round = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));

export const maths = [
  onFloats(
    'floor(number)',
    'Rounds down, to a float. Wrap it in `int` for an index.',
    { 'floor(-1.2)': '-2.0' },
    Math.floor,
  ),
  onFloats('ceil(number)', 'Rounds up, to a float.', { 'ceil(1.2)': '2.0' }, Math.ceil),
  onFloats(
    'round(number)',
    'The nearest whole number, as a float. Halves go away from zero.',
    { 'round(-0.5)': '-1.0' },
    round,
  ),
  onFloats('pow(number, exponent)', 'Raises a number to a power.', { 'pow(2, 10)': '1024.0' }, Math.pow),
  onFloats(
    'log(number, base)',
    'The logarithm to a base.',
    { 'log(100, 10)': '2.0' },
    (a, b) => Math.log(a) / Math.log(b),
  ),
  onFloats('sqrt(number)', 'The square root.', { 'sqrt(6.25)': '2.5' }, Math.sqrt),
  onFloats('exp(number)', 'Raises e to a power.', { 'exp(0)': '1.0' }, Math.exp),
  onFloats('sin(angle)', 'The sine.', { 'sin(0)': '0.0' }, Math.sin),
  onFloats('cos(angle)', 'The cosine.', { 'cos(0)': '1.0' }, Math.cos),
  onFloats('tan(angle)', 'The tangent.', { 'tan(0)': '0.0' }, Math.tan),
  onFloats('asin(number)', 'The angle that has this sine.', { 'asin(1)': '1.5707963267948966' }, Math.asin),
  onFloats('acos(number)', 'The angle that has this cosine.', { 'acos(-1)': '3.141592653589793' }, Math.acos),
  onFloats('atan(number)', 'The angle that has this tangent.', { 'atan(1)': '0.7853981633974483' }, Math.atan),
  onFloats(
    'atan2(y, x)',
    'The angle of the point (x, y), from −π to π.',
    { 'atan2(0, -1)': '3.141592653589793' },
    Math.atan2,
  ),
  builtin('min(numbers, …)', {
    doc: 'The least of several numbers, or of one array of them. It keeps its type.',
    examples: { 'min(104.2, 100)': '100', '[3, 1.5].min()': '1.5' },
    run: extreme(-1),
  }),
  builtin('max(numbers, …)', {
    doc: 'The greatest of several numbers, or of one array of them. It keeps its type.',
    examples: { 'max(-0.3, 0)': '0', '[3, 1.5].max()': '3' },
    run: extreme(1),
  }),
  builtin('sum(array)', {
    doc: 'Adds up an array of numbers.',
    examples: { '[12, 30].sum()': '42', '[].sum()': '0' },
    run(array: Value) {
      spend(arrayOf(array).length);
      return arrayOf(array).reduce<Value>((total, next) => add(total, numericOf(next)), 0);
    },
  }),
  builtin('random()', {
    doc: 'A float from 0 up to 1, new at every call.',
    examples: { 'random() < 1': 'true' },
    run: () => float(Math.random()),
  }),
];
