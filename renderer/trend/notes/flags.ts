import type { TimeRange } from '#core/samples.ts';
import { xOf, type Layout } from '../chart/layout.ts';

const NARROWEST = 22;
const WIDEST = 280;

/** A place for each note in view, up to where the next begins. Those that begin together stand side by side. */
export function placeFlags<Note extends TimeRange>(
  notes: Note[],
  layout: Layout,
): { note: Note; x: number; width: number }[] {
  const { range, left, width } = layout;
  let free = left;
  const placed = notes
    .filter(({ from, to }) => to >= range.from && from <= range.to)
    .map((note) => {
      const x = Math.max(free, xOf(layout, note.from));
      free = x + NARROWEST;
      return { note, x };
    });
  return placed.map(({ note, x }, index) => {
    const room = (placed[index + 1]?.x ?? left + width + NARROWEST) - x - 2;
    return { note, x, width: Math.min(WIDEST, Math.max(NARROWEST - 2, room)) };
  });
}
