import { z } from 'zod';
import { reason } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { edit } from '../journal/edit.ts';
import { Catalog } from '../series/catalog.ts';
import { dependentsOf } from './dependents.ts';
import { mergeSeries } from './merge.ts';
import { removeSeries } from './remove.ts';
import { renameSeries } from './rename.ts';

const change = z.object({ reason: reason.optional(), dryRun: z.boolean().default(false) });

const newId = z
  .string()
  .trim()
  .min(1, 'must not be empty')
  .max(255, 'must be at most 255 characters long')
  .regex(/^\P{Cc}*$/u, 'must be on one line');

/** What depends on these series. */
export const dependents = route({
  input: z.object({ series: z.array(z.string()).min(1) }),
  run: ({ series }, { project, signal }) =>
    project.read(async (sql) => {
      const catalog = await Catalog.read(sql);
      return dependentsOf(sql, catalog, catalog.select(series));
    }, signal),
});

/** The earlier ids of series, under which later imports still reach them. */
export const formerIds = route({
  input: z.object({}),
  run: (_, { project, signal }) =>
    project.read(async (sql) => [...(await Catalog.read(sql)).formerIds].map(([from, to]) => ({ from, to })), signal),
});

export const rename = route({
  input: change.extend({ from: z.string(), to: newId }),
  run: (input, context) => edit(context, (sql) => renameSeries(sql, input.from, input.to), input),
});

export const merge = route({
  input: change.extend({ from: z.string(), to: z.string() }),
  run: (input, context) => edit(context, (sql) => mergeSeries(sql, context.project.zone, input.from, input.to), input),
});

/** Refused where others read them, unless it is forced. */
export const remove = route({
  input: change.extend({ series: z.array(z.string()).min(1), force: z.boolean().default(false) }),
  run: (input, context) => edit(context, (sql) => removeSeries(sql, input.series, input.force), input),
});
