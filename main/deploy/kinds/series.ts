import { posix } from 'node:path';
import { counted } from '#core/text.ts';
import { loadDatapointFile } from '#storage/model/classic/datapoint-file.ts';
import { readStoredSeries } from '#storage/series/stored.ts';
import type { TableFile } from '#storage/tables/files/file.ts';
import { isTable } from '../folder/names.ts';
import { described, fields, flag, id, ignoring, metadata, optional, text } from '../yaml/fields.ts';
import { classic, inDataSet, type Classic } from './classic-kind.ts';
import { kind, type Resource } from './kind.ts';

export const timeSeries = kind<Classic>({
  name: 'timeSeries',
  label: 'time series',
  ...classic(
    'timeseries',
    fields({
      ...{ externalId: id, ...described, isString: optional(flag), isStep: optional(flag), ...inDataSet },
      ...{
        unit: optional(text),
        unitExternalId: optional(id),
        assetExternalId: optional(id),
        metadata: optional(metadata),
      },
      ...ignoring('legacyName', 'securityCategories', 'securityCategoryNames'),
    }),
  ),
  directories: ['timeseries'],
  isMain: true,
  knownIds: async (sql) => (await readStoredSeries(sql)).map((series) => series.id),
});

export const datapoint = kind<TableFile>({
  name: 'datapoint',
  directories: ['timeseries_datapoints', 'timeseries'],
  async discover(source) {
    const found: Resource<TableFile>[] = [];
    for (const file of source.unused().filter(isTable)) {
      found.push(source.resource(file, await source.folder.file(file)));
    }
    return found;
  },
  id: ({ name }) => name,
  apply: (resources, { each, model, staging, signal, note }) =>
    each(resources, async (file, { module, moduleName }) => {
      // From the module's name on, so that deploying a module and the tree around it are the same.
      const knownAs = posix.join(moduleName, posix.relative(module, file.name));
      const { created, updated, samples } = await loadDatapointFile(model, file, { staging, signal, knownAs });
      const counts = Object.entries({ new: created, changed: updated }).filter(([, count]) => count > 0);
      const change = counts.length === 0 ? 'unchanged' : created === samples ? 'created' : 'changed';
      note(file.name, {
        change,
        keys: counts.map(([what, count]) => counted(count, `${what} sample`)),
        count: samples,
      });
    }),
});
