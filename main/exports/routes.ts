import { z } from 'zod';
import { time, units } from '../api/fields.ts';
import { route } from '../api/route.ts';
import { AGGREGATES, type AggregateName } from '../series/aggregates.ts';
import { withReader } from '../series/reader.ts';
import { userFile } from '../transfers/user-file.ts';
import { exportSeries } from './exports.ts';

const request = z.object({
  /** Ids, or patterns with `*` and `?`. */
  series: z.array(z.string()).min(1),
  from: time.optional(),
  to: time.optional(),
  every: z.string().optional(),
  aggregate: z.enum(Object.keys(AGGREGATES) as [AggregateName]).optional(),
  resolution: z.int().optional(),
  units,
  /** Adds a series ID:coverage beside each period parameter. */
  coverage: z.boolean().default(false),
  layout: z.enum(['wide', 'long']).default('wide'),
  /** The zone in which CSV writes its times. */
  zone: z.string().optional(),
  format: z.enum(['csv', 'json']).default('csv'),
  /** Without it, the answer has a URL from which the file can be fetched once. */
  output: userFile.optional(),
});

export type ExportRequest = z.output<typeof request>;

export const run = route({
  input: request,
  async run(input, context) {
    const { project, workspace } = context;
    const name = `${input.series.length === 1 ? input.series[0]!.replace(/[^\p{L}\p{N}_-]+/gu, '_') : 'export'}.${input.format}`;
    const file = input.output ?? (await workspace.transfers.reserve(name));
    await project.refuseOwnFile(file.path);
    const summary = await withReader(context, (reader) => exportSeries(reader, input, file.path));
    return { ...summary, name: file.name, download: input.output ? null : workspace.transfers.offer(file) };
  },
});
