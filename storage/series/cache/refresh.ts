// Brings the cache up to date, at the end of each change to the project and in its transaction.

import type { Job } from '#core/job.ts';
import type { Sql } from '../../database/sql.ts';
import { stretchOf } from '../rhythm.ts';
import { picked } from '../rows.ts';
import type { Block } from './blocks.ts';
import { changedRows, type Rows, takeChanges } from './changes.ts';
import { outlineOf } from './outline.ts';
import { pack, withTimes } from './packing.ts';
import {
  CACHE,
  CACHE_TABLES,
  COARSE_LEVELS,
  dropCaches,
  hasCache,
  OUTLINES,
  PACKED_COLUMNS,
  type PackedColumn,
} from './tables.ts';
import { turnsOf } from './turns.ts';

/** In samples: the most in a block, the usual number in the finest chunks, and the least for a series to be cached. */
export const SIZES = { block: 2 ** 15, chunk: 256, leastSeries: 20_000 };

const BLOCKS_PER_WRITE = 100;

/** Says whether the project has a cache now. `isThere` spares it looking for one. */
export async function refreshCache(sql: Sql, isThere: boolean, progress?: Job['progress']): Promise<boolean> {
  if (!isThere && !(await hasCache(sql))) {
    await dropCaches(sql);
    if (!(await sql.value<boolean>(`SELECT count(*) > 0 FROM series WHERE sample_count >= ${SIZES.leastSeries}`))) {
      return false;
    }
    await sql.run(CACHE_TABLES);
  }
  const changes = await takeChanges(sql, SIZES);
  const total = changes.reduce((sum, { count }) => sum + count, 0);
  let done = 0;
  let made: Digest[] = [];
  for await (const batch of changedRows(sql, changes)) {
    progress?.({ label: 'Preparing trends', fraction: Math.min(1, done / total) });
    done += batch.reduce((sum, { times }) => sum + times.length, 0);
    made = made.concat(batch.flatMap((rows) => cut(rows, SIZES.block)).map((rows) => digest(rows, SIZES.chunk)));
    if (made.length >= BLOCKS_PER_WRITE) await store(sql, made.splice(0));
  }
  if (made.length > 0) await store(sql, made);
  return true;
}

async function store(sql: Sql, made: Digest[]): Promise<void> {
  await sql.run(
    `INSERT INTO ${CACHE}.blocks SELECT unnest($series), unnest($first), unnest($last), unnest($count), unnest($summary)`,
    {
      series: made.map(({ series }) => series),
      first: made.map(({ block }) => block.first),
      last: made.map(({ block }) => block.last),
      count: made.map(({ block }) => block.count),
      summary: made.map(({ block }) => summaryOf(block)),
    },
  );
  for (const table of OUTLINES) {
    await sql.appendColumns(
      table,
      made.map((each) => each[table]),
      CACHE,
    );
  }
  const rows = made.flatMap(({ series, block, packed }) =>
    packed ? [[series, block.first, ...PACKED_COLUMNS.map((column) => packed[column])]] : [],
  );
  if (rows.length > 0) await sql.appendWords('packed', rows, CACHE);
}

export function summaryOf(block: Block): string {
  return JSON.stringify(block, (_, value: unknown) => (Object.is(value, -0) ? '-0' : value));
}

function cut({ series, times, values }: Rows, most: number): Rows[] {
  const count = Math.ceil(times.length / most);
  const size = Math.ceil(times.length / count);
  return Array.from({ length: Math.ceil(times.length / size) }, (_, index) => {
    const part = (all: Float64Array): Float64Array => all.subarray(index * size, (index + 1) * size);
    return { series, times: part(times), values: part(values) };
  });
}

type Column = Float64Array | BigInt64Array;

export interface Digest extends Record<(typeof OUTLINES)[number], Column[]> {
  series: number;
  block: Block;
  packed?: Record<PackedColumn, Uint32Array>;
}

export function digest({ series, times, values }: Rows, chunkSamples: number): Digest {
  const { finest, indexes, levels } = outlineOf(times, values, chunkSamples);
  const samples = pack(times, values);
  const turns = samples ? turnsOf(times, values) : [];
  const isGood = (value: number): boolean => !Number.isNaN(value);
  const good = (index: number): [number, number] | null => (index < 0 ? null : [times[index]!, values[index]!]);
  const outlineFrom = (lowest: number): Column[] => {
    const own = indexes.filter((_, row) => levels[row]! >= lowest);
    return [
      new BigInt64Array(own.length).fill(BigInt(series)),
      new BigInt64Array(own.map((index) => BigInt(times[index]!))),
      new BigInt64Array(levels.filter((level) => level >= lowest).map(BigInt)),
      picked(values, own),
    ];
  };
  return {
    series,
    block: {
      ...stretchOf({ times, values, texts: new Map() }),
      count: times.length,
      firstGood: good(values.findIndex(isGood)),
      lastGood: good(values.findLastIndex(isGood)),
      isAllGood: indexes.every((index) => isGood(values[index]!)),
      finest,
      turns: turns.length,
    },
    outline: outlineFrom(finest),
    coarse_outline: outlineFrom(finest + COARSE_LEVELS),
    packed: samples && {
      samples,
      turns: pack(picked(times, turns), picked(values, turns), 1)!,
      seconds: withTimes(samples, secondsOf(times))!,
    },
  };
}

function secondsOf(times: Float64Array): Float64Array {
  const seconds = new Float64Array(times.length);
  for (let index = 0; index < times.length; index++) seconds[index] = Math.floor(times[index]! / 1000);
  return seconds;
}
