import type { z } from 'zod';
import { counted } from '#core/text.ts';
import { readExternalIds } from '#storage/deploy/instances.ts';
import { readPlainResources } from '#storage/model/classic/read.ts';
import { readSequenceRows, writeSequenceRows } from '#storage/model/classic/sequence-rows.ts';
import { ASSET } from '#storage/model/schema/names.ts';
import * as f from '../yaml/fields.ts';
import { classic, classicReferences, inDataSet, labels, type Classic } from './classic-kind.ts';
import { byExternalId, kind, optionally, referencesTo } from './kind.ts';

const { fields, id, text, optional, list, described, ignoring } = f;
const metadata = optional(f.metadata);
const period = { startTime: optional(text), endTime: optional(text) };
const common = { externalId: id, ...inDataSet };

export const dataSet = kind<Classic>({
  name: 'dataSet',
  label: 'data set',
  ...classic(
    'data_sets',
    fields({
      externalId: id,
      ...described,
      metadata,
      writeProtected: optional(f.flag),
      ...ignoring('id', 'createdTime', 'lastUpdatedTime'),
    }),
  ),
  directories: ['data_sets'],
  isMain: true,
});

export const label = kind<Classic>({
  name: 'label',
  listedIn: 'labels',
  ...classic('labels', fields({ ...common, ...described })),
});

const assetFields = {
  ...{ ...common, ...described, parentExternalId: optional(text), source: optional(text), metadata, labels },
  ...ignoring('geoLocation', 'rootId'),
};

/** A missing parent is the hierarchy's to warn of: the asset stands as a root until that arrives. */
export const asset = kind<Classic>({
  name: 'asset',
  ...classic('assets', fields(assetFields)),
  columns: Object.keys(assetFields),
  knownIds: (sql) => readExternalIds(sql, ASSET),
});

const eventFields = {
  ...{ ...common, ...period, type: optional(text), subtype: optional(text), description: optional(text) },
  ...{ source: optional(text), assetExternalIds: optional(list(id)), metadata },
};

export const event = kind<Classic>({
  name: 'event',
  ...classic('events', fields(eventFields)),
  columns: Object.keys(eventFields),
});

const endType = f.word('asset', 'timeSeries', 'file', 'event', 'sequence');

export const relationship = kind<Classic>({
  name: 'relationship',
  listedIn: 'relationships',
  ...classic(
    'relationships',
    fields({
      ...{ ...common, sourceExternalId: id, sourceType: endType, targetExternalId: id, targetType: endType },
      ...{ ...period, confidence: optional(f.number), labels },
    }),
  ),
  // Its ends may be made later, by a transformation, and it is only a row of a table.
  references: (item) => [
    ...classicReferences(item),
    ...['source', 'target'].flatMap((end) =>
      ['asset', 'timeSeries', 'sequence'].includes(String(item[`${end}Type`]))
        ? optionally(referencesTo(String(item[`${end}Type`]), [`${end}ExternalId`], String(item[`${end}ExternalId`])))
        : [],
    ),
  ],
});

const column = fields({
  externalId: id,
  ...described,
  valueType: optional(f.word('STRING', 'DOUBLE', 'LONG')),
  metadata,
});

export const sequence = kind<Classic>({
  name: 'sequence',
  ...classic(
    'sequences',
    fields({ ...common, ...described, assetExternalId: optional(id), metadata, columns: list(column) }),
  ),
});

const rowsSchema = fields({
  externalId: id,
  columns: optional(list(f.named.transform(byExternalId))),
  rows: list(fields({ rowNumber: f.whole, values: list(text.nullable()) })),
});
const ROWS_PER_ITEM = 500;

export const sequenceRow = kind<z.output<typeof rowsSchema>>({
  name: 'sequenceRow',
  label: 'list of rows of',
  directories: ['classic'],
  schema: rowsSchema,
  id: ({ externalId, rows }) => `${externalId} from row ${rows[0]?.rowNumber ?? 0}`,
  references: ({ externalId }) => referencesTo('sequence', ['externalId'], externalId),
  apply: (resources, { each, model, note }) =>
    each(resources, async (item, { place }) => {
      const { created, updated } = await writeSequenceRows(model, [{ fields: item, place }]);
      const change = updated > 0 || created % item.rows.length > 0 ? 'changed' : created > 0 ? 'created' : 'unchanged';
      const keys = change === 'changed' ? [counted(created + updated, 'row')] : [];
      note(sequenceRow.id(item), { change, keys, count: item.rows.length });
    }),
  async write(output, sql) {
    for (const { externalId, fields: stored } of await readPlainResources(sql, 'sequences')) {
      const columns = ((stored.columns ?? []) as { externalId: string }[]).map(byExternalId);
      const rows = (await readSequenceRows(sql, externalId)).map(({ rowNumber, values }) => ({
        rowNumber,
        values: columns.map((name) => values.get(name) ?? null),
      }));
      const items = [];
      while (rows.length > 0) items.push({ externalId, columns, rows: rows.splice(0, ROWS_PER_ITEM) });
      await output.list(externalId, items);
    }
  },
});
