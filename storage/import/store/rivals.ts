import { listed, quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';

/** Fewer are the ragged edge of an export, or a few readings put right. */
const FEWEST_SAMPLES = 10;

/**
 * Two pumps' loggers both head a column "Flow", and the second file would replace the first or be mixed into it.
 * Reads the table `incoming`, once its samples are stored and before they are counted. `inSpan` is SQL that bounds the search.
 */
export async function rivalWarnings(sql: Sql, file: string, importId: number, inSpan: string): Promise<string[]> {
  const rivals = await sql.all<{ id: string }>(`
    SELECT incoming.id FROM (FROM samples WHERE ${inSpan}) held JOIN incoming ON incoming.key = held.series JOIN series USING (key)
    WHERE t BETWEEN greatest(incoming.first_sample, series.first_sample) AND least(incoming.last_sample, series.last_sample)
    GROUP BY incoming.id, position, replaced, agreed
    HAVING least(count(*) FILTER (import = ${importId}), count(*) FILTER (import <> ${importId}) + replaced)
      >= greatest(${FEWEST_SAMPLES}, 2 * agreed + 1)
    ORDER BY position`);
  if (rivals.length === 0) return [];
  return [
    `${file}: most samples of ${listed(rivals.map(({ id }) => quoted(id)))} differ, in time or value, from those that the project had for that time, and replace them or join them. If the file is of another pump, undo this import and give its series other ids. If not, check its zone.`,
  ];
}
