import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  check,
  compile,
  parameterElementType,
  ScriptLimitError,
  storedSeries,
  types,
  virtualSeries,
} from '../index.ts';
import { attempt, outcome, shown } from '../testing/evaluate.ts';
import { tagged } from '../testing/reference-prelude.ts';
import { referenceOutcome } from '../testing/reference.ts';
import { BAD, pagerOf, seriesInput } from '../testing/samples.ts';

const AT = 'let at = fun n -> Time.toTime (Time.seconds n) in ';

function virtual(source, inputs = {}) {
  const entries = Object.entries(inputs);
  const checked = check(source, { inputs: new Map(entries.map(([name, { type }]) => [name, type])) });
  const values = new Map(entries.map(([name, { value }]) => [name, value]));
  return {
    type: types.series(parameterElementType(checked.type)),
    value: virtualSeries(compile(checked, { asserts: false }), values),
  };
}

describe.each([[[]], [[0, 10, 16, 17, 31, 100]]])('stored series, in pages cut at %j', (borders) => {
  const inputs = () => ({
    s: seriesInput({ '-3': 9, 10: 1, 10.5: 2, 15: 6, 16: 4, 20: BAD, 31: 8, 50: BAD }, borders),
    mode: seriesInput({ 1: 'HAND', 5: 'AUTO', 9: BAD, 16: 'OFF' }, borders),
  });
  test.each([
    ['averages the samples of one second', 1, 'valueAt s (at 10)', 'Some 1.5'],
    ['carries nothing forward', 1, 'valueAt s (at 11)', 'None'],
    ['does not weight by time', 16, 'valueAt s (at 0)', 'Some 3.0'],
    ['starts a chunk on its border, and skips bad samples', 16, 'valueAt s (at 16)', 'Some 6.0'],
    ['takes a chunk of bad samples as empty', 16, 'valueAt s (at 50)', 'None'],
    ['counts chunks back from the epoch', 16, 'valueAt s (at (-16))', 'Some 9.0'],
    ['gives the last text of a chunk', 16, 'valueAt mode (at 0)', 'Some "AUTO"'],
    ['gives no text for an empty chunk', 4, 'valueAt mode (at 9)', 'None'],
    ['tries the earlier neighbour in the first half', 16, 'valueAtOrAdjacent s (at 39)', 'Some 6.0'],
    ['does not try it in the second half', 16, 'valueAtOrAdjacent s (at 40)', 'None'],
    ['tries the later neighbour in the second half', 4, 'valueAtOrAdjacent s (at 26)', 'Some 8.0'],
    ['tries no neighbour at resolution 1', 1, 'valueAtOrAdjacent s (at 14)', 'None'],
    [
      'lists raw samples with both ends',
      1,
      'valuesBetween s (at 10) (at 16)',
      '[(1.0, 10s),(2.0, 10.5s),(6.0, 15s),(4.0, 16s)]',
    ],
    ['lists whole chunks that start in the range', 16, 'valuesBetween s (at 1) (at 16)', '[(6.0, 16s)]'],
    ['lists chunks of text', 16, 'valuesBetween mode (at 0) (at 99)', '[("AUTO", 0s),("OFF", 16s)]'],
    ['lists nothing backwards', 16, 'valuesBetween s (at 17) (at 16)', '[]'],
    ['includes ?now in the latest', 16, 'let ?now = at 16 in latestValueAndTime s', 'Some (4.0, 16s)'],
    ['excludes the time in the latest before', 16, 'latestValueAndTimeBefore (at 16) s', 'Some (6.0, 15s)'],
    ['looks back over bad samples and pages', 1, 'let ?now = at 9999 in latestValue s', 'Some 8.0'],
    ['has nothing before the first sample', 1, 'latestValueBefore (at (-3)) s', 'None'],
    [
      'reads the resolution at the last argument',
      1,
      'let f = TachDB.valueAt s in let ?resolution = toResolution 16 in f (at 0)',
      'Some 3.0',
    ],
    [
      'keeps resolutions apart',
      1,
      '[let ?resolution = toResolution r in valueAt s (at 0) | r <- [1, 16, 1]]',
      '[None,Some 3.0,None]',
    ],
  ])('%s', (_name, resolution, source, gives) => {
    expect(shown(AT + source, { inputs: inputs(), resolution })).toBe(gives);
  });
});

test('the historian functions agree with brute force, wherever pages are cut', () => {
  const time = fc.integer({ min: -160, max: 160 }).map((quarter) => quarter * 250);
  const samples = fc.uniqueArray(fc.tuple(time, fc.option(fc.integer({ min: -9, max: 9 }), { nil: BAD })), {
    selector: ([at]) => at,
    maxLength: 40,
  });
  const source = `(valueAt s ?now, valueAtOrAdjacent s ?now, valuesBetween s ?now t, valuesBetween s t ?now, latestValue s,
    latestValueAndTime s, latestValueBefore t s, latestValueAndTimeBefore ?now s, valueAt s t, valueAt s ?now)`;

  const agrees = (drawn, borders, isText, now, t, resolution) => {
    const element = isText ? 'text' : 'double';
    const sorted = drawn
      .map(([at, value]) => [at, isText && value !== BAD ? `v${value}` : value])
      .sort(([a], [b]) => a - b);
    const s = {
      type: types.series(types[element]),
      value: storedSeries(pagerOf(sorted, borders), isText ? 'text' : 'number'),
    };
    const options = { now, resolution, inputs: { s, t: { type: types.time, value: t } } };
    const good = sorted.filter(([, value]) => value !== BAD).map(([at, value]) => [BigInt(at), tagged(element, value)]);
    const inputs = { s: tagged('series', good), t: tagged('time', BigInt(t)) };
    const expected = referenceOutcome(attempt(source, options).checked, { now, resolution, inputs });
    expect(outcome(source, options).value).toEqual(expected.value);
  };
  const resolution = fc.constantFrom(1, 2, 4, 16, 64);
  fc.assert(fc.property(samples, fc.array(time), fc.boolean(), time, time, resolution, agrees), {
    seed: 7,
    numRuns: 600,
  });
});

