import { z } from 'zod';
import { orProblem } from '#core/errors.ts';
import type { TimeRange } from '#core/samples.ts';
import { draft, name, reason } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { Catalog } from './catalog.ts';
import { listSeries } from './list.ts';
import type * as Reader from './reader.ts';
import type * as Settings from './settings.ts';

// These load the language, which a list of stored series does without.
const loadReader = (): Promise<typeof Reader> => import('./reader.ts');
const loadSettings = (): Promise<typeof Settings> => import('./settings.ts');

export const list = route({
  input: z.object({}),
  run: (_, context) =>
    context.project.read(async (sql) => {
      const catalog = await Catalog.read(sql);
      if (catalog.parameters.size === 0 && catalog.corrections.length === 0) return listSeries(catalog, new Map());
      const [{ withReaderOf }, { planAll }] = [await loadReader(), await import('../parameters/dependents.ts')];
      return withReaderOf(catalog, context, async () => listSeries(catalog, await planAll(catalog)));
    }, context.signal),
});

/** From the first to the last sample of these series, or of what they read. Those that cannot be read are left out. */
export const extent = route({
  input: z.object({ sources: z.array(z.union([z.string(), draft])) }),
  async run({ sources }, context): Promise<TimeRange | null> {
    const { extentOf, withReader } = await loadReader();
    return withReader(context, async (reader) => {
      const views: Reader.SeriesView[] = [];
      for (const source of sources) {
        const view = await orProblem(reader.view(source));
        if (typeof view !== 'string') views.push(view);
      }
      return extentOf(views) ?? null;
    });
  },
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
  async run(input, context) {
    const [{ edit }, { setSeries }] = [await import('../journal/edit.ts'), await loadSettings()];
    return edit(context, (sql) => setSeries(sql, input), input);
  },
});

/** The settings of stored series, with `maxGap` in milliseconds, and the holes between their samples. */
export const reading = route({
  input: z.object({ series: z.array(z.string()) }),
  run: ({ series }, { project, signal }) =>
    project.read(async (sql) => (await loadSettings()).describeReading(await Catalog.read(sql), series), signal),
});
