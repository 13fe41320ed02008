// Where a report's figures came from, for whoever has to check them later.

import { grouped } from '#core/groups.ts';
import { hull } from '#core/spans.ts';
import { counted } from '#core/text.ts';
import { showSpan } from '#core/time/labels.ts';
import { readCovers } from '#storage/reports/covers.ts';
import type { Context } from '../api/route.ts';
import { describeMethod, type MethodSection } from '../exports/method.ts';
import type { Fleet } from '../fleet/fleet.ts';
import type { Measure } from '../fleet/measures.ts';
import { SeriesReader } from '../series/reader.ts';
import type { Worked } from './build.ts';
import { measuresOf, type Layout } from './layout.ts';
import type { Notes } from './report.ts';

const MOST_FILES = 12;

export async function sourceFiles(fleet: Fleet, { layout, period, frame }: Worked): Promise<Notes> {
  const { stored, corrected } = fleet.catalog;
  const ids = measuresIn(layout).flatMap(({ reads }) => reads);
  for (const correction of frame.reaches.keys()) ids.push(...(await corrected.fillersOf(correction)));
  const keys = new Set(ids.map((id) => stored.get(id)?.key));
  const covers = (await readCovers(fleet.sql)).filter(
    ({ series, from, to }) => keys.has(series) && from < period.to && to >= period.from,
  );
  const lines = [...grouped(covers, ({ importId }) => importId)].map(
    ([importId, own]) => `${own[0]!.file} (import ${importId}), ${showSpan(hull(own), fleet.zone)}`,
  );
  const folders = new Set(ids.flatMap((id) => stored.get(id)?.folder ?? []));
  lines.unshift(...[...folders].map((folder) => `${folder} (Parquet files, read in place)`));
  const more = lines.splice(MOST_FILES).length;
  if (more > 0) lines.push(`And ${counted(more, 'other file')}.`);
  return { title: 'Source files', lines: lines.length > 0 ? lines : ['None.'] };
}

/** The account that an export of the same parameters has. */
export async function methodOf(
  context: Context,
  fleet: Fleet,
  { layout, period, frame }: Worked,
): Promise<MethodSection[]> {
  const method = new Map<string, MethodSection>();
  for (const [catalog, own] of grouped(measuresIn(layout), (measure) => measure.catalog)) {
    const reader = new SeriesReader(catalog, fleet.zone, context, context.workspace.workers);
    try {
      const views = [];
      for (const { series } of own) views.push(await reader.view(series, frame.units));
      // The report has an overview of its own.
      const [, ...sections] = await describeMethod(reader, views, period, fleet.zone, []);
      for (const section of sections) method.set(JSON.stringify([section.facts[0], section.code]), section);
    } finally {
      reader.close();
    }
  }
  return [...method.values()];
}

function measuresIn({ sections }: Layout): Measure[] {
  return sections.flatMap(({ columns }) => columns.flatMap(measuresOf));
}
