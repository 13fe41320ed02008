import { z } from 'zod';
import { draft, instant, units } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { withReader } from '../series/reader.ts';
import { readTrend } from './trends.ts';

/** One line of a trend: a series by its id, or a script that is being written. */
export const read = route({
  input: z.object({
    source: z.union([z.string(), draft]),
    range: z.object({ from: instant, to: instant }).refine(({ from, to }) => from < to, 'must end after it starts'),
    pixels: z.int().min(1).max(16_384),
    /** The step between the points of a virtual parameter, such as `1h`. By default it follows the range. */
    every: z.string().optional(),
    resolution: z.int().optional(),
    units,
  }),
  run: (input, context) => withReader(context, (reader) => readTrend(reader, input)),
});
