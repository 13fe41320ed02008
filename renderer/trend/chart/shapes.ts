// Boxes and texts that are placed in pixels.

import type { CustomSeriesOption, CustomSeriesRenderItemReturn } from 'echarts';
import { FONT_SIZE, type ChartTheme } from './theme.ts';

export type Shape = Extract<CustomSeriesRenderItemReturn, { type: 'group' }>['children'][number];

export interface LabelStyle {
  x: number;
  /** Of its middle. */
  y: number;
  fill: string;
  /** A longer text is cut short. */
  width?: number;
  align?: 'left' | 'center' | 'right';
  fontSize?: number;
  fontWeight?: number;
}

interface BoxStyle {
  fill: string;
  opacity?: number;
  fillOpacity?: number;
  stroke?: string;
  lineWidth?: number;
  lineDash?: number[];
}

export function box(shape: { x: number; y: number; width: number; height: number }, style: BoxStyle): Shape {
  return { type: 'rect', shape, style };
}

export function polygon(points: [number, number][], style: BoxStyle): Shape {
  return { type: 'polygon', shape: { points }, style };
}

/** On one line, and without the control characters that an SVG cannot hold. */
export function label(text: string, style: LabelStyle, theme: ChartTheme): Shape {
  const plain = { text: text.replace(/[\s\p{Cc}]+/gu, ' '), fontFamily: theme.font, fontSize: FONT_SIZE };
  return { type: 'text', style: { ...plain, verticalAlign: 'middle', overflow: 'truncate', ...style } };
}

export function drawing(children: Shape[]): CustomSeriesOption {
  return {
    type: 'custom',
    coordinateSystem: 'none',
    silent: true,
    data: [0],
    // By default ECharts merges shapes with those of the drawing before, and keeps those where there are no new ones.
    renderItem: () => ({ type: 'group', children, $mergeChildren: false }),
  };
}
