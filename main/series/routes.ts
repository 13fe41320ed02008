import { z } from 'zod';
import { orProblem } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { draft, name, reason } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { edit } from '../journal/edit.ts';
import { Catalog } from './catalog.ts';
import { listSeries } from './list.ts';
import { extentOf, withReader, type SeriesView } from './reader.ts';
import { describeReading, setSeries } from './settings.ts';

export const list = route({
  input: z.object({}),
  run: (_, context) => withReader(context, ({ catalog }) => listSeries(catalog)),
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

/** Says how stored series are read. Null goes back to what the imports say, and what is left out stays. */
export const set = route({
  input: z.object({
    series: z.array(z.string()).min(1),
    unit: name.nullish(),
    step: z.boolean().nullish(),
    /** A duration, such as `15m`. */
    maxGap: z.string().nullish(),
    continuous: z.boolean().nullish(),
    rollover: z.number().positive().nullish(),
    reason: reason.optional(),
  }),
  run: (input, context) => edit(context, (sql) => setSeries(sql, input), input),
});

/** The settings of stored series, with `maxGap` in milliseconds, and the holes between their samples. */
export const reading = route({
  input: z.object({ series: z.array(z.string()) }),
  run: ({ series }, { project, signal }) =>
    project.read(async (sql) => describeReading(await Catalog.read(sql), series), signal),
});
