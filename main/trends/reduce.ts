import type { Sample, TimeRange } from '#core/samples.ts';

/** M4 for computed points: each column keeps its first, last, lowest and highest, and its first gap. */
export async function reducePoints(
  points: AsyncIterable<Sample[]>,
  { from, to }: TimeRange,
  columns: number,
): Promise<Sample[]> {
  const kept: Sample[] = [];
  let column = NaN;
  let picks: Partial<Record<'first' | 'last' | 'lowest' | 'highest' | 'gap', Sample>> = {};
  const finishColumn = (): void => {
    kept.push(...[...new Set(Object.values(picks))].sort((a, b) => a.time - b.time));
    picks = {};
  };

  for await (const batch of points) {
    for (const point of batch) {
      const own = Math.floor(((point.time - from) * columns) / (to - from));
      if (own !== column) finishColumn();
      column = own;
      picks.first ??= point;
      picks.last = point;
      if (Number.isNaN(point.value)) picks.gap ??= point;
      if (point.value < (picks.lowest?.value ?? Infinity)) picks.lowest = point;
      if (point.value > (picks.highest?.value ?? -Infinity)) picks.highest = point;
    }
  }
  finishColumn();
  return kept;
}
