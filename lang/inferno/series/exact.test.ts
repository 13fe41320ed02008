import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, compile, storedSeries, types, virtualSeries } from '../index.ts';
import { attempt, shown } from '../testing/evaluate.ts';
import { BAD, pagerOf } from '../testing/samples.ts';

const SERIES = types.series(types.double);
const END = 60;

function program(source, inputs) {
  return compile(check(source, { inputs: new Map(Object.entries(inputs)) }));
}

/** Times are whole seconds from 0 to `END`. A cut is a hole, which runs from that second to the next sample. */
const histories = fc.record({
  samples: fc
    .uniqueArray(
      fc.tuple(fc.nat(END), fc.oneof({ arbitrary: fc.integer({ min: -1, max: 6 }), weight: 5 }, fc.constant(BAD))),
      {
        selector: ([second]) => second,
        maxLength: 25,
        size: 'max',
      },
    )
    .map((samples) => samples.sort(([a], [b]) => a - b)),
  cuts: fc.array(fc.nat(END), { maxLength: 3 }),
  borders: fc.array(fc.nat(END), { maxLength: 8 }),
  step: fc.boolean(),
  maxGap: fc.constantFrom(Infinity, Infinity, 2, 5),
  rollover: fc.constantFrom(null, 10),
});
const seconds = fc.integer({ min: -3, max: END + 3 });

function stored({ samples, cuts, borders, step, maxGap, rollover }) {
  const holes = [...cuts, END].sort((a, b) => a - b).map((cut) => ({ from: cut * 1000 }));
  const rows = samples.map(([second, value]) => [second * 1000, value]);
  const pages = borders.map((second) => second * 1000);
  return storedSeries(pagerOf(rows, pages, { step, holes, maxGap: maxGap * 1000, rollover }), 'number');
}

/** What the rules say of one second: its sample's value, and the line across it. Undefined where it is unknown. */
function secondOf({ samples, cuts, step, maxGap }, second) {
  const index = samples.findLastIndex(([at]) => at <= second);
  if (index < 0 || samples[index][1] === BAD) return undefined;
  const [[at, held], [nextAt, next] = [Infinity]] = [samples[index], samples[index + 1]];
  const isCutBy = (limit) => [...cuts, END].some((cut) => cut >= at && cut <= limit) || limit - at >= maxGap;
  if (isCutBy(second)) return undefined;
  const rise = step || next === BAD || isCutBy(nextAt - 1) ? 0 : (next - held) / (nextAt - at);
  return { second, held, start: held + rise * (second - at), end: held + rise * (second + 1 - at) };
}

const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function fitted(points) {
  const mean = (part) => sum(points.map((point) => point[part])) / points.length;
  const [x, y] = [mean(0), mean(1)];
  return sum(points.map(([at, value]) => (at - x) * (value - y))) / sum(points.map(([at]) => (at - x) ** 2));
}

/** The readings less their glitches, with each drop made good. */
function bruteIncrease(history, from, to) {
  const good = history.samples.filter(([, value]) => value !== BAD);
  let base = good[0][1];
  const growths = good.slice(1).map(([at, value], index) => {
    const between = range(good[index][0], at);
    const gap = between.filter((second) => !secondOf(history, second));
    const [nextAt, next] = good[index + 2] ?? [];
    if (value < base && next >= base) {
      if (gap.length === 0) return 0;
      // A glitch that ends a gap reads as the line between its neighbours.
      value = base + ((next - base) * between.length) / (nextAt - good[index][0]);
    }
    const growth = value >= base ? value - base : (history.rollover ?? base) - base + Math.max(0, value);
    base = value;
    if (gap.length > 0) return gap[0] >= from && at <= to ? growth : 0;
    if (history.step) return at >= from && at < to ? growth : 0;
    return (growth * between.filter((second) => second >= from && second < to).length) / between.length;
  });
  return sum(growths);
}

