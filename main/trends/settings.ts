import { z } from 'zod';
import { instant } from '../api/fields.ts';

export const timeRange = z
  .object({ from: instant, to: instant })
  .refine(({ from, to }) => from < to, 'must end after it starts');

/** What the user has chosen of a trend, beside its series. */
export const trendSettings = z
  .object({
    /** By default, all of the data. */
    range: timeRange,
    /** The step between the points of virtual parameters, and the length of periods. By default it follows the range. */
    every: z.string(),
    /** In seconds; by default 1. */
    resolution: z.int(),
    lanes: z.enum(['unit', 'separate', 'shared']),
    /** The unit of a lane, by the one that it would otherwise have. */
    units: z.record(z.string(), z.string()),
    /** A duration: the time so much earlier is laid over the range. */
    earlier: z.string(),
    /** The series of an XY plot, which then stands in place of the trend. */
    xy: z.object({ x: z.string(), y: z.string(), withoutZeros: z.boolean().optional() }),
    /** The series whose periods are listed and shaded, and what is worked out for each of them. */
    events: z.object({ of: z.string(), statistics: z.array(z.object({ series: z.string(), name: z.string() })) }),
  })
  .partial();

export type TrendSettings = z.output<typeof trendSettings>;
