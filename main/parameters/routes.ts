import { z } from 'zod';
import { selectedAssets } from '#core/selectors.ts';
import { quoted } from '#core/text.ts';
import { draft, name, reason } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { journalled } from '../journal/edit.ts';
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
  view: z.string().min(1).optional(),
  script: z.object({ name, source: z.string().optional(), shared: z.enum(['change', 'keep']).optional() }),
  inputs: z.record(z.string(), z.string()).default({}),
  unit: z.string().nullish(),
  replaces: z.string().nullish(),
});

/** Which other parameters attaching one would affect, and which it would break. */
export const impact = route({
  input: attachment.omit({ having: true, view: true }),
  run: (input, { project, signal }) => project.rehearse((sql) => impactOfAttaching(sql, project.zone, input), signal),
});

export const attach = route({
  input: attachment.extend({ reason: reason.optional() }),
  run: (input, context) =>
    journalled(
      context,
      (sql) => attachParameter(sql, context.project.zone, input),
      ({ id, script, replaced }) =>
        `${replaced ? 'Changed' : 'Attached'} ${quoted(id)}, with the script ${quoted(script)}`,
      input.reason,
    ),
});

/** Refused while another parameter reads it. Its script stays in the library. */
export const remove = route({
  input: z.object({ id: z.string() }),
  run: ({ id }, context) =>
    journalled(
      context,
      (sql) => removeParameter(sql, id),
      () => `Removed ${quoted(id)}`,
    ),
});

/** Undoes an attachment by role or view, for all its assets. */
export const removeFromAll = route({
  input: z.object({ name: z.string(), having: z.string().optional(), view: z.string().optional() }),
  run: (input, context) =>
    journalled(
      context,
      (sql) => removeRule(sql, input),
      () =>
        `Removed ${quoted(input.name)} from the assets ${input.having === undefined ? `of ${quoted(input.view ?? '')}` : selectedAssets(input.having)}`,
    ),
});
