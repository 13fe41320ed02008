// Where everything lies on a chart, in pixels. ECharts and the cursor both go by this.

import type { TimeRange } from '#core/samples.ts';
import { coloursFor } from '../colours.ts';
import { bounds, pathOf, type ChartLine } from '../line.ts';
import { tickLabel, valueScale, type ValueScale } from './value-scale.ts';

/** How lines of numbers share lanes. By unit, those with none stay apart, as nothing says that they are alike. */
export type LaneMode = 'unit' | 'separate' | 'shared';

export interface DrawnLine extends ChartLine {
  colour: number;
  path: [number, number | null][];
}

export interface Lane {
  /** States and texts are drawn as bands. */
  kind: 'numbers' | 'state' | 'text';
  lines: DrawnLine[];
  top: number;
  height: number;
  scale: ValueScale;
}

export interface Layout {
  range: TimeRange;
  left: number;
  width: number;
  /** The lower edge of the last lane. */
  bottom: number;
  lanes: Lane[];
}

export const LANE_TITLE_HEIGHT = 26;
const AXIS_HEIGHT = 40;
const BAND_HEIGHT = 18;
const TALLEST_BAND = 56;
const RIGHT_MARGIN = 24;
const DIGIT_WIDTH = 6.6;
const TICK_SPACING = 44;

export function layOut(
  lines: ChartLine[],
  range: TimeRange,
  size: { width: number; height: number },
  mode: LaneMode,
): Layout {
  const colours = coloursFor(lines.map(({ key }) => key));
  const drawn = lines.map((line, index) => ({
    ...line,
    colour: line.colour ?? colours[index]!,
    path: pathOf(line, range),
  }));
  const groups = groupLines(drawn, mode);

  const room = Math.max(0, size.height - AXIS_HEIGHT - groups.length * LANE_TITLE_HEIGHT);
  const plots = groups.filter(({ kind }) => kind === 'numbers').length;
  const bandHeight = Math.min(plots > 0 ? BAND_HEIGHT : TALLEST_BAND, room / groups.length);
  const plotHeight = (room - (groups.length - plots) * bandHeight) / plots;

  let bottom = 0;
  const lanes = groups.map((group): Lane => {
    const height = Math.max(1, Math.floor(group.kind === 'numbers' ? plotHeight : bandHeight));
    const top = bottom + LANE_TITLE_HEIGHT;
    bottom = top + height;
    if (group.kind !== 'numbers') return { ...group, top, height, scale: { min: 0, max: 1, interval: 1 } };
    const values = bounds(group.lines.flatMap(({ path }) => path.map(([, value]) => value)));
    return {
      ...group,
      top,
      height,
      scale: valueScale(values ?? { min: 0, max: 1 }, Math.min(8, Math.max(1.5, height / TICK_SPACING))),
    };
  });

  const labels = lanes.flatMap(({ scale }) => [scale.min, scale.max].map((value) => tickLabel(value, scale).length));
  const left = Math.ceil(Math.max(5, ...labels) * DIGIT_WIDTH) + 18;
  return { range, left, width: Math.max(1, size.width - left - RIGHT_MARGIN), bottom, lanes };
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
    const sharedBy = { unit: line.unit || line, separate: line, shared: 'all' }[mode];
    const key = kind === 'numbers' ? sharedBy : line;
    if (!groups.has(key)) groups.set(key, { kind, lines: [] });
    groups.get(key)!.lines.push(line);
  }
  return [...groups.values()];
}

function kindOf({ values, step, unit, computed }: ChartLine): Lane['kind'] {
  if (values.some((value) => typeof value === 'string')) return 'text';
  if (values.some((value) => typeof value === 'boolean')) return 'state';
  const isOnOff = step && !unit && !computed && values.every((value) => value === null || value === 0 || value === 1);
  return isOnOff ? 'state' : 'numbers';
}
