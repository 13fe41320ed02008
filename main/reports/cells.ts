// How figures are printed and marked. The marks are characters, so that they survive a black-and-white printer.

import type { PointValue } from '../series/points.ts';
import type { Cell } from './report.ts';

const MARKS = { partial: '*', corrected: '†' };

export const LEGEND = `${MARKS.partial} Partly known: some of its time has no data.  ${MARKS.corrected} A correction applies to its inputs.  "no data" is unknown, and never counted as zero.  "Known" is the least share of the time known among the row's figures.`;

export type BareCell = Omit<Cell, 'text' | 'marks'>;

export function printed(cell: BareCell, decimals: number): Cell {
  const { value, coverage, corrected, problem } = cell;
  const marks = (isPartial({ value, coverage }) ? MARKS.partial : '') + (corrected ? MARKS.corrected : '');
  return { ...cell, marks, text: problem === null ? showValue(value, decimals) : 'failed' };
}

export function isPartial({ value, coverage }: Pick<Cell, 'value' | 'coverage'>): boolean {
  return value !== null && coverage < 1;
}

const FORMATS = new Map<number, Intl.NumberFormat>();

export function showValue(value: PointValue, decimals: number): string {
  if (typeof value !== 'number') return value === null ? 'no data' : String(value);
  if (!FORMATS.has(decimals)) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    FORMATS.set(decimals, new Intl.NumberFormat('en-US', digits));
  }
  return FORMATS.get(decimals)!.format(value);
}

/** About four digits of the largest value. Counts have none, and hours always two. */
export function decimalsFor(values: readonly PointValue[], unit: string | null): number {
  if (unit === 'h') return 2;
  const numbers = values.filter((value): value is number => Number.isFinite(value));
  if (numbers.every(Number.isInteger)) return 0;
  const largest = Math.max(...numbers.map(Math.abs));
  return Math.min(8, Math.max(0, 3 - Math.floor(Math.log10(largest))));
}

/** Rounded down, so that nearly all never reads as all. */
export function knownShare(coverage: number): number {
  return coverage >= 1 ? 1 : Math.min(999, Math.floor(coverage * 1000 + 1e-9)) / 1000;
}

export function showKnown(coverage: number): string {
  return `${Number((knownShare(coverage) * 100).toFixed(1))}%`;
}

/** Equal but for the rounding of arithmetic. */
export function isSameValue(a: PointValue, b: PointValue): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return a === b;
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}
