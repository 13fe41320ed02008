import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { STATUSES } from '#storage/fleet/statuses.ts';
import { name, units } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { ASSET_KINDS } from './columns.ts';
import { withFleet } from './fleet.ts';
import { askedPeriod, periodFields } from './periods.ts';
import * as settings from './settings.ts';
import { outlineOf, readTable } from './table.ts';

/** What the table can show. Nothing is evaluated. */
export const outline = route({
  input: z.object({}),
  run: (_, context) => withFleet(context, outlineOf),
});

export const table = route({
  input: z.object({
    ...periodFields,
    kind: z.enum(ASSET_KINDS).optional(),
    under: z.string().optional(),
    columns: z.array(z.string()).optional(),
    /** These come before the project's own system. */
    units,
  }),
  run: (input, context) =>
    withFleet(context, (fleet) => {
      if (!fleet.extent) throw new WeirError('The project has no samples yet. Import some first.');
      return readTable(fleet, fleet.extent, { ...input, ...askedPeriod(input, fleet.zone) });
    }),
});

export const limits = route({
  input: z.object({}),
  run: (_, context) => withFleet(context, async (fleet) => settings.listLimits(fleet)),
});

const target = z.object({ parameter: z.string(), asset: z.string().nullish() });
const bound = z.number().nullable().default(null);

/** With neither bound, the parameter is not checked. */
export const setLimit = route({
  input: target.extend({ low: bound, high: bound, unit: name.optional(), days: z.int().min(1).max(14).default(1) }),
  run: (input, context) => settings.setLimit(context, input),
});

/** The limit for all assets, or else the usual one, holds again. */
export const removeLimit = route({
  input: target,
  run: (input, context) => settings.removeLimit(context, input),
});

/** The assets that are not in service. */
export const statuses = route({
  input: z.object({}),
  run: (_, context) =>
    withFleet(context, async ({ catalog, limits }) =>
      catalog.hierarchy
        .inOrder()
        .map((asset) => ({ asset: asset.id, status: limits.statusOf(asset) }))
        .filter(({ status }) => status !== 'in-service'),
    ),
});

export const setStatus = route({
  input: z.object({ assets: z.array(z.string()).min(1), status: z.enum(STATUSES) }),
  run: ({ assets, status }, context) => settings.setStatus(context, assets, status),
});
