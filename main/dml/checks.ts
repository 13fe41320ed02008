// Checks of the types that DML defines, once all its views and containers are made.

import { listed, quoted } from '#core/text.ts';
import { idOf } from '#storage/model/schema/references.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type { ResolvedProperty, ResolvedView, ViewProperty } from '#storage/model/schema/types.ts';
import { viewSql } from '#storage/model/view-sql.ts';
import { checkAgreement } from './agreement.ts';
import { directiveNode, fault, type DmlField } from './document.ts';
import { leftOutRequirements } from './properties.ts';
import { own } from './same.ts';
import { at, type Binding, type Scope } from './scope.ts';
import type { MadeView } from './views.ts';

/** Resolving any view needs these to exist, so they are checked first, for all types. */
export function checkReferences({ binding: { type }, view }: MadeView, schema: Schema): void {
  for (const field of type.fields) {
    const property = own(view.properties, field.name);
    if (property && 'container' in property) {
      at(directiveNode(field, 'mapping'), () =>
        schema.storedProperty(property.container, property.containerPropertyIdentifier),
      );
    } else if (property && 'through' in property) {
      const node = directiveNode(field, 'reverseDirectRelation');
      const { source, identifier } = property.through;
      if (at(node, () => schema.storedProperty(source, identifier)).definition.type.type === 'direct') continue;
      throw fault(
        node,
        `${quoted(identifier)} is no direct relation. Name a field that points to ${quoted(type.name)}.`,
      );
    }
  }
  for (const constraint of type.directives.container?.constraints ?? []) {
    const required = constraint.require && { space: view.space, ...constraint.require };
    if (required) at(directiveNode(type, 'container'), () => schema.requireContainer(required));
  }
}

export function checkDefinition(scope: Scope, { binding, inherited, stored }: MadeView, schema: Schema): void {
  const { type } = binding;
  const view = at(type.node.name, () => schema.resolve(binding.view));
  at(directiveNode(type, 'view'), () => viewSql(schema, view));
  const names = new Set(type.fields.map(({ name }) => name));
  for (const parent of type.parents) {
    const lacking = scope.bindings.get(parent.value)?.type.fields.filter(({ name }) => !names.has(name)) ?? [];
    if (lacking.length === 0) continue;
    const fields = listed(lacking.map(({ name }) => quoted(name)));
    throw fault(parent, `A type repeats the fields that it inherits. Add ${fields} of ${quoted(parent.value)}.`);
  }

  for (const field of type.fields) {
    const property = view.properties.get(field.name)!;
    const above = inherited.get(field.name);
    if (above) checkAgreement(scope, field, { ...property, source: above.source } as ResolvedProperty, 'its interface');
    else if (field.directives.mapping) checkAgreement(scope, field, property, 'the container that it maps');
    if (above) checkNarrowing(field, property, above, schema);
    checkTargets(field, property, schema);
  }
  checkRequirements(scope, binding, view, names, schema);
  warnOfTwins(scope, view, stored, schema);
}

function checkNarrowing(field: DmlField, { source }: ResolvedProperty, above: ViewProperty, schema: Schema): void {
  const wide = above.source;
  if (!source || !wide) return;
  const { ancestors } = at(field.typeName, () => schema.resolve(source));
  if ([source, ...ancestors].some(({ externalId }) => externalId === wide.externalId)) return;
  throw fault(
    field.typeName,
    `${quoted(field.name)} leads to ${quoted(wide.externalId)} in its interface. Use that type, or one that implements it.`,
  );
}

function checkTargets(field: DmlField, property: ResolvedProperty, schema: Schema): void {
  const { source } = property;
  if (source && at(field.typeName, () => schema.resolve(source)).usedFor === 'edge') {
    throw fault(field.typeName, `A relation leads to nodes. Name an @edge type in @relation(edgeSource: "…") instead.`);
  }
  const edges = property.kind === 'edges' && property.edgeSource;
  const node = directiveNode(field, 'relation');
  if (edges && at(node, () => schema.resolve(edges)).usedFor === 'node' && schema.resolve(edges).mapped.length > 0) {
    throw fault(node, `${quoted(edges.externalId)} is a type of nodes. Mark it with @edge.`);
  }
}

function checkRequirements(
  scope: Scope,
  { type }: Binding,
  view: ResolvedView,
  names: Set<string>,
  schema: Schema,
): void {
  if (type.directives.readonly) return;
  // Fields that the view has only from another model's DML do not count as written here.
  const written = view.mapped.filter(
    ({ identifier, declaredBy }) => names.has(identifier) || idOf(declaredBy) !== idOf(view),
  );
  for (const { container, identifier } of leftOutRequirements(schema, view.mapped, written)) {
    const message = `${quoted(type.name)} leaves out ${quoted(identifier)}, which the container ${quoted(idOf(container))} requires. Add the field, or mark the type @readonly.`;
    if (container.space === view.space && container.externalId === view.externalId) {
      throw fault(type.node.name, message);
    }
    scope.warn(type.node.name, message);
  }
}

/** A type that maps some fields of a container and repeats another has most likely forgotten to map that. */
function warnOfTwins(scope: Scope, view: ResolvedView, stored: DmlField[], schema: Schema): void {
  const others = view.mapped.filter(
    ({ container, declaredBy }) => idOf(declaredBy) === idOf(view) && container.externalId !== view.externalId,
  );
  for (const { name, node } of stored) {
    const twin = others.find(({ container }) => own(schema.requireContainer(container).properties, name))?.container;
    if (!twin) continue;
    scope.warn(
      node.name,
      `${view.externalId}.${name} has no @mapping, so it lies in a container of its own, and a ${twin.externalId} is no ${view.externalId} until it is written as one. To share it, add @mapping(space: "${twin.space}", container: "${twin.externalId}", property: "${name}").`,
    );
  }
}
