import { z } from 'zod';
import { draft, name } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { withReader } from '../series/reader.ts';
import { attach as attachParameter } from './attach.ts';
import { listParameters, reportOn } from './describe.ts';
import { removeParameter, removeRule } from './detach.ts';
import { impactOfAttaching } from './impact.ts';

/** All of them, or those of one asset. */
export const list = route({
  input: z.object({ asset: z.string().optional() }),
  run: ({ asset }, context) =>
    withReader(context, ({ catalog }) =>
      listParameters(catalog, asset === undefined ? undefined : catalog.hierarchy.find(asset)),
    ),
});

/** What a script's inputs would be bound to, and what is wrong with it then. */
export const check = route({
  input: draft,
  run: (input, context) => withReader(context, async ({ planner }) => reportOn(await planner.analyseDraft(input))),
});

const attachment = z.object({
  name: name.regex(/^[^/]*$/, 'must not hold a "/"'),
  asset: z.string().nullish(),
  having: z.string().min(1).optional(),
  script: z.object({ name, source: z.string().optional(), shared: z.enum(['change', 'keep']).optional() }),
  inputs: z.record(z.string(), z.string()).default({}),
  unit: z.string().nullish(),
  replaces: z.string().nullish(),
});

/** Which other parameters attaching one would affect, and which it would break. */
export const impact = route({
  input: attachment.omit({ having: true }),
  run: (input, { project, signal }) => project.rehearse((sql) => impactOfAttaching(sql, project.zone, input), signal),
});

export const attach = route({
  input: attachment,
  run: (input, { project, signal }) => project.write((sql) => attachParameter(sql, project.zone, input), signal),
});

/** Refused while another parameter reads it. Its script stays in the library. */
export const remove = route({
  input: z.object({ id: z.string() }),
  run: ({ id }, { project }) => project.write((sql) => removeParameter(sql, id)),
});

/** Undoes an attachment by role, for all its assets. */
export const removeFromAll = route({
  input: z.object({ name: z.string(), having: z.string() }),
  run: (input, { project }) => project.write((sql) => removeRule(sql, input)),
});
