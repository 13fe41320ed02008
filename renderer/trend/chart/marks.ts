// What is drawn in the lanes: curves, bars, bands, gaps and shading.

import type { CustomSeriesOption, LineSeriesOption } from 'echarts';
import type { TimeRange } from '#core/samples.ts';
import { coloursFor } from '../colours.ts';
import { barsOf, spansOf, type Span } from '../line.ts';
import { barLines, xOf, yOf, type DrawnLine, type Lane, type Layout } from './layout.ts';
import { box, drawing, label, polygon, type Shape } from './shapes.ts';
import type { ChartTheme } from './theme.ts';

export interface Shade extends TimeRange {
  kind: 'event' | 'note' | 'correction';
}

/** Points are marked once they lie about this many pixels apart. */
const MARKER_SPACING = 14;
const STALE_OPACITY = 0.3;
const EARLIER_OPACITY = 0.55;
/** The share of its period that is left free between one bar and the next. */
const BAR_SPACING = 0.18;

export function marks(
  line: DrawnLine,
  lane: Lane,
  layout: Layout,
  theme: ChartTheme,
): LineSeriesOption | CustomSeriesOption {
  const color = theme.series[line.colour]!;
  const strength = line.stale ? STALE_OPACITY : 1;
  const opacity = strength * (line.laidOver ? EARLIER_OPACITY : 1);
  if (lane.kind === 'numbers') {
    if (!line.period) return curve(line, layout, color, opacity);
    return line.laidOver
      ? curve(line, layout, theme.overBars[line.colour]!, strength)
      : bars(line, lane, layout, color, opacity);
  }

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
  const marked = new Set(inView.length * MARKER_SPACING < width && !line.step && !line.laidOver ? inView : []);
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
    lineStyle: {
      color,
      opacity,
      width: inView.length > 1.5 * width ? 1 : 1.5,
      join: 'round',
      type: line.laidOver ? [5, 3] : 'solid',
    },
    itemStyle: { color, opacity },
    emphasis: { disabled: true },
  };
}

/** A period that is only partly known is hollow, with a broken outline. */
function bars(line: DrawnLine, lane: Lane, layout: Layout, fill: string, opacity: number): CustomSeriesOption {
  const { from: start, to: end } = layout.range;
  const neighbours = barLines(layout, lane);
  const floor = yOf(lane, 0);
  const shapes = barsOf(line, layout.range).map(({ from, to, value, isPartial }) => {
    const left = xOf(layout, Math.max(start, from));
    const room = xOf(layout, Math.min(end, to)) - left;
    const spacing = room > 3 ? Math.min(12, room * BAR_SPACING) : 0;
    const width = (room - spacing) / neighbours.length;
    const height = Math.max(1, Math.abs(yOf(lane, value) - floor));
    const x = left + spacing / 2 + neighbours.indexOf(line) * width;
    const shape = { x, y: value < 0 ? floor : floor - height, width, height };
    if (!isPartial) return box(shape, { fill, opacity: opacity * 0.85 });
    return box(shape, { fill, opacity, fillOpacity: 0.18, stroke: fill, lineWidth: 1, lineDash: [3, 2] });
  });
  return { ...drawing(shapes), z: 1.5 };
}

/** Tints the gaps that have a reason, and names it: bad samples and run-time errors in amber, missing time in grey. */
export function gaps(line: DrawnLine, lane: Lane, layout: Layout, theme: ChartTheme): CustomSeriesOption {
  const hasGaps = line.values.includes(null) && (lane.kind !== 'numbers' || !line.laidOver);
  const spans = hasGaps ? spansOf(line, layout.range).filter(({ reason }) => reason !== undefined) : [];
  const isAlone = lane.lines.filter(({ laidOver }) => !laidOver).length <= 1;
  const styleOf = ({ isBad, reason }: Span): BandStyle => ({
    fill: isBad ? theme.warning : theme.gap,
    opacity: 0.16,
    text: isAlone ? reason : undefined,
    textColour: isBad ? theme.warning : theme.label,
  });
  return { ...bands(spans, lane, layout, theme, styleOf), z: 1 };
}

/** Across all lanes. Shades of a kind are in time order, and those that touch the same pixel are drawn as one. */
export function shading(shades: readonly Shade[], layout: Layout, theme: ChartTheme): CustomSeriesOption {
  const { range, top, bottom } = layout;
  const columns: { kind: Shade['kind']; left: number; right: number }[] = [];
  for (const { from, to, kind } of shades) {
    if (to < range.from || from > range.to) continue;
    const [left, right] = [xOf(layout, Math.max(range.from, from)), xOf(layout, Math.min(range.to, to))];
    const last = columns.at(-1);
    if (last?.kind === kind && left - last.right < 1) last.right = Math.max(last.right, right);
    else columns.push({ kind, left, right });
  }
  const shapes = columns.map(({ kind, left, right }) =>
    box(
      { x: left, y: top, width: Math.max(1, right - left), height: bottom - top },
      { fill: theme[kind === 'correction' ? 'warning' : kind], opacity: kind === 'event' ? 0.13 : 0.09 },
    ),
  );
  return { ...drawing(shapes), z: 0.5 };
}

interface BandStyle {
  fill: string;
  opacity: number;
  thin?: boolean;
  text?: string;
  textColour?: string;
}

function bands(
  spans: Span[],
  lane: Lane,
  layout: Layout,
  theme: ChartTheme,
  styleOf: (span: Span) => BandStyle,
): CustomSeriesOption {
  // Thousands of boxes take ECharts far longer than one outline around all those that look alike.
  const outlines = new Map<string, { style: BandStyle; points: [number, number][] }>();
  const labels: Shape[] = [];
  const floor = lane.top + lane.height;
  for (const span of spans) {
    const style = styleOf(span);
    const { fill, opacity, thin, text, textColour = theme.text } = style;
    const x = xOf(layout, span.from);
    const width = Math.max(thin ? 0 : 1, xOf(layout, span.to) - x);
    const [key, top] = [`${fill} ${opacity}`, thin ? floor - 2 : lane.top];
    if (!outlines.has(key)) outlines.set(key, { style, points: [] });
    outlines.get(key)!.points.push([x, floor], [x, top], [x + width, top], [x + width, floor]);
    if (text === undefined || width < 32) continue;
    const y = lane.top + (lane.kind === 'numbers' ? 10 : lane.height / 2);
    labels.push(label(text, { x: x + 4, y, width: width - 8, fill: textColour }, theme));
  }
  const shapes = [...outlines.values()].map(({ style: { fill, opacity }, points }) =>
    polygon(points, { fill, opacity }),
  );
  return drawing([...shapes, ...labels]);
}
