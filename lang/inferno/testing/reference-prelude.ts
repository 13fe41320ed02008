// The prelude once more, for the reference evaluator: every whole number is a bigint, an option is an array of at most
// one value, and a series is the list of its good samples. `this` has the implicits and the name of the result's type.
// Only the time formats are shared with the real prelude; they have no fast path, and tests of their own.
import { DateTime } from 'luxon';
import { readTime } from '../../time-format/read.ts';
import { writeTime } from '../../time-format/write.ts';

export class Failure extends Error {}

const WIDTHS = { bool: 1, word16: 16, word32: 32, word64: 64 };

export function tagged(type, value) {
  if (type === 'int') return { type, value: BigInt.asIntN(64, value) };
  if (typeof value === 'bigint' && type === 'bool') return { type, value: (value & 1n) === 1n };
  if (typeof value === 'bigint' && type in WIDTHS) return { type, value: BigInt.asUintN(WIDTHS[type], value) };
  if (type.startsWith('time') && (value > 864n * 10n ** 13n || value < -864n * 10n ** 13n)) fail();
  return { type, value };
}

function fail() {
  throw new Failure();
}

const [int, double, bool, text, time, array, option] = ['int', 'double', 'bool', 'text', 'time', 'array', 'option'].map(
  (type) => (value) => tagged(type, value),
);
const pair = (a, b) => tagged('tuple', [a, b]);
const first = (list) => option(list.slice(0, 1));
const last = (list) => option(list.slice(-1));
const apply = (f, ...args) => args.reduce((g, x) => g.value(x), f);
const floorDivide = (a, b) => (b === 0n ? fail() : a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n));
const floorTo = (a, unit) => floorDivide(a, unit) * unit;
const halfEven = (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));
const fitsInt = (x) => x >= -(2 ** 63) && x < 2 ** 63;
const least = (a, b) => (a.value <= b.value ? a : b);
const most = (a, b) => (a.value <= b.value ? b : a);
const numbers = (xs) => xs.value.map(({ value }) => Number(value));
const total = (list) => list.reduce((sum, x) => sum + x, 0);
const somes = (xs) => xs.value.flatMap(({ value }) => value);
const bit = (index) => (index.value < 0n ? fail() : index.value > 63n ? 0n : 2n ** index.value);
const calendar = (t) => DateTime.fromMillis(Number(t.value), { zone: 'utc' });
const fromCalendar = (date) => (date.isValid ? time(BigInt(date.toMillis())) : fail());

const arithmetic = (onDoubles, onWholes = onDoubles) =>
  function (a, b) {
    if (this.result === 'double') return double(onDoubles(Number(a.value), Number(b.value)));
    return tagged(this.result, onWholes(a.value, b.value));
  };
const add = arithmetic((a, b) => a + b);
const zero = (type) => tagged(type, type === 'double' ? 0 : 0n);
const onDouble = (f) => (x) => double(f(x.value));
const toWhole = (f) => (x) => (x.type === 'int' ? x : fitsInt(f(x.value)) ? int(BigInt(f(x.value))) : fail());
const toPlaces = (f) => (n, x) => {
  const scale = n.value < 0n ? fail() : Number(`1e${n.value}`);
  return double((fitsInt(x.value * scale) ? f(x.value * scale) / scale : x.value) + 0);
};
const bitwise = (f) => (a, b) => tagged(a.type, f(BigInt(a.value), BigInt(b.value)));
const withBit = (f) => (a, index) => tagged(a.type, f(BigInt(a.value), bit(index)));
const summary = (f) => (xs) => option(xs.value.length > 0 ? [f(xs)] : []);
const position = (pick) =>
  summary((xs) => int(xs.value.map(({ value }, i) => ({ value, i: BigInt(i) })).reduce(pick).i));
const norm = summary((xs) => double(Math.sqrt(total(numbers(xs).map((x) => x * x)))));
const range = (a, b) =>
  array(Array.from({ length: Number(b.value - a.value + 1n) }, (_, i) => int(a.value + BigInt(i))));
const getOpt = (xs, index) => option(xs.value.filter((_, i) => BigInt(i) === index.value));
const get = (xs, index) => getOpt(xs, index).value[0] ?? fail();
const zipWith = (f, xs, ys) => array(xs.value.flatMap((x, i) => (i < ys.value.length ? [f(x, ys.value[i])] : [])));
const failsAt = (test, xs) => [...xs.value, null].findIndex((x) => !x || !apply(test, x).value);

