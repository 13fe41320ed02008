// From a type to its view.

import { quoted } from '#core/text.ts';
import { containerReference, idOf } from '#storage/model/schema/references.ts';
import { declarations } from '#storage/model/schema/resolve.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type { Labels, View, ViewProperty, ViewReference } from '#storage/model/schema/types.ts';
import { directiveNode, fault, type DmlField } from './document.ts';
import { readFilter } from './raw-filter.ts';
import { isSame, orEarlier, own } from './same.ts';
import { SCALARS } from './scalars.ts';
import type { Binding, Scope } from './scope.ts';

export interface MadeView {
  binding: Binding;
  view: View;
  /** The fields that its own container holds. */
  stored: DmlField[];
  /** What each inherited field is in the ancestor. */
  inherited: Map<string, ViewProperty>;
}

/** `schema` must have the views that the type implements. */
export function makeView(scope: Scope, binding: Binding, schema: Schema): MadeView {
  const { type, view: reference } = binding;
  const earlier = scope.schema.view(reference);
  const [sharer] = scope.othersListing((view) => idOf(view) === idOf(reference));
  // Another model reads through this view too, so it loses nothing.
  const kept = sharer && earlier;

  const written = type.parents.map(({ value }) => scope.viewNamed(value)!);
  const parents = [...new Map([...(kept?.implements ?? []), ...written].map((view) => [idOf(view), view])).values()];
  const fromParents = declarations(schema, { ...reference, implements: parents, properties: {} });
  const inherited = new Map([...fromParents].map(([name, { property }]) => [name, property]));

  const properties = { ...kept?.properties };
  const stored: DmlField[] = [];
  for (const field of type.fields) {
    const before = own(earlier?.properties, field.name);
    const above = inherited.get(field.name);
    const made = above ? narrowed(scope, field, above) : ownProperty(scope, binding, field, before);
    const property = labelled(scope, field, made, above || kept ? (before ?? above) : undefined, before);
    if (kept && before && !isSame(unlabelled(property), unlabelled(before))) {
      throw fault(
        field.node.name,
        `This changes ${quoted(field.name)} of a view that the data model ${quoted(idOf(sharer))} uses too. Keep it as it is, or give this model another version.`,
      );
    }
    if (!above || !isSame(property, above) || isSame(property, before)) properties[field.name] = property;
    if (!above && 'container' in property && !field.directives.mapping) stored.push(field);
  }

  const { rawFilter } = type.directives.view ?? {};
  const filter = rawFilter === undefined ? kept?.filter : readFilter(rawFilter);
  const view: View = {
    ...reference,
    ...(kept && labelsOf(kept)),
    ...type.labels,
    ...(parents.length > 0 && { implements: parents }),
    ...(filter && { filter }),
    properties,
  };
  return { binding, view: orEarlier(view, earlier), stored, inherited };
}

export function labelsOf({ name, description }: Labels): Labels {
  return { ...(name && { name }), ...(description && { description }) };
}

function unlabelled<Item extends Labels>(item: Item): Item {
  const { name, description, ...rest } = item;
  return rest as Item;
}

/** A view need not repeat a label that its container has already. */
function labelled(
  scope: Scope,
  field: DmlField,
  made: ViewProperty,
  fallback: Labels = {},
  before: Labels | undefined,
): ViewProperty {
  const below =
    'container' in made && own(scope.schema.container(made.container)?.properties, made.containerPropertyIdentifier);
  const labels = { ...labelsOf(fallback), ...field.labels };
  const shown = before ?? fallback;
  const label = (key: keyof Labels): string | undefined =>
    below && below[key]?.trim() === labels[key] && shown[key] === undefined ? undefined : labels[key];
  return { ...unlabelled(made), ...labelsOf({ name: label('name'), description: label('description') }) };
}

function narrowed(scope: Scope, field: DmlField, above: ViewProperty): ViewProperty {
  if (field.directives.mapping) {
    throw fault(
      directiveNode(field, 'mapping'),
      `${quoted(field.name)} is inherited, so it stays where its interface has it. Remove @mapping.`,
    );
  }
  const source = scope.viewNamed(field.typeName.value);
  return source ? { ...above, source } : above;
}

function ownProperty(scope: Scope, { type, view }: Binding, field: DmlField, before?: ViewProperty): ViewProperty {
  const { mapping, directRelation, relation, reverseDirectRelation } = field.directives;
  const { typeName, list, name } = field;
  const source = scope.viewNamed(typeName.value);
  if (!source && !SCALARS.has(typeName.value) && !scope.document.enums.has(typeName.value)) {
    throw scope.unknownType(typeName, typeName);
  }
  const [first, second] = Object.keys({
    ...(directRelation && { directRelation }),
    ...(relation && { relation }),
    ...(reverseDirectRelation && { reverseDirectRelation }),
  });
  if (second) throw fault(directiveNode(field, second), `A field cannot be both @${first} and @${second}. Keep one.`);
  if (first && !source && !(directRelation && SCALARS.get(typeName.value) === 'direct')) {
    throw fault(directiveNode(field, first), `@${first} is for a field that leads to another type. Remove it.`);
  }

  if (!source || directRelation || (!first && (!list || mapping))) {
    const { space = scope.model.space, container = type.name, property = name } = mapping ?? {};
    const place = mapping ? { space, externalId: container } : containerReference(view);
    return { container: place, containerPropertyIdentifier: property, ...(source && { source }) };
  }
  for (const directive of ['mapping', 'default', 'unit'] as const) {
    if (!field.directives[directive]) continue;
    throw fault(directiveNode(field, directive), `${quoted(name)} stores no value, so it takes no @${directive}.`);
  }
  const count = list ? 'multi' : 'single';
  if (reverseDirectRelation) {
    const through = { source, identifier: reverseDirectRelation.throughProperty };
    const kept = before && 'through' in before && leadsThrough(scope.schema, before.through, through) && before.through;
    return { connectionType: `${count}_reverse_direct_relation`, source, through: kept || through };
  }
  if (relation?.direction === 'INWARDS' && !relation.type) {
    scope.warn(
      directiveNode(field, 'relation'),
      `This follows edges of the type "${type.name}.${name}". To follow another field's edges backwards, give their type.`,
    );
  }
  return {
    connectionType: `${count}_edge_connection`,
    type: { ...(relation?.type ?? { space: view.space, externalId: `${type.name}.${name}` }) },
    source,
    direction: relation?.direction === 'INWARDS' ? 'inwards' : 'outwards',
    ...(relation?.edgeSource !== undefined && { edgeSource: edgeView(scope, field, relation.edgeSource) }),
  };
}

type Through = Extract<ViewProperty, { through: unknown }>['through'];

/** YAML may name the container where DML names the view. */
function leadsThrough(
  schema: Schema,
  earlier: Through,
  { source, identifier }: Through & { source: ViewReference },
): boolean {
  const property = schema.view(source) && schema.resolve(source).properties.get(identifier);
  return (
    property?.kind === 'mapped' && isSame(property.stored, schema.storedProperty(earlier.source, earlier.identifier))
  );
}

function edgeView(scope: Scope, field: DmlField, name: string): ViewReference {
  const found = scope.viewNamed(name);
  if (!found) throw scope.unknownType({ ...field.typeName, value: name }, directiveNode(field, 'relation'));
  return found;
}
