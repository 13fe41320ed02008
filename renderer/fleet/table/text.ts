// The words and figures of the table.

import { counted } from '#core/text.ts';
import type { Column } from '#main/fleet/columns.ts';
import type { Cell } from '#main/fleet/table.ts';
import { showNumber } from '../../ui/format.ts';
import { isPartlyKnown } from './rows.ts';

type Limit = Omit<NonNullable<Cell['limit']>, 'source'>;

export const SHOWN_AS: Record<Column['kind'], string> = {
  period: 'Worked out once for the whole period.',
  moment: 'Its value in the last second of the period.',
  stored: 'The time-weighted mean of a stored series.',
};

/** Decimals that suit the largest value of a column, so that its figures line up. */
export function formatterFor(values: readonly unknown[]): (value: number) => string {
  const numbers = values.filter((value) => typeof value === 'number');
  const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const decimals = numbers.every(Number.isInteger) ? 0 : Math.min(8, Math.max(0, 3 - Math.floor(Math.log10(largest))));
  const format = new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return (value) => format.format(value);
}

export function withUnit(value: NonNullable<Cell['value']>, unit: string | null): string {
  return `${typeof value === 'number' ? showNumber(value) : value}${unit === null ? '' : ` ${unit}`}`;
}

/** Rounded down, so that a part never shows as the whole. */
export function showCoverage(coverage: number): string {
  return `${Math.floor(100 * coverage)}%`;
}

export function showChange(change: number): string {
  const percent = Math.round(100 * Math.abs(change));
  return `${percent === 0 ? '' : change > 0 ? '+' : '−'}${percent > 999 ? '>999' : percent}%`;
}

export function showLimit({ low, high, unit, days }: Limit): string {
  if (low === null && high === null) return 'not checked';
  const bounds =
    low !== null && high !== null
      ? `${showNumber(low)} to ${withUnit(high, unit)}`
      : `at ${low === null ? 'most' : 'least'} ${withUnit(low ?? high!, unit)}`;
  return days > 1 ? `${bounds} (counts from ${days} days in a row)` : bounds;
}

/** All that is known of a cell, in sentences. */
export function describeCell({ series, value, unit, problem, coverage, before, change, limit, days }: Cell): string {
  const daysBeyond = days.filter(({ beyond }) => beyond !== null).length;
  return [
    `${series}: ${value === null ? (problem ?? 'unknown.') : `${withUnit(value, unit)}.`}`,
    value !== null && isPartlyKnown(coverage) && `Only ${showCoverage(coverage)} of the period is known.`,
    before !== null && `Before: ${withUnit(before, unit)}${change === null ? '' : ` (${showChange(change)})`}.`,
    limit && `Daily limit: ${showLimit(limit)}${daysBeyond > 0 ? `; beyond it on ${counted(daysBeyond, 'day')}` : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
