// What the cache keeps of one block of samples.

import { stretchOf } from '../rhythm.ts';
import { picked } from '../rows.ts';
import type { Block } from './blocks.ts';
import type { Rows } from './changes.ts';
import { outlineOf } from './outline.ts';
import { pack, withTimes } from './packing.ts';
import { COARSE_LEVELS, type OUTLINES, type PackedColumn } from './tables.ts';
import { turnsOf } from './turns.ts';

/** In samples: the most in a block, the usual number in the finest chunks, and the least for a series to be cached. */
export const SIZES = { block: 2 ** 15, chunk: 256, leastSeries: 20_000 };

export function summaryOf(block: Block): string {
  return JSON.stringify(block, (_, value: unknown) => (Object.is(value, -0) ? '-0' : value));
}

export function cut({ series, times, values }: Rows, most: number): Rows[] {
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
