import type { Sql } from '../../database/sql.ts';
import { withNeighbours } from '../neighbours.ts';
import type { Stretch } from '../rhythm.ts';
import { CACHE } from './tables.ts';

/** Some thousands of samples of one series, in a row. */
export interface Block extends Stretch {
  count: number;
  /** Time and value. Null where every sample is bad. */
  firstGood: [number, number] | null;
  lastGood: [number, number] | null;
  isAllGood: boolean;
  /** The lowest level of its outline. */
  finest: number;
  /** How many it has in its row of `packed`. With no row, none. */
  turns: number;
}

const readSummaries = withNeighbours<{ text: string }>(
  (condition) => `SELECT series, string_agg(summary) AS text FROM ${CACHE}.blocks WHERE ${condition} GROUP BY series`,
);

/** A trend asks for the same few series at every move, and parsing their blocks would be most of its time. */
const PARSED = new Map<string, readonly Block[]>();
const MOST_PARSED = 16;

/** In time order. A series that is not in the cache has none. */
export async function readBlocks(sql: Sql, key: number): Promise<readonly Block[]> {
  const text = (await readSummaries(sql, key))[0]?.text ?? '';
  if (!PARSED.has(text)) {
    if (PARSED.size >= MOST_PARSED) PARSED.delete(PARSED.keys().next().value!);
    PARSED.set(
      text,
      (JSON.parse(`[${text}]`) as Block[]).sort((a, b) => a.first - b.first),
    );
  }
  return PARSED.get(text)!;
}
