import { z } from 'zod';
import type { ProposedCorrection } from '#storage/corrections/corrections.ts';
import type { Sql } from '#storage/database/sql.ts';
import { instantOf, reason, time } from '../api/fields.ts';
import { route, type Context } from '../api/route.ts';
import { edit } from '../journal/edit.ts';
import { Catalog } from '../series/catalog.ts';
import { correct, listCorrections, uncorrect } from './correct.ts';
import { effectOf } from './effect.ts';
import { asksForEstimate, withEstimate } from './estimates.ts';
import { likelySources } from './sources.ts';

const proposal = z.object({
  series: z.string(),
  from: time,
  to: time,
  action: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('exclude') }),
    z.object({ kind: z.literal('scale'), factor: z.number().min(-1e12).max(1e12) }),
    z.object({ kind: z.literal('use'), source: z.string() }),
  ]),
});

/** In the order in which they apply: all of them, or those that bear on some stored or virtual series. */
export const list = route({
  input: z.object({ series: z.array(z.string()).optional() }),
  run: ({ series }, { project, signal }) =>
    project.read(async (sql) => listCorrections(await Catalog.read(sql), series), signal),
});

/** The line and the figures of the span, as they are and as they would be. It changes nothing. */
export const preview = route({
  input: proposal.extend({ pixels: z.int().min(1).max(16_384).default(600) }),
  run(input, context) {
    const { project, signal } = context;
    return project[asksForEstimate(input) ? 'rehearse' : 'read'](async (sql) => {
      const correction = await proposed(sql, { ...input, reason: 'proposed' }, context);
      return effectOf(await Catalog.read(sql), correction, input.pixels, context);
    }, signal);
  },
});

/** The series most likely to fill a span of this one. */
export const sources = route({
  input: z.object({ series: z.string() }),
  run: ({ series }, context) => likelySources(series, context),
});

export const add = route({
  input: proposal.extend({ reason, dryRun: z.boolean().default(false) }),
  run: (input, context) =>
    edit(context, async (sql) => correct(sql, await proposed(sql, input, context), context), input),
});

export const remove = route({
  input: z.object({ correctionId: z.int(), reason: reason.optional() }),
  run: (input, context) => edit(context, (sql) => uncorrect(sql, input.correctionId, context), input),
});

function proposed(
  sql: Sql,
  { series, from, to, action, reason: why }: z.output<typeof proposal> & { reason: string },
  { project: { zone } }: Context,
): Promise<ProposedCorrection> {
  return withEstimate(sql, zone, { series, action, from: instantOf(from, zone), to: instantOf(to, zone), reason: why });
}
