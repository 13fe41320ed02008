import type { Sql } from '../../database/sql.ts';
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
  /** How many rows of `packed` it has, if any. */
  words: number;
}

/** Series that are read together mostly lie together, and a query costs more than a few dozen series' blocks. */
const MOST_NEIGHBOURS = 32;

const READ = new WeakMap<Sql, Map<number, Promise<Map<number, string>>>>();

/** A trend asks for the same few series at every move, and parsing their blocks would be most of its time. */
const PARSED = new Map<string, readonly Block[]>();
const MOST_PARSED = 16;

/** In time order. A series that is not in the cache has none. */
export async function readBlocks(sql: Sql, key: number): Promise<readonly Block[]> {
  if (!READ.has(sql)) READ.set(sql, new Map());
  const read = READ.get(sql)!;
  if (!read.has(key)) {
    const end = key + Math.min(MOST_NEIGHBOURS, read.size + 1);
    const texts = sql.kept
      .all<{ series: number; text: string }>(
        `SELECT series, string_agg(summary) AS text FROM ${CACHE}.blocks WHERE series >= ${key} AND series < ${end} GROUP BY series`,
      )
      .then((rows) => new Map(rows.map(({ series, text }) => [series, text])));
    for (let other = key; other < end; other++) read.set(other, texts);
  }
  const text = (await read.get(key)!).get(key) ?? '';
  if (!PARSED.has(text)) {
    if (PARSED.size >= MOST_PARSED) PARSED.delete(PARSED.keys().next().value!);
    PARSED.set(
      text,
      (JSON.parse(`[${text}]`) as Block[]).sort((a, b) => a.first - b.first),
    );
  }
  return PARSED.get(text)!;
}