test('a page is asked for once while reads stay in it', () => {
  const s = seriesInput({ 1: 1, 2: 2, 3: 3 }, [100]);
  attempt(`${AT}[valueAt s (at n) | n <- 0 .. 50]`, { inputs: { s } });
  expect(s.pager.requests).toBe(1);
});

test('a series counts its look-ups and the empty ones, by resolution', () => {
  const s = seriesInput({ 1: 1 });
  attempt(
    `${AT}([valueAt s (at n) | n <- 0 .. 3], let ?resolution = toResolution 4 in valueAtOrAdjacent s (at 4), latestValue s)`,
    { inputs: { s } },
  );
  expect(Object.fromEntries(s.value.lookups)).toEqual({ 1: { lookups: 4, empty: 3 }, 4: { lookups: 1, empty: 0 } });
});

describe('virtual series', () => {
  const inputs = () => {
    const a = seriesInput({ 10: 1, 20: 0, 25: BAD, 30: 4 });
    const b = seriesInput({ 15: 2, 20: 3 });
    const sum = virtual('Option.map (fun x -> x + (latestValue b ? 0.0)) (latestValue a)', { a, b });
    return {
      sum,
      doubled: virtual('Option.map ((*) 2.0) (latestValue sum)', { sum }),
      clock: virtual('assert #false in Time.timeToInt ?now * resolutionToInt ?resolution'),
      fragile: virtual('8 % round (latestValue a ? 0.0)', { a }),
      length: virtual('Time.timeToInt ?until - Time.timeToInt ?now'),
    };
  };
  test.each([
    ['is evaluated at the time itself, at the resolution of its reader', 4, 'valueAt clock (at 7)', 'Some 28'],
    ["is evaluated at its reader's ?now", 1, 'let ?now = at 7 in latestValueAndTime clock', 'Some (7, 7s)'],
    ['is evaluated a second before', 1, 'latestValueAndTimeBefore (at 7) clock', 'Some (6, 6s)'],
    ['is evaluated at chunk starts', 4, 'valuesBetween clock (at 1) (at 8)', '[(16, 4s),(32, 8s)]'],
    [
      'is evaluated at the samples of its inputs',
      1,
      'valuesBetween sum (at 0) (at 30)',
      '[(1.0, 10s),(3.0, 15s),(3.0, 20s),(7.0, 30s)]',
    ],
    [
      'finds those through other virtual series',
      1,
      'valuesBetween doubled (at 16) (at 99)',
      '[(6.0, 20s),(14.0, 30s)]',
    ],
    ['has no samples without inputs', 1, 'valuesBetween clock (at 0) (at 9)', '[]'],
    ['has no value where it gives None', 4, '(valueAt sum (at 9), valueAtOrAdjacent sum (at 9))', '(None, Some 1.0)'],
    ['has no value where it fails', 1, 'valuesBetween fragile (at 0) (at 99)', '[(0, 10s),(0, 30s)]'],
    [
      'gets the ?until of its reader',
      1,
      '[let ?until = at n in latestValue length | n <- [5, 9, 5]]',
      '[Some 5,Some 9,Some 5]',
    ],
    [
      'is remembered by resolution too',
      1,
      '[let ?resolution = toResolution r in valueAt clock (at 1) | r <- [2, 4]]',
      '[Some 2,Some 4]',
    ],
  ])('%s', (_name, resolution, source, gives) => {
    expect(shown(AT + source, { inputs: inputs(), resolution })).toBe(gives);
  });

  test('a period parameter is read only with latestValue, and makes its reader one', () => {
    const { length } = inputs();
    const outer = virtual('latestValue length', { length });
    expect(shown('latestValue outer', { inputs: { outer }, until: 60_000 })).toBe('Some 60');
    expect(shown('latestValue outer', { inputs: { outer } })).toMatch(/`\?until` has no value/);
    expect(shown('valueAt outer ?now', { inputs: { outer }, until: 1 })).toMatch(/only `latestValue` can read it/);
    const hourly = virtual('let ?until = ?now + Time.hours 1 in latestValue length', { length });
    expect(shown('valueAt hourly ?now', { inputs: { hourly } })).toBe('Some 3600');
  });

  test('each time is evaluated once, unless the script is slight', () => {
    const s = seriesInput({ 1: 1 });
    const v = virtual('Array.findFirstSome [valueAt s ?now]', { s });
    attempt(`${AT}[valueAt v (at (n % 3)) | n <- 1 .. 30]`, { inputs: { v } });
    expect(s.value.lookups.get(1).lookups).toBe(3);
  });

  test('a limit broken inside stops the reader', () => {
    const huge = virtual('Array.length (1 .. 10000000000)');
    const { thrown } = attempt('\nlatestValue huge', { inputs: { huge } });
    expect(thrown).toBeInstanceOf(ScriptLimitError);
    expect(thrown.message).toMatch(/^Line 2.*line 1 of an input's script.*limit/);
  });
});
