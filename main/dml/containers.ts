// From a type's own fields to its container. What DML cannot say of an existing container stays as it is.

import { didYouMean, quoted } from '#core/text.ts';
import { containerReference, idOf } from '#storage/model/schema/references.ts';
import type { Constraint, Container, ContainerProperty, Index, PropertyType } from '#storage/model/schema/types.ts';
import type { WrittenConstraint, WrittenIndex } from './directives.ts';
import { directiveNode, fault, type DmlField, type DmlType } from './document.ts';
import { isSame, orEarlier, own } from './same.ts';
import { SCALARS, scalarName } from './scalars.ts';
import type { Scope } from './scope.ts';
import { labelsOf, type MadeView } from './views.ts';

/** A default as DML writes it. */
export function defaultText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function makeContainer(scope: Scope, { binding, stored }: MadeView): Container | undefined {
  const { type } = binding;
  const reference = containerReference(binding.view);
  const earlier = scope.schema.container(reference);
  if (stored.length === 0 && !(earlier && type.directives.container)) {
    if (!type.directives.container) return undefined;
    throw fault(
      directiveNode(type, 'container'),
      `${quoted(type.name)} stores no field itself, so it has no container.`,
    );
  }
  const usedFor = type.directives.edge ? 'edge' : 'node';
  if (earlier && earlier.usedFor !== 'all' && earlier.usedFor !== usedFor) {
    const remedy = `${usedFor === 'edge' ? 'Remove' : 'Add'} @edge, or give the type another name.`;
    throw fault(type.node.name, `The container ${quoted(idOf(reference))} is for ${earlier.usedFor}s. ${remedy}`);
  }

  const isShared = scope.othersListing((view) => idOf(containerReference(view)) === idOf(reference)).length > 0;
  const properties = { ...earlier?.properties };
  for (const field of stored) {
    const before = own(earlier?.properties, field.name);
    if (before) refuseChange(scope, field, before, isShared, idOf(reference));
    const wasShown = own(scope.schema.view(binding.view)?.properties, field.name);
    // Labels that only the view had stay there.
    const keepsLabels = before && (isShared || !wasShown || isSame(labelsOf({ ...before, ...wasShown }), field.labels));
    properties[field.name] = {
      ...(keepsLabels ? labelsOf(before) : field.labels),
      ...makeProperty(scope, field, before, isShared),
    };
  }

  const { indexes, constraints } = type.directives.container ?? {};
  const container: Container = {
    ...(earlier ?? { ...reference, ...type.labels, usedFor }),
    properties,
    ...(indexes && { indexes: byIdentifier(type, indexes, properties, makeIndex) }),
    ...(constraints && {
      constraints: byIdentifier(type, constraints, properties, (written) => makeConstraint(scope, type, written)),
    }),
  };
  return orEarlier(container, earlier);
}

function typeOf(scope: Scope, { typeName, list }: DmlField): PropertyType {
  const values = scope.document.enums.get(typeName.value);
  return values ? { type: 'enum', list, values } : { type: SCALARS.get(typeName.value) ?? 'direct', list };
}

function refuseChange(scope: Scope, field: DmlField, before: ContainerProperty, isShared: boolean, id: string): void {
  const { type, list } = typeOf(scope, field);
  const keepsRequirement = field.required ? !(isShared && before.nullable) : before.nullable;
  if (type === before.type.type && list === before.type.list && keepsRequirement) return;
  const name = before.type.type === 'direct' ? 'a relation' : (scalarName(before.type.type) ?? 'an enum');
  const was = `${before.type.list ? `[${name}]` : name}${before.nullable ? '' : '!'}`;
  throw fault(
    field.node.type,
    `${quoted(field.name)} is ${was} in the container ${quoted(id)}, and its type cannot change. Keep that, or give the field another name.`,
  );
}

