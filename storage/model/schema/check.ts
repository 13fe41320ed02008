// What a definition must be like, by itself and beside the others.

import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { viewSql } from '../view-sql.ts';
import { idOf, isBuiltInSpace } from './references.ts';
import type { Schema } from './schema.ts';
import {
  TYPE_NAMES,
  type Container,
  type ContainerProperty,
  type DataModel,
  type Space,
  type View,
  type ViewReference,
} from './types.ts';

const RESERVED_TYPES = `Query Mutation Subscription PageInfo String Boolean Int Int32 Int64 Float Float32 Float64
  Timestamp Date JSONObject TimeSeries File Sequence`.split(/\s+/);
const RESERVED_PROPERTIES = 'space externalId createdTime lastUpdatedTime deletedTime startNode endNode'.split(' ');

/** The definitions that do not hold in this schema. */
export function schemaFaults(schema: Schema): { kind: string; id: string }[] {
  const faultsOf = <Item extends Container | View | DataModel>(
    kind: string,
    items: readonly Item[],
    check: (schema: Schema, item: Item) => void,
  ): { kind: string; id: string }[] =>
    items.flatMap((item) => {
      try {
        if (!isBuiltInSpace(item.space)) check(schema, item);
        return [];
      } catch (error) {
        if (error instanceof WeirError) return { kind, id: idOf(item) };
        throw error;
      }
    });
  return [
    ...faultsOf('container', schema.containers, checkContainer),
    ...faultsOf('view', schema.views, checkView),
    ...faultsOf('data model', schema.dataModels, checkDataModel),
  ];
}

export function checkSpace({ space }: Space): void {
  if (!/^[a-zA-Z][\w-]{0,42}$/.test(space)) {
    throw new WeirError(`${quoted(space)} cannot name a space. Use a letter, then up to 42 letters, digits, _ or -.`);
  }
  refuseBuiltIn(space);
}

export function refuseBuiltIn(space: string): void {
  if (isBuiltInSpace(space)) {
    throw new WeirError(`Spaces named cdf_…, as ${quoted(space)} is, are built in and read-only. Choose another.`);
  }
}

export function checkContainer(schema: Schema, container: Container): void {
  checkName(schema, 'container', container);
  const names = Object.keys(container.properties);
  for (const [identifier, property] of Object.entries(container.properties)) {
    checkPropertyName(identifier);
    const fault = propertyFault(property);
    if (fault) throw new WeirError(`The property ${quoted(identifier)} of ${quoted(idOf(container))} ${fault}`);
    if (property.type.container) schema.requireContainer(property.type.container);
  }
  const rules = [...Object.entries(container.constraints ?? {}), ...Object.entries(container.indexes ?? {})];
  for (const [identifier, rule] of rules) {
    if ('require' in rule) {
      schema.requireContainer(rule.require);
      continue;
    }
    const subject = `The ${'indexType' in rule ? 'index' : 'constraint'} ${quoted(identifier)} of ${quoted(idOf(container))}`;
    if (rule.properties.length === 0) throw new WeirError(`${subject} names no property. Give it one.`);
    const unknown = rule.properties.find((name) => !names.includes(name));
    if (unknown !== undefined) {
      throw new WeirError(
        `${subject} names ${quoted(unknown)}, which is no property of it.${didYouMean(unknown, names)}`,
      );
    }
  }
}

function propertyFault({ type: { type, list, values, unit }, autoIncrement }: ContainerProperty): string | undefined {
  if (!TYPE_NAMES.includes(type)) return `has the unknown type ${quoted(type)}.${didYouMean(type, TYPE_NAMES)}`;
  if (type === 'enum' && Object.keys(values ?? {}).length === 0) return 'is an enum without values. List them.';
  if (autoIncrement && (list || !type.startsWith('int'))) {
    return 'has autoIncrement, which only a single integer can have.';
  }
  if (unit && !/^(int|float)/.test(type)) return 'has a unit, which only a number can have.';
  return undefined;
}

export function checkView(schema: Schema, view: View): void {
  checkName(schema, 'view', view);
  Object.keys(view.properties).forEach(checkPropertyName);
  const { properties } = schema.resolve(view);
  for (const identifier of Object.keys(view.properties)) {
    const property = properties.get(identifier)!;
    const subject = `The property ${quoted(identifier)} of ${quoted(idOf(view))}`;
    if (property.source) schema.requireView(property.source);
    if (property.kind === 'edges') {
      schema.requireSpace(property.type.space);
      if (property.edgeSource) schema.requireView(property.edgeSource);
    } else if (property.stored.definition.type.type !== 'direct') {
      if (property.kind === 'reverse') {
        throw new WeirError(
          `${subject} goes through ${quoted(property.through.identifier)}, which is no direct relation. Name one that is.`,
        );
      }
      if (property.source) {
        throw new WeirError(`${subject} has a "source", which only a direct relation can have. Leave it out.`);
      }
    }
  }
  // Making its SQL checks all of its filter.
  if (view.filter) viewSql(schema, view, { properties: [] });
}

export function checkDataModel(schema: Schema, model: DataModel): void {
  checkName(schema, 'data model', model);
  for (const view of model.views) {
    schema.requireView(view);
    const twin = model.views.find((other) => other.externalId === view.externalId && idOf(other) !== idOf(view));
    if (twin) {
      throw new WeirError(
        `The data model ${quoted(idOf(model))} lists ${quoted(idOf(view))} and ${quoted(idOf(twin))}, which have one externalId. Keep one.`,
      );
    }
  }
}

function checkName(
  schema: Schema,
  kind: string,
  { space, externalId, version }: (Container & { version?: undefined }) | ViewReference,
): void {
  refuseBuiltIn(space);
  schema.requireSpace(space);
  if (!/^[a-zA-Z]\w{0,254}$/.test(externalId)) {
    throw new WeirError(`${quoted(externalId)} cannot name a ${kind}. Use a letter, then letters, digits or _.`);
  }
  if (kind !== 'data model' && RESERVED_TYPES.includes(externalId)) {
    throw new WeirError(`${quoted(externalId)} is reserved, and cannot name a ${kind}. Choose another name.`);
  }
  if (version !== undefined && !/^\P{Cc}{1,255}$/u.test(version)) {
    throw new WeirError(`The ${kind} ${quoted(externalId)} needs a version, such as v1.`);
  }
}

function checkPropertyName(identifier: string): void {
  if (!/^[a-zA-Z0-9][\w-]{0,254}$/.test(identifier)) {
    throw new WeirError(
      `${quoted(identifier)} cannot name a property. Use a letter or digit, then letters, digits, _ or -.`,
    );
  }
  if (RESERVED_PROPERTIES.includes(identifier)) {
    throw new WeirError(`${quoted(identifier)} is reserved, and cannot name a property. Choose another name.`);
  }
}
