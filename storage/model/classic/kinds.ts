// The fields of classic resources, under the names that a module's YAML and a transformation's columns share.

export type FieldType = 'text' | 'integer' | 'number' | 'boolean' | 'time' | 'metadata' | 'texts' | 'integers' | 'json';
export type Fields = Readonly<Record<string, FieldType>>;

const GROUPED = { externalId: 'text', dataSetId: 'integer', dataSetExternalId: 'text' } as const;
const DESCRIBED = { ...GROUPED, description: 'text', metadata: 'metadata' } as const;
const ON_ASSET = { assetId: 'integer', assetExternalId: 'text' } as const;
const ON_ASSETS = { assetIds: 'integers', assetExternalIds: 'texts' } as const;
const PERIOD = { startTime: 'time', endTime: 'time' } as const;

export const FIELDS = {
  data_sets: { externalId: 'text', name: 'text', description: 'text', metadata: 'metadata', writeProtected: 'boolean' },
  labels: { ...GROUPED, name: 'text', description: 'text' },
  assets: {
    ...DESCRIBED,
    name: 'text',
    parentExternalId: 'text',
    parentId: 'integer',
    source: 'text',
    labels: 'texts',
  },
  timeseries: {
    ...DESCRIBED,
    ...ON_ASSET,
    name: 'text',
    unit: 'text',
    unitExternalId: 'text',
    isString: 'boolean',
    isStep: 'boolean',
  },
  events: { ...DESCRIBED, ...ON_ASSETS, ...PERIOD, type: 'text', subtype: 'text', source: 'text' },
  files: {
    ...GROUPED,
    ...ON_ASSETS,
    ...{ name: 'text', directory: 'text', mimeType: 'text', source: 'text', metadata: 'metadata', labels: 'texts' },
    ...{ sourceCreatedTime: 'time', sourceModifiedTime: 'time' },
  },
  relationships: {
    ...GROUPED,
    ...{ sourceExternalId: 'text', sourceType: 'text', targetExternalId: 'text', targetType: 'text' },
    ...{ ...PERIOD, confidence: 'number', labels: 'texts' },
  },
  /** `columns` lists `{externalId, valueType, name, description, metadata}`. */
  sequences: { ...DESCRIBED, ...ON_ASSET, name: 'text', columns: 'json' },
} as const satisfies Record<string, Fields>;

export type ClassicKind = keyof typeof FIELDS;
export type NodeKind = 'assets' | 'timeseries' | 'events' | 'files';
export type PlainKind = Exclude<ClassicKind, NodeKind>;

export function isNodeKind(kind: ClassicKind): kind is NodeKind {
  return ['assets', 'timeseries', 'events', 'files'].includes(kind);
}

export interface ClassicOptions {
  conflictMode?: 'upsert' | 'abort' | 'update' | 'delete';
  /** True, the default: a null leaves the stored value alone. False: it clears it. */
  ignoreNullFields?: boolean;
}

/** Of resources, not rows: rows with one id merge. */
export interface Counts {
  created: number;
  updated: number;
  unchanged: number;
  deleted: number;
}

export const NO_COUNTS: Counts = { created: 0, updated: 0, unchanged: 0, deleted: 0 };

/** One resource of a module. */
export interface ClassicItem {
  /**
   * As in YAML, by the names of `FIELDS`. A time is milliseconds or ISO text, and a label is its id or `{externalId}`.
   * What is left out stays as it is stored.
   */
  fields: Readonly<Record<string, unknown>>;
  /** Such as `file:line`. Errors start with it. */
  place: string;
}
