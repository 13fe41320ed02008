import { isPartial, showValue } from '../cells.ts';
import type { Row } from '../period.ts';
import type { Column } from '../report.ts';
import { markup, type Markup } from './markup.ts';

const [WIDTH, HEIGHT] = [220, 62];
const PLOT = { left: 1, right: WIDTH - 1, top: 12, bottom: HEIGHT - 11 };

/** A bar for each row, from zero. A partly known one is hollow, and an unknown one is a cross. */
export function smallTrend(column: Column, rows: readonly Row[]): Markup | undefined {
  const numbers = column.cells.flatMap(({ value }) => (typeof value === 'number' ? [value] : []));
  if (numbers.length === 0 || rows.length < 2) return undefined;
  const [low, high] = [Math.min(0, ...numbers), Math.max(0, ...numbers)];
  const y = (value: number): number => PLOT.bottom - ((value - low) / (high - low || 1)) * (PLOT.bottom - PLOT.top);
  const step = (PLOT.right - PLOT.left) / rows.length;
  const bars = column.cells.map((cell, index) => {
    const x = PLOT.left + index * step;
    if (typeof cell.value !== 'number') {
      return markup`<text x="${short(x + step / 2)}" y="${short(y(0) - 1)}" text-anchor="middle">×</text>`;
    }
    const [top, height] = [y(Math.max(0, cell.value)), Math.abs(y(cell.value) - y(0))];
    return markup`<rect class="${isPartial(cell) ? 'hollow' : 'solid'}" x="${short(x + step * 0.15)}" y="${short(top)}" width="${short(step * 0.7)}" height="${short(height)}"/>`;
  });
  const title = [column.group, column.heading].filter(Boolean).join(', ');
  const scale = `${low < 0 ? showValue(low, column.decimals) : 0} to ${showValue(high, column.decimals)} ${column.unit ?? ''}`;
  return markup`<figure><figcaption>${title}</figcaption><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}, ${scale}">
<text x="${PLOT.left}" y="8">${scale}</text>${bars}<path d="M${PLOT.left} ${short(y(0))}H${PLOT.right}"/>
<text x="${PLOT.left}" y="${HEIGHT - 2}">${rows[0]!.label}</text><text x="${PLOT.right}" y="${HEIGHT - 2}" text-anchor="end">${rows.at(-1)!.label}</text>
</svg></figure>`;
}

function short(coordinate: number): number {
  return Math.round(coordinate * 100) / 100;
}
