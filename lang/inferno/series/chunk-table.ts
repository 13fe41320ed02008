import { type ChunkMeans, firstAtOrAfter, type SamplePage } from '#core/samples.ts';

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
export class ChunkTable implements ChunkMeans {
  readonly first: number = 0;
  means: Float64Array = NO_MEANS;
  isFull = false;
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
    if (--this.patience !== 0) return;
    this.means = page.newColumn?.(this.length) ?? new Float64Array(this.length);
    fill(this.means, page.times, page.values, this.first * this.width, this.width);
    this.isFull = !this.means.includes(NaN);
  }
}

export const NO_TABLE: ChunkMeans = { width: 0, first: 0, means: NO_MEANS, isFull: false };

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

/** Copies the means at the times `from + index * step`, as long as the table has them. Gives the index that it came to. */
export function copyMeans(
  { width, first, means }: ChunkMeans,
  from: number,
  step: number,
  into: Float64Array,
  index: number,
): number {
  for (; index < into.length; index++) {
    const offset = Math.floor((from + index * step) / width) - first;
    if (!(offset >= 0 && offset < means.length)) break;
    into[index] = means[offset | 0]!;
  }
  return index;
}
