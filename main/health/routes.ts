import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { route } from '../api/route.ts';
import { askedPeriod, periodFields } from '../fleet/periods.ts';
import { Catalog } from '../series/catalog.ts';
import { withReader } from '../series/reader.ts';
import { checkSeries, storedExtent } from './health.ts';

/** The stored series, and the time that they cover. No sample is read. */
export const outline = route({
  input: z.object({}),
  async run(_, { project, signal }) {
    const catalog = await project.read((sql) => Catalog.read(sql), signal);
    return { ids: catalog.ids().filter((id) => catalog.stored.has(id)), extent: storedExtent(catalog) ?? null };
  },
});

export const check = route({
  /** `series` are ids or patterns. The default is every stored series, over all the data. */
  input: z.object({ ...periodFields, series: z.array(z.string()).default([]) }),
  run: (input, context) =>
    withReader(context, async ({ catalog, zone }) => {
      const extent = storedExtent(catalog);
      if (!extent) throw new WeirError('The project has no samples yet. Import some first.');
      const named = input.series.length > 0 ? catalog.select(input.series) : catalog.ids();
      const ids = named.filter((id) => catalog.stored.has(id));
      if (ids.length === 0) {
        throw new WeirError(`${quoted(named[0]!)} is a virtual parameter. Name the stored series that it reads.`);
      }
      const { from = extent.from, to = extent.to } = askedPeriod(input, zone);
      if (to <= from) throw new WeirError('The period must end after it starts. Check --from and --to.');
      return { range: { from, to }, series: await checkSeries(catalog, ids, { from, to }, context) };
    }),
});
