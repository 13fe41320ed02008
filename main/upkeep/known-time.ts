// Holes are found by the pace at which a series is logged. Two series of different paces have another one together.

import type { TimeRange } from '#core/samples.ts';
import { without } from '#core/spans.ts';
import { counted, quoted } from '#core/text.ts';
import { showSpan } from '#core/time/labels.ts';
import type { Zone } from '#core/time/zone.ts';
import type { Catalog } from '../series/catalog.ts';

export interface History {
  id: string;
  /** From its first sample to its last. Empty where it has none. */
  extent: TimeRange[];
  known: TimeRange[];
}

export async function historyOf(catalog: Catalog, id: string): Promise<History> {
  const { firstSample: from, lastSample: to } = catalog.stored.get(id)!;
  const extent = from === null || to === null ? [] : [{ from, to }];
  return { id, extent, known: without(extent, (await catalog.rawSamples(id).reading()).holes) };
}

/** Warnings of the time that a merge makes unknown, and of the holes that it closes with no sample. */
export function changesOfKnownTime(parts: readonly History[], merged: History, zone: Zone): string[] {
  const some = (spans: TimeRange[]): string => `${counted(spans.length, 'span')}, first ${showSpan(spans[0]!, zone)}`;
  const knownBefore = parts.flatMap(({ known }) => known);
  return parts.flatMap(({ id, extent, known }) => {
    const lost = without(known, merged.known);
    const closed = without(without(extent, knownBefore), without(extent, merged.known));
    const warnings: string[] = [];
    if (lost.length > 0) {
      warnings.push(
        `At the pace of the merged series, silences of ${quoted(id)} are now holes: ${some(lost)}. If they are none, use "weir set --continuous", with a --max-gap.`,
      );
    }
    if (closed.length > 0) {
      warnings.push(
        `Holes of ${quoted(id)} now count as known, although no sample fills them: ${some(closed)}. Exclude them, or use "weir set --max-gap".`,
      );
    }
    return warnings;
  });
}
