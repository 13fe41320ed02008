// How a change on the screen becomes the choices that the backend is given.

import type { Choices, Column, FilePreview } from './types.ts';

/** The same for files with the same headings, or without any and of one width. */
export function shapeOf({ name, plan }: FilePreview): string {
  return JSON.stringify(plan.columns.length > 0 ? [plan.delimiter, plan.columns.map(({ heading }) => heading)] : name);
}

/** A change to undefined takes the choice back. */
export function withChange(earlier: Choices, change: Choices, remembered: Choices): Choices {
  const next = { ...earlier, ...change };
  if (change.columns) {
    // Any choice of columns stands in for all the remembered ones, so those are carried along.
    const columns = new Map((earlier.columns ?? remembered.columns ?? []).map((column) => [column.index, column]));
    for (const column of change.columns) columns.set(column.index, { ...columns.get(column.index), ...column });
    next.columns = [...columns.values()];
  }
  if (change.textSeries || change.numberSeries) {
    const merged = (kind: 'textSeries' | 'numberSeries', other: string[] = []): string[] =>
      [...new Set([...(earlier[kind] ?? remembered[kind] ?? []), ...(change[kind] ?? [])])].filter(
        (id) => !other.includes(id),
      );
    next.textSeries = merged('textSeries', change.numberSeries);
    next.numberSeries = merged('numberSeries', change.textSeries);
  }
  return Object.fromEntries(Object.entries(next).filter(([, value]) => value !== undefined));
}

/** Files with one column of values share their headings, but each is another series, with its own id and unit. */
export function holdsForLikeFiles(change: Choices, columns: Column[]): boolean {
  const names = change.columns?.some((column) => 'series' in column || 'unit' in column);
  return !names || columns.filter(({ role }) => role === 'value').length > 1;
}
