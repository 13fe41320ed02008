// What the kinds outside data modeling share.

import type { z } from 'zod';
import type { Sql } from '#storage/database/sql.ts';
import { readClassicNodes } from '#storage/deploy/classic.ts';
import { isNodeKind, type ClassicKind, type PlainKind } from '#storage/model/classic/kinds.ts';
import { NODE_FORMS, readPlainResources, storedFields } from '#storage/model/classic/read.ts';
import { writeClassic } from '#storage/model/classic/write.ts';
import { ignoring, list, named, optional, text } from '../yaml/fields.ts';
import {
  byExternalId,
  dataSetOf,
  referencesTo,
  type Deployment,
  type Kind,
  type Reference,
  type Resource,
} from './kind.ts';

export interface Classic extends Record<string, unknown> {
  externalId: string;
  dataSetExternalId?: string;
  assetExternalId?: string;
  assetExternalIds?: string[];
  labels?: string[];
}

/** Cognite's numeric ids mean nothing in another project. */
export const inDataSet = {
  dataSetExternalId: optional(text).transform((id) => id || undefined),
  ...ignoring('id', 'dataSetId', 'createdTime', 'lastUpdatedTime'),
};
export const labels = optional(list(named.transform(byExternalId)));

export function classic(store: ClassicKind, schema: z.ZodType<Classic>): Omit<Kind<Classic>, 'name'> {
  return {
    directories: ['classic'],
    schema,
    id: byExternalId,
    references: classicReferences,
    apply: (resources, deployment) => writeItems(store, resources, deployment),
    ...(isNodeKind(store)
      ? { states: (sql, items) => nodeStates(sql, store, items) }
      : { stored: (sql) => readPlain(sql, store) }),
  };
}

export function classicReferences(item: Classic): Reference[] {
  return [
    ...dataSetOf(item),
    ...referencesTo('asset', ['assetExternalId'], item.assetExternalId),
    ...referencesTo('asset', ['assetExternalIds'], item.assetExternalIds),
    ...referencesTo('label', ['labels'], item.labels),
  ];
}

export async function writeItems(
  store: ClassicKind,
  resources: Resource<Classic>[],
  { sql, model }: Deployment,
): Promise<void> {
  // One that is unknown has been warned of, with its line.
  const dataSets = new Set<unknown>((await readPlainResources(sql, 'data_sets')).map(byExternalId));
  const items = resources.map(({ item: { dataSetExternalId, ...fields }, place }) => ({
    fields: dataSets.has(dataSetExternalId) ? { ...fields, dataSetExternalId } : fields,
    place,
  }));
  await writeClassic(model, store, items);
}

async function nodeStates(sql: Sql, store: keyof typeof NODE_FORMS, items: Classic[]): Promise<Map<string, unknown>> {
  const names = Object.keys(storedFields(store)).filter((name) => name !== 'parentId');
  const nodes = await readClassicNodes(sql, store, items.map(byExternalId));
  const own = nodes.filter(({ space }) => store === 'timeseries' || space === NODE_FORMS[store].space);
  return new Map(own.map((node) => [node.externalId, Object.fromEntries(names.map((name) => [name, node[name]]))]));
}

async function readPlain(sql: Sql, store: PlainKind): Promise<Classic[]> {
  const resources = await readPlainResources(sql, store);
  const byNumber = (all: { id: number; externalId: string }[]): Map<unknown, string> =>
    new Map(all.map(({ id, externalId }) => [id, externalId]));
  const dataSets = byNumber(await readPlainResources(sql, 'data_sets'));
  const assets = byNumber(resources.some(({ fields }) => fields.assetId) ? await readClassicNodes(sql, 'assets') : []);
  return resources.map(({ externalId, fields: { dataSetId, assetId, ...fields } }) => ({
    externalId,
    ...fields,
    dataSetExternalId: dataSets.get(dataSetId),
    assetExternalId: assets.get(assetId),
  }));
}
