import { firstAtOrAfter, type SamplePage } from '#core/samples.ts';

/** With finer chunks, a table would take more memory than its page. */
const MOST_CHUNKS = 2 ** 19;
/** Filling so many entries takes about as long as one look-up without a table. */
const ENTRIES_PER_LOOK_UP = 2048;

const NO_MEANS = new Float64Array(0);

/** The look-ups that a loop made in a table by itself, and the lowest and highest index among them. */
export interface TableReads {
  hits: number;
  empty: number;
  low: number;
  high: number;
}

/** The means of the chunks that lie wholly in one page. It stays empty until it has been asked often enough to pay. */
export class ChunkTable {
  /** The number of the chunk at index 0. */
  readonly first: number = 0;
  /** NaN for a chunk with no good sample. */
  means: Float64Array = NO_MEANS;
  private readonly length: number = 0;
  private patience = Infinity;

  constructor(
    readonly width: number,
    page?: SamplePage,
  ) {
    if (!page || page.times.length === 0) return;
    const { times, from, to } = page;
    this.first = Math.max(Math.ceil(from / width), Math.floor(times[0]! / width));
    this.length = Math.min(Math.floor(to / width), Math.floor(times.at(-1)! / width) + 1) - this.first;
    if (this.length > 0 && this.length <= MOST_CHUNKS) {
      this.patience = Math.ceil((this.length + times.length) / ENTRIES_PER_LOOK_UP) + 2;
    }
  }

  /** Counts a look-up that it could not answer. */
  missed(page: SamplePage): void {
    if (--this.patience === 0) this.means = meansOf(page, this.first * this.width, this.width, this.length);
  }
}

export const NO_TABLE = new ChunkTable(0);

function meansOf(page: SamplePage, start: number, width: number, length: number): Float64Array {
  const means = page.newColumn?.(length) ?? new Float64Array(length);
  const { times, values, runs } = page;
  if (runs && runs.longestInterval <= width) fillByRuns(means, times, values, runs.ends, start, width);
  else fill(means, times, values, start, width);
  return means;
}

function fill(means: Float64Array, times: Float64Array, values: Float64Array, start: number, width: number): void {
  let index = firstAtOrAfter(times, start);
  for (let chunk = 0, end = start + width; chunk < means.length; chunk++, end += width) {
    let sum = 0;
    let count = 0;
    for (; index < times.length && times[index]! < end; index++) {
      const value = values[index]!;
      if (Number.isNaN(value)) continue;
      sum += value;
      count++;
    }
    means[chunk] = sum / count;
  }
}

/** No chunk is empty, so those within a run have its value, and only one in which a run ends needs adding up. */
function fillByRuns(
  means: Float64Array,
  times: Float64Array,
  values: Float64Array,
  ends: Int32Array,
  start: number,
  width: number,
): void {
  for (let run = 0, chunk = 0; run < ends.length && chunk < means.length; run++) {
    let index = ends[run]! - 1;
    const own = Math.floor((times[index]! - start) / width);
    if (own < chunk) continue;
    const value = values[index]!;
    for (const end = Math.min(own, means.length) | 0; chunk < end; chunk++) means[chunk] = value;
    if (chunk === means.length) return;
    const from = start + own * width;
    while (index > 0 && times[index - 1]! >= from) index--;
    const first = index;
    let sum = 0;
    for (; index < times.length && times[index]! < from + width; index++) sum += values[index]!;
    means[chunk++] = sum / (index - first);
  }
}
