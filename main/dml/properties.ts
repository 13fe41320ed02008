// A view's properties as DML sees them.

import { idOf } from '#storage/model/schema/references.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type { ContainerReference, ResolvedMapped, ResolvedProperty } from '#storage/model/schema/types.ts';
import { scalarName } from './scalars.ts';

export function isList(property: ResolvedProperty): boolean {
  return property.kind === 'mapped' ? property.type.list : property.connectionType.startsWith('multi');
}

export function isRequired(property: ResolvedProperty): boolean {
  return property.kind === 'mapped' && !property.stored.definition.nullable;
}

/** Such as `[Pump]` or `String!`. `name` is that of its target or enum. */
export function typeText(property: ResolvedProperty, name = property.source?.externalId): string {
  const inner = name ?? (property.kind === 'mapped' ? scalarName(property.type.type) : undefined) ?? 'an enum';
  return `${isList(property) ? `[${inner}]` : inner}${isRequired(property) ? '!' : ''}`;
}

/** The properties that a new row in the containers of `mapped` must be given, and that are not among `written`. */
export function leftOutRequirements(
  schema: Schema,
  mapped: readonly ResolvedMapped[],
  written = mapped,
): { container: ContainerReference; identifier: string }[] {
  const given = new Set(written.map((one) => `${idOf(one.container)} ${one.containerPropertyIdentifier}`));
  return [...new Set(mapped.map(({ container }) => schema.requireContainer(container)))].flatMap((container) =>
    Object.entries(container.properties)
      .filter(
        ([, { nullable, defaultValue, autoIncrement }]) => !nullable && defaultValue === undefined && !autoIncrement,
      )
      .filter(([identifier]) => !given.has(`${idOf(container)} ${identifier}`))
      .map(([identifier]) => ({ container, identifier })),
  );
}
