// Kinds that are kept as they are declared. main/deploy/contents puts them to use.

import { z } from 'zod';
import { keep, readKept, type ClassicScope, type Kept, type SeriesFilter } from '#storage/deploy/kept.ts';
import { idOf } from '#storage/model/schema/references.ts';
import { SERIES_FIELDS } from '../contents/series-filter.ts';
import { described, fields, id, ignoring, list, named, optional, text, word } from '../yaml/fields.ts';
import { byExternalId, dataSetOf, kind, optionally, referencesTo, type Kind, type Reference } from './kind.ts';
import { nodeReference, versioned, viewReference } from './model-fields.ts';
import { tableId } from './raw.ts';
import { comparisons, oneTest } from './view-filter.ts';

function kept<Name extends keyof Kept>(name: Name): Pick<Kind<Kept[Name]>, 'name' | 'id' | 'apply' | 'stored'> {
  return {
    name,
    id: byExternalId,
    apply: (resources, { each, sql }) => each(resources, (item) => keep(sql, name, item)),
    stored: (sql) => readKept(sql, name),
  };
}

const seriesProperty = z.preprocess((given) => [given].flat(), z.tuple([word(...SERIES_FIELDS)], text));

const seriesFilter: z.ZodType<SeriesFilter> = oneTest(() => {
  const tests = comparisons(seriesProperty);
  return { and: list(seriesFilter), or: list(seriesFilter), not: seriesFilter, search: tests.equals!, ...tests };
});

export const datapointSubscription = kind<Kept['datapointSubscription']>({
  ...kept('datapointSubscription'),
  label: 'subscription',
  directories: ['timeseries'],
  schema: fields({
    externalId: id,
    ...described,
    timeSeriesIds: optional(list(id)),
    instanceIds: optional(list(nodeReference)),
    filter: optional(seriesFilter),
    dataSetExternalId: optional(text),
    ...ignoring('partitionCount'),
  })
    .refine((item) => item.timeSeriesIds ?? item.instanceIds ?? item.filter, 'it needs timeSeriesIds or a filter.')
    .transform(({ instanceIds, ...item }) =>
      instanceIds
        ? { ...item, timeSeriesIds: [...(item.timeSeriesIds ?? []), ...instanceIds.map(byExternalId)] }
        : item,
    ),
  references: (item) => [...dataSetOf(item), ...referencesTo('timeSeries', ['timeSeriesIds'], item.timeSeriesIds)],
});

const conditions = {
  dataSetExternalId: optional(list(text)),
  dataSetExternalIds: optional(list(text)),
  assetSubtreeIds: optional(list(named)),
  assetSubtreeExternalIds: optional(list(named)),
  externalIdPrefix: optional(text),
};

/** Under one name each. */
function settled<Given extends z.output<z.ZodObject<typeof conditions>>>(given: Given): ClassicScope {
  const { dataSetExternalId, assetSubtreeExternalIds, ...rest } = given;
  return {
    ...rest,
    ...(dataSetExternalId && { dataSetExternalIds: [...dataSetExternalId, ...(rest.dataSetExternalIds ?? [])] }),
    ...(assetSubtreeExternalIds && { assetSubtreeIds: [...assetSubtreeExternalIds, ...(rest.assetSubtreeIds ?? [])] }),
  };
}

const classicScope = optional(fields(conditions).transform(settled));

export const locationFilter = kind<Kept['locationFilter']>({
  ...kept('locationFilter'),
  label: 'location',
  directories: ['locations'],
  isMain: true,
  schema: fields({
    externalId: id,
    ...described,
    instanceSpaces: optional(list(id)),
    dataModels: optional(list(viewReference)),
    views: optional(list(fields({ ...versioned, ...ignoring('type', 'representsEntity') }))),
    assetCentric: optional(
      fields({
        ...conditions,
        assets: classicScope,
        timeseries: classicScope,
        ...ignoring('events', 'files', 'sequences'),
      }).transform(settled),
    ),
    ...ignoring('scene', 'parentExternalId', 'parentId', 'dataModelingType', 'userDataInstanceSpace'),
  }),
  references: ({ instanceSpaces, dataModels, views, assetCentric }) =>
    optionally([
      ...referencesTo('space', ['instanceSpaces'], instanceSpaces),
      ...referencesTo('dataModel', ['dataModels'], dataModels?.map(idOf)),
      ...referencesTo('view', ['views'], views?.map(idOf)),
      ...referencesIn(['assetCentric'], assetCentric),
      ...referencesIn(['assetCentric', 'assets'], assetCentric?.assets),
      ...referencesIn(['assetCentric', 'timeseries'], assetCentric?.timeseries),
    ]),
});

function referencesIn(path: string[], scope: ClassicScope = {}): Reference[] {
  return [
    ...referencesTo('dataSet', [...path, 'dataSetExternalIds'], scope.dataSetExternalIds),
    ...referencesTo('asset', [...path, 'assetSubtreeIds'], scope.assetSubtreeIds?.map(byExternalId)),
  ];
}

export const extractionPipeline = kind<Kept['extractionPipeline']>({
  ...kept('extractionPipeline'),
  label: 'extraction pipeline',
  directories: ['extraction_pipelines'],
  isMain: true,
  schema: fields({
    externalId: id,
    ...described,
    source: optional(text),
    dataSetExternalId: optional(text),
    rawTables: optional(list(fields({ dbName: id, tableName: id }))),
    documentation: optional(text),
    ...ignoring(
      'schedule',
      'contacts',
      'metadata',
      'notificationConfig',
      'createdBy',
      'dataSetId',
      'documentationFile',
    ),
  }),
  references: (item) => [...dataSetOf(item), ...referencesTo('table', ['rawTables'], item.rawTables?.map(tableId))],
});
