import { expect, test } from 'vitest';
import { Zone } from '#core/time/zone.ts';
import { coloursFor } from '../colours.ts';
import { layOut, lineAt, rowsOf } from './layout.ts';
import { chartOptions } from './options.ts';
import { tickLabel, valueScale } from './value-scale.ts';

const line = (key, unit, values, step = false) => ({
  key,
  label: key,
  unit,
  values,
  step,
  times: values.map((_, index) => index * 1000),
});
const layout = (lines, mode = 'unit') => layOut(lines, { from: 0, to: 2000 }, { width: 800, height: 500 }, mode);
const lanes = (...args) => layout(...args).lanes.map(({ kind, lines }) => `${kind} ${lines.map(({ key }) => key)}`);

const LINES = [
  line('a', 'ft', [1, 2]),
  line('run', null, [0, 1], true),
  line('b', 'ft', [3, 4]),
  line('c', null, [5, 6]),
  line('d', null, [7, 8]),
  line('mode', null, ['Auto', 'Hand'], true),
];

test('lines of one unit share a lane, and states and texts get bands', () => {
  expect(lanes(LINES)).toEqual(['numbers a,b', 'state run', 'numbers c', 'numbers d', 'text mode']);
  expect(lanes(LINES, 'shared')).toEqual(['numbers a,b', 'numbers c,d', 'state run', 'text mode']);
  expect(lanes(LINES, 'separate')).toHaveLength(6);
});

test('in one shared lane, each unit keeps a scale of its own', () => {
  const [first] = rowsOf(layout(LINES, 'shared'));
  expect(first.lanes.map(({ scale }) => [scale.min, scale.max])).toEqual([
    [1, 4],
    [5, 8],
  ]);
});

test('an earlier period shares the lane of its line', () => {
  expect(lanes([LINES[3], { ...LINES[4], laidOver: 'c' }], 'separate')).toEqual(['numbers c,d']);
});

test('bars stand on zero, side by side, and a partly known one is hollow', () => {
  const daily = (key, values) => ({ ...line(key, 'h', values, true), period: '1s', end: 2000 });
  const laidOut = layout([{ ...daily('a', [20, 24]), coverage: { 1: 0.5 } }, daily('b', [22, 23])]);
  expect(laidOut.lanes[0].scale.min).toBe(0);
  expect([1200, 1800].map((time) => lineAt(laidOut, time, 300).key)).toEqual(['a', 'b']);
  const { series } = chartOptions(laidOut, Zone.named('UTC'), { series: Array(8).fill('blue') });
  const outlines = series.flatMap(({ renderItem }) => renderItem().children).map(({ style }) => style.stroke);
  expect(outlines).toEqual([undefined, 'blue', undefined, undefined]);
});

test('a spike beyond the range does not flatten the lane', () => {
  expect(layout([line('a', 'ft', [1, 2, 3, 1e6])]).lanes[0].scale).toMatchObject({ min: 1, max: 3 });
});

test('gaps stay open, and a value alone between two gets a mark', () => {
  const theme = { series: Array(8).fill('blue') };
  const options = chartOptions(
    layout([{ ...line('a', null, [null, 2, null]), computed: true }]),
    Zone.named('UTC'),
    theme,
  );
  const curve = options.series.find(({ type }) => type === 'line');
  expect(curve.data).toEqual([[0, null], { value: [1000, 2], symbol: 'circle' }, [2000, null]]);
});

test.each([
  [0.12, 0.47, ['0.1', '0.5']],
  [-3, 1234, ['-500', '1,500']],
  [0, 0, ['0.0', '1.0']],
  [50, 50, ['44', '56']],
  [1_000_000.01, 1_000_000.04, ['1,000,000.01', '1,000,000.04']],
])('the scale from %d to %d has round ends', (min, max, ends) => {
  const scale = valueScale({ min, max }, 4);
  expect([scale.min, scale.max].map((value) => tickLabel(value, scale))).toEqual(ends);
});

test('lines differ in colour, and adding one changes no other', () => {
  const keys = Array.from({ length: 8 }, (_, index) => `P${index * 5}`);
  expect(new Set(coloursFor(keys)).size).toBe(8);
  expect(coloursFor(keys).slice(0, 5)).toEqual(coloursFor(keys.slice(0, 5)));
});
