import type { EChartsOption } from 'echarts';
import type { TimeRange } from '#core/samples.ts';
import { counted } from '#core/text.ts';
import type { Answer } from '../../state/api.ts';
import { labelStyle, type ChartTheme } from '../chart/theme.ts';
import { tickLabel, valueScale, type ValueScale } from '../chart/value-scale.ts';
import { perPeriod } from '../evaluation.ts';
import { bounds } from '../line.ts';

export type Pairs = Answer<'trends', 'pairs'>;

export interface XyLayout {
  left: number;
  top: number;
  width: number;
  height: number;
  x: ValueScale;
  y: ValueScale;
}

/** Colours of the palette for the first, middle and last third of the range, so that a drift shows. */
export const THIRD_COLOURS = [5, 2, 1];

export function layOutXy({ pairs }: Pairs, size: { width: number; height: number; headroom?: number }): XyLayout {
  const top = (size.headroom ?? 0) + 30;
  const height = Math.max(1, size.height - top - 50);
  const scale = (column: 1 | 2, ticks: number): ValueScale =>
    valueScale(bounds(pairs.map((pair) => pair[column])) ?? { min: 0, max: 1 }, Math.min(10, Math.max(2, ticks)));
  const y = scale(2, height / 50);
  const left = Math.max(5, tickLabel(y.min, y).length, tickLabel(y.max, y).length) * 6.6 + 18;
  const width = Math.max(1, size.width - left - 32);
  return { left, top, width, height, x: scale(1, width / 100), y };
}

export function placeOf({ left, top, width, height, x, y }: XyLayout, pair: Pairs['pairs'][number]): [number, number] {
  return [left + ((pair[1] - x.min) / (x.max - x.min)) * width, top + ((y.max - pair[2]) / (y.max - y.min)) * height];
}

export function thirdsOf({ from, to }: TimeRange): TimeRange[] {
  const edge = (index: number): number => from + Math.round(((to - from) * index) / 3);
  return THIRD_COLOURS.map((_, index) => ({ from: edge(index), to: edge(index + 1) }));
}

export function describePairs({ pairs, count, at, every }: Pairs): string {
  const shown = pairs.length < count ? `${pairs.length.toLocaleString('en-US')} of ` : '';
  const when = {
    samples: 'at the samples of either series',
    points: `every ${every}`,
    periods: `one ${perPeriod(every ?? '')}`,
  };
  return `${shown}${counted(count, 'pair')}, ${when[at]}`;
}

export function xyOptions(
  data: Pairs,
  names: { x: string; y: string },
  range: TimeRange,
  layout: XyLayout,
  theme: ChartTheme,
): EChartsOption {
  const { left, top, width, height } = layout;
  const axis = (scale: ValueScale, name: string, unit: string | null) =>
    ({
      type: 'value',
      ...scale,
      name: `${name}${unit === null ? '' : ` (${unit})`}`.replace(/\p{Cc}/gu, ' '),
      axisLine: { show: true, onZero: false, lineStyle: { color: theme.axis } },
      axisTick: { show: false },
      axisLabel: { ...labelStyle(theme), hideOverlap: true, formatter: (value: number) => tickLabel(value, scale) },
      splitLine: { lineStyle: { color: theme.grid } },
    }) as const;
  const nameTextStyle = { ...labelStyle(theme), color: theme.text, fontWeight: 500 };
  const thirds = thirdsOf(range);
  const thirdOf = (time: number): number =>
    Math.max(
      0,
      thirds.findLastIndex(({ from }) => from <= time),
    );
  const isCrowded = data.pairs.length > 1500;
  return {
    animation: false,
    grid: { left, top, width, height, outerBoundsMode: 'none' },
    xAxis: { ...axis(layout.x, names.x, data.xUnit), nameLocation: 'middle', nameGap: 26, nameTextStyle },
    yAxis: { ...axis(layout.y, names.y, data.yUnit), nameGap: 10, nameTextStyle: { ...nameTextStyle, align: 'left' } },
    series: THIRD_COLOURS.map((colour, third) => ({
      type: 'scatter',
      data: data.pairs.filter(([time]) => thirdOf(time) === third).map(([, x, y]) => [x, y]),
      large: isCrowded,
      largeThreshold: 1,
      progressive: 0,
      silent: true,
      clip: false,
      symbolSize: isCrowded ? 3 : 7,
      itemStyle: { color: theme.series[colour], opacity: isCrowded ? 0.55 : 0.8 },
    })),
  };
}
