import { z } from 'zod';
import { time, units } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { output, writeOutput } from '../exports/output.ts';
import { describeMethod } from '../exports/method.ts';
import { withReader } from '../series/reader.ts';
import { eventsTable, findEvents } from './events.ts';
import { STATISTICS, type StatisticName } from './statistics.ts';

const request = z.object({
  /** A bool, or a number, which is on while it is above 0. */
  series: z.string(),
  /** By default, the range of its data. */
  from: time.optional(),
  to: time.optional(),
  statistics: z
    .array(z.object({ series: z.string(), of: z.enum(Object.keys(STATISTICS) as [StatisticName]) }))
    .max(50)
    .default([]),
  resolution: z.int().optional(),
  units,
});

export type EventsRequest = z.output<typeof request>;

/** The periods in which a series is on, each with statistics of other series. */
export const list = route({
  input: request,
  run: (input, context) =>
    withReader(context, async (reader) => {
      const { range, columns, events } = await findEvents(reader, input);
      return { range, columns, events, warnings: reader.warnings };
    }),
});

/** The same, as a file. */
export const save = route({
  input: request.extend(output.shape),
  run: (input, context) =>
    withReader(context, async (reader) => {
      const found = await findEvents(reader, input);
      const rows = `The periods in which ${input.series} is on. One that is not whole runs into unknown time, or past the range.`;
      const file = await writeOutput(context, input, {
        title: `${input.series}-events`,
        table: eventsTable(found),
        method: (zone) => describeMethod(reader, found.views, found.range, zone, [['Rows', rows]]),
      });
      return { events: found.events.length, warnings: reader.warnings, ...file };
    }),
});
