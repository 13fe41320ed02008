// Renames, merges and removals are a list. Which series holds which samples follows from it and from the imports.

import { addTo } from '#core/groups.ts';
import type { Sql } from '../database/sql.ts';

/** All that the series `from` held goes to `to`, under what that holds itself. With no `to` it is removed. */
export interface Move {
  from: string;
  to: string | null;
  /** It came after this import and before any later one. */
  afterImport: number;
}

/** What one import held under one tag. */
export interface Part {
  part: number;
  importId: number;
  tag: string;
}

export interface Arrangement<One extends Part> {
  /** By series id. Where two parts hold one instant, the later in the list stands. */
  series: Map<string, One[]>;
  /** What each removal took away. */
  removed: One[][];
}

/** Oldest first. */
export function readMoves(sql: Sql): Promise<Move[]> {
  return sql.kept.all(
    'SELECT from_id AS "from", to_id AS "to", after_import AS afterImport FROM series_moves ORDER BY id',
  );
}

export async function addMove(sql: Sql, from: string, to: string | null): Promise<void> {
  await sql.run(
    `INSERT INTO series_moves SELECT nextval('move_ids'), $from, $to, (SELECT coalesce(max(id), 0) FROM imports)`,
    { from, to },
  );
}

/** The id that each earlier one stands for now, the most recently given up last. */
export async function readFormerIds(sql: Sql): Promise<Map<string, string>> {
  const former = new Map<string, string>();
  for (const move of await readMoves(sql)) follow(former, move);
  return former;
}

/** Plays the imports and the moves through in their order. `parts` are in the order of the imports. */
export function arrange<One extends Part>(parts: readonly One[], moves: readonly Move[]): Arrangement<One> {
  const series = new Map<string, One[]>();
  const removed: One[][] = [];
  const former = new Map<string, string>();
  let next = 0;
  const importUpTo = (lastImport: number): void => {
    const first = next;
    while (next < parts.length && parts[next]!.importId <= lastImport) next++;
    // Where one file holds several names of a series, the newest name wins.
    const age = new Map([...former.keys()].map((id, index) => [id, index - former.size]));
    const ordered = parts
      .slice(first, next)
      .sort((a, b) => a.importId - b.importId || (age.get(a.tag) ?? 0) - (age.get(b.tag) ?? 0));
    for (const part of ordered) {
      const id = former.get(part.tag) ?? part.tag;
      addTo(series, id, part);
    }
  };

  for (const move of moves) {
    importUpTo(move.afterImport);
    follow(former, move);
    const moved = series.get(move.from);
    if (!moved) continue;
    series.delete(move.from);
    if (move.to === null) removed.push(moved);
    else series.set(move.to, [...moved, ...(series.get(move.to) ?? [])]);
  }
  importUpTo(Infinity);
  return { series, removed };
}

function follow(former: Map<string, string>, { from, to }: Move): void {
  if (to === null) return;
  former.delete(to);
  for (const [earlier, current] of former) if (current === from) former.set(earlier, to);
  former.set(from, to);
}