function power(base, exponent) {
  if (exponent < 0n) fail();
  if (exponent === 0n) return 1n;
  return (power(base, exponent / 2n) ** 2n * (exponent % 2n === 1n ? base : 1n)) % 2n ** 64n;
}

function same(a, b) {
  if (a.type === 'record') return [...a.value].every(([name, field]) => same(field, b.value.get(name)));
  if (Array.isArray(a.value)) return a.value.length === b.value.length && a.value.every((x, i) => same(x, b.value[i]));
  return a.type !== 'function' && a.value === b.value;
}

export function show({ type, value }) {
  if (type === 'text') return JSON.stringify(value);
  if (type === 'bool') return `#${value}`;
  if (type === 'function') return '<<function>>';
  if (type === 'option') return value.length === 0 ? 'None' : `Some ${show(value[0])}`;
  if (type === 'array') return `[${value.map(show).join(',')}]`;
  if (type === 'tuple') return `(${value.map(show).join(', ')})`;
  if (type === 'record') {
    return `{${[...value.keys()]
      .sort()
      .map((name) => `${name}= ${show(value.get(name))}`)
      .join('; ')}}`;
  }
  if (type.startsWith('word')) return `0x${value.toString(16)}`;
  if (type.startsWith('time')) return `${Number(value) / 1000}s`;
  if (type !== 'double' || !Number.isFinite(value)) return String(value);
  const isPlain = value === 0 || (Math.abs(value) >= 0.1 && Math.abs(value) < 1e7);
  const digits = Object.is(value, -0) ? '-0' : isPlain ? String(value) : value.toExponential().replace('+', '');
  return digits.includes('.') ? digits : digits.replace(/e|$/, '.0$&');
}

/** A series' value is `[[bigint milliseconds, tagged value], …]`. */
function chunk(series, at, implicits) {
  const width = implicits.get('resolution').value * 1000n;
  const values = series.value.filter(([t]) => floorTo(t, width) === floorTo(at, width)).map(([, value]) => value);
  return values[0]?.type === 'double' ? [double(total(numbers(array(values))) / values.length)] : values.slice(-1);
}

const stamped = (samples) => samples.map(([t, value]) => pair(value, time(t)));
const bare = (samples) => samples.map(([, value]) => value);
const upToNow = (series, implicits) => series.value.filter(([t]) => t <= implicits.get('now').value);
const before = (series, end) => series.value.filter(([t]) => t < end.value);

const SECONDS = { seconds: 1n, minutes: 60n, hours: 3600n, days: 86_400n, weeks: 604_800n };

