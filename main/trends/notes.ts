import { WeirError } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { pathOf } from '#storage/model/hierarchy.ts';
import { deleteNote, readNotes, writeNote, type StoredNote } from '#storage/trends/notes.ts';
import { Catalog } from '../series/catalog.ts';
import { placesOf } from './places.ts';

export interface Note extends Omit<StoredNote, 'asset'> {
  asset: string | null;
}

export interface NoteRequest extends TimeRange {
  id?: number;
  text: string;
  asset?: string | null;
  series?: string | null;
}

/** All notes, or those for a trend of `series`: on one of them, on their assets or those above, or on the whole plant. */
export async function listNotes(sql: Sql, series: string[] | undefined): Promise<Note[]> {
  const notes = await readNotes(sql);
  if (notes.length === 0) return [];
  const catalog = await Catalog.read(sql);
  const assets = new Set(series?.flatMap((id) => placesOf(catalog, id)).flatMap(({ asset }) => pathOf(asset)));
  return notes.flatMap((note): Note | [] => {
    // The notes of a deleted asset come back when that is undone.
    const asset = note.asset === null ? null : catalog.hierarchy.withKey(note.asset);
    if (asset === undefined) return [];
    const belongs = !series || (asset ? assets.has(asset) : note.series === null || series.includes(note.series));
    return belongs ? { ...note, asset: asset?.id ?? null } : [];
  });
}

export async function saveNote(sql: Sql, request: NoteRequest): Promise<{ summary: string; noteId: number }> {
  const { id, from, to, text, asset = null, series = null } = request;
  if (to <= from) throw new WeirError('A note must end after it starts. Check its From and To.');
  if (asset !== null && series !== null) {
    throw new WeirError('A note is about an asset or about a series. Name only one.', 'usage');
  }
  if (id !== undefined) await findNote(sql, id);
  const catalog = await Catalog.read(sql);
  if (series !== null && !catalog.has(series)) throw catalog.noSuchSeries(series);
  const key = asset === null ? null : catalog.hierarchy.find(asset).key;
  const noteId = await writeNote(sql, { id, from, to, text, asset: key, series });
  return { summary: `${id === undefined ? 'Added' : 'Changed'} the note ${quoted(text)}`, noteId };
}

export async function removeNote(sql: Sql, id: number): Promise<{ summary: string }> {
  const { text } = await findNote(sql, id);
  await deleteNote(sql, id);
  return { summary: `Removed the note ${quoted(text)}` };
}

async function findNote(sql: Sql, id: number): Promise<StoredNote> {
  const note = (await readNotes(sql)).find((other) => other.id === id);
  if (!note) throw new WeirError(`There is no note ${id}. "weir notes" lists them.`);
  return note;
}
