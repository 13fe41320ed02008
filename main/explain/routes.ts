import { z } from 'zod';
import { time, units } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { withReader } from '../series/reader.ts';
import { explainPoint } from './explain.ts';

const request = z.object({
  /** The id of a virtual parameter. */
  series: z.string(),
  at: time,
  /** The end of a period parameter's period, or else its length, which by default is a day. */
  until: time.optional(),
  every: z.string().default('1d'),
  resolution: z.int().optional(),
  units,
});

export type ExplainRequest = z.output<typeof request>;

/** How one computed point came about. */
export const point = route({
  input: request,
  run: (input, context) => withReader(context, (reader) => explainPoint(reader, input)),
});