const MODULES = {
  Number: {
    '+': add,
    '-': arithmetic((a, b) => a - b),
    '*': arithmetic((a, b) => a * b),
    '/': arithmetic((a, b) => a / b, floorDivide),
    '%': (a, b) => int(a.value - floorTo(a.value, b.value)),
    '**': arithmetic((a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b), power),
    'prefix -': (x) => tagged(x.type, -x.value),
    abs: (x) => tagged(x.type, x.type === 'double' ? Math.abs(x.value) : x.value < 0n ? -x.value : x.value),
    ...Object.fromEntries('sqrt exp sin cos tan sinh cosh tanh'.split(' ').map((name) => [name, onDouble(Math[name])])),
    recip: onDouble((x) => 1 / x),
    ln: onDouble(Math.log),
    log: onDouble((x) => Math.log(x) / Math.log(10)),
    arcSin: onDouble(Math.asin),
    arcCos: onDouble(Math.acos),
    arcTan: onDouble(Math.atan),
    logBase: (b, x) => double(Math.log(x.value) / Math.log(b.value)),
    pi: () => double(Math.PI),
    floor: toWhole(Math.floor),
    ceiling: toWhole(Math.ceil),
    truncate: toWhole(Math.trunc),
    doubleToInt: toWhole(Math.trunc),
    round: toWhole(halfEven),
    roundTo: toPlaces(halfEven),
    truncateTo: toPlaces(Math.trunc),
    limit: (low, high, x) => least(high, most(low, x)),
    intToDouble: (x) => double(Number(x.value)),
    random: (_unit) => double(Math.random()),
    id: (x) => x,
  },
  Base: {
    '<': (a, b) => bool(a.value < b.value),
    '<=': (a, b) => bool(a.value <= b.value),
    '>': (a, b) => bool(a.value > b.value),
    '>=': (a, b) => bool(a.value >= b.value),
    '==': (a, b) => bool(same(a, b)),
    '!=': (a, b) => bool(!same(a, b)),
    min: least,
    max: most,
    fst: (p) => p.value[0],
    snd: (p) => p.value[1],
    '<<': (f, g, x) => apply(f, apply(g, x)),
    '|>': (x, f) => apply(f, x),
    '?': (o, fallback) => o.value[0] ?? fallback,
    fromOption: (fallback, o) => o.value[0] ?? fallback,
    '..': range,
    '!!': get,
    '!?': getOpt,
    zip: (xs, ys) => zipWith(pair, xs, ys),
    zipWith: (f, xs, ys) => zipWith((x, y) => apply(f, x, y), xs, ys),
  },
  Word: {
    '&&': bitwise((a, b) => a & b),
    '||': bitwise((a, b) => a | b),
    XOR: bitwise((a, b) => a ^ b),
    'prefix !': (a) => tagged(a.type, -1n - BigInt(a.value)),
    testBit: (a, index) => bool((BigInt(a.value) & bit(index)) > 0n),
    setBit: withBit((a, b) => a | b),
    clearBit: withBit((a, b) => a - (a & b)),
    complementBit: withBit((a, b) => a ^ b),
    shift: (a, n) =>
      tagged(a.type, n.value >= 0n ? BigInt(a.value) * bit(n) : n.value < -63n ? 0n : BigInt(a.value) / 2n ** -n.value),
    toWord16: (x) => tagged('word16', BigInt(x.value)),
    toWord32: (x) => tagged('word32', BigInt(x.value)),
    toWord64: (x) => tagged('word64', BigInt(x.value)),
    fromWord: (x) => int(BigInt(x.value)),
    toBCD: (x) =>
      tagged(
        'word64',
        [...String(x.value)].reduce((word, digit) => word * 16n + BigInt(digit), 0n),
      ),
    fromBCD: (x) => option(/^\d+$/.test(x.value.toString(16)) ? [tagged('word64', BigInt(x.value.toString(16)))] : []),
  },
  Array: {
    length: (xs) => int(BigInt(xs.value.length)),
    singleton: (x) => array([x]),
    range,
    get,
    getOpt,
    cons: (x, xs) => array([x, ...xs.value]),
    uncons: summary((xs) => pair(xs.value[0], array(xs.value.slice(1)))),
    reverse: (xs) => array(xs.value.toReversed()),
    take: (n, xs) => array(xs.value.filter((_, i) => i < n.value)),
    drop: (n, xs) => array(xs.value.filter((_, i) => i >= n.value)),
    filter: (test, xs) => array(xs.value.filter((x) => apply(test, x).value)),
    takeWhile: (test, xs) => array(xs.value.slice(0, failsAt(test, xs))),
    dropWhile: (test, xs) => array(xs.value.slice(failsAt(test, xs))),
    map: (f, xs) => array(xs.value.map((x) => apply(f, x))),
    reduce: (f, start, xs) => xs.value.reduce((result, x) => apply(f, result, x), start),
    reduceRight: (f, start, xs) => xs.value.reduceRight((result, x) => apply(f, x, result), start),
    zero() {
      return zero(this.result);
    },
    sum(xs) {
      return xs.value.reduce((sum, x) => add.call(this, sum, x), zero(this.result));
    },
    minimum: summary((xs) => xs.value.reduce(least)),
    maximum: summary((xs) => xs.value.reduce(most)),
    argmin: position(least),
    argmax: position(most),
    average: summary((xs) => double(total(numbers(xs)) / xs.value.length)),
    median: summary((xs) => {
      const sorted = Float64Array.from(numbers(xs)).sort();
      const middle = (sorted.length - 1) / 2;
      return double(sorted[middle] ?? (sorted[middle - 0.5] + sorted[middle + 0.5]) / 2);
    }),
    magnitude: norm,
    norm,
    argsort: (xs) => {
      const comesFirst = (a, b) => a < b || (Number.isNaN(b) && !Number.isNaN(a));
      const order = [];
      for (const [i, { value }] of xs.value.entries()) {
        order.splice(order.findLastIndex((j) => !comesFirst(value, xs.value[j].value)) + 1, 0, i);
      }
      return array(order.map((i) => int(BigInt(i))));
    },
    keepSomes: (xs) => array(somes(xs)),
    findFirstSome: (xs) => first(somes(xs)),
    findLastSome: (xs) => last(somes(xs)),
    findFirstAndLastSome: (xs) => summary(({ value }) => pair(value[0], value.at(-1)))(array(somes(xs))),
  },
  Option: {
    map: (f, o) => option(o.value.map((x) => apply(f, x))),
    flatMap: (f, o) => option(o.value.flatMap((x) => apply(f, x).value)),
    reduce: (f, fallback, o) => (o.value.length > 0 ? apply(f, o.value[0]) : fallback),
    join: (o) => option(somes(o)),
    singleton: (x) => option([x]),
    mergeTuple: (p) => option(somes(p).length === 2 ? [pair(...somes(p))] : []),
    traverse: (f, xs) => {
      const results = [];
      const isComplete = xs.value.every((x, i) => results.push(...apply(f, x).value) > i);
      return option(isComplete ? [array(results)] : []);
    },
  },
  Text: {
    append: (a, b) => text(a.value + b.value),
    length: (s) => int(BigInt([...s.value].length)),
    strip: (s) => text(s.value.trim()),
    toUpper: (s) => text(s.value.toUpperCase()),
    toLower: (s) => text(s.value.toLowerCase()),
    splitAt: (n, s) =>
      pair(...[true, false].map((side) => text([...s.value].filter((_, i) => i < n.value === side).join('')))),
    unwords: (xs) => text(xs.value.map(({ value }) => value).join(' ')),
    encodeUtf8: (s) => array([...Buffer.from(s.value)].map((byte) => tagged('word16', BigInt(byte)))),
    decodeUtf8: (xs) => text(Buffer.from(numbers(xs)).toString()),
  },
  Time: {
    ...Object.fromEntries(
      Object.entries(SECONDS).flatMap(([name, seconds]) => [
        [name, (n) => tagged('timeDiff', n.value * seconds * 1000n)],
        [`${name}Before`, (t, n) => time(t.value - tagged('timeDiff', n.value * seconds * 1000n).value)],
      ]),
    ),
    ...Object.fromEntries(
      ['hour', 'day', 'month', 'year'].map((unit) => [unit, (t) => fromCalendar(calendar(t).startOf(unit))]),
    ),
    toTime: (span) => time(span.value),
    timeToInt: (t) => int(floorDivide(t.value, 1000n)),
    monthsBefore: (t, n) => fromCalendar(calendar(t).minus({ months: Number(n.value) })),
    yearsBefore: (t, n) => fromCalendar(calendar(t).minus({ years: Number(n.value) })),
    intervalEvery: (step, from, to) => {
      const times = step.value === 0n ? fail() : [];
      for (let t = from.value; step.value > 0n ? t <= to.value : t >= to.value; t += step.value) times.push(time(t));
      return array(times);
    },
    formatTime: (t, format) => text([...writeTime(Number(t.value), format.value)].join('')),
    parseTime: (format, s) => option([readTime(format.value, s.value) ?? []].flat().map((t) => time(BigInt(t)))),
  },
  TachDB: {
    toResolution: (n) => tagged('resolution', n.value < 1n ? 1n : 2n ** BigInt(n.value.toString(2).length - 1)),
    resolutionToInt: (r) => int(r.value),
    valueAt(series, t) {
      return option(chunk(series, t.value, this.implicits));
    },
    valueAtOrAdjacent(series, t) {
      const half = (this.implicits.get('resolution').value / 2n) * 1000n;
      return first([t.value, t.value - half, t.value + half].flatMap((at) => chunk(series, at, this.implicits)));
    },
    valuesBetween(series, from, to) {
      const width = this.implicits.get('resolution').value * 1000n;
      const starts = [...new Set(series.value.map(([t]) => floorTo(t, width)))];
      const all = width === 1000n ? series.value : starts.map((t) => [t, chunk(series, t, this.implicits)[0]]);
      return array(stamped(all.filter(([t]) => from.value <= t && t <= to.value)));
    },
    latestValue(series) {
      return last(bare(upToNow(series, this.implicits)));
    },
    latestValueAndTime(series) {
      return last(stamped(upToNow(series, this.implicits)));
    },
    latestValueBefore: (t, series) => last(bare(before(series, t))),
    latestValueAndTimeBefore: (t, series) => last(stamped(before(series, t))),
  },
};

export const PRELUDE = Object.fromEntries(
  Object.entries(MODULES).flatMap(([module, members]) =>
    Object.entries(members).map(([name, run]) => [`${module}.${name}`, run]),
  ),
);
