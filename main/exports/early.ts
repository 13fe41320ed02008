/**
 * The same streams. The first starts at once, while the file is made ready. Asking one for its first batch also starts
 * on the first batches of the `ahead` after it, so that several workers have work.
 */
export function startedEarly<Batch>(streams: AsyncIterable<Batch>[], ahead: number): AsyncIterable<Batch>[] {
  const started: ({ iterator: AsyncIterator<Batch>; first: Promise<IteratorResult<Batch>> } | undefined)[] = [];
  const startUpTo = (last: number): void => {
    for (const stream of streams.slice(started.length, last + 1)) {
      const iterator = stream[Symbol.asyncIterator]();
      const first = iterator.next();
      // A failure counts when its turn comes, so that it is always the first stream's that is told.
      first.catch(() => undefined);
      started.push({ iterator, first });
    }
  };
  startUpTo(0);
  return streams.map(async function* (_, position) {
    startUpTo(position + ahead);
    const { iterator, first } = started[position]!;
    started[position] = undefined;
    for (let next = await first; !next.done; next = await iterator.next()) yield next.value;
  });
}
