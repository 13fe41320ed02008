import { z } from 'zod';
import { orProblem } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { draft } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { Catalog } from './catalog.ts';
import { listSeries } from './list.ts';
import { extentOf, withReader, type SeriesView } from './reader.ts';

export const list = route({
  input: z.object({}),
  run: (_, { project, signal }) => project.read(async (sql) => listSeries(await Catalog.read(sql)), signal),
});

/** From the first to the last sample of these series, or of what they read. Those that cannot be read are left out. */
export const extent = route({
  input: z.object({ sources: z.array(z.union([z.string(), draft])) }),
  run: ({ sources }, context): Promise<TimeRange | null> =>
    withReader(context, async (reader) => {
      const views: SeriesView[] = [];
      for (const source of sources) {
        const view = await orProblem(reader.view(source));
        if (typeof view !== 'string') views.push(view);
      }
      return extentOf(views) ?? null;
    }),
});