function makeProperty(
  scope: Scope,
  field: DmlField,
  before: ContainerProperty | undefined,
  isShared: boolean,
): ContainerProperty {
  const { name, description, defaultValue: oldDefault, ...kept } = before ?? {};
  const { unit: oldUnit, ...keptType } = before?.type ?? {};
  const type = { ...keptType, ...typeOf(scope, field) };
  if (isShared && type.values) type.values = { ...type.values, ...before?.type.values };
  if (field.directives.unit && !/^(int|float)/.test(type.type)) {
    throw fault(directiveNode(field, 'unit'), `Only a number has a unit, and ${quoted(field.name)} is none.`);
  }
  const unit = field.directives.unit ?? (isShared ? oldUnit : undefined);
  const written = field.directives.default?.value;
  const keepsDefault = written === undefined ? isShared : defaultText(written) === defaultText(oldDefault);
  const defaultValue = keepsDefault
    ? oldDefault
    : written === undefined
      ? undefined
      : readDefault(field, type, written);
  return {
    ...kept,
    type: { ...type, ...(unit && { unit }) },
    nullable: !field.required,
    ...(defaultValue !== undefined && { defaultValue }),
  };
}

function readDefault(field: DmlField, { type, list, values }: PropertyType, written: unknown): unknown {
  const text = defaultText(written);
  const refusal = (hint = ''): Error =>
    fault(
      directiveNode(field, 'default'),
      `The default ${quoted(text)} is no ${list ? 'list of ' : ''}${field.typeName.value}.${hint || ' Correct it.'}`,
    );
  if (!list && values && !Object.hasOwn(values, text)) throw refusal(didYouMean(text, Object.keys(values)));
  const isNumber = /^(int|float)/.test(type);
  if (!list && !isNumber && !['boolean', 'json', 'direct'].includes(type)) return text;
  if (!list && type === 'int64' && /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text))) return text;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw refusal();
  }
  if (list ? !Array.isArray(value) : typeof value !== (isNumber ? 'number' : type === 'boolean' ? type : 'object')) {
    throw refusal();
  }
  if (!list && type.startsWith('int') && !Number.isInteger(value)) throw refusal();
  return value;
}

function byIdentifier<Written extends { identifier: string; fields?: string[] }, Made>(
  type: DmlType,
  written: Written[],
  properties: Container['properties'],
  make: (item: Written) => Made,
): Record<string, Made> {
  const node = directiveNode(type, 'container');
  const made = new Map<string, Made>();
  for (const item of written) {
    if (made.has(item.identifier)) throw fault(node, `${quoted(item.identifier)} is given twice. Rename one.`);
    const unknown = item.fields?.find((field) => !Object.hasOwn(properties, field));
    if (unknown !== undefined) {
      const hint = didYouMean(unknown, Object.keys(properties)) || ' Inherited and mapped fields lie elsewhere.';
      throw fault(node, `The container of ${quoted(type.name)} has no field ${quoted(unknown)}.${hint}`);
    }
    made.set(item.identifier, make(item));
  }
  return Object.fromEntries(made);
}

function makeIndex({ identifier, fields, indexType, ...options }: WrittenIndex): Index {
  return { indexType: indexType === 'INVERTED' ? 'inverted' : 'btree', properties: fields, ...options };
}

function makeConstraint(scope: Scope, type: DmlType, written: WrittenConstraint): Constraint {
  const { identifier, fields, require, bySpace, constraintType = require ? 'REQUIRES' : 'UNIQUENESS' } = written;
  if (constraintType === 'REQUIRES' && require) {
    return { constraintType: 'requires', require: { space: scope.model.space, ...require } };
  }
  if (constraintType === 'UNIQUENESS' && fields?.length) {
    return { constraintType: 'uniqueness', properties: fields, ...(bySpace && { bySpace }) };
  }
  const lacking = constraintType === 'REQUIRES' ? 'require: {space, externalId}' : 'fields';
  throw fault(directiveNode(type, 'container'), `The constraint ${quoted(identifier)} needs ${lacking}. Add that.`);
}
