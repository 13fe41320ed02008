import type { Sql, SqlValues } from './sql.ts';

/** Keeps each text far below the longest string that Node can hold. */
const ITEMS_PER_TEXT = 5000;

/** The rows of a query whose one column, `item`, is JSON. For many rows this is several times faster than `all`. */
export async function listOf<Item>(sql: Pick<Sql, 'all'>, query: string, values?: SqlValues): Promise<Item[]> {
  const parts = await sql.all<{ text: string }>(
    `SELECT '[' || string_agg(item::VARCHAR, ',') || ']' AS text
     FROM (SELECT item, row_number() OVER () // ${ITEMS_PER_TEXT} AS part FROM (${query}))
     GROUP BY part`,
    values,
  );
  return parts.flatMap(({ text }) => JSON.parse(text) as Item[]);
}
