// A data model's views and properties under the names that GraphQL gives them.

import { EXTERNAL_ID, SPACE, type Column, type Instances } from '#storage/graphql/types.ts';
import { TIME_SERIES } from '#storage/model/schema/names.ts';
import { idOf } from '#storage/model/schema/references.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type {
  DataModel,
  InstanceKind,
  PropertyType,
  ResolvedProperty,
  ResolvedView,
  ViewReference,
} from '#storage/model/schema/types.ts';
import { Names, isName } from './names.ts';

const TYPE_NAMES =
  'Query Mutation Subscription PageInfo String Boolean Int Float ID Int64 Timestamp Date JSONObject TimeSeries File Sequence';
/** They have a meaning of their own in a filter. */
const FILTER_WORDS = ['and', 'or', 'not', 'isNull'];
/** No enum, such as that of `groupBy`, can hold them. */
const LITERALS = ['true', 'false', 'null'];

export interface ApiField {
  name: string;
  filterName: string;
  description?: string;
  /** Where it has a stored value. */
  column?: Column;
  /** A built-in field has none. */
  property?: ResolvedProperty;
  /** Never null. */
  isRequired: boolean;
}

export type StoredField = ApiField & { column: Column };

export interface ApiType extends Instances {
  name: string;
  fields: Map<string, ApiField>;
  /** The name of the field with its samples, if it is a view of series. */
  datapoints?: string;
}

const single = (name: string, type: PropertyType['type']): Column => ({ name, type: { type, list: false } });
const TIMES = [single('createdTime', 'timestamp'), single('lastUpdatedTime', 'timestamp')];
const EDGE_ENDS = [single('startNode', 'direct'), single('endNode', 'direct')];
const builtIn = (column: Column): ApiField => ({
  name: column.name,
  filterName: column.name,
  column,
  isRequired: true,
});

export class ApiModel {
  /** Of types. Generated names start with an underscore, which no view's does. */
  readonly names = new Names(TYPE_NAMES.split(' '));
  /** The views that the model lists. */
  readonly listed: ApiType[];
  /** The target of a direct relation that has no view. */
  readonly reference: ApiType = {
    name: '_Reference',
    view: undefined,
    kind: 'node',
    fields: new Map([SPACE, EXTERNAL_ID].map((column) => [column.name, builtIn(column)])),
  };
  private readonly types = new Map<string, ApiType>();

  constructor(
    readonly model: DataModel,
    readonly schema: Schema,
  ) {
    this.listed = model.views.map((view) => this.typeOf(view));
  }

  /** Where a relation leads. Undefined for any other field. */
  targetOf({ property, column }: ApiField): ApiType | undefined {
    if (property?.source) return this.typeOf(property.source, 'node');
    return column?.type.type === 'direct' ? this.reference : undefined;
  }

  /** The edges of a connection that has an `edgeSource`. */
  edgesOf({ property }: ApiField): ApiType | undefined {
    return property?.kind === 'edges' && property.edgeSource ? this.typeOf(property.edgeSource, 'edge') : undefined;
  }

  private typeOf(reference: ViewReference, wanted?: InstanceKind): ApiType {
    const view = this.schema.resolve(reference);
    const kind = wanted ?? (view.usedFor === 'edge' ? 'edge' : 'node');
    const key = `${kind} ${idOf(view)}`;
    if (!this.types.has(key)) {
      const { space, externalId, version } = view;
      const name = this.names.of(key, externalId, `${externalId}_${space}`, `${externalId}_${space}_${version}`);
      this.types.set(key, { name, view, kind, ...fieldsOf(view, kind) });
    }
    return this.types.get(key)!;
  }
}

function fieldsOf(view: ResolvedView, kind: InstanceKind): Pick<ApiType, 'fields' | 'datapoints'> {
  const own = [SPACE, EXTERNAL_ID, ...TIMES, ...(kind === 'edge' ? EDGE_ENDS : [])].map(builtIn);
  const reserved = [...own.map(({ name }) => name), ...LITERALS, ...(kind === 'edge' ? ['node'] : [])];
  const names = new Names(reserved);
  const filterNames = new Names([...reserved, ...FILTER_WORDS]);
  // A property whose name is valid keeps it, whatever the others have to be called.
  for (const identifier of [...view.properties.keys()].filter(isName)) names.of(identifier, identifier);

  for (const [identifier, property] of view.properties) {
    const name = names.of(identifier, identifier);
    const isMapped = property.kind === 'mapped';
    own.push({
      name,
      filterName: filterNames.of(name, name),
      description: describe(property),
      column: isMapped ? { name: property.column, type: property.type, property: identifier } : undefined,
      property,
      // A filter can let in an instance that has no row in the container.
      isRequired: isMapped && !property.stored.definition.nullable && !view.definition.filter && kind === 'node',
    });
  }
  if (kind === 'edge') {
    const name = names.of('', 'type', '_type');
    own.push({ ...builtIn(single('_type', 'direct')), name, filterName: filterNames.of(name, name) });
  }
  const datapoints = view.containers.includes(TIME_SERIES) ? names.of('', 'datapoints') : undefined;
  return { fields: new Map(own.map((field) => [field.name, field])), datapoints };
}

function describe(property: ResolvedProperty): string | undefined {
  const unit = property.kind === 'mapped' && property.type.unit;
  const label = property.name === property.identifier ? undefined : property.name;
  return [property.description ?? label, unit && `Unit: ${unit.externalId}.`].filter(Boolean).join(' ') || undefined;
}

/** The fields with a stored value of a type that passes the test. */
export function storedFields(type: ApiType, test: (type: PropertyType) => boolean = () => true): StoredField[] {
  return [...type.fields.values()].filter((field): field is StoredField => !!field.column && test(field.column.type));
}

export const isText = ({ type }: PropertyType): boolean => type === 'text';
export const isNumber = ({ type, list }: PropertyType): boolean => !list && /^(int|float)/.test(type);
export const isGroupable = ({ type, list }: PropertyType): boolean => !list && type !== 'json';
export const isSortable = (type: PropertyType): boolean => isGroupable(type) && type.type !== 'direct';

/** Whether a relation leads to any number of instances. */
export function isMany({ property, column }: ApiField): boolean {
  return column ? column.type.list : property!.kind !== 'mapped' && property!.connectionType.startsWith('multi');
}
