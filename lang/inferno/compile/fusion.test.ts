import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, compile, storedSeries, types } from '../index.ts';
import { attempt, outcome, shown } from '../testing/evaluate.ts';
import { tagged } from '../testing/reference-prelude.ts';
import { referenceOutcome } from '../testing/reference.ts';
import { BAD, pagerOf } from '../testing/samples.ts';
import { Generator } from './generate.ts';

/** Rows of `let`s over arrays of doubles, which read each other in every way that decides what may be fused. */
const scripts = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))).map((random) => {
  const pick = (list) => list[random.next().value % list.length];
  const [arrays, numbers, functions] = [[], ['1.5', '(-2.0)'], ['abs']];
  const number = () => pick(numbers);
  const look = (time) => `valueAt s (${time})`;
  const change = () =>
    pick([
      () => pick(functions),
      () => `(fun x -> ${pick(functions)} x * ${number()})`,
      () => `(fun x -> x + (${look('?now')} ? 0.25))`,
      () => `(fun x -> [x, 1.0] !! (if x == 7.0 then 2 else 0))`,
    ])();
  const array = (depth) => {
    const sources = [
      () => `[i + 0.0 | i <- -1 .. ${pick([-2, 0, 4])}]`,
      () => `[${look('t')} ? 0.5 | t <- Time.intervalEvery (Time.seconds ${pick([1, 3])}) start ?now]`,
      () => `(Array.keepSomes [${look('t')} | t <- Time.intervalEvery (Time.seconds 2) start ?now])`,
      () => '(Array.map fst (valuesBetween s start ?now))',
      ...[...arrays, ...arrays, ...arrays].map((name) => () => name),
    ];
    if (depth === 0) return pick(sources)();
    const inner = () => array(depth - 1);
    return pick([
      inner,
      () => `(Array.map ${change()} ${inner()})`,
      () => `(${inner()} |> Array.map ${change()} |> Array.filter (fun x -> x > ${number()}))`,
      () => `[${change()} x | x <- ${inner()}, if x != ${number()}]`,
      () => `[x - y | x <- ${inner()}, y <- Array.take 2 ${array(0)}]`,
      () => `(Array.reverse ${inner()})`,
      () => `[fst p - snd p | p <- zip ${inner()} ${array(0)}]`,
      () => `[let ?resolution = toResolution r in ${look('?now')} ? x | x <- ${inner()}, r <- [2, 2, 4]]`,
    ])();
  };
  const fold = () => {
    const items = array(pick([0, 0, 1, 2]));
    return pick([
      () => `(Array.length ${items} + 0.0)`,
      () => `(${items} |> Array.sum |> sqrt |> max 0.0)`,
      () => `(Array.${pick(['average', 'minimum', 'maximum'])} ${items} ? ${number()})`,
      () => `(Array.reduce (fun a x -> a * 0.5 + ${change()} x) ${number()} ${items})`,
      () => `(fst (Array.reduce (fun p x -> (snd p + x, fst p * 0.5)) (1.0, ${number()}) ${items}))`,
      () => `(Array.reduce (fun f x -> fun y -> f y - x) id ${items} 3.0)`,
    ])();
  };
  const lines = Array.from({ length: pick([1, 3, 5, 8]) }, (_, index) => {
    const named = (names, value) => (names.push(`n${index}`), `let n${index} = ${value} in`);
    return pick([
      () => named(arrays, array(pick([0, 1, 2]))),
      () => named(arrays, array(pick([0, 1]))),
      () => named(numbers, fold()),
      () => named(numbers, `if ${number()} > 0.0 then ${fold()} else ${fold()}`),
      () => named(functions, `fun x -> x + ${pick([number, fold])()}`),
      () =>
        named(functions, `fun x -> let own = [x, 2.0] |> Array.map ${change()} in Array.sum own / Array.length own`),
      () => `let ?resolution = toResolution ${pick([1, 2, 8])} in`,
      () => `let ?now = ?now - Time.seconds 4 in`,
    ])();
  });
  const result = `(${fold()}, ${fold()}, [${numbers.join(', ')}], ${pick([() => array(1), () => '0.0'])()})`;
  return ['let start = ?now - Time.seconds 20 in', ...lines, result].join('\n');
});

const time = fc.integer({ min: -100, max: 20 }).map((quarter) => quarter * 250);
const samples = fc
  .uniqueArray(fc.tuple(time, fc.option(fc.integer({ min: -9, max: 9 }), { nil: BAD })), {
    selector: ([at]) => at,
    maxLength: 60,
    size: 'max',
  })
  .map((drawn) => drawn.sort(([a], [b]) => a - b));

