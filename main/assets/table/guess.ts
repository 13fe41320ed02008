import type { TableLayout } from './layout.ts';
import type { Table } from './table.ts';

interface Column {
  heading: string;
  /** The heading in lower case, without spaces or marks. */
  word: string;
  cells: string[];
  distinct: Set<string>;
  isFull: boolean;
  isText: boolean;
}

const SUFFIX = '(?:id|no|num|number|name|code|tag)?';
const GROUP = new RegExp(`(region|district|basin|zone|area|site|plant|facility|system|station|level\\d|^ls)${SUFFIX}$`);
const ITEM = new RegExp(`^(pump|asset|equipment)${SUFFIX}$`);
const NAME = /^(asset|pump|equipment|display)?name$/;

/** A first guess, for the user to confirm or change. */
export function guessLayout(table: Table): TableLayout {
  const columns = table.headings.map((heading, index): Column => {
    const cells = table.rows.map((row) => row.cells[index]!);
    const filled = cells.filter((cell) => cell !== '');
    return {
      heading,
      word: heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''),
      cells,
      distinct: new Set(filled),
      isFull: filled.length * 2 > cells.length,
      isText: filled.some((cell) => !/^[\d.,+-]+$/.test(cell)),
    };
  });
  const nameBeside = (used: Column[]): string | undefined =>
    columns.find((column) => NAME.test(column.word) && !used.includes(column))?.heading;

  const pair = idAndParent(columns);
  if (pair) return { id: pair.id.heading, parent: pair.parent.heading, name: nameBeside([pair.id]) };
  const levels = levelsOf(columns);
  return { levels: levels.map(({ heading }) => heading), name: nameBeside(levels) };
}

/** A column of ids, and one that names other rows by them. */
function idAndParent(columns: Column[]): { id: Column; parent: Column } | undefined {
  const ids = columns.filter((column) => column.isFull && isNearlyUnique(column) && !column.word.includes('parent'));
  const share = (parent: Column, id: Column): number => {
    const named = parent.cells.filter((cell, row) => id.distinct.has(cell) && cell !== id.cells[row]);
    return new Set(named).size / Math.max(1, parent.distinct.size);
  };
  const headed = columns.find((column) => column.word.includes('parent'));
  if (headed) {
    const id = ids.toSorted((a, b) => share(headed, b) - share(headed, a))[0];
    return id && { id, parent: headed };
  }
  for (const id of ids.filter((column) => column.isText)) {
    const parent = columns.find((column) => share(column, id) > 0.8);
    if (parent) return { id, parent };
  }
  return undefined;
}

function levelsOf(columns: Column[]): Column[] {
  const full = columns.filter((column) => column.isFull);
  const unique = full.filter((column) => column.isText && isNearlyUnique(column));
  const items = full.filter((column) => ITEM.test(column.word));
  const last =
    items.find((column) => !NAME.test(column.word)) ??
    unique.find((column) => /(id|tag|code)$/.test(column.word)) ??
    items[0] ??
    unique[0] ??
    columns[0]!;

  // "Area" may well be square feet, where "Station" is a level even if it is numbered.
  const groups = new Map<string, Column>();
  for (const column of full) {
    const kind = GROUP.exec(column.word)?.[1];
    const fits = column !== last && (column.isText || kind !== 'area');
    if (kind && fits && !groups.has(kind)) groups.set(kind, column);
  }
  const repeatingBefore = full.filter(
    (column) => columns.indexOf(column) < columns.indexOf(last) && column.isText && !isNearlyUnique(column),
  );
  const above = groups.size > 0 ? [...groups.values()] : repeatingBefore;
  return [...above.toSorted((a, b) => a.distinct.size - b.distinct.size), last];
}

function isNearlyUnique({ cells, distinct }: Column): boolean {
  return distinct.size >= 0.9 * cells.filter((cell) => cell !== '').length;
}
