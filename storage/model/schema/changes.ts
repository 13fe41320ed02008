// How a definition may differ from the one that it replaces. Each function refuses, or gives warnings.

import { WeirError } from '#core/errors.ts';
import { listed, quoted } from '#core/text.ts';
import { idOf } from './references.ts';
import type { Schema } from './schema.ts';
import type { Container, DataModel, PropertyType, ResolvedProperty, ViewReference } from './types.ts';

const IN_PLACE = 'Cognite would need a new version for that. Here it is done in place, and no data is lost.';

export function compareContainers(before: Container, after: Container): string[] {
  const refuse = (change: string): never => {
    throw new WeirError(
      `The container ${quoted(idOf(after))} cannot ${change}. Delete it first, with its data, or use a new name.`,
    );
  };
  if (before.usedFor !== after.usedFor) refuse(`change "usedFor" from ${before.usedFor} to ${after.usedFor}`);
  return Object.entries(before.properties).flatMap(([identifier, { type }]) => {
    if (!Object.hasOwn(after.properties, identifier)) refuse(`lose its property ${quoted(identifier)}`);
    const later = after.properties[identifier]!.type;
    if (typeText(type) !== typeText(later)) {
      refuse(`change the type of ${quoted(identifier)} from ${typeText(type)} to ${typeText(later)}`);
    }
    if (!type.unit || !later.unit || type.unit.externalId === later.unit.externalId) return [];
    return `The unit of ${quoted(identifier)} in ${quoted(idOf(after))} changes from ${type.unit.externalId} to ${later.unit.externalId}. No stored value is converted.`;
  });
}

export function compareViews(before: Schema, after: Schema, view: ViewReference): string[] {
  const [earlier, later] = [before.resolve(view), after.resolve(view)];
  const lost: string[] = [];
  const retyped: string[] = [];
  for (const [identifier, property] of earlier.properties) {
    const other = later.properties.get(identifier);
    if (!other) lost.push(quoted(identifier));
    else if (kindText(property) !== kindText(other)) retyped.push(quoted(identifier));
  }
  const [parents, newParents] = [earlier, later].map(({ definition }) =>
    (definition.implements ?? []).map(idOf).join(' '),
  );
  const changes = [
    ...(lost.length > 0 ? [`loses ${listed(lost)}`] : []),
    ...(retyped.length > 0 ? [`changes the type of ${listed(retyped)}`] : []),
    ...(parents === newParents ? [] : ['changes what it implements']),
  ];
  return changes.length > 0 ? [`The view ${quoted(idOf(view))} ${changes.join(', and ')}. ${IN_PLACE}`] : [];
}

export function compareDataModels(before: DataModel, after: DataModel): string[] {
  const kept = new Set(after.views.map(idOf));
  const dropped = before.views.map(idOf).filter((id) => !kept.has(id));
  return dropped.length > 0
    ? [`The data model ${quoted(idOf(after))} drops ${listed(dropped.map(quoted))}. ${IN_PLACE}`]
    : [];
}

/** Such as `float64` or `text[]`. */
export function typeText({ type, list }: PropertyType): string {
  return list ? `${type}[]` : type;
}

function kindText(property: ResolvedProperty): string {
  const target = property.source ? ` ${property.source.space}:${property.source.externalId}` : '';
  return `${property.kind === 'mapped' ? typeText(property.type) : property.connectionType}${target}`;
}
