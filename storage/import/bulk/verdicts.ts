// What the general path must know of the cells that were taken in bulk, and what it then makes of each likeness.

import type { Zone } from '#core/time/zone.ts';
import type { Cells } from '../stage/cells.ts';
import { Unfit } from './limits.ts';
import type { Track } from './likeness.ts';
import type { Scanner } from './scanner.ts';

/** A sample with a text has its number in the table `texts` as its note, negated if it is bad. Any other has 0. */
export const NOTE = 'coalesce(texts.number * (1 - 2 * q::INTEGER), 0)::DOUBLE';

export interface Verdicts {
  /** By likeness. NaN where it gives no sample. */
  notes: Float64Array;
  /** By likeness. NaN where each cell has its own. */
  values: Float64Array;
  /** By series. */
  tracks: Map<number, Track>;
}

/** Fills the table `alike`, once the general path has decided the date order and the zone. */
export async function addAlike({ sql, reading }: Cells, { hours, likenesses }: Scanner, zone: Zone): Promise<void> {
  const { dateOrder } = reading.plan;
  if (hours.usedOrder && dateOrder !== hours.order) throw new Unfit('another date order', dateOrder);
  if (hours.usedZone && zone.name !== hours.zone.name) throw new Unfit('another zone');
  const used = likenesses.filter(({ count }) => count > 0);
  await sql.appendColumns('alike', [
    [
      BigInt64Array.from(used, ({ first }) => BigInt(first.seq)),
      BigInt64Array.from(used, ({ count }) => BigInt(count)),
      Float64Array.from(used, ({ low }) => low),
      Float64Array.from(used, ({ high }) => high),
    ],
  ]);
}

/** Also makes the table `texts`. */
export async function verdictsOf(cells: Cells, { likenesses }: Scanner): Promise<Verdicts> {
  const { sql } = cells;
  await sql.run(`
    CREATE TABLE texts AS SELECT text, row_number() OVER () AS number FROM (SELECT DISTINCT text FROM samples WHERE text IS NOT NULL)`);
  const [series, notes, values] = await sql.columns(`
    SELECT coalesce(timed.series, -1)::DOUBLE, if(q IS NULL, 'nan'::DOUBLE, ${NOTE}), coalesce(v, 0)
    FROM alike LEFT JOIN (FROM named WHERE wall IS NOT NULL) timed USING (seq) LEFT JOIN samples USING (seq) LEFT JOIN texts USING (text)
    ORDER BY seq`);
  const verdicts: Verdicts = {
    notes: new Float64Array(likenesses.length),
    values: new Float64Array(likenesses.length),
    tracks: new Map(),
  };
  for (const [at, { id, track, first, holds }] of likenesses.filter(({ count }) => count > 0).entries()) {
    const own = series![at]!;
    if (own < 0 || cells.lineOf(first.seq) !== first.line) throw new Unfit('rows that are left out');
    if ((verdicts.tracks.get(own) ?? track) !== track) throw new Unfit('a tag that is spelled in two ways');
    verdicts.tracks.set(own, track);
    verdicts.notes[id] = notes![at]!;
    verdicts.values[id] = holds === 'numbers' ? NaN : values![at]!;
  }
  return verdicts;
}