function bruteForce(history, from, to) {
  const known = range(from, to).flatMap((second) => secondOf(history, second) ?? []);
  const good = history.samples.filter(([, value]) => value !== BAD);
  const inside = good.filter(([at]) => at >= from && at < to);
  const ifKnown = (value) => (known.length > 0 ? value() : null);
  const reached = [...known.flatMap(({ start, end }) => [start, end]), ...inside.map(([, value]) => value)];
  const area = sum(known.map(({ start, end }) => (start + end) / 2));
  const spans = (list) =>
    list
      .filter((second) => !list.includes(second - 1))
      .map((first) => [first * 1000, range(first, END + 9).find((second) => !list.includes(second)) * 1000]);
  const high = known.filter(({ held }) => held > 2).map(({ second }) => second);
  const starts = good.filter(([at, value], index) => at >= from && at < to && value > 0 && good[index - 1]?.[1] <= 0);
  // Two points of Gauss integrate a product of lines exactly.
  const gauss = known.flatMap(({ second, start, end }) =>
    [0.5 - 12 ** -0.5, 0.5 + 12 ** -0.5].map((part) => [second + part, start + part * (end - start)]),
  );
  const timeUpTo = (value) =>
    sum(
      known.map(({ start, end }) =>
        start === end
          ? Number(start <= value)
          : Math.min(1, Math.max(0, (value - Math.min(start, end)) / Math.abs(end - start))),
      ),
    );
  let [low, top] = [-2, 7];
  while (top - low > 1e-11) {
    [low, top] = timeUpTo((low + top) / 2) < 0.371 * known.length ? [(low + top) / 2, top] : [low, (low + top) / 2];
  }
  const atStart = good.find(([at]) => at === from)?.[1];
  const isBadAtStart = history.samples.some(([at, value]) => at === from && value === BAD);

  return {
    'at s a': isBadAtStart ? null : (atStart ?? secondOf(history, from - 1)?.end ?? null),
    'timeAverage s a b': ifKnown(() => area / known.length),
    'integral (Time.minutes 1) s a b': ifKnown(() => area / 60),
    'minimum s a b': ifKnown(() => Math.min(...reached)),
    'maximum s a b': ifKnown(() => Math.max(...reached)),
    'percentile 37.1 s a b': ifKnown(() => top),
    'slope (Time.seconds 1) s a b': ifKnown(() => fitted(gauss)),
    'sampleSlope (Time.seconds 1) s a b': inside.length > 1 ? fitted(inside) : null,
    'durationWhere (fun x -> x > 2.0) s a b': high.length * 1000,
    'periodsWhere (fun x -> x > 2.0) s a b': spans(high),
    'knownPeriods s a b': spans(known.map(({ second }) => second)),
    'coverage s a b': to > from ? known.length / (to - from) : 0,
    'starts s a b': starts.length,
    'startTimes s a b': starts.map(([at]) => at * 1000),
    'increase s a b': ifKnown(() => bruteIncrease(history, from, to)),
    'samples s a b': inside.map(([at, value]) => [value, at * 1000]),
    'sum s a b': inside.length > 0 ? sum(inside.map(([, value]) => value)) : null,
  };
}

