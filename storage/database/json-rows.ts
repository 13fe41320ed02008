import type { Sql, SqlValues } from './sql.ts';

/** Keeps each text far below the longest string that Node can hold. */
const ITEMS_PER_TEXT = 5000;

/** The rows of a query whose one column, `item`, is JSON, in no order. For many rows this is several times faster than `all`. */
export async function listOf<Item>(sql: Pick<Sql, 'all'>, query: string, values?: SqlValues): Promise<Item[]> {
  const ask = async (statement: string): Promise<Item[]> =>
    (await sql.all<{ text: string | null }>(statement, values)).flatMap(
      ({ text }) => JSON.parse(`[${text ?? ''}]`) as Item[],
    );
  const joined = `SELECT string_agg(item::VARCHAR, ',') AS text`;
  // Planning the parts takes longer than reading a small table.
  const first = await ask(
    `${joined} FROM (SELECT item FROM (${query}) WHERE item IS NOT NULL LIMIT ${ITEMS_PER_TEXT})`,
  );
  if (first.length < ITEMS_PER_TEXT) return first;
  return ask(
    `${joined} FROM (SELECT item, row_number() OVER () // ${ITEMS_PER_TEXT} AS part FROM (${query})) GROUP BY part`,
  );
}