/** Says whether the script gave a value. */
function agrees(source, drawn, borders) {
  const series = () => storedSeries(pagerOf(drawn, borders), 'number');
  const inputs = { s: { type: types.series(types.double), value: series() } };
  const { type, ...compiled } = outcome(source, { inputs });
  const good = drawn.filter(([, value]) => value !== BAD).map(([at, value]) => [BigInt(at), tagged('double', value)]);
  const checked = check(source, { inputs: new Map([['s', inputs.s.type]]) });
  expect(checked.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(compiled).toEqual(referenceOutcome(checked, { inputs: { s: tagged('series', good) } }));
  if (!type) return false;
  const traced = series();
  compile(checked).trace({ now: 0, inputs: new Map([['s', traced]]) });
  expect([inputs.s.value.lookups, inputs.s.value.readSpan()]).toEqual([traced.lookups, traced.readSpan()]);
  return true;
}

test('fused loops give the value of the reference evaluator, and read what the plain order reads', () => {
  let values = 0;
  const counts = (...drawn) => void (values += Number(agrees(...drawn)));
  fc.assert(fc.property(scripts, samples, fc.array(time, { maxLength: 3 }), counts), { seed: 9, numRuns: 400 });
  expect(values).toBeGreaterThan(250);
});

test.each([
  ['in every round', 'valueAt s t ? 0.5'],
  ['twice', '(valueAt s t ? 0.5) * (valueAt s t ? 3.0)'],
  ['in some rounds', 'if t < ?now - Time.seconds 900 then valueAt s t ? 0.5 else 1.0'],
  ['at another resolution', 'let ?resolution = toResolution 16 in valueAt s t ? 0.5'],
  ['in a series that the round chooses', 'valueAt ([s, s] !! 1) t ? 0.5'],
  ['in an inner loop', 'Array.sum [valueAt s t ? i | i <- [1.0, 2.0], if i > 1.0 || t < ?now - Time.seconds 900]'],
])('the same holds for long loops over times, which look up %s', (_, round) => {
  const drawn = Array.from({ length: 900 }, (_, at) => [2100 * (at - 890), at === 700 ? BAD : (at * at) % 7]);
  for (const [step, from, to] of [
    [4, 1700, 0],
    [4, 1000, 500],
    [1, 2300, -30],
    [-7, 0, 2000],
  ]) {
    const [start, end] = [from, to].map((seconds) => `(?now - Time.seconds (${seconds}))`);
    const times = `Time.intervalEvery (Time.seconds (${step})) ${start} ${end}`;
    const source = `let ?resolution = toResolution 4 in [Array.sum [${round} | t <- ${times}] | pass <- 1 .. 2]`;
    expect(agrees(source, drawn, [-1_200_300])).toBe(true);
  }
});

test('look-ups that a failed loop never came to are not counted', () => {
  const s = { type: types.series(types.double), value: storedSeries(pagerOf([[0, 1]]), 'number') };
  const source =
    'Array.sum [[1.0] !! round (valueAt s t ? 0.0) | t <- Time.intervalEvery (Time.seconds 1) ?now (?now + Time.hours 1)]';
  expect(attempt(source, { inputs: { s } }).error).toBeDefined();
  expect(s.value.lookups.get(1)).toEqual({ lookups: 1, empty: 0 });
});

test('folds that read one array by name share its loop, and no array is made', () => {
  const source = `let xs = [if i % 3 == 0 then Some i else None | i <- 1 .. 9] in let some = Array.keepSomes xs in
    if Array.length some == 0 then None else Some (Array.sum some / Array.length xs)`;
  const code = new Generator(check(source), { asserts: true, fuse: true }).output.finish();
  expect(code.match(/for \(/g)).toHaveLength(1);
  expect(code).not.toContain('append');
  expect(shown(source)).toBe('Some 2.0');
});

test('of two errors, the one that comes first in the plain order is given', () => {
  const { error } = attempt('Array.sum (Array.map (fun i -> [1] !! i) [9 % (3 - i) + 5 | i <- 1 .. 3])');
  expect(error.message).toMatch(/right side of `%` is zero/);
});

test('a fold that would fail does no harm in a branch that is not taken', () => {
  const source =
    'let xs = [Time.days 90000000 | i <- 1 .. 3] in if Array.length xs > 5 then Array.sum xs else Time.seconds 1';
  expect(shown(source)).toBe('1s');
});
