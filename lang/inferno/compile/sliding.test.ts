import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { check, compile, ScriptError, storedSeries, toJson, types, virtualSeries } from '../index.ts';
import { tagged } from '../testing/reference-prelude.ts';
import { referenceOutcome } from '../testing/reference.ts';
import { BAD, pagerOf } from '../testing/samples.ts';

const INPUTS = new Map(['a', 'b'].map((name) => [name, types.series(types.double)]));
const SECOND = 1000;

/** A status with bad samples and a silence, and a count that is a fraction for a while. */
const SAMPLES = {
  a: Array.from({ length: 700 }, (_, at) => [2100 * at, at % 97 === 5 ? BAD : ((at * at) >> 6) % 2]).filter(
    ([time]) => time < 500 * SECOND || time > 560 * SECOND,
  ),
  b: Array.from({ length: 370 }, (_, at) => [4000 * at + 1, at > 200 && at < 204 ? 0.1 * at : (at * 7) % 5]),
};
const TAGGED = Object.fromEntries(
  Object.entries(SAMPLES).map(([name, rows]) => [
    name,
    tagged(
      'series',
      rows.filter(([, value]) => value !== BAD).map(([at, value]) => [BigInt(at), tagged('double', value)]),
    ),
  ]),
);
const freshInputs = () =>
  new Map(Object.entries(SAMPLES).map(([name, rows]) => [name, storedSeries(pagerOf(rows, [700_300]), 'number')]));

const HEAD = `let limit = if ?now > Time.toTime (Time.seconds 900) then 0.6 else 0.0 in
  let isOn = fun look -> (look ? 0.0) > limit in
  let flag = fun look -> if isOn look then Some 1.0 else None in
  let steady = [i | i <- 1 .. (Time.timeToInt ?now / 300)] in
  let last = latestValue b in
  let onAt = fun time -> flag (valueAt a time) in
  let plus = (fun k -> fun x -> x + k) (last ? 0.0) in`;

/** Each gives an option of a double for a time `t`. */
const ROUNDS = [
  'flag (valueAt a t)',
  'valueAt b t',
  'onAt t',
  't |> valueAt a |> flag',
  'if isOn (valueAt a t) then valueAt b t else None',
  'valueAt b (t - Time.seconds 3)',
  'if Time.timeToInt t % 4 == 1 then valueAt b t else None',
  'if valueAt b t == last then Some 1.0 else None',
  'Option.map plus (valueAt b t)',
  'Option.map (fun x -> x + Array.length steady) (valueAt b t)',
  'if t > ?now - Time.seconds 50 then valueAt b t else None',
  'if latestValue a == Some 1.0 then valueAt b t else None',
  'let ?resolution = toResolution 16 in flag (valueAt a t)',
  'latestValueBefore t b',
  'valueAtOrAdjacent a t',
  'Option.map (fun x -> x * 1.0e15) (valueAt b t)',
  'Some (Array.sum [valueAt a (t + Time.seconds i) ? 2.0 | i <- [0, 5]] |> floor |> intToDouble)',
  'if valueAt b t == Some 20.1 then Some ([1.0] !! 1) else valueAt b t',
];

const FOLDS = [
  (looks) => `let looks = ${looks} in Array.length (Array.keepSomes looks) / (Array.length looks + 1.0)`,
  (looks) => `Array.sum (Array.keepSomes ${looks})`,
  (looks) => `Array.average (Array.filter (fun x -> x != 2.0) (Array.keepSomes ${looks}))`,
  (looks) => `Array.sum [round x * 1000 | x <- Array.keepSomes ${looks}]`,
  (looks) => `Array.maximum (Array.keepSomes ${looks})`,
];

const scriptsWith = (round) =>
  fc
    .record({
      fold: fc.constantFrom(...FOLDS),
      isMap: fc.boolean(),
      step: fc.constantFrom(4, 4, 4, 3),
      resolution: fc.constantFrom('4', '4', '2', '(if ?now > Time.toTime (Time.seconds 700) then 8 else 4)'),
      start: fc.constantFrom(
        '(?now - Time.seconds 300)',
        '(?now - Time.seconds 301)',
        '(Time.toTime (Time.seconds 410))',
      ),
    })
    .map(({ fold, isMap, step, resolution, start }) => {
      const times = `(Time.intervalEvery (Time.seconds ${step}) ${start} ?now)`;
      const looks = isMap ? `(Array.map (fun t -> ${round}) ${times})` : `[${round} | t <- ${times}]`;
      return `let ?resolution = toResolution ${resolution} in ${HEAD} ${fold(looks)}`;
    });

