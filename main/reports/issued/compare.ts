// Which figures differ between two states of a report, by how much, and why.

import type { TimeRange } from '#core/samples.ts';
import { counted, listed } from '#core/text.ts';
import { conversion } from '#core/units.ts';
import type { PointValue } from '../../series/points.ts';
import { isSameValue, showKnown, showValue } from '../cells.ts';
import { causesOf } from './causes.ts';
import { WHOLE_PERIOD, type Contents, type IssuedColumn } from './contents.ts';

/** A figure with the same value has still changed if so much more or less of its time is known. */
const COVERAGE_STEP = 0.001;
const MOST_DECIMALS = 10;

export interface Change extends TimeRange {
  asset: string | null;
  parameter: string;
  /** Of its column, and of its row. */
  label: string;
  row: string;
  isTotal: boolean;
  /** That of the issue, in which both values are given. */
  unit: string | null;
  was: PointValue;
  now: PointValue;
  /** Null unless both are numbers. */
  by: number | null;
  /** As they are printed, with enough digits to differ. */
  shown: { was: string; now: string; by: string };
  causes: string[];
}

/** Totals come first, and of those the ones that moved most. */
export function compare(then: Contents, now: Contents): Change[] {
  const rowsNow = new Map(now.figures.rows.map(({ label }, index) => [label, index]));
  const columnsNow = new Map(now.figures.columns.map((column) => [column.key, column]));
  const changes = then.figures.columns.flatMap((old) => {
    const column = columnsNow.get(old.key);
    const { factor, offset } = (column?.unit && old.unit && conversion(column.unit, old.unit)) || {
      factor: 1,
      offset: 0,
    };
    const keepsUnit =
      !column || column.unit === old.unit || (column.unit && old.unit && conversion(column.unit, old.unit));
    let causes: ReturnType<typeof causesOf> | undefined;
    return then.figures.rows.flatMap(({ label: row, from, to }, index): Change[] => {
      const [was, position] = [old.values[index], rowsNow.get(row)];
      if (was === undefined || position === undefined) return [];
      const given = column?.values[position] ?? null;
      const value = typeof given === 'number' ? given * factor + offset : given;
      const known = [old.coverage[index] ?? 0, column?.coverage[position] ?? 0] as const;
      const isAsKnown = Math.abs(known[0] - known[1]) < COVERAGE_STEP;
      if (isSameValue(was, value) && (was === null || (isAsKnown && keepsUnit))) return [];

      causes ??= causesOf(then.basis, now.basis, old.key);
      const { asset, parameter, label } = column ?? old;
      const by = typeof was === 'number' && typeof value === 'number' ? value - was : null;
      const shown = show(old, was, value, known, keepsUnit ? old.unit : column.unit);
      const place = { asset, parameter, label, row, from, to, isTotal: row === WHOLE_PERIOD };
      return [{ ...place, unit: old.unit, was, now: value, by, shown, causes: causes({ from, to }) }];
    });
  });
  const size = ({ isTotal, was, by }: Change): number =>
    !isTotal ? -1 : by === null ? 1 : Math.min(1e9, Math.abs(by / Number(was)) || 0);
  return changes.sort((a, b) => size(b) - size(a));
}

/** Whether the second has the rows and the columns of the first, and no more. */
export function hasSameShape({ figures: a }: Contents, { figures: b }: Contents): boolean {
  const shape = ({ rows, columns }: Contents['figures']): string =>
    JSON.stringify([rows.map(({ label }) => label), columns.map(({ key }) => key).sort()]);
  return shape(a) === shape(b);
}

export function describeChange({ label, row, shown, causes }: Change): string {
  const by = shown.by && ` (${shown.by})`;
  return `${label}, ${row}: was ${shown.was}, now ${shown.now}${by}, because ${listed(causes, 4)}.`;
}

/** `issue` names the issue. */
export function describeChanges(issue: string, changes: readonly Change[]): string {
  return `${counted(changes.length, 'figure')} of ${issue} ${changes.length === 1 ? 'has' : 'have'} changed. ${describeChange(changes[0]!)}`;
}

function show(
  old: IssuedColumn,
  was: PointValue,
  now: PointValue,
  known: readonly [number, number],
  unitNow: string | null,
): Change['shown'] {
  const differ = typeof was === 'number' && typeof now === 'number' && !isSameValue(was, now);
  let { decimals } = old;
  while (differ && decimals < MOST_DECIMALS && Math.abs(now - was) < 10 ** -decimals) decimals++;
  const amount = (value: PointValue, unit: string | null, coverage = 1): string => {
    if (value === null) return showValue(value, decimals);
    return `${showValue(value, decimals)}${unit ? ` ${unit}` : ''}${coverage < 1 ? ` (${showKnown(coverage)} known)` : ''}`;
  };
  const ends = { was: amount(was, old.unit, known[0]), now: amount(now, unitNow, known[1]) };
  if (!differ || unitNow !== old.unit) return { ...ends, by: '' };
  const sign = now > was ? '+' : '-';
  const share = Math.abs((100 * (now - was)) / was);
  const percent = was === 0 || share < 0.05 ? '' : `, ${sign}${showValue(share, 1)}%`;
  return { ...ends, by: `${sign}${amount(Math.abs(now - was), old.unit)}${percent}` };
}
