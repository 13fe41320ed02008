import type { EChartsOption, YAXisComponentOption } from 'echarts';
import type { Zone } from '#core/time/zone.ts';
import type { Lane, Layout } from './layout.ts';
import { gaps, marks, shading, type Shade } from './marks.ts';
import { labelStyle, type ChartTheme } from './theme.ts';
import { timeTicks } from './time-ticks.ts';
import { tickLabel } from './value-scale.ts';

const TICK_SPACING = 76;

export function chartOptions(
  layout: Layout,
  zone: Zone,
  theme: ChartTheme,
  shades: readonly Shade[] = [],
): EChartsOption {
  const { range, left, width, lanes } = layout;
  const ticks = new Map(timeTicks(range, Math.max(2, width / TICK_SPACING), zone).map((tick) => [tick.time, tick]));
  const customValues = [...ticks.keys()];
  const timeLabel = (time: number): string => `${ticks.get(time)?.label ?? ''}\n${ticks.get(time)?.context ?? ''}`;

  return {
    animation: false,
    grid: lanes.map(({ top, height }) => ({ left, width, top, height, outerBoundsMode: 'none' })),
    xAxis: lanes.map((lane, gridIndex) => {
      const isLast = lane === lanes.findLast(({ axisOffset }) => axisOffset === undefined);
      return {
        type: 'value',
        gridIndex,
        min: range.from,
        max: range.to,
        axisLine: { show: true, onZero: false, lineStyle: { color: theme.axis } },
        axisTick: { show: isLast, customValues, length: 4 },
        axisLabel: {
          ...labelStyle(theme),
          show: isLast,
          customValues,
          formatter: timeLabel,
          lineHeight: 14,
          hideOverlap: true,
        },
        splitLine: { show: lane.axisOffset === undefined, lineStyle: { color: theme.grid } },
      };
    }),
    yAxis: lanes.map((lane, index) => valueAxis(lane, index, layout, theme)),
    series: [
      shading(shades, layout, theme),
      ...lanes.flatMap((lane, index) =>
        lane.lines
          .flatMap((line) => [gaps(line, lane, layout, theme), marks(line, lane, layout, theme)])
          .map((series) => ({ ...series, xAxisIndex: index, yAxisIndex: index, silent: true })),
      ),
    ],
  };
}

/** Lanes that lie over each other tell their axes apart by colour and unit. */
function valueAxis(lane: Lane, gridIndex: number, layout: Layout, theme: ChartTheme): YAXisComponentOption {
  const { kind, scale, lines, axisOffset } = lane;
  const isShared = layout.lanes.some((other) => other !== lane && other.top === lane.top);
  const style = { ...labelStyle(theme), ...(isShared && { color: theme.series[lines[0]!.colour] }) };
  const isLeft = axisOffset === undefined;
  return {
    type: 'value',
    gridIndex,
    ...scale,
    show: kind === 'numbers',
    position: isLeft ? 'left' : 'right',
    offset: axisOffset,
    name: isShared ? (lines[0]!.unit ?? '') : '',
    nameGap: 9,
    nameTextStyle: { ...style, align: isLeft ? 'right' : 'left', padding: [0, 8] },
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    axisLabel: { ...style, hideOverlap: true, formatter: (value: number) => tickLabel(value, scale) },
    splitLine: { show: isLeft, lineStyle: { color: theme.grid } },
  };
}
