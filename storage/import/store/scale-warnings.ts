// Values or times that may be in another unit than they are taken for.

import { listed, quoted } from '#core/text.ts';
import { isSameUnit } from '#core/units.ts';
import type { Sql } from '../../database/sql.ts';

/** Reads the table `incoming`. */
export async function unitWarnings(sql: Sql, file: string): Promise<string[]> {
  const others = await sql.all<{ id: string; unit: string; earlier: string }>(`
    SELECT incoming.id, incoming.unit, coalesce(series.imported_unit, series.unit) AS earlier
    FROM incoming JOIN series USING (key) WHERE incoming.unit <> earlier ORDER BY position`);
  return others
    .filter(({ unit, earlier }) => !isSameUnit(unit, earlier))
    .map(
      ({ id, unit, earlier }) =>
        `${file}: ${quoted(id)} is in ${quoted(unit)} here, but was in ${quoted(earlier)} before. No value was converted. If the units really differ, undo this import and give the series another id.`,
    );
}

/** The seconds of the years 2000 to 2100, taken for milliseconds, all fall in these few weeks. */
export function secondsWarnings(series: { id: string; first: number; last: number }[], file: string): string[] {
  const early = series.filter(
    ({ first, last }) => first >= Date.UTC(2000, 0) / 1000 && last < Date.UTC(2100, 0) / 1000,
  );
  if (early.length === 0) return [];
  return [
    `${file}: all times of ${listed(early.map(({ id }) => quoted(id)))} are in early 1970. If they count seconds, undo this import, and multiply them by 1000.`,
  ];
}
