// Which assets a table's rows describe, and where each goes.

import { counted, listed, quoted } from '#core/text.ts';
import type { Hierarchy } from '#storage/model/hierarchy.ts';
import { idFault } from '#storage/model/nodes.ts';
import { qualifiedId } from '../ids.ts';
import type { Row, Table } from './table.ts';

export interface Place {
  id: string;
  /** The cell that it came from, which names a new asset. */
  cell: string;
  /** Undefined where the table does not say, so that an asset that exists stays where it is. */
  parent: string | null | undefined;
}

export interface Placing {
  places: Map<string, Place>;
  /** The rows that were taken, each with the id of the asset that its other cells describe. */
  described: { row: Row; id: string }[];
  rejected: { line: number; reason: string }[];
  warnings: string[];
}

/** Each row names one asset and its parent. */
export function placeByParent(table: Table, idColumn: number, parentColumn: number): Placing {
  const placing: Placing = { places: new Map(), described: [], rejected: [], warnings: [] };
  for (const row of table.rows) {
    const id = row.cells[idColumn]!;
    take(placing, row, id === '' ? [] : [{ id, cell: id, parent: row.cells[parentColumn] || null }]);
  }
  return placing;
}

/** Each row names a chain of assets, from the top down. */
export function placeByLevels(table: Table, columns: number[], existing: Hierarchy): Placing {
  const placing: Placing = { places: new Map(), described: [], rejected: [], warnings: [] };
  const chains = table.rows.map((): Place[] => []);
  const parents = new Map<string, Place['parent']>();

  for (const column of columns) {
    const heading = quoted(table.headings[column]!);
    const blank: number[] = [];
    const repeating: number[] = [];
    const adding: { chain: Place[]; cell: string; parent: string | undefined }[] = [];
    for (const [index, { line, cells }] of table.rows.entries()) {
      const [cell, chain] = [cells[column]!, chains[index]!];
      if (cell === '') blank.push(line);
      else if (cell === chain.at(-1)?.cell) repeating.push(line);
      else adding.push({ chain, cell, parent: chain.at(-1)?.id });
    }
    if (blank.length > 0) placing.warnings.push(`${heading} is blank, and so adds no level, ${onLines(blank)}.`);
    if (repeating.length > 0) {
      placing.warnings.push(`${heading} repeats the level before it, and so adds none, ${onLines(repeating)}.`);
    }

    const qualifies = hasCellUnderTwoParents(adding, parents);
    for (const { chain, cell, parent } of adding) {
      // A table of one station has its P1 only once, yet means the LS07.P1 that a table of all stations made.
      const qualified = parent === undefined ? cell : qualifiedId(parent, cell);
      const id = qualifies || existing.lookUp(qualified) ? qualified : cell;
      chain.push({ id, cell, parent });
      parents.set(id, parent);
    }
  }
  for (const [index, row] of table.rows.entries()) take(placing, row, chains[index]!);
  return placing;
}

/** "on 2 lines (7 and 9)". */
export function onLines(lines: readonly number[]): string {
  return lines.length === 1
    ? `on line ${lines[0]}`
    : `on ${counted(lines.length, 'line')} (${listed(lines.map(String))})`;
}

function hasCellUnderTwoParents(
  cells: { cell: string; parent: Place['parent'] }[],
  ofLevelsAbove: ReadonlyMap<string, Place['parent']>,
): boolean {
  const parents = new Map(ofLevelsAbove);
  for (const { cell, parent } of cells) {
    if (parents.has(cell) && parents.get(cell) !== parent) return true;
    parents.set(cell, parent);
  }
  return false;
}

/** Takes a row's assets, all of them or none. */
function take(placing: Placing, row: Row, chain: Place[]): void {
  const faults = chain.map((place) => faultOf(place, placing.places.get(place.id)));
  const reason = chain.length === 0 ? 'It has no id.' : faults.find(Boolean);
  if (reason) {
    placing.rejected.push({ line: row.line, reason });
    return;
  }
  for (const place of chain) placing.places.set(place.id, place);
  placing.described.push({ row, id: chain.at(-1)!.id });
}

function faultOf({ id, parent }: Place, earlier: Place | undefined): string | undefined {
  if (earlier && earlier.parent !== parent) {
    const where = (above: Place['parent']): string => (above ? `under ${quoted(above)}` : 'at the top');
    return `It puts ${quoted(id)} ${where(parent)}, but an earlier row put it ${where(earlier.parent)}.`;
  }
  return idFault(id) ?? (parent ? idFault(parent) : undefined);
}
