// Queries of classic resources. Their columns are named as in `FIELDS`, with references as numeric ids, and `id`,
// `createdTime` and `lastUpdatedTime` besides. Times are TIMESTAMPs, and metadata is JSON.

import { sqlText } from '../../database/quoting.ts';
import type { Sql } from '../../database/sql.ts';
import {
  CLASSIC_CONTAINER,
  EVENTS_SPACE,
  FILES_SPACE,
  OWN_SPACE,
  SERIES_SPACE,
  coreContainer,
  coreView,
} from '../schema/names.ts';
import type { Schema } from '../schema/schema.ts';
import type { Filter, SourceReference } from '../schema/types.ts';
import { numericIdSql, propertiesSql } from '../view-sql.ts';
import { HELD_AS } from './conversion.ts';
import { FIELDS, type Fields, type NodeKind, type PlainKind } from './kinds.ts';

interface NodeForm {
  space: string;
  /** The core view, without "Cognite". */
  view: string;
  /** The view's property for each field that needs no translating. */
  properties: Record<string, string>;
  /** The fields that lie in Weir's own container. */
  classic: string[];
}

export const NODE_FORMS: Record<NodeKind, NodeForm> = {
  assets: {
    space: OWN_SPACE,
    view: 'Asset',
    properties: { name: 'name', description: 'description', source: 'sourceContext', labels: 'tags' },
    classic: ['dataSetId', 'metadata'],
  },
  timeseries: {
    space: SERIES_SPACE,
    view: 'TimeSeries',
    properties: { name: 'name', description: 'description', unit: 'sourceUnit', isStep: 'isStep' },
    classic: ['dataSetId', 'metadata'],
  },
  events: {
    space: EVENTS_SPACE,
    view: 'Activity',
    properties: { startTime: 'startTime', endTime: 'endTime', description: 'description', source: 'sourceContext' },
    classic: ['type', 'subtype', 'dataSetId', 'metadata'],
  },
  files: {
    space: FILES_SPACE,
    view: 'File',
    properties: {
      ...{ name: 'name', directory: 'directory', mimeType: 'mimeType', source: 'sourceContext', labels: 'tags' },
      ...{ sourceCreatedTime: 'sourceCreatedTime', sourceModifiedTime: 'sourceUpdatedTime' },
    },
    classic: ['dataSetId', 'metadata'],
  },
};

/** Also has `space` and `_key`. Series are those of every space, and the others those of their own. */
export function classicNodesSql(schema: Schema, kind: NodeKind, { anySpace = kind === 'timeseries' } = {}): string {
  const { space, view, properties, classic } = NODE_FORMS[kind];
  const { more, derived } = DERIVED[kind];
  const of = (source: SourceReference, names: Record<string, string>): [string, [SourceReference, string]][] =>
    Object.entries(names).map(([name, identifier]) => [name, [source, identifier]]);
  const columns = Object.fromEntries([
    ...of(coreView(view), { ...properties, ...more }),
    ...of(CLASSIC_CONTAINER, Object.fromEntries(['id', ...classic].map((name) => [name, name]))),
  ]);
  const inSpace: Filter[] = anySpace ? [] : [{ equals: { property: ['node', 'space'], value: space } }];
  const rows = propertiesSql(schema, 'node', columns, { and: [{ hasData: [coreContainer(view)] }, ...inSpace] });
  return `SELECT *, ${derived} FROM (${rows})`;
}

const idOfNode = (reference: string): string => numericIdSql(`${reference}.space`, `${reference}."externalId"`);
const ASSET_IDS = `list_transform(assets, lambda asset: ${idOfNode('asset')}) AS "assetIds"`;

const DERIVED: Record<NodeKind, { more: Record<string, string>; derived: string }> = {
  assets: {
    more: { parent: 'parent', root: 'root' },
    derived: `parent."externalId" AS "parentExternalId", ${idOfNode('parent')} AS "parentId", ${idOfNode('root')} AS "rootId"`,
  },
  timeseries: {
    more: { kind: 'type', assets: 'assets', unitNode: 'unit' },
    derived: `kind = 'string' AS "isString", ${idOfNode('assets[1]')} AS "assetId", "unitNode"."externalId" AS "unitExternalId"`,
  },
  events: { more: { assets: 'assets' }, derived: ASSET_IDS },
  files: { more: { assets: 'assets', uploaded: 'isUploaded' }, derived: ASSET_IDS },
};

/** The fields that are stored: a reference by external id becomes one by number. */
export function storedFields(kind: keyof typeof FIELDS): Fields {
  return Object.fromEntries(
    Object.entries(FIELDS[kind]).filter(([name]) => !/^(dataSet|asset)ExternalIds?$/.test(name)),
  );
}

/** A field of the table `classic_resources`, as `stageFields` holds it. */
export function storedValue(row: string, name: string, type: Fields[string]): string {
  const isScalar = /^[A-Z]+$/.test(HELD_AS[type]) && HELD_AS[type] !== 'JSON';
  return `(${row}.fields ${isScalar ? '->>' : '->'} '$.${name}')::${HELD_AS[type]}`;
}

export function plainResourcesSql(kind: PlainKind): string {
  const fields = Object.entries(storedFields(kind)).map(([name, type]) => {
    const value = storedValue('stored', name, type);
    return `${type === 'time' ? `epoch_ms(${value})` : value} AS "${name}"`;
  });
  return `SELECT id, ${fields.join(', ')}, epoch_ms(created_time) AS "createdTime", epoch_ms(last_updated_time) AS "lastUpdatedTime"
    FROM classic_resources stored WHERE kind = ${sqlText(kind)}`;
}

/** Data sets, labels, relationships or sequences, each with the fields that it has. Times are milliseconds. */
export async function readPlainResources(
  sql: Sql,
  kind: PlainKind,
): Promise<{ id: number; externalId: string; fields: Record<string, unknown> }[]> {
  const rows = await sql.all<{ id: number; externalId: string; text: string }>(
    'SELECT id, external_id AS externalId, fields::VARCHAR AS text FROM classic_resources WHERE kind = $kind ORDER BY external_id',
    { kind },
  );
  return rows.map(({ text, ...row }) => ({ ...row, fields: JSON.parse(text) as Record<string, unknown> }));
}
