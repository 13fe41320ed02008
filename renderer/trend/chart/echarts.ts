// The one place that touches ECharts.

import type { EChartsOption } from 'echarts';
import { CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { color, init, use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { token } from '../../theme/theme.svelte.ts';
import { PALETTE_SIZE } from '../colours.ts';
import type { ChartTheme } from './theme.ts';

use([LineChart, CustomChart, ScatterChart, GridComponent, CanvasRenderer, SVGRenderer]);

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

/** A chart as a file. A PNG has two dots to a pixel, for print. */
export async function renderPicture(
  options: EChartsOption,
  size: { width: number; height: number },
  format: 'png' | 'svg',
): Promise<Blob> {
  const canvas = document.createElement('canvas');
  const chart =
    format === 'svg'
      ? init(null, null, { ...size, renderer: 'svg', ssr: true })
      : init(canvas, null, { ...size, devicePixelRatio: 2 });
  try {
    chart.setOption(options);
    if (format === 'svg') return new Blob([chart.renderToSVGString()], { type: 'image/svg+xml' });
    return await new Promise((resolve) => chart.renderToCanvas({ pixelRatio: 2 }).toBlob((blob) => resolve(blob!)));
  } finally {
    chart.dispose();
  }
}

/** Reactive. */
export function chartTheme(): ChartTheme {
  const series = Array.from({ length: PALETTE_SIZE }, (_, index) => token(`--series-${index}`));
  return {
    // An SVG has this in an attribute, which ECharts does not escape.
    font: token('--font').replaceAll('"', "'"),
    surface: token('--surface'),
    text: token('--text'),
    label: token('--text-muted'),
    axis: token('--border-strong'),
    grid: token('--chart-grid'),
    gap: token('--text-faint'),
    warning: token('--warning'),
    event: token('--accent'),
    note: token('--syntax-keyword'),
    series,
    overBars: series.map((own) => color.lerp(0.55, [own, token('--text')])),
  };
}
