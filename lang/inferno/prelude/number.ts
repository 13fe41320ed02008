import { Fault } from '../runtime/errors.ts';
import { INT_RANGE, roundHalfEven, wholeToInt } from '../runtime/int.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Int, Value } from '../runtime/values.ts';
import { ARITHMETIC } from './arithmetic.ts';
import type { Declaration, Inline, ModuleDeclaration, Run } from './builtin.ts';

const UNCHANGED: Inline = { inline: (x) => x };

/** Read from their digits, because `10 ** n` is not always the nearest double. */
const POWERS_OF_TEN = Array.from({ length: 309 }, (_, exponent) => Number(`1e${exponent}`));

function onDouble(
  name: string,
  run: (x: number) => number,
  doc: string,
  examples: Declaration['examples'],
): Declaration {
  return { name, type: 'double -> double', doc, examples, run };
}

function toWhole(
  name: string,
  round: (x: number) => number,
  doc: string,
  examples: Declaration['examples'],
): Declaration {
  return {
    name,
    type: "{requires roundable on 'a} => 'a -> int",
    doc: `${doc} Fails on NaN, and on a number that no int can hold.`,
    examples,
    choose: (type) => (type === 'int' ? UNCHANGED : (x: number) => wholeToInt(round(x))),
  };
}

function toPlaces(round: (x: number) => number): Run {
  return (places: Int, x: number) => {
    if (places < 0) throw new Fault(`The number of decimal places cannot be negative, but is ${places}.`);
    const scale = POWERS_OF_TEN[Number(places)] ?? Infinity;
    const scaled = x * scale;
    return (scaled >= -INT_RANGE && scaled < INT_RANGE ? round(scaled) / scale : x) + 0;
  };
}

export const NUMBER: ModuleDeclaration = {
  name: 'Number',
  doc: 'Arithmetic, with no prefix needed. On doubles it never fails, but gives NaN or an infinity. Ints have 64 bits and wrap around. Angles are in radians.',
  alwaysOpen: true,
  members: [
    ...ARITHMETIC,
    onDouble('recip', (x) => 1 / x, 'One divided by the number.', { 'recip 4.0': '0.25' }),
    onDouble('sqrt', Math.sqrt, 'The square root; NaN below zero.', { 'sqrt 6.25': '2.5' }),
    onDouble('exp', Math.exp, 'e to the given power.', { 'roundTo 3 (exp 1.0)': '2.718' }),
    onDouble('ln', Math.log, 'The logarithm to base e.', { 'roundTo 3 (ln 2.0)': '0.693' }),
    onDouble('log', (x) => Math.log(x) / Math.log(10), 'The logarithm to base 10.', { 'log 100.0': '2.0' }),
    {
      name: 'logBase',
      type: 'double -> double -> double',
      doc: '`logBase b x` is the logarithm of `x` to base `b`.',
      examples: { 'logBase 2.0 16.0': '4.0' },
      run: (base: number, x: number) => Math.log(x) / Math.log(base),
    },
    onDouble('sin', Math.sin, 'The sine.', { 'sin (pi / 2)': '1.0' }),
    onDouble('cos', Math.cos, 'The cosine.', { 'cos pi': '-1.0' }),
    onDouble('tan', Math.tan, 'The tangent.', { 'roundTo 6 (tan (pi / 4))': '1.0' }),
    onDouble('sinh', Math.sinh, 'The hyperbolic sine.', { 'roundTo 3 (sinh 1.0)': '1.175' }),
    onDouble('cosh', Math.cosh, 'The hyperbolic cosine.', { 'roundTo 3 (cosh 1.0)': '1.543' }),
    onDouble('tanh', Math.tanh, 'The hyperbolic tangent.', { 'roundTo 3 (tanh 1.0)': '0.762' }),
    onDouble('arcSin', Math.asin, 'The angle with this sine; NaN outside −1 to 1.', { 'arcSin 1.0 / pi': '0.5' }),
    onDouble('arcCos', Math.acos, 'The angle with this cosine; NaN outside −1 to 1.', { 'arcCos 0.0 / pi': '0.5' }),
    onDouble('arcTan', Math.atan, 'The angle with this tangent.', { 'arcTan 1.0 / pi': '0.25' }),
    {
      name: 'pi',
      type: 'double',
      doc: "A circle's circumference over its diameter.",
      examples: { 'roundTo 4 pi': '3.1416' },
      run: () => Math.PI,
    },
    toWhole('floor', Math.floor, 'Rounds down.', { 'floor (-2.1)': '-3' }),
    toWhole('ceiling', Math.ceil, 'Rounds up.', { 'ceiling 2.1': '3' }),
    toWhole('truncate', Math.trunc, 'Drops the fraction.', { 'truncate (-2.9)': '-2' }),
    toWhole('round', roundHalfEven, 'The nearest int. A half goes to the even one, unlike in Excel.', {
      'round 2.5': '2',
      'round 3.5': '4',
    }),
    {
      name: 'roundTo',
      type: 'int -> double -> double',
      doc: '`roundTo n x` keeps `n` decimal places of `x`. A half goes to the even digit. Fails if `n` is negative.',
      examples: { 'roundTo 1 47.36': '47.4', 'roundTo 2 0.125': '0.12' },
      run: toPlaces(roundHalfEven),
    },
    {
      name: 'truncateTo',
      type: 'int -> double -> double',
      doc: '`truncateTo n x` cuts `x` off after `n` decimal places. Fails if `n` is negative.',
      examples: { 'truncateTo 1 47.36': '47.3' },
      run: toPlaces(Math.trunc),
    },
    {
      name: 'limit',
      type: 'double -> double -> double -> double',
      doc: '`limit low high x` holds `x` between the two bounds.',
      examples: { 'limit 4.0 20.0 23.1': '20.0' },
      run: (low: number, high: number, x: number) => {
        const raised = low <= x ? x : low;
        return high <= raised ? high : raised;
      },
    },
    {
      name: 'intToDouble',
      type: 'int -> double',
      doc: 'The int as a double.',
      examples: { 'intToDouble (Text.length "abc")': '3.0' },
      run: { inline: (x) => `Number(${x})` },
    },
    {
      name: 'doubleToInt',
      type: 'double -> int',
      doc: 'Drops the fraction, as `truncate` does.',
      examples: { 'doubleToInt 9.99': '9' },
      run: (x: number) => wholeToInt(Math.trunc(x)),
    },
    {
      name: 'random',
      type: '() -> double',
      doc: 'A number from 0 up to, but not including, 1. Each call gives another, and the same `?now` gives the same ones.',
      examples: { 'random () < 1.0': '#true' },
      run: (_unit: Value, runtime: Runtime) => runtime.random(),
    },
    { name: 'id', type: "'a -> 'a", doc: 'Its argument, unchanged.', examples: { 'id "P1"': '"P1"' }, run: UNCHANGED },
  ],
};