const moves = fc.array(fc.constantFrom(0, 0.25, 1, 3, 12, 12, 12, 24, 24, 37, 60, 60, 200, -12), {
  minLength: 16,
  maxLength: 16,
});

function outcomeOf(checked, run) {
  try {
    return { value: toJson(run(), checked.type) };
  } catch (error) {
    if (error instanceof ScriptError) return { error: 'runtime' };
    throw error;
  }
}

test.each(ROUNDS)(
  'a moving window gives the values of the reference evaluator, and the look-ups of the plain order: %s',
  (round) => {
    const agrees = (source, steps) => {
      const checked = check(source, { inputs: INPUTS });
      expect(checked.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      const program = compile(checked);
      const [inputs, traced] = [freshInputs(), freshInputs()];
      let [now, hasFailed] = [620 * SECOND, false];
      for (const step of steps) {
        now += step * SECOND;
        const outcome = outcomeOf(checked, () => program.run({ now, inputs }));
        expect(outcome).toEqual(referenceOutcome(checked, { now, inputs: TAGGED }));
        hasFailed ||= 'error' in outcome;
        program.trace({ now, inputs: traced });
      }
      const reads = (all) =>
        [...all.values()].map((series) => [
          [...series.lookups].filter(([, { lookups }]) => lookups > 0),
          series.readSpan(),
        ]);
      if (!hasFailed) expect(reads(inputs)).toEqual(reads(traced));
    };
    fc.assert(fc.property(scriptsWith(round), moves, agrees), {
      seed: 4,
      numRuns: 8,
      unbiased: true,
      endOnFailure: true,
    });
  },
);

test.each([
  ['that a fraction enters', '(?now - Time.seconds 63)', [0.1, 0, 0, 0], [100, 104], 0.1],
  ['that shrinks', '(Time.toTime (Time.seconds 0))', [1, 2, 4, 8], [104, 102], 3 + 1 + 2],
])('a window %s gives the sum of its own values', (_, start, values, nows, sum) => {
  const rows = values.map((value, at) => [(101 + at) * SECOND, value]);
  const inputs = new Map([['a', storedSeries(pagerOf([[40 * SECOND, 3], ...rows]), 'number')]]);
  const source = `Array.sum [valueAt a t ? 0.0 | t <- Time.intervalEvery (Time.seconds 1) ${start} ?now]`;
  const program = compile(check(source, { inputs: INPUTS }));
  expect(nows.map((now) => program.run({ now: now * SECOND, inputs })).at(-1)).toBe(sum);
});

const SHARE = `let ?resolution = toResolution 4 in
  let looks = [valueAt a t | t <- Time.intervalEvery (Time.seconds 4) (?now - Time.seconds 1000) ?now] in
  Array.length (Array.keepSomes looks) / (Array.length looks + 0.0)`;

test('only the rounds that enter and leave a window are run', () => {
  const inputs = freshInputs();
  const chunkValues = vi.spyOn(inputs.get('a'), 'chunkValues');
  const program = compile(check(SHARE, { inputs: INPUTS }));
  for (const now of [1100, 1180, 1262]) program.run({ now: now * SECOND, inputs });
  expect(chunkValues.mock.calls.map(([, , count]) => count)).toEqual([251, 20, 20, 20, 20]);
});

test('a window over a virtual input is run whole, since that reads series of its own', () => {
  const series = virtualSeries(compile(check('valueAt a ?now', { inputs: INPUTS })), freshInputs());
  const chunkValue = vi.spyOn(series, 'chunkValue');
  const program = compile(check(SHARE, { inputs: INPUTS }));
  for (const now of [1100, 1180]) program.run({ now: now * SECOND, inputs: new Map([['a', series]]) });
  expect(chunkValue).toHaveBeenCalledTimes(2 * 251);
});
