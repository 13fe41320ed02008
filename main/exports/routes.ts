import { z } from 'zod';
import { time, units } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { AGGREGATES, type AggregateName } from '../series/aggregates.ts';
import { withReader } from '../series/reader.ts';
import { exportSeries } from './exports.ts';
import { output } from './output.ts';

const request = output.extend({
  /** Ids, or patterns with `*` and `?`. */
  series: z.array(z.string()).min(1),
  from: time.optional(),
  to: time.optional(),
  every: z.string().optional(),
  aggregate: z.enum(Object.keys(AGGREGATES) as [AggregateName]).optional(),
  resolution: z.int().optional(),
  /** Only the points that a trend of this width draws. */
  pixels: z.int().min(1).max(16_384).optional(),
  units,
  /** Adds a series ID:coverage beside each period parameter. */
  coverage: z.boolean().default(false),
  /** Leaves every correction out. */
  raw: z.boolean().default(false),
  layout: z.enum(['wide', 'long']).default('wide'),
});

export type ExportRequest = z.output<typeof request>;

export const run = route({
  input: request,
  run: (input, context) => withReader(context, (reader) => exportSeries(context, reader, input), input),
});
