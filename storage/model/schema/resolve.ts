import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { idOf, viewReference } from './references.ts';
import type { Schema } from './schema.ts';
import type { ResolvedProperty, ResolvedView, View, ViewProperty } from './types.ts';

/** The columns that `viewSql` gives every instance, in lower case. */
const OWN_COLUMNS = ['space', 'externalid', 'createdtime', 'lastupdatedtime', 'startnode', 'endnode'];

export function resolveView(schema: Schema, view: View): ResolvedView {
  const columns = new Set(OWN_COLUMNS);
  const freeColumn = (identifier: string): string => {
    const column = columns.has(identifier.toLowerCase()) ? `${identifier}#${columns.size}` : identifier;
    columns.add(column.toLowerCase());
    return column;
  };

  const properties = new Map<string, ResolvedProperty>();
  for (const [identifier, { property, by }] of declarations(schema, view)) {
    const declared = { identifier, declaredBy: viewReference(by) };
    if ('container' in property) {
      const stored = schema.storedProperty(property.container, property.containerPropertyIdentifier);
      const { type, name, description } = stored.definition;
      const column = freeColumn(identifier);
      properties.set(identifier, { name, description, ...property, ...declared, kind: 'mapped', type, stored, column });
    } else if ('through' in property) {
      const stored = schema.storedProperty(property.through.source, property.through.identifier);
      properties.set(identifier, { ...property, ...declared, kind: 'reverse', stored });
    } else properties.set(identifier, { ...property, ...declared, kind: 'edges' });
  }

  const mapped = [...properties.values()].filter((property) => property.kind === 'mapped');
  const uses = new Set(mapped.map(({ container }) => schema.requireContainer(container).usedFor));
  if (uses.has('node') && uses.has('edge')) {
    throw new WeirError(`The view ${quoted(idOf(view))} maps containers for nodes and for edges. Keep to one kind.`);
  }
  return {
    ...viewReference(view),
    name: view.name,
    description: view.description,
    definition: view,
    properties,
    mapped,
    containers: [...new Set(mapped.map(({ stored }) => stored.container))],
    ancestors: lineage(schema, view).slice(0, -1).reverse(),
    usedFor: uses.has('edge') ? 'edge' : uses.has('all') && !uses.has('node') ? 'all' : 'node',
  };
}

/** The winning declaration of each property. It resolves nothing, so views may refer to each other. */
export function declarations(schema: Schema, view: View): Map<string, { property: ViewProperty; by: View }> {
  const found = new Map<string, { property: ViewProperty; by: View }>();
  for (const by of lineage(schema, view)) {
    for (const [identifier, property] of Object.entries(by.properties)) found.set(identifier, { property, by });
  }
  return found;
}

/** The view and all that it implements, the weakest first: each comes after those that it implements. */
function lineage(schema: Schema, view: View): View[] {
  const ordered = new Set<View>();
  const visit = (step: View, below: View[]): void => {
    if (below.includes(step)) {
      const ids = [...below.slice(below.indexOf(step)), step].map((other) => quoted(idOf(other)));
      throw new WeirError(`A view would implement itself: ${ids.join(' implements ')}. Take one of these away.`);
    }
    if (ordered.has(step)) return;
    for (const parent of step.implements ?? []) visit(schema.requireView(parent), [...below, step]);
    ordered.add(step);
  };
  visit(view, []);
  return [...ordered];
}
