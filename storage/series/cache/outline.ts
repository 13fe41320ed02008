// M4 (Jugel and others, VLDB 2014): a chart needs each column's first, last, lowest and highest sample, and we add its
// first bad one. The outline of a block holds those for chunks of 2^level ms, at every level from some finest one up.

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
  for (let first = 0, end; first < times.length; first = end) {
    const limit = endOf(times[first]!);
    let lowest = first;
    let highest = first;
    let bad = -1;
    let low = Infinity;
    let high = -Infinity;
    for (end = first; end === first || (end < times.length && times[end]! < limit); end++) {
      const value = values[end]!;
      if (value < low) {
        low = value;
        lowest = end;
      }
      if (value > high) {
        high = value;
        highest = end;
      }
      if (bad < 0 && Number.isNaN(value)) bad = end;
    }
    const least = Math.min(lowest, highest, bad);
    const most = Math.max(lowest, highest, bad);
    kept.push(first);
    keep(kept, least);
    keep(kept, lowest + highest + bad - least - most);
    keep(kept, most);
    keep(kept, end - 1);
  }
  return kept;
}

function keep(kept: number[], index: number): void {
  if (index > kept[kept.length - 1]!) kept.push(index);
}
