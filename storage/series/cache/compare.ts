// Whether the cache says what the samples do: each block is worked out again, and compared.

import { isDeepStrictEqual } from 'node:util';
import { firstAtOrAfter } from '#core/samples.ts';
import type { Sql } from '../../database/sql.ts';
import { VALUE } from '../rows.ts';
import { digest, type Digest, SIZES, summaryOf } from './digest.ts';
import { CACHE, OUTLINES, PACKED_COLUMNS } from './tables.ts';

const BLOCKS_AT_ONCE = 32;

interface StoredBlock {
  t: number;
  last: number;
  count: number;
  summary: string;
}

/** The ids of the series for which it does not. */
export async function seriesWithWrongCache(sql: Sql, onProgress: (fraction: number) => void): Promise<string[]> {
  const cached = await sql.all<{ key: number; id: string; isWhole: boolean }>(`
    SELECT key, id, coalesce(cached.total = held.total, false) AS isWhole FROM series
    JOIN (SELECT series AS key, sum(count) AS total FROM ${CACHE}.blocks GROUP BY series) cached USING (key)
    LEFT JOIN (SELECT series AS key, count(*) AS total FROM samples GROUP BY series) held USING (key) ORDER BY key`);
  const wrong: string[] = [];
  for (const [index, { key, id, isWhole }] of cached.entries()) {
    onProgress(index / cached.length);
    if (!isWhole || !(await seriesAgrees(sql, key))) wrong.push(id);
  }
  return wrong;
}

async function seriesAgrees(sql: Sql, series: number): Promise<boolean> {
  const blocks = await sql.all<StoredBlock>(`FROM ${CACHE}.blocks WHERE series = ${series} ORDER BY t`);
  if (blocks.some((block, index) => index > 0 && block.t <= blocks[index - 1]!.last)) return false;
  for (let start = 0; start < blocks.length; start += BLOCKS_AT_ONCE) {
    const [first, end] = [start, start + BLOCKS_AT_ONCE].map((index) => (index > 0 ? blocks[index]?.t : undefined));
    // With the spaces between the blocks, where the cache must hold nothing.
    const span = [`series = ${series}`, first === undefined || `t >= ${first}`, end === undefined || `t < ${end}`].join(
      ' AND ',
    );
    if (!(await blocksAgree(sql, series, span, blocks.slice(start, start + BLOCKS_AT_ONCE)))) return false;
  }
  return true;
}

async function blocksAgree(sql: Sql, series: number, span: string, blocks: StoredBlock[]): Promise<boolean> {
  const [times, values] = await sql.columns(`SELECT t::DOUBLE, ${VALUE} FROM samples WHERE ${span} ORDER BY t`);
  const made: Digest[] = [];
  for (const { t, last, count, summary } of blocks) {
    const part = (all: Float64Array): Float64Array =>
      all.subarray(firstAtOrAfter(times!, t), firstAtOrAfter(times!, last + 1));
    const own = { series, times: part(times!), values: part(values!) };
    if (own.times.length !== count || own.times[0] !== t) return false;
    made.push(digest(own, SIZES.chunk));
    if (summaryOf(made.at(-1)!.block) !== summary) return false;
  }
  for (const column of PACKED_COLUMNS) {
    const stored = await sql.words(`SELECT t, ${column} FROM ${CACHE}.packed WHERE ${span}`);
    const wanted = made.flatMap(({ block, packed }) => (packed ? [[block.first, packed[column]] as const] : []));
    if (!isDeepStrictEqual(stored, new Map(wanted))) return false;
  }
  for (const table of OUTLINES) {
    const stored = await sql.columns(`SELECT series, t, level, v FROM ${CACHE}.${table} WHERE ${span} ORDER BY t`);
    const partsOf = (index: number): Digest['outline'] => made.map((each) => each[table][index]!);
    if (!stored.every((column, index) => holds(column, partsOf(index)))) return false;
  }
  return true;
}

/** Whether `column` is the `parts` in a row. It has a BIGINT as its bytes. */
function holds(column: Float64Array, parts: (Float64Array | BigInt64Array)[]): boolean {
  const wholes = new BigInt64Array(column.buffer);
  let at = 0;
  const agree = parts.every((part) => {
    const stored = part instanceof Float64Array ? column : wholes;
    return part.every((value: number | bigint) => Object.is(value, stored[at++]));
  });
  return agree && at === column.length;
}
