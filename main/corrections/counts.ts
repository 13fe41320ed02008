import type { SampleSource, TimeRange } from '#core/samples.ts';
import { unionOf } from '#core/spans.ts';
import { nearestGood } from '#storage/corrections/sources.ts';
import { ALL_TIME } from '../api/fields.ts';
import type { Catalog } from '../series/catalog.ts';
import { rawSamples } from '../series/stream.ts';

interface Counts {
  count: number;
  first: number | null;
  last: number | null;
}

/** The good samples of each series whose corrections add or take away any. Only their spans are read. */
export async function countCorrected(catalog: Catalog): Promise<Map<string, Counts>> {
  const counts = new Map<string, Counts>();
  for (const { id, goodCount, firstGood, lastGood } of catalog.stored.values()) {
    const corrections = catalog.corrected.of(id).filter(({ action }) => action.kind !== 'scale');
    if (corrections.length === 0) continue;
    const samples = catalog.samples(id);
    const spans = unionOf(corrections);
    let count = goodCount;
    for (const span of spans) count += (await goodIn(samples, span)) - (await goodIn(catalog.rawSamples(id), span));
    const keepsFirst = firstGood !== null && firstGood < spans[0]!.from;
    const keepsLast = lastGood !== null && lastGood > spans.at(-1)!.to;
    counts.set(id, {
      count,
      first: keepsFirst ? firstGood : ((await nearestGood(samples, ALL_TIME.from, 'after'))?.time ?? null),
      last: keepsLast ? lastGood : ((await nearestGood(samples, ALL_TIME.to + 1, 'before'))?.time ?? null),
    });
  }
  return counts;
}

/** With any at the span's end, where a fill may add one. */
async function goodIn(source: SampleSource, { from, to }: TimeRange): Promise<number> {
  let count = 0;
  for await (const batch of rawSamples(source, from, to)) {
    for (const { value } of batch) if (!Number.isNaN(value)) count++;
  }
  return count;
}
