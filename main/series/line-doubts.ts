// A flow that is logged on change, but read as a line, gives totals that are far too high.

import type { TimeRange } from '#core/samples.ts';
import { clippedTo } from '#core/spans.ts';
import { quoted } from '#core/text.ts';
import type { Catalog } from './catalog.ts';

/** For figures that rest on what these series do between their samples. Virtual ones among them are passed over. */
export async function doubtsAboutLines(catalog: Catalog, ids: Iterable<string>, range: TimeRange): Promise<string[]> {
  const doubts = new Set<string>();
  for (const id of ids) {
    if (!catalog.stored.has(id)) continue;
    if (await catalog.seemsStepped(id, range)) {
      doubts.add(
        `${quoted(id)} seems to be logged on change, but is read as a straight line from each zero to the next reading, so totals and means of it may be far too high. Set it to step, or to linear if that is right.`,
      );
    }
    for (const correction of catalog.corrected.of(id)) {
      const [filled] = clippedTo([correction], range);
      if (!filled) continue;
      const fillers = await catalog.corrected.fillersOf(correction);
      for (const doubt of await doubtsAboutLines(catalog, fillers, filled)) doubts.add(doubt);
    }
  }
  return [...doubts];
}
