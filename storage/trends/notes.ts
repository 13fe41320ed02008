import type { TimeRange } from '#core/samples.ts';
import type { Sql } from '../database/sql.ts';

export interface StoredNote extends TimeRange {
  id: number;
  text: string;
  /** The key of an asset. */
  asset: number | null;
  series: string | null;
  writtenAt: number;
}

/** In time order. */
export function readNotes(sql: Sql): Promise<StoredNote[]> {
  return sql.all(
    `SELECT id, t_from AS "from", t_to AS "to", text, asset, series, written_at AS writtenAt
     FROM notes ORDER BY t_from, id`,
  );
}

/** Replaces the note with that id, or adds one. Gives its id. */
export async function writeNote(
  sql: Sql,
  { id: given, from, to, text, asset, series }: Omit<StoredNote, 'id' | 'writtenAt'> & { id?: number },
): Promise<number> {
  const id = given ?? (await sql.value<number>(`SELECT nextval('note_ids')`));
  await deleteNote(sql, id);
  const values = { id, from, to, text, asset, series, now: Date.now() };
  await sql.run('INSERT INTO notes VALUES ($id, $from, $to, $text, $asset, $series, $now)', values);
  return id;
}

export async function deleteNote(sql: Sql, id: number): Promise<void> {
  await sql.run('DELETE FROM notes WHERE id = $id', { id });
}
