// The means of a status signal's chunks, straight from its packed runs. A chunk within a run has that run's value, so only
// those in which a run ends need adding up.

import { type ChunkMeans, firstAtOrAfter, type SecondsPage } from '#core/samples.ts';
import { groupAt } from './packed-page.ts';
import { runsIn, unpackTimes } from './packing.ts';

const BLOCKS_PER_TABLE = 8;
const MOST_CHUNKS = 2 ** 20;
/** In milliseconds. With wider chunks, times from the start of one might not be exact. */
const WIDEST = 2 ** 40;
/** What is given for the time before the first sample, and after the last. */
const EMPTY = new Float64Array(4096).fill(NaN);

type Block = SecondsPage['blocks'][number];

let scratch = new Float64Array(0);

/** Those of one page at one width, each worked out when it is first asked for. */
export class PageMeans {
  /** By the index of their first block. */
  private readonly tables = new Map<number, ChunkMeans | undefined>();

  constructor(
    private readonly page: SecondsPage,
    private readonly width: number,
    private readonly newColumn: (length: number) => Float64Array,
  ) {}

  /** The page must hold the chunk's start. Nothing, where the samples themselves must be read. */
  around(chunk: number): ChunkMeans | undefined {
    const { width, tables } = this;
    const { blocks, to } = this.page;
    if (width > WIDEST) return undefined;
    const first = Math.floor(blocks[0]!.first / width);
    if (chunk < first) return { width, first: Math.min(chunk, first - EMPTY.length), means: EMPTY, isFull: false };
    if (to === Infinity && chunk * width > blocks.at(-1)!.last) {
      return { width, first: chunk, means: EMPTY, isFull: false };
    }
    const start = groupAt(blocks, chunk * width, BLOCKS_PER_TABLE);
    if (!tables.has(start)) tables.set(start, this.tableFrom(start));
    return tables.get(start);
  }

  /** Of the chunks that start in these blocks. */
  private tableFrom(start: number): ChunkMeans | undefined {
    const { width } = this;
    const { blocks, from, to } = this.page;
    const first = (start === 0 && from === -Infinity ? Math.floor : Math.ceil)(blocks[start]!.first / width);
    const end = Math.ceil((blocks[start + BLOCKS_PER_TABLE]?.first ?? blocks.at(-1)!.last + 1) / width);
    if (end - first > MOST_CHUNKS || (to < Infinity && end * width > blocks.at(-1)!.last + 1)) return undefined;
    const adder = new Adder(this.newColumn(end - first), first * (width / 1000), width / 1000);
    const own = blocks.slice(start).filter((block) => block.first < end * width);
    if (!own.every((block) => adder.add(block))) return undefined;
    return { width, first, ...adder.finish() };
  }
}

/** Its times are in seconds. */
class Adder {
  private isFull = true;
  /** The one that is being added up. */
  private chunk = 0;
  private sum = 0;
  private count = 0;

  constructor(
    private readonly means: Float64Array,
    private readonly start: number,
    private readonly width: number,
  ) {}

  /** False where its words do not lead to its last time, or where adding its values would round. */
  add({ first, last, count, longest, words }: Block): boolean {
    const runs = runsIn(words, count);
    if (!runs?.values.every((value) => Number.isNaN(value) || value === (value | 0))) return false;
    if (scratch.length < count) scratch = new Float64Array(count);
    const times = scratch.subarray(0, count);
    const secondOf = (time: number): number => Math.floor(time / 1000) - this.start;
    if (!unpackTimes(words, runs.next, secondOf(first), times) || times[count - 1] !== secondOf(last)) return false;
    const within = times.subarray(0, firstAtOrAfter(times, this.means.length * this.width));
    this.addRuns(within, firstAtOrAfter(times, 0), runs.ends, runs.values, longest <= this.width * 1000);
    return true;
  }

  finish(): Pick<ChunkMeans, 'means' | 'isFull'> {
    const { means, chunk, sum, count } = this;
    means.fill(NaN, chunk)[chunk] = sum / count;
    return { means, isFull: this.isFull && count > 0 && chunk === means.length - 1 };
  }

  /** Where the samples are not `dense`, a chunk between two of them may be empty, so each counts as a run. */
  private addRuns(times: Float64Array, from: number, ends: number[], values: number[], areDense: boolean): void {
    const { means, width } = this;
    let { chunk, sum, count, isFull } = this;
    for (let run = 0, index = from; index < times.length;) {
      while (ends[run]! <= index) run++;
      const value = values[run]! + 0;
      const end = areDense ? Math.min(ends[run]!, times.length) : index + 1;
      if (value !== value) {
        index = end;
        continue;
      }
      for (const limit = (chunk + 1) * width; index < end && times[index]! < limit; index++, count++) sum += value;
      if (index === end) continue;
      means[chunk++] = sum / count;
      const own = (times[index]! / width) | 0;
      if (count === 0 || chunk < own) isFull = false;
      while (chunk < own) means[chunk++] = NaN;
      for (const last = (times[end - 1]! / width) | 0; chunk < last;) means[chunk++] = value;
      for (count = 1; end - count > index && times[end - count - 1]! >= chunk * width;) count++;
      sum = count * value + 0;
      index = end;
    }
    [this.chunk, this.sum, this.count, this.isFull] = [chunk, sum, count, isFull];
  }
}
