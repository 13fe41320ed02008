// What the translator asks of a project: sources, and Cognite's look-up functions.

import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import { classicNodesSql, readPlainResources } from '../../model/classic/read.ts';
import type { Schema } from '../../model/schema/schema.ts';
import { findRawTable, type RawTable } from '../../raw/tables.ts';
import type { Host, Source } from '../../spark/host.ts';
import { classicSource, datapointSource, sequenceSource, subtreeSource } from './classic.ts';
import { connectionSource, instanceSource } from './instances.ts';
import { nameSource, type NamedSource } from './named.ts';
import { rawJsonSource, rawSource } from './raw.ts';

export interface Surroundings {
  sql: Sql;
  schema: Schema;
  rawTables: readonly RawTable[];
  defaultSpace?: string;
  marks: ReadonlyMap<string, string>;
}

export async function hostOf(around: Surroundings): Promise<Host> {
  const { sql, schema, defaultSpace, marks } = around;
  const dataSets = (await readPlainResources(sql, 'data_sets')).map(
    ({ id, externalId }) => `WHEN ${sqlText(externalId)} THEN ${id}`,
  );
  return {
    defaultSpace,
    source: (reference) => sourceOf(around, nameSource(schema, reference)),
    mark: (name) => marks.get(name),
    datasetId(externalId) {
      const unknown = `error('dataset_id: there is no data set "' || ${externalId} || '". Declare it, or correct the id.')`;
      const found = dataSets.length > 0 ? `CASE ${externalId} ${dataSets.join(' ')} ELSE ${unknown} END` : unknown;
      return `(CASE WHEN ${externalId} IS NOT NULL THEN ${found} END)::BIGINT`;
    },
    assetIds({ names, rootName, dataSetIds }) {
      // The names of the look-up's own columns must not hide those of the query around it.
      const assets = `(SELECT id AS asset__id, name AS asset__name, "dataSetId" AS asset__set, "rootId" AS asset__root FROM (${classicNodesSql(schema, 'assets')}))`;
      const conditions = [
        'true',
        ...(rootName ? [`asset__root IN (SELECT asset__id FROM ${assets} WHERE asset__name = ${rootName})`] : []),
        ...(dataSetIds ? [`list_contains(${dataSetIds}, asset__set)`] : []),
      ];
      const found = `(SELECT list(DISTINCT asset__id ORDER BY asset__id) FROM (SELECT unnest(${names}) AS asset__name) JOIN ${assets} USING (asset__name) WHERE ${conditions.join(' AND ')})`;
      const none = `error('asset_ids: no asset is named "' || array_to_string(${names}, '" or "') || '". Make it first, or correct the name.')`;
      return `(CASE WHEN list_count(${names}) > 0 THEN coalesce(${found}, ${none}) WHEN ${names} IS NOT NULL THEN [] END)::BIGINT[]`;
    },
  };
}

function sourceOf({ sql, schema, rawTables }: Surroundings, named: NamedSource): Source | Promise<Source> {
  switch (named.is) {
    case 'raw':
      return (named.asJson ? rawJsonSource : rawSource)(findRawTable(rawTables, named.table));
    case 'classic':
      if (named.kind === 'datapoints') return datapointSource(schema, 'number');
      return named.kind === 'string_datapoints' ? datapointSource(schema, 'text') : classicSource(schema, named.kind);
    case 'subtree':
      return subtreeSource(sql, schema, named.top);
    case 'sequence':
      return sequenceSource(sql, named.externalId);
    case 'instances':
      return instanceSource(schema, named.kind, named.view);
    case 'connection':
      return connectionSource(schema, named.connection);
  }
}
