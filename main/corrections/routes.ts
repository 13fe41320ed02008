import { z } from 'zod';
import type { ProposedCorrection } from '#storage/corrections/corrections.ts';
import { instantOf, reason, time } from '../api/fields.ts';
import { route, type Context } from '../api/route.ts';
import { edit } from '../journal/edit.ts';
import { Catalog } from '../series/catalog.ts';
import { correct, listCorrections, uncorrect } from './correct.ts';
import { effectOf } from './effect.ts';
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

/** In the order in which they apply: all of them, or those of some series. */
export const list = route({
  input: z.object({ series: z.array(z.string()).optional() }),
  run: ({ series }, context) => withCatalog(context, (catalog) => listCorrections(catalog, series)),
});

/** The line and the figures of the span, as they are and as they would be. It changes nothing. */
export const preview = route({
  input: proposal.extend({ pixels: z.int().min(1).max(16_384).default(600) }),
  run: (input, context) =>
    withCatalog(context, (catalog) => effectOf(catalog, proposed(input, 'proposed', context), input.pixels, context)),
});

/** The series most likely to fill a span of this one. */
export const sources = route({
  input: z.object({ series: z.string() }),
  run: ({ series }, context) => withCatalog(context, (catalog) => likelySources(catalog, series)),
});

export const add = route({
  input: proposal.extend({ reason, dryRun: z.boolean().default(false) }),
  run: (input, context) => edit(context, (sql) => correct(sql, proposed(input, input.reason, context), context), input),
});

export const remove = route({
  input: z.object({ correctionId: z.int(), reason: reason.optional() }),
  run: (input, context) => edit(context, (sql) => uncorrect(sql, input.correctionId, context), input),
});

function proposed(
  { series, from, to, action }: z.output<typeof proposal>,
  why: string,
  { project: { zone } }: Context,
): ProposedCorrection {
  return { series, action, from: instantOf(from, zone), to: instantOf(to, zone), reason: why };
}

function withCatalog<Result>(
  { project, signal }: Context,
  work: (catalog: Catalog) => Promise<Result>,
): Promise<Result> {
  return project.read(async (sql) => work(await Catalog.read(sql)), signal);
}
