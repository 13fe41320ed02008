import { compareNames } from '#core/text.ts';
import type { FleetTable, Row } from '#main/fleet/table.ts';
import { matcher } from '../../ui/search.ts';

const hasCell = (test: (cell: NonNullable<Row['cells'][number]>) => boolean) => (row: Row) =>
  row.cells.some((cell) => cell !== null && test(cell));

export const ROW_STATES = {
  any: { label: 'Any state', test: () => true },
  beyond: { label: 'Beyond a limit', test: hasCell(({ beyond }) => beyond !== null) },
  partly: { label: 'Partly unknown', test: hasCell(({ coverage }) => isPartlyKnown(coverage)) },
  'in-service': { label: 'In service', test: ({ status }: Row) => status === 'in-service' },
  standby: { label: 'Standby', test: ({ status }: Row) => status === 'standby' },
  'out-of-service': { label: 'Out of service', test: ({ status }: Row) => status === 'out-of-service' },
};

export type RowState = keyof typeof ROW_STATES;

export interface Sorting {
  /** Null sorts by the asset's name. */
  column: string | null;
  by: 'value' | 'change';
  descending: boolean;
}

export interface Arrangement {
  search: string;
  /** An asset's id, or empty for all. */
  under: string;
  state: RowState;
  grouped: boolean;
  sorting?: Sorting;
}

/** An asset's row, or the heading of those with one parent. */
export type Line = Row | { heading: string };

/** The seconds between a file's last sample and midnight are not worth a mark. */
export function isPartlyKnown(coverage: number): boolean {
  return coverage < 0.999;
}

/** Groups come in the order of their first rows. A row with no value is last, whichever the direction. */
export function arrange(
  { rows, columns }: Pick<FleetTable, 'rows' | 'columns'>,
  { search, under, state, grouped, sorting }: Arrangement,
): Line[] {
  const matches = matcher(search);
  const kept = rows.filter(
    (row) =>
      matches(`${row.name} ${row.asset} ${row.parentName ?? ''}`) &&
      (under === '' || row.asset === under || row.above.includes(under)) &&
      ROW_STATES[state].test(row),
  );
  const column = columns.findIndex(({ name }) => name === sorting?.column);
  if (sorting && (sorting.column === null || column >= 0)) {
    const keyOf = (row: Row): string | number | boolean | null =>
      column < 0 ? row.name : (row.cells[column]?.[sorting.by] ?? null);
    kept.sort((first, second) => {
      const [a, b] = [keyOf(first), keyOf(second)];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const order =
        typeof a === 'string' || typeof b === 'string' ? compareNames(String(a), String(b)) : Number(a) - Number(b);
      return sorting.descending ? -order : order;
    });
  }
  if (!grouped || kept.every(({ above }) => above.length === 0)) return kept;

  const groups = new Map<string | undefined, Line[]>();
  for (const row of kept) {
    const parent = row.above.at(-1);
    if (!groups.has(parent)) groups.set(parent, [{ heading: row.parentName ?? 'Not under another asset' }]);
    groups.get(parent)!.push(row);
  }
  return [...groups.values()].flat();
}

/** The first click puts the highest value first, or the names in their order. The third goes back to the tree's order. */
export function nextSorting(now: Sorting | undefined, column: string | null, by: Sorting['by']): Sorting | undefined {
  const descending = column !== null;
  if (now?.column !== column || now.by !== by) return { column, by, descending };
  return now.descending === descending ? { column, by, descending: !descending } : undefined;
}
