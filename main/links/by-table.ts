import { columnOf, findColumn, type Table } from '../assets/table/table.ts';
import type { LinkRow } from './by-rows.ts';

export const LINK_HEADINGS = ['series', 'asset', 'role'];

/** The rows of a table with the columns series, asset, role and perhaps unit, in any order and case. */
export function linkRowsOf(table: Table): LinkRow[] {
  const [series, asset, role] = LINK_HEADINGS.map((heading) => columnOf(table, heading));
  const unit = findColumn(table, 'unit') ?? findColumn(table, 'units');
  return table.rows.map(({ line, cells }) => ({
    line,
    series: cells[series!]!,
    asset: cells[asset!]!,
    role: cells[role!]!,
    unit: unit === undefined ? '' : cells[unit]!,
  }));
}
