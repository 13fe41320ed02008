// Where everything lies on a chart, in pixels. ECharts and the cursor both go by this.

import { firstAtOrAfter, type TimeRange } from '#core/samples.ts';
import { coloursFor } from '../colours.ts';
import { bounds, pathOf, readingAt, type ChartLine } from '../line.ts';
import { tickLabel, valueScale, type ValueScale } from './value-scale.ts';

/**
 * How lines of numbers share lanes. By unit, those with none stay apart, as nothing says that they are alike. In one
 * shared lane, each unit has an axis of its own.
 */
export type LaneMode = 'unit' | 'separate' | 'shared';

export interface DrawnLine extends ChartLine {
  colour: number;
  path: [number, number | null][];
}

/** Lines on one scale. Lanes with the same `top` lie over each other. */
export interface Lane {
  /** States and texts are drawn as bands. */
  kind: 'numbers' | 'state' | 'text';
  lines: DrawnLine[];
  top: number;
  height: number;
  scale: ValueScale;
  /** For a lane that lies over another: how far to the right of the plot its axis stands. */
  axisOffset?: number;
}

export interface Layout {
  range: TimeRange;
  left: number;
  width: number;
  /** The upper edge of the first lane. */
  top: number;
  /** The lower edge of the last lane. */
  bottom: number;
  lanes: Lane[];
}

const LANE_TITLE_HEIGHT = 26;
const AXIS_HEIGHT = 40;
const BAND_HEIGHT = 18;
const TALLEST_BAND = 56;
const RIGHT_MARGIN = 24;
const DIGIT_WIDTH = 6.6;
const TICK_SPACING = 44;
const LEAST_TICK_SPACING = 24;

export function layOut(
  lines: ChartLine[],
  range: TimeRange,
  size: { width: number; height: number; headroom?: number },
  mode: LaneMode,
): Layout {
  const colours = coloursFor(lines.map(({ key }) => key));
  const drawn = lines.map((line, index) => ({
    ...line,
    colour: line.colour ?? colours[index]!,
    path: pathOf(line, range),
  }));
  const groups = groupLines(drawn, mode);
  const base = mode === 'shared' ? groups.find(({ kind }) => kind === 'numbers') : undefined;
  const rows = groups.filter((group) => !base || group === base || group.kind !== 'numbers');

  const { headroom = 0 } = size;
  const room = Math.max(0, size.height - headroom - AXIS_HEIGHT - rows.length * LANE_TITLE_HEIGHT);
  const plots = rows.filter(({ kind }) => kind === 'numbers').length;
  const bandHeight = Math.min(plots > 0 ? BAND_HEIGHT : TALLEST_BAND, room / rows.length);
  const plotHeight = (room - (rows.length - plots) * bandHeight) / plots;

  let bottom = headroom;
  let rightAxes = 0;
  const lanes = rows.flatMap((row): Lane[] => {
    const height = Math.max(1, Math.floor(row.kind === 'numbers' ? plotHeight : bandHeight));
    const top = bottom + LANE_TITLE_HEIGHT;
    bottom = top + height;
    if (row.kind !== 'numbers') return [{ ...row, top, height, scale: { min: 0, max: 1, interval: 1 } }];
    return (base ? groups.filter(({ kind }) => kind === 'numbers') : [row]).map((group) => {
      const lane = { ...group, top, height, scale: scaleOf(group.lines, height) };
      if (group === row) return lane;
      const axisOffset = rightAxes;
      rightAxes += axisWidth([lane], 3);
      return { ...lane, axisOffset };
    });
  });

  const left = axisWidth(
    lanes.filter(({ axisOffset }) => axisOffset === undefined),
    5,
  );
  const width = Math.max(1, size.width - left - Math.max(RIGHT_MARGIN, rightAxes));
  return { range, left, width, top: headroom + LANE_TITLE_HEIGHT, bottom, lanes };
}

/** The lanes that lie over each other, from the top down. */
export function rowsOf({ lanes }: Layout): { top: number; height: number; lanes: Lane[]; lines: DrawnLine[] }[] {
  return lanes
    .filter(({ axisOffset }) => axisOffset === undefined)
    .map(({ top, height }) => {
      const own = lanes.filter((lane) => lane.top === top);
      return { top, height, lanes: own, lines: own.flatMap(({ lines }) => lines) };
    });
}

