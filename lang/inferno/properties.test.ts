import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits, check, compile, printType, ScriptError, toJson } from './index.ts';
import { conformanceCases } from './testing/conformance.ts';
import { outcome } from './testing/evaluate.ts';
import { programs } from './testing/programs.ts';
import { referenceOutcome } from './testing/reference.ts';
import { CLASSES } from './types/classes.ts';
import { Solver } from './types/solve.ts';
import { baseName, types } from './types/type.ts';

const seed = 20_251;
const NOW = 1_741_500_000_250;

test('generated scripts give the same value compiled and in the reference evaluator', () => {
  let values = 0;
  const agrees = (source) => {
    const checked = check(source);
    expect(checked.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    const { type, ...compiled } = outcome(source, { now: NOW, resolution: 4 });
    expect(compiled).toEqual(referenceOutcome(checked, { now: NOW, resolution: 4 }));
    if (type) values++;
  };
  fc.assert(fc.property(programs, agrees), { seed, numRuns: 600 });
  expect(values).toBeGreaterThan(300);
});

test('int arithmetic is exact on both sides of 2^53 and at the ends of the range', () => {
  const near = (centre) => fc.bigInt(-3n, 3n).map((offset) => BigInt.asIntN(64, centre + offset));
  const ints = fc.oneof(
    ...[0n, 2n ** 26n, 2n ** 53n, -(2n ** 53n), 2n ** 63n].map(near),
    fc.bigInt(-(2n ** 54n), 2n ** 54n),
  );
  const literal = (n) => `fromWord 0x${BigInt.asUintN(64, n).toString(16)}`;
  const agrees = (a, b, operator) => {
    const source = `let r = ${literal(a)} ${operator} ${literal(b)} in (r, r == r + ${literal(1n)} - ${literal(1n)}, -r, abs r)`;
    const { type: _type, ...compiled } = outcome(source);
    expect(compiled).toEqual(referenceOutcome(check(source)));
  };
  fc.assert(fc.property(ints, ints, fc.constantFrom('+', '-', '*', '/', '%', '**'), agrees), { seed, numRuns: 1000 });
});

test('the class solver finds a solution exactly when a blind search does', () => {
  const names = ['double', 'int', 'timeDiff', 'time', 'word64', 'word32', 'word16', 'bool'];
  const slot = fc.oneof({ weight: 5, arbitrary: fc.nat(3) }, { weight: 1, arbitrary: fc.constantFrom(...names) });
  const className = fc.constantFrom(
    ...CLASSES.keys(),
    'addition',
    'addition',
    'subtraction',
    'multiplication',
    'multiplication',
  );
  const constraint = fc.tuple(className, fc.tuple(slot, slot, slot));
  const assignments = [0, 1, 2, 3].reduce((all) => all.flatMap((rest) => names.map((name) => [...rest, name])), [[]]);

  const agrees = (drawn) => {
    // The ratio rule has cases of its own.
    fc.pre(drawn.every(([name, slots]) => name !== 'division' || slots[2] !== 'double'));
    const holds = (assignment) =>
      drawn.every(([name, slots]) =>
        CLASSES.get(name).some((instance) => instance.every((type, i) => type === (assignment[slots[i]] ?? slots[i]))),
      );
    const variables = [0, 1, 2, 3].map(types.variable);
    const constraints = drawn.map(([name, slots]) => ({
      className: name,
      types: slots.slice(0, CLASSES.get(name)[0].length).map((each) => variables[each] ?? types[each]),
    }));
    let solved = true;
    new Solver().solve(constraints, [], () => (solved = false));
    expect(solved).toBe(assignments.some(holds));
    if (solved) expect(holds(variables.map(baseName))).toBe(true);
  };
  fc.assert(fc.property(fc.array(constraint, { minLength: 1, maxLength: 5 }), agrees), { seed, numRuns: 1000 });
});

test('mutated scripts never crash the parser, the checker or the compiler', () => {
  const pieces = [
    ...'()[]{}|,;:=.`"\'\\$#?!-+*/<>_ \n1xé“–\ud83d',
    '${',
    '/*',
    '//',
    '->',
    '<-',
    '..',
    '0x',
    ' in ',
    'let ',
    'if ',
    ' then ',
    ' else ',
    'fun ',
    'match ',
    ' with ',
    'Some ',
    'None',
    'open ',
    'module ',
    'forall ',
    ' of ',
    'assert ',
    '',
  ];
  const mutation = fc.record({ at: fc.nat(), remove: fc.nat(6), insert: fc.constantFrom(...pieces) });
  const mutate = (source, { at, remove, insert }) => {
    const from = at % (source.length + 1);
    return source.slice(0, from) + insert + source.slice(from + remove);
  };
  const sources = fc
    .tuple(
      fc.constantFrom(...conformanceCases.map(({ src }) => src)),
      fc.array(mutation, { minLength: 1, maxLength: 4 }),
    )
    .map(([source, mutations]) => mutations.reduce(mutate, source));

  const survives = (source, freeNamesAreInputs) => {
    const checked = check(source, { freeNamesAreInputs, zone: 'Europe/Rome' });
    for (const { from, to, message, fixes = [] } of checked.diagnostics) {
      expect(from >= 0 && from <= to && to <= source.length).toBe(true);
      expect(message).not.toMatch(/undefined|\n/);
      for (const { edits } of fixes) expect(applyEdits(source, edits)).not.toBe(source);
    }
    printType(checked.type);
    checked.scopeAt(source.length);
    if (!checked.ok || checked.inputs.length > 0) return;
    try {
      toJson(compile(checked).run({ now: NOW, limits: { arrayLength: 10_000 } }), checked.type);
    } catch (error) {
      expect(error).toBeInstanceOf(ScriptError);
    }
  };
  fc.assert(fc.property(sources, fc.boolean(), survives), { seed, numRuns: 3000 });
});
