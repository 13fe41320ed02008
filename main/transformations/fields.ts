import { z } from 'zod';
import { CONFLICT_MODES, PLAIN_DESTINATIONS, type Transformation } from '#storage/transformations/types.ts';

const id = z.string().min(1, 'must not be empty').max(255);
const reference = z.object({ space: id, externalId: id });
const versioned = reference.extend({ version: id });

const destination = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('instances'),
    dataModel: versioned.extend({ destinationType: id, destinationRelationshipFromType: id.optional() }),
    instanceSpace: id.optional(),
  }),
  z.object({
    type: z.enum(['nodes', 'edges']),
    view: versioned.optional(),
    instanceSpace: id.optional(),
    edgeType: reference.optional(),
  }),
  z.object({ type: z.literal('raw'), database: id, table: id }),
  z.object({ type: z.enum(PLAIN_DESTINATIONS), externalId: id.optional() }),
]);

export const transformation = z.object({
  externalId: id,
  name: z.string().optional(),
  query: z.string(),
  destination,
  conflictMode: z.enum(CONFLICT_MODES).default('upsert'),
  ignoreNullFields: z.boolean().default(true),
  dataSetExternalId: z.string().optional(),
}) satisfies z.ZodType<Transformation>;
