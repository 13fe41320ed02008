// Checks that what a mapping gives has one of the shapes that can be imported.

import { didYouMean, quoted } from '#core/text.ts';
import { spend, spendOnText } from '#lang/mapping/limits.ts';
import { doubleOf } from '#lang/mapping/values/numbers.ts';
import { described, isNumeric, isObject, WholeFloat, type JsonObject, type Value } from '#lang/mapping/values/value.ts';
import { writeJson } from '#lang/mapping/values/write-json.ts';
import type { Datapoint, InstanceItem, Item, SeriesFields } from '#storage/import/messages/items.ts';
import type { NodeReference } from '#storage/model/schema/types.ts';

const TYPES = ['datapoint', 'time_series', 'raw_row', 'node', 'edge', 'event'];
/** The years 1 to 9999. */
const TIMES = { first: -62_135_596_800_000, last: 253_402_300_799_999 };
const STATUS = /^(?:Good|Bad|Uncertain)(?![a-z])/;

class Misfit extends Error {}

export function itemsIn(result: Value): Item[] {
  if (!Array.isArray(result)) return result === null ? [] : [itemOf(result)];
  const items = [];
  for (const element of result) if (element !== null) items.push(itemOf(element));
  return items;
}

function itemOf(value: Value): Item {
  spend(8);
  if (Array.isArray(value)) {
    return rejected('the result holds an array within an array. Use `flatmap` in place of the outer `map`');
  }
  if (!isObject(value)) {
    return rejected(`the result holds ${described(value)}, where an object with a "type" should be`);
  }
  const { type = null } = value;
  try {
    if (type === 'datapoint') return datapoint(value);
    if (type === 'time_series') return { type, id: id(value, 'externalId'), fields: seriesFields(value) };
    if (type === 'node' || type === 'edge') return instance(type, value);
    if (type === 'event') return (id(value, 'externalId'), { type });
    if (type === 'raw_row') {
      const [database, table, key] = [id(value, 'database'), id(value, 'table'), id(value, 'key')];
      return { type, database, table, key, columns: writeJson(object(value, 'columns')) };
    }
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    spend(200);
    const name = typeof value.externalId === 'string' && value.externalId !== '' ? ` ${quoted(value.externalId)}` : '';
    return rejected(`the ${type as string}${name} ${error.message}`);
  }
  const advice = (typeof type === 'string' && didYouMean(type, TYPES)) || ` The types are ${TYPES.join(', ')}.`;
  return rejected(`an item has ${type === null ? 'no "type"' : `${described(type)} as its "type"`}.${advice}`);
}

function rejected(reason: string): Item {
  spend(50);
  return { type: 'rejected', reason };
}

function misfit(key: string, wanted: string, value: Value | undefined, advice = ''): Misfit {
  return new Misfit(
    `needs ${wanted} as "${key}", but has ${value === undefined || value === null ? 'none' : described(value)}${advice}`,
  );
}

function datapoint(item: JsonObject): Datapoint {
  const externalId = id(item, 'externalId');
  const { timestamp, value = null } = item;
  if (!isNumeric(timestamp)) {
    throw misfit(
      'timestamp',
      'a number of milliseconds',
      timestamp,
      typeof timestamp === 'string' ? '. Read it with `to_unix_timestamp`' : '',
    );
  }
  const time = Math.round(doubleOf(timestamp));
  if (time < TIMES.first || time > TIMES.last) {
    throw misfit('timestamp', 'milliseconds in the years 1 to 9999', timestamp, '. Divide a finer count');
  }
  const status = text(item, 'status');
  if (status !== undefined && !STATUS.test(status)) {
    throw misfit('status', 'a name that starts with Good, Bad or Uncertain', status);
  }
  text(item, 'space');
  const isStep = flag(item, 'isStep');
  const reason = status?.startsWith('Good') ? undefined : status;
  if (value === null && !reason?.startsWith('Bad')) {
    throw new Misfit('has no "value". Leave it out with `filter`, or give it a Bad status');
  }
  if (Array.isArray(value) || isObject(value)) throw misfit('value', 'a number, a string or a bool', value);
  if (typeof value === 'string') spendOnText(value.length);
  const plain =
    value === null || typeof value === 'string' ? value : typeof value === 'boolean' ? Number(value) : doubleOf(value);
  return { type: 'datapoint', id: externalId, time, value: plain, reason, isStep };
}

function seriesFields(item: JsonObject): SeriesFields {
  const metadata = (item.metadata ?? null) === null ? undefined : object(item, 'metadata');
  for (const [key, value] of Object.entries(metadata ?? {})) {
    spend(4);
    if (typeof value !== 'string' && value !== null) {
      throw misfit(`metadata.${key}`, 'a string', value, '. Convert it with `string`');
    }
  }
  const fields: SeriesFields = {
    name: text(item, 'name'),
    description: text(item, 'description'),
    unit: text(item, 'unit'),
    unitExternalId: text(item, 'unitExternalId') || undefined,
    isString: flag(item, 'isString'),
    isStep: flag(item, 'isStep'),
    metadata: metadata && (without(null, metadata) as Record<string, string>),
    assetExternalId: text(item, 'assetId'),
  };
  return without(undefined, fields);
}

function without(absent: null | undefined, record: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== absent));
}

function instance(type: 'node' | 'edge', item: JsonObject): InstanceItem {
  const own = { space: id(item, 'space'), externalId: id(item, 'externalId') };
  const write: InstanceItem['write'] =
    type === 'edge'
      ? {
          ...own,
          type: reference(item, 'edgeType'),
          startNode: reference(item, 'startNode'),
          endNode: reference(item, 'endNode'),
        }
      : { ...own, type: (item.nodeType ?? null) === null ? undefined : reference(item, 'nodeType') };
  const { version } = object(item, 'view');
  // YAML and JSON both make a number of the version 1.
  if (typeof version !== 'string' && !Number.isInteger(version)) throw misfit('view.version', 'a string', version);
  const view = { ...reference(item, 'view'), version: String(version as string) };
  const properties = object(item, 'properties');
  const identity = JSON.stringify([type, write, view]) + writeJson(properties);
  return { type, write, view, properties: plain(properties) as Record<string, unknown>, identity };
}

/** Its size and depth were checked when it was written as JSON. */
function plain(value: Value): unknown {
  if (value instanceof WholeFloat) return value.value;
  if (Array.isArray(value)) return value.map(plain);
  return isObject(value) ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner)])) : value;
}

function reference(item: JsonObject, key: string): NodeReference {
  const found = object(item, key);
  return { space: id(found, 'space', `${key}.space`), externalId: id(found, 'externalId', `${key}.externalId`) };
}

function id(item: JsonObject, key: string, label = key): string {
  const value = item[key];
  if (typeof value !== 'string') {
    throw misfit(label, 'a string', value, isNumeric(value) ? '. Convert it with `string`' : '');
  }
  if (value === '' || value.length > 1024) throw misfit(label, 'a string of 1 to 1,024 characters', value);
  return value;
}

function object(item: JsonObject, key: string): JsonObject {
  const value = item[key];
  if (!isObject(value)) throw misfit(key, 'an object', value);
  return value;
}

function text(item: JsonObject, key: string): string | undefined {
  const value = item[key] ?? undefined;
  if (value !== undefined && typeof value !== 'string') throw misfit(key, 'a string', value);
  if (value !== undefined) spendOnText(value.length);
  return value;
}

function flag(item: JsonObject, key: string): boolean | undefined {
  const value = item[key] ?? undefined;
  if (value !== undefined && typeof value !== 'boolean') throw misfit(key, 'true or false', value);
  return value;
}
