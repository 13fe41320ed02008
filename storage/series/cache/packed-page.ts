import type { PackedPage, SamplePage } from '#core/samples.ts';
import { unpack } from './packing.ts';

export function isPacked(page: SamplePage | PackedPage): page is PackedPage {
  return 'blocks' in page;
}

/** Nothing, where the words do not lead to a block's last time: the samples must then be read from their table. */
export function unpackPage(
  { blocks, from, to, before, after }: PackedPage,
  newColumn = (length: number): Float64Array => new Float64Array(length),
): SamplePage | undefined {
  const count = blocks.reduce((sum, block) => sum + block.count, 0);
  const [times, values] = [newColumn(count), newColumn(count)];
  let offset = 0;
  for (const { words, first, last, count } of blocks) {
    // A column may be a used one, which holds the same times from another series.
    const isWhole = unpack(
      words,
      first,
      times.subarray(offset, offset + count),
      values.subarray(offset, offset + count),
    );
    offset += count;
    if (!isWhole || times[offset - 1] !== last) return undefined;
  }
  return { from, to, before, after, times, values, texts: new Map() };
}

/** The index of the first of the `size` blocks that hold `time`. */
export function groupAt(blocks: readonly { first: number }[], time: number, size: number): number {
  const index = Math.max(
    0,
    blocks.findLastIndex(({ first }) => first <= time),
  );
  return index - (index % size);
}
