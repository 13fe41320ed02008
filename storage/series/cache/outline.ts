// M4 (Jugel and others, VLDB 2014): a chart needs each column's first, last, lowest and highest sample, and we add its
// first bad one. The outline of a block holds those for chunks of 2^level ms, at every level from some finest one up.

import { firstAtOrAfter } from '#core/samples.ts';

/** Its chunks are longer than all the time that there is. */
const TOP_LEVEL = 55;

export interface Outline {
  finest: number;
  indexes: number[];
  /** For each of those samples, the highest level that needs it. */
  levels: number[];
}

/** The finest chunks hold about `chunkSamples`. */
export function outlineOf(times: Float64Array, values: Float64Array, chunkSamples: number): Outline {
  const meanInterval = Math.max(1, (times.at(-1)! - times[0]!) / times.length);
  const finest = Math.ceil(Math.log2(meanInterval * chunkSamples));
  const endAt = (level: number) => (time: number) => (Math.floor(time / 2 ** level) + 1) * 2 ** level;
  const indexes = extremes(times, values, endAt(finest));
  const levels = indexes.map(() => TOP_LEVEL);
  // The extremes of a chunk are among those of its halves.
  let rows = indexes.map((_, row) => row);
  for (let level = finest + 1; rows.length > 5 && level < TOP_LEVEL; level++) {
    const column = (all: Float64Array): Float64Array => new Float64Array(rows.map((row) => all[indexes[row]!]!));
    const kept = extremes(column(times), column(values), endAt(level)).map((index) => rows[index]!);
    for (const row of rows) levels[row] = level - 1;
    for (const row of kept) levels[row] = TOP_LEVEL;
    rows = kept;
  }
  return { finest, indexes, levels };
}

/** The indexes to keep, rising. `endOf` gives the end of the column that holds a time. */
export function extremes(times: Float64Array, values: Float64Array, endOf: (time: number) => number): number[] {
  const kept: number[] = [];
  const keep = (index: number): void => {
    if (index >= 0 && index !== kept[kept.length - 1]) kept.push(index);
  };
  for (let first = 0, end; first < times.length; first = end) {
    end = Math.max(first + 1, firstAtOrAfter(times, endOf(times[first]!)));
    let [lowest, highest, bad] = [-1, -1, -1];
    let [low, high] = [Infinity, -Infinity];
    for (let index = first; index < end; index++) {
      const value = values[index]!;
      if (value < low) {
        low = value;
        lowest = index;
      }
      if (value > high) {
        high = value;
        highest = index;
      }
      if (bad < 0 && Number.isNaN(value)) bad = index;
    }
    const [least, most] = [Math.min(lowest, highest, bad), Math.max(lowest, highest, bad)];
    for (const index of [first, least, lowest + highest + bad - least - most, most, end - 1]) keep(index);
  }
  return kept;
}
