// Whether a field that repeats a property, by import, inheritance or mapping, agrees with it.

import { didYouMean, listed, quoted } from '#core/text.ts';
import { idOf } from '#storage/model/schema/references.ts';
import type { ResolvedProperty } from '#storage/model/schema/types.ts';
import { defaultText } from './containers.ts';
import { directiveNode, fault, type DmlField } from './document.ts';
import { isList, isRequired, typeText } from './properties.ts';
import { own } from './same.ts';
import { SCALARS } from './scalars.ts';
import type { Binding, Scope } from './scope.ts';

export function checkImport(scope: Scope, { type, view: reference, origin }: Binding): void {
  const view = scope.schema.resolve(reference);
  const name = `the imported view ${quoted(idOf(view))}`;
  for (const field of type.fields) {
    const property = view.properties.get(field.name);
    const { mapping } = field.directives;
    const repeatsMapping =
      origin === 'import' &&
      property?.kind === 'mapped' &&
      (mapping?.property ?? field.name) === property.containerPropertyIdentifier;
    if (mapping && !repeatsMapping) {
      throw fault(
        directiveNode(field, 'mapping'),
        `An import cannot use @mapping. To rename fields, make a type of another name, without @view.`,
      );
    }
    if (!property) {
      const hint = didYouMean(field.name, view.properties.keys()) || ' An import cannot add fields.';
      throw fault(field.node.name, `There is no field ${quoted(field.name)} in ${name}.${hint}`);
    }
    checkAgreement(scope, field, property, name);
    if (property.source && scope.viewNamed(field.typeName.value)?.externalId !== property.source.externalId) {
      throw differs(field, property, name);
    }
  }
  const lacking = [...view.properties.keys()].filter((key) => !type.fields.some((field) => field.name === key));
  if (origin === 'strict import' && lacking.length > 0) {
    throw fault(type.node.name, `This leaves out ${listed(lacking.map(quoted))} of ${name}. Add that, or add @import.`);
  }
  for (const parent of type.parents) {
    if (view.ancestors.some(({ externalId }) => externalId === scope.viewNamed(parent.value)?.externalId)) continue;
    throw fault(parent, `An import cannot add an interface, and ${name} does not implement ${quoted(parent.value)}.`);
  }
}

function differs(field: DmlField, property: ResolvedProperty, where: string): Error {
  return fault(
    field.node.type,
    `${quoted(field.name)} is ${typeText(property)} in ${where}. Write that type here too.`,
  );
}

export function checkAgreement(scope: Scope, field: DmlField, property: ResolvedProperty, where: string): void {
  const { mapping, relation, reverseDirectRelation, directRelation, unit } = field.directives;
  const name = field.typeName.value;
  const values = scope.document.enums.get(name);
  const written = values ? 'enum' : (SCALARS.get(name) ?? 'direct');
  const actual = property.kind === 'mapped' ? property.type.type : 'direct';
  // A relation with no target view agrees with any name: Cognite's own core model has more types than Weir's.
  if (written === 'direct' && !scope.viewNamed(name) && (property.source || actual !== 'direct')) {
    throw SCALARS.has(name) ? differs(field, property, where) : scope.unknownType(field.typeName, field.typeName);
  }
  const mayDiffer = property.kind !== 'mapped' || (mapping && !field.required);
  const isOtherType = written !== actual || field.list !== isList(property);
  if (isOtherType || (field.required !== isRequired(property) && !mayDiffer)) throw differs(field, property, where);

  const contradicts =
    (directRelation && property.kind !== 'mapped') ||
    (reverseDirectRelation &&
      (property.kind !== 'reverse' ||
        (property.through.source.version !== undefined &&
          property.through.identifier !== reverseDirectRelation.throughProperty))) ||
    (relation &&
      (property.kind !== 'edges' ||
        (relation.edgeSource !== undefined && relation.edgeSource !== property.edgeSource?.externalId) ||
        idOf(relation.type ?? property.type) !== idOf(property.type) ||
        (relation.direction?.toLowerCase() ?? property.direction) !== property.direction));
  if (contradicts) {
    throw fault(field.node.name, `${quoted(field.name)} is another relation in ${where}. Remove the directive.`);
  }
  if (property.kind !== 'mapped') return;
  const extra = Object.keys(values ?? {}).find((value) => !own(property.type.values, value));
  if (extra) throw fault(field.typeName, `${quoted(field.name)} cannot be ${extra} in ${where}. Remove that value.`);
  if (unit && unit.externalId !== property.type.unit?.externalId) {
    throw fault(directiveNode(field, 'unit'), `The unit of ${quoted(field.name)} is set in ${where}. Remove @unit.`);
  }
  const given = field.directives.default?.value;
  if (given !== undefined && defaultText(given) !== defaultText(property.stored.definition.defaultValue)) {
    scope.warn(directiveNode(field, 'default'), `The default of ${quoted(field.name)} is set in ${where}, not here.`);
  }
}
