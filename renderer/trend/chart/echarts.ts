// The one place that touches ECharts.

import type { EChartsOption } from 'echarts';
import { CustomChart, LineChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { token } from '../../theme/theme.svelte.ts';
import { PALETTE_SIZE } from '../colours.ts';
import type { ChartTheme } from './options.ts';

use([LineChart, CustomChart, GridComponent, CanvasRenderer]);

export interface Canvas {
  draw(options: EChartsOption, size: { width: number; height: number }): void;
  dispose(): void;
}

export function createCanvas(element: HTMLElement): Canvas {
  const chart = init(element, null, { width: 1, height: 1 });
  return {
    draw(options, size) {
      if (size.width !== chart.getWidth() || size.height !== chart.getHeight()) {
        chart.clear();
        chart.resize(size);
      }
      chart.setOption(options, { notMerge: true });
    },
    dispose: () => chart.dispose(),
  };
}

/** Reactive. */
export function chartTheme(): ChartTheme {
  return {
    font: token('--font'),
    text: token('--text'),
    label: token('--text-muted'),
    axis: token('--border-strong'),
    grid: token('--chart-grid'),
    gap: token('--text-faint'),
    series: Array.from({ length: PALETTE_SIZE }, (_, index) => token(`--series-${index}`)),
  };
}
