// A trend as a file that stands on its own: with its title, range, zone and legend.

import type { EChartsOption, SeriesOption } from 'echarts';
import type { TimeRange } from '#core/samples.ts';
import { session } from '../../state/session.svelte.ts';
import { showNumber, showTime } from '../../ui/format.ts';
import { chartTheme, renderPicture } from '../chart/echarts.ts';
import { layOut, rowsOf } from '../chart/layout.ts';
import { chartOptions } from '../chart/options.ts';
import { box, drawing, label, type Shape } from '../chart/shapes.ts';
import type { ChartTheme } from '../chart/theme.ts';
import { titlesOf } from '../chart/titles.ts';
import type { TrendEntry } from '../data.svelte.ts';
import { perPeriod } from '../evaluation.ts';
import { extremes } from '../line.ts';
import { placeFlags } from '../notes/flags.ts';
import { showSpan } from '../words.ts';
import { THIRD_COLOURS, describePairs, layOutXy, thirdsOf, xyOptions } from '../xy/options.ts';
import type { Workbench } from './workbench.svelte.ts';

const WIDTH = 1200;
const MARGIN = 24;
const HEADING_HEIGHT = 60;
const ROW_HEIGHT = 20;
/** About that of a letter, to space texts that are not measured. */
const LETTER_WIDTH = 6.6;

interface Drawn {
  options: EChartsOption;
  shapes: Shape[];
  height: number;
  remark?: string;
}

export function pictureOf(bench: Workbench, title: string, format: 'png' | 'svg'): Promise<Blob> {
  const theme = chartTheme();
  const range = bench.view.data.range!;
  const { options, shapes, height, remark } = (bench.xy ? xyPicture : trendPicture)(bench, range, theme);
  const subtitle = [`${showSpan(range, session.zone)}, ${session.zone.name}`, remark].filter(Boolean).join('. ');
  const place = { x: MARGIN, width: WIDTH - 2 * MARGIN };
  const heading = [
    label(title, { ...place, y: 26, fill: theme.text, fontSize: 17, fontWeight: 600 }, theme),
    label(subtitle, { ...place, y: 47, fill: theme.label, fontSize: 12 }, theme),
  ];
  const series = [...(options.series as SeriesOption[]), drawing([...heading, ...shapes])];
  return renderPicture({ ...options, series, backgroundColor: theme.surface }, { width: WIDTH, height }, format);
}

function trendPicture(
  { view, shades, events, notes: { data: notes = [] } }: Workbench,
  range: TimeRange,
  theme: ChartTheme,
): Drawn {
  const chartHeight = Math.max(600, 100 + view.lines.length * 70);
  const size = { width: WIDTH, height: chartHeight, headroom: HEADING_HEIGHT + (notes.length > 0 ? ROW_HEIGHT : 0) };
  const layout = layOut(view.lines, range, size, view.settings.lanes ?? 'unit');
  const titles = rowsOf(layout).flatMap(({ top, lines }) => {
    const items = titlesOf(lines, range).map(({ line, name, remark }) => ({
      text: remark ? `${name} · ${remark}` : name,
      colour: line.colour,
      dashed: line.laidOver !== undefined,
    }));
    return keyRow(items, layout.left, top - 11, theme);
  });
  const flags = placeFlags(notes, layout).map(({ note, x, width }) =>
    label(note.text, { x, width, y: HEADING_HEIGHT + 12, fill: theme.note }, theme),
  );
  const legend = view.entries.flatMap((entry, index) =>
    legendRow(entry, range, chartHeight + 12 + index * ROW_HEIGHT, theme),
  );
  return {
    options: chartOptions(layout, session.zone, theme, shades),
    shapes: [...titles, ...flags, ...legend],
    height: chartHeight + 14 + view.entries.length * ROW_HEIGHT,
    remark: events.found && `Shaded while ${events.of} is on`,
  };
}

function xyPicture({ pairs: { data }, xy }: Workbench, range: TimeRange, theme: ChartTheme): Drawn {
  const height = 720;
  const layout = layOutXy(data!, { width: WIDTH, height: height - ROW_HEIGHT, headroom: HEADING_HEIGHT });
  const thirds = thirdsOf(range).map(({ from }, third) => ({
    text: `from ${showTime(from, session.zone)}`,
    colour: THIRD_COLOURS[third]!,
  }));
  const options = xyOptions(data!, xy!, range, layout, theme);
  return { options, height, shapes: keyRow(thirds, layout.left, height - 16, theme), remark: describePairs(data!) };
}

function keyRow(
  items: { text: string; colour: number; dashed?: boolean }[],
  left: number,
  y: number,
  theme: ChartTheme,
): Shape[] {
  const widths = items.map(({ text }) => text.length * LETTER_WIDTH + 32);
  const squeeze = Math.min(1, (WIDTH - left - MARGIN) / widths.reduce((a, b) => a + b));
  let next = left;
  return items.flatMap(({ text, colour, dashed }, index) => {
    const [x, width] = [next, widths[index]! * squeeze];
    next += width;
    return [
      ...swatch({ colour, dashed }, x, y, theme),
      label(text, { x: x + 16, y, width: width - 20, fill: theme.text }, theme),
    ];
  });
}

function legendRow(
  { label: name, colour, line, evaluation, error, shift }: TrendEntry,
  range: TimeRange,
  y: number,
  theme: ChartTheme,
): Shape[] {
  const limits = line && extremes(line, range);
  const figure = (value: number): string => `${showNumber(value)} ${line?.unit ?? ''}`;
  const step = evaluation && (line?.period ? perPeriod(evaluation.every) : `every ${evaluation.every}`);
  const cells: [text: string, x: number, width: number][] = [
    [name, MARGIN + 16, 400],
    [limits ? `min ${figure(limits.min)}` : '', 460, 170],
    [limits ? `max ${figure(limits.max)}` : '', 640, 170],
    [error ?? (evaluation ? `computed ${step}, ?resolution ${evaluation.resolution} s` : ''), 820, 356],
  ];
  const texts = cells.map(([text, x, width], index) =>
    label(text, { x, y, width, fill: index === 0 ? theme.text : theme.label }, theme),
  );
  return [...swatch({ colour, dashed: shift !== undefined }, MARGIN, y, theme), ...texts];
}

function swatch(
  { colour, dashed }: { colour: number; dashed?: boolean },
  x: number,
  y: number,
  theme: ChartTheme,
): Shape[] {
  const piece = (start: number, width: number): Shape =>
    box({ x: x + start, y: y - 2, width, height: 3 }, { fill: theme.series[colour]! });
  return dashed ? [piece(0, 3.5), piece(6.5, 3.5)] : [piece(0, 10)];
}
