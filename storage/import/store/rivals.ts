import { listed, quoted } from '#core/text.ts';
import type { Sql } from '../../database/sql.ts';

/** Fewer are the ragged edge of an export, or a few readings put right. */
const FEWEST_SAMPLES = 10;

/**
 * Two pumps' loggers both head a column "Flow", and the second file would replace the first or be mixed into it.
 * Reads the table `incoming`, once its samples are stored and before they are counted. `inSpan` is SQL that bounds the search.
 */
export async function rivalWarnings(sql: Sql, file: string, importId: number, inSpan: string): Promise<string[]> {
  const shared = `(SELECT key, t, import = ${importId} AS is_own
    FROM (FROM samples WHERE ${inSpan} AND q = 0) held JOIN incoming ON incoming.key = held.series JOIN series USING (key)
    WHERE t BETWEEN greatest(incoming.first_sample, series.first_sample) AND least(incoming.last_sample, series.last_sample))`;
  const suspects = await sql.all<{ key: number; id: string; compared: number; differing: number }>(`
    SELECT key, id, least(own, others + replaced_good) AS compared, replaced_good - agreed AS differing
    FROM (SELECT key, count(*) FILTER (is_own) AS own, count(*) FILTER (NOT is_own) AS others FROM ${shared} GROUP BY key)
    JOIN incoming USING (key) WHERE compared >= greatest(${FEWEST_SAMPLES}, 2 * agreed + 1) ORDER BY position`);
  if (suspects.length === 0) return [];

  // Samples that fill a gap come in a row, and those of another logger take turns with the earlier ones.
  const counts = await sql.all<{ key: number; turns: number }>(`
    SELECT key, count(*) FILTER (is_turn) AS turns
    FROM (SELECT key, is_own AND NOT lag(is_own) OVER (PARTITION BY key ORDER BY t) AS is_turn FROM ${shared}
      WHERE key IN (${suspects.map(({ key }) => key).join()}))
    GROUP BY key`);
  const turns = new Map(counts.map((one) => [one.key, one.turns]));
  const rivals = suspects.filter(({ key, compared, differing }) => 2 * (differing + turns.get(key)!) > compared);
  if (rivals.length === 0) return [];
  return [
    `${file}: most samples of ${listed(rivals.map(({ id }) => quoted(id)))} differ, in time or value, from those that the project had for that time, and replace them or join them. If the file is of another pump, undo this import and give its series other ids. If not, check its zone.`,
  ];
}