/** The lines whose bars stand side by side with those of a lane. An earlier period is a line over them. */
export function barLines({ lanes }: Layout, { top }: Pick<Lane, 'top'>): DrawnLine[] {
  return lanes
    .filter((lane) => lane.top === top && lane.kind === 'numbers')
    .flatMap(({ lines }) => lines.filter(({ period, laidOver }) => period && !laidOver));
}

/** The line that a pointer at this time and height means: the bar that it is on, or else the nearest. */
export function lineAt(layout: Layout, time: number, y: number): DrawnLine | undefined {
  const row = rowsOf(layout).find(({ top, height }) => y <= top + height);
  if (!row) return undefined;
  const bars = barLines(layout, row);
  const distances = row.lanes.flatMap((lane) =>
    lane.lines.map((line) => {
      const value = readingAt(line, time)?.value;
      const own = typeof value === 'number' ? yOf(lane, value) : row.top - row.height;
      if (!bars.includes(line)) return { line, distance: Math.abs(own - y) };
      const isInColumn = Math.floor(shareOfPeriod(line, time) * bars.length) === bars.indexOf(line);
      return { line, distance: isInColumn ? Math.max(0, own - y) : Infinity };
    }),
  );
  return distances.reduce((a, b) => (b.distance < a.distance ? b : a)).line;
}

function shareOfPeriod({ times, end }: DrawnLine, time: number): number {
  const next = firstAtOrAfter(times, time + 1);
  const [from = time, to = end ?? Infinity] = [times[next - 1], times[next]];
  return (time - from) / (to - from);
}

/** Bars stand on zero, or their heights would mislead. */
function scaleOf(lines: DrawnLine[], height: number): ValueScale {
  const values = lines.flatMap(({ path, period }) => [...path.map(([, value]) => value), period ? 0 : null]);
  // In a low lane the ticks move closer, as round ends far apart would waste its height.
  const intervals = Math.max(1.5, Math.min(3, height / LEAST_TICK_SPACING), Math.min(8, height / TICK_SPACING));
  return valueScale(bounds(values) ?? { min: 0, max: 1 }, intervals);
}

function axisWidth(lanes: Lane[], leastDigits: number): number {
  const labels = lanes.flatMap(({ scale }) => [scale.min, scale.max].map((value) => tickLabel(value, scale).length));
  return Math.ceil(Math.max(leastDigits, ...labels) * DIGIT_WIDTH) + 18;
}

export function xOf({ range, left, width }: Layout, time: number): number {
  return left + ((time - range.from) / (range.to - range.from)) * width;
}

/** The time at `x`, or at the nearer edge. */
export function timeAt({ range, left, width }: Layout, x: number): number {
  return range.from + Math.min(1, Math.max(0, (x - left) / width)) * (range.to - range.from);
}

export function yOf({ top, height, scale }: Lane, value: number): number {
  return top + ((scale.max - value) / (scale.max - scale.min)) * height;
}

function groupLines(lines: DrawnLine[], mode: LaneMode): Pick<Lane, 'kind' | 'lines'>[] {
  const groups = new Map<unknown, Pick<Lane, 'kind' | 'lines'>>();
  for (const line of lines) {
    const kind = kindOf(line);
    const own = `line ${line.laidOver ?? line.key}`;
    const sharedBy = { unit: line.unit || own, separate: own, shared: line.unit }[mode];
    const key = kind === 'numbers' ? sharedBy : line;
    if (!groups.has(key)) groups.set(key, { kind, lines: [] });
    groups.get(key)!.lines.push(line);
  }
  return [...groups.values()];
}

export function kindOf({ values, step, unit, period }: ChartLine): Lane['kind'] {
  if (values.some((value) => typeof value === 'string')) return 'text';
  if (values.some((value) => typeof value === 'boolean')) return 'state';
  const isOnOff = step && !unit && !period && values.every((value) => value === null || value === 0 || value === 1);
  return isOnOff ? 'state' : 'numbers';
}
