import type { CustomSeriesOption, EChartsOption, LineSeriesOption } from 'echarts';
import type { Zone } from '#core/time/zone.ts';
import { coloursFor } from '../colours.ts';
import { spansOf, type Span } from '../line.ts';
import { xOf, type DrawnLine, type Lane, type Layout } from './layout.ts';
import { timeTicks } from './time-ticks.ts';
import { tickLabel } from './value-scale.ts';

export interface ChartTheme {
  font: string;
  text: string;
  label: string;
  axis: string;
  grid: string;
  gap: string;
  series: string[];
}

const TICK_SPACING = 76;
/** Points are marked once they lie about this many pixels apart. */
const MARKER_SPACING = 14;
const STALE_OPACITY = 0.3;
const FONT_SIZE = 11;

export function chartOptions(layout: Layout, zone: Zone, theme: ChartTheme): EChartsOption {
  const { range, left, width, lanes } = layout;
  const ticks = new Map(timeTicks(range, Math.max(2, width / TICK_SPACING), zone).map((tick) => [tick.time, tick]));
  const customValues = [...ticks.keys()];
  const labelStyle = { color: theme.label, fontSize: FONT_SIZE, fontFamily: theme.font };
  const timeLabel = (time: number): string => `${ticks.get(time)?.label ?? ''}\n${ticks.get(time)?.context ?? ''}`;

  return {
    animation: false,
    grid: lanes.map(({ top, height }) => ({ left, width, top, height, outerBoundsMode: 'none' })),
    xAxis: lanes.map((lane, gridIndex) => {
      const isLast = lane === lanes.at(-1);
      return {
        type: 'value',
        gridIndex,
        min: range.from,
        max: range.to,
        axisLine: { show: true, onZero: false, lineStyle: { color: theme.axis } },
        axisTick: { show: isLast, customValues, length: 4 },
        axisLabel: {
          ...labelStyle,
          show: isLast,
          customValues,
          formatter: timeLabel,
          lineHeight: 14,
          hideOverlap: true,
        },
        splitLine: { lineStyle: { color: theme.grid } },
      };
    }),
    yAxis: lanes.map(({ kind, scale }, gridIndex) => ({
      type: 'value',
      gridIndex,
      ...scale,
      show: kind === 'numbers',
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: { ...labelStyle, hideOverlap: true, formatter: (value: number) => tickLabel(value, scale) },
      splitLine: { lineStyle: { color: theme.grid } },
    })),
    series: lanes.flatMap((lane, index) =>
      lane.lines
        .flatMap((line) => [gaps(line, lane, layout, theme), marks(line, lane, layout, theme)])
        .map((series) => ({ ...series, xAxisIndex: index, yAxisIndex: index, silent: true })),
    ),
  };
}

function marks(line: DrawnLine, lane: Lane, layout: Layout, theme: ChartTheme): LineSeriesOption | CustomSeriesOption {
  const color = theme.series[line.colour]!;
  const opacity = line.stale ? STALE_OPACITY : 1;
  if (lane.kind === 'numbers') return curve(line, layout, color, opacity);

  const spans = spansOf(line, layout.range).filter(({ value }) => value !== null);
  if (lane.kind === 'state') {
    // Off is a thin bar, so that it is not taken for unknown.
    return bands(spans, lane, layout, theme, ({ value }) => ({ fill: color, opacity: opacity * 0.8, thin: !value }));
  }
  const texts = [...new Set(spans.map(({ value }) => String(value)))].sort();
  const colours = new Map(coloursFor(texts).map((colour, index) => [texts[index], theme.series[colour]!]));
  return bands(spans, lane, layout, theme, ({ value }) => ({
    fill: colours.get(String(value))!,
    opacity: opacity * 0.35,
    text: String(value),
  }));
}

function curve(line: DrawnLine, { width, range }: Layout, color: string, opacity: number): LineSeriesOption {
  const { path } = line;
  const inView = line.times.filter((time) => time >= range.from && time <= range.to);
  const marked = new Set(inView.length * MARKER_SPACING < width && !line.step ? inView : []);
  const isAlone = (index: number): boolean =>
    (path[index - 1]?.[1] ?? null) === null && (path[index + 1]?.[1] ?? null) === null;
  const isMarked = (index: number): boolean =>
    path[index]![1] !== null && (marked.has(path[index]![0]) || isAlone(index));
  return {
    type: 'line',
    data: path.map((point, index) => (isMarked(index) ? { value: point, symbol: 'circle' } : point)),
    symbol: 'none',
    symbolSize: 4.5,
    showSymbol: path.some((_, index) => isMarked(index)),
    // The path is cut to the range already, and clipping would halve a line that runs along an edge.
    clip: false,
    lineStyle: { color, opacity, width: inView.length > 1.5 * width ? 1 : 1.5, join: 'round' },
    itemStyle: { color, opacity },
    emphasis: { disabled: true },
  };
}

/** Tints the gaps that have a reason: bad samples, missing files and run-time errors. */
function gaps(line: DrawnLine, lane: Lane, layout: Layout, theme: ChartTheme): CustomSeriesOption {
  const spans = line.values.includes(null)
    ? spansOf(line, layout.range).filter(({ reason }) => reason !== undefined)
    : [];
  return { ...bands(spans, lane, layout, theme, () => ({ fill: theme.gap, opacity: 0.16 })), z: 1 };
}

interface BandStyle {
  fill: string;
  opacity: number;
  thin?: boolean;
  text?: string;
}

function bands(
  spans: Span[],
  lane: Lane,
  layout: Layout,
  theme: ChartTheme,
  styleOf: (span: Span) => BandStyle,
): CustomSeriesOption {
  return {
    type: 'custom',
    progressive: 0,
    data: spans.map(({ from }) => [from, lane.scale.min]),
    renderItem({ dataIndex }) {
      const span = spans[dataIndex]!;
      const { fill, opacity, thin, text } = styleOf(span);
      const x = xOf(layout, span.from);
      const width = Math.max(thin ? 0 : 1, xOf(layout, span.to) - x);
      const height = thin ? 2 : lane.height;
      const band = {
        type: 'rect',
        shape: { x, width, height, y: lane.top + lane.height - height },
        style: { fill, opacity },
      } as const;
      if (text === undefined || width < 28) return band;
      const place = {
        x: x + 4,
        y: lane.top + lane.height / 2,
        verticalAlign: 'middle',
        width: width - 8,
        overflow: 'truncate',
      } as const;
      const style = {
        ...place,
        text: text.replace(/\s+/g, ' '),
        fill: theme.text,
        font: `${FONT_SIZE}px ${theme.font}`,
      };
      return { type: 'group', children: [band, { type: 'text', style }] };
    },
  };
}
