// What the two kinds of file lay out alike.

import type { Column } from '../report.ts';

export const SIGNATURES = ['Prepared by', 'Approved by'];
export const SIGNATURE_FIELDS = ['Name and title', 'Signature', 'Date'];

/** Neighbouring columns under one heading. */
export function groupsOf(columns: readonly Column[]): Column[][] {
  const groups: Column[][] = [];
  for (const column of columns) {
    const last = groups.at(-1);
    if (last?.[0]!.group === column.group && last[0]!.asset === column.asset) last.push(column);
    else groups.push([column]);
  }
  return groups;
}

/** The line under a column's heading, such as "gal, totalizer". */
export function subheading({ unit, method }: Column): string {
  return [unit, method].filter(Boolean).join(', ');
}