describe('every Series function equals a brute-force one', () => {
  const copy = program('latestValue s', { s: SERIES });
  const programs = new Map();

  test.each([
    ['on a stored series', (series) => series],
    ['on a virtual series', (series) => virtualSeries(copy, new Map([['s', series]]))],
  ])('%s', (kind, wrap) => {
    const property = fc.property(histories, seconds, seconds, (given, from, to) => {
      const history = kind.includes('virtual') ? { ...given, rollover: null } : given;
      const inputs = new Map([
        ['s', wrap(stored(history))],
        ['a', from * 1000],
        ['b', to * 1000],
      ]);
      for (const [call, wanted] of Object.entries(bruteForce(history, from, to))) {
        if (!programs.has(call)) {
          programs.set(call, program(`Series.${call}`, { s: SERIES, a: types.time, b: types.time }));
        }
        const value = programs.get(call).run({ now: 0, resolution: 64, inputs });
        expect(value, call).toEqual(typeof wanted === 'number' ? expect.closeTo(wanted, 8) : wanted);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 400 });
  });
});

test('Periods works as sets of seconds do', () => {
  const lists = fc.array(fc.tuple(fc.nat(80), fc.integer({ min: -1, max: 4 })), { maxLength: 40, size: 'max' });
  const PERIODS = types.array(types.tuple([types.time, types.time]));
  const calls = program(
    'open Periods in [union p q, intersection p q, difference p q, complement p ?now ?until, clip p ?now ?until, mergeClose (Time.seconds 2) p, dropShort (Time.seconds 3) p]',
    { p: PERIODS, q: PERIODS },
  );
  fc.assert(
    fc.property(lists, lists, (...both) => {
      const [p, q] = both.map((list) => list.map(([from, length]) => [from * 1000, (from + length) * 1000]));
      const [inP, inQ] = [p, q].map(
        (list) => (second) => list.some(([from, to]) => from <= second * 1000 && second * 1000 < to),
      );
      const inWindow = (second) => second >= 10 && second < 50;
      const wanted = [
        (second) => inP(second) || inQ(second),
        (second) => inP(second) && inQ(second),
        (second) => inP(second) && !inQ(second),
        (second) => inWindow(second) && !inP(second),
        (second) => inWindow(second) && inP(second),
        (second) =>
          inP(second) ||
          [
            [1, 1],
            [1, 2],
            [2, 1],
          ].some(([back, ahead]) => inP(second - back) && inP(second + ahead)),
        (second) => [0, 1, 2].some((back) => [0, 1, 2].every((ahead) => inP(second - back + ahead))),
      ].map((holds) => {
        const edges = range(0, 90).filter((second) => holds(second) !== holds(second - 1));
        return range(0, edges.length / 2).map((index) => [edges[2 * index] * 1000, edges[2 * index + 1] * 1000]);
      });
      expect(
        calls.run({
          now: 10_000,
          until: 50_000,
          inputs: new Map([
            ['p', p],
            ['q', q],
          ]),
        }),
      ).toEqual(wanted);
    }),
    { seed: 5, numRuns: 200 },
  );
});

describe('other series', () => {
  const input = (rows, type = SERIES, kind = 'number') => ({ type, value: storedSeries(pagerOf(rows), kind) });
  const flow = input(range(0, 2001).map((second) => [second * 1000, second % 10 < 3 ? 40 : 0.2]));
  const virtual = (source, element, inputs = { flow }) => {
    const entries = Object.entries(inputs);
    const inner = program(source, Object.fromEntries(entries.map(([name, { type }]) => [name, type])));
    return {
      s: {
        type: types.series(element),
        value: virtualSeries(inner, new Map(entries.map(([name, { value }]) => [name, value]))),
      },
    };
  };
  const over = (source, inputs, until = 2_000_000) => shown(source, { inputs, until });

  test('a script of constants is a step series, also over many of its pages', () => {
    const inputs = virtual('if (latestValue flow ? 0.0) > 1.0 then 1.0 else 0.0', types.double);
    expect(over('(Series.at s (?now + Periods.fromSeconds 2.5), Series.starts s ?now ?until)', inputs)).toBe(
      '(Some 1.0, 199)',
    );
  });

  test('None and errors are bad samples, and bools and texts keep their values', () => {
    const failing = virtual('[#true] !! (if (latestValue flow ? 0.0) > 1.0 then 0 else 1)', types.bool);
    expect(over('(Series.coverage s ?now ?until, Series.durationWhere id s ?now ?until)', failing)).toBe('(0.3, 600s)');
    const s = input(
      [
        [0, 'Auto'],
        [4000, 'Hand'],
        [6000, 'Auto'],
        [9000, 'Auto'],
      ],
      types.series(types.text),
      'text',
    );
    expect(
      over('Series.durationWhere (fun mode -> mode == "Auto") s (?now + Time.seconds 1) ?until', { s }, 8000),
    ).toBe('5s');
  });

  test('a script of two inputs has the sample times of both', () => {
    const [a, b] = [
      input([
        [0, 1],
        [4000, 2],
      ]),
      input([
        [0, 10],
        [3000, 20],
        [4000, 20],
      ]),
    ];
    const inputs = virtual('(latestValue a ? 0.0) + (latestValue b ? 0.0)', types.double, { a, b });
    expect(over('Series.samples s ?now ?until', inputs)).toBe('[(11.0, 0s),(21.0, 3s),(22.0, 4s)]');
  });

  test('a period parameter is refused, and a long window stays under the limits', () => {
    expect(over('Series.at s ?now', virtual('Series.coverage flow ?now ?until', types.double))).toMatch(
      /describes a period/,
    );
    const options = { inputs: { flow }, until: 2_000_000, limits: { arrayLength: 100 } };
    expect(attempt('Series.periodsWhere (fun x -> x > 1.0) flow ?now ?until', options).error.message).toMatch(
      /limit of 100/,
    );
    expect(over('Series.workingLevel flow', { flow })).toBe('Some 40.0');
  });
});

test.each([
  ['Periods.duration (Local.day ?now, Local.daysBefore (Local.day ?now) (-1))', '2026-03-08T18:00Z', '82800s'],
  ['Periods.duration (Local.day ?now, Local.daysBefore (Local.day ?now) (-1))', '2026-11-01T18:00Z', '90000s'],
  [
    'Local.formatTime ?now "%F %R %z %Z %s"',
    '2026-11-01T06:30Z',
    '"2026-11-01 01:30 -0500 America/Chicago 1793514600"',
  ],
  ['Local.formatTime ?now "%R %z"', '2026-11-01T07:30Z', '"01:30 -0600"'],
  [
    '[Time.formatTime t "%F %R" | t <- [Local.week ?now, Local.month ?now]]',
    '2026-04-01T03:00Z',
    '["2026-03-30 05:00","2026-03-01 06:00"]',
  ],
  [
    '[Local.hourOfDay ?now, Local.dayOfWeek ?now, Local.dayOfMonth ?now, Local.monthOfYear ?now]',
    '2026-04-01T03:00Z',
    '[22,2,31,3]',
  ],
])('in Chicago, %s at %s', (source, now, gives) => {
  expect(shown(source, { now: Date.parse(now), zone: 'America/Chicago' })).toBe(gives);
});

test('a step past the end of the calendar is an error of the script', () => {
  expect(shown('Local.daysBefore ?now 999999999999')).toMatch(/^runtime error: .*out of range/);
});
