// Which view each name in the DML stands for, and whether the DML defines it or imports it.

import { GraphQLError, type ASTNode, type NameNode } from 'graphql';
import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { idOf, isBuiltInSpace, viewReference } from '#storage/model/schema/references.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type { DataModel, View, ViewReference } from '#storage/model/schema/types.ts';
import { directiveNode, fault, type DmlDocument, type DmlType } from './document.ts';
import { SCALARS } from './scalars.ts';

export interface Binding {
  type: DmlType;
  view: ViewReference;
  /** A strict import repeats every field, and one with `@import` need not. */
  origin: 'defined' | 'strict import' | 'import';
}

/** What people bring from other languages. */
const LIKELY: Record<string, string> = {
  ID: 'String',
  Text: 'String',
  Integer: 'Int',
  Long: 'Int64',
  Double: 'Float',
  Number: 'Float',
  Bool: 'Boolean',
  DateTime: 'Timestamp',
  JSON: 'JSONObject',
};

/** Gives a place to the mistakes that the schema's look-ups find. */
export function at<Result>(node: ASTNode, lookUp: () => Result): Result {
  try {
    return lookUp();
  } catch (error) {
    throw error instanceof WeirError ? fault(node, error.message) : error;
  }
}

/** These views, then all that they implement or lead to, at any distance. */
export function reachableViews(schema: Schema, views: readonly ViewReference[]): View[] {
  const found = new Set(views.map((view) => schema.requireView(view)));
  for (const view of found) {
    const { ancestors, properties } = schema.resolve(view);
    const targets = [...properties.values()].flatMap((property) => [
      property.source,
      property.kind === 'edges' ? property.edgeSource : undefined,
    ]);
    for (const next of [...ancestors, ...targets]) if (next) found.add(schema.requireView(next));
  }
  return [...found];
}

export class Scope {
  readonly bindings = new Map<string, Binding>();
  readonly warnings: GraphQLError[] = [];
  /** The views that the imports lead to. They need no declaration. */
  private readonly alongside = new Map<string, ViewReference>();

  constructor(
    readonly document: DmlDocument,
    readonly model: ViewReference,
    /** Before this DML. */
    readonly schema: Schema,
  ) {
    for (const type of document.types.values()) this.bindings.set(type.name, this.bind(type));
    const imported = [...this.bindings.values()].filter(({ origin }) => origin !== 'defined').map(({ view }) => view);
    for (const view of reachableViews(schema, imported)) {
      if (!this.alongside.has(view.externalId)) this.alongside.set(view.externalId, viewReference(view));
    }
  }

  /** What the data model lists: the types as they are written, then the views that come along with `@import`. */
  listedViews(): ViewReference[] {
    const all = [...this.bindings.values()];
    const listed = all.filter(({ type }) => !type.directives.unlisted);
    const taken = new Set(listed.map(({ view }) => view.externalId));
    const declared = new Set(all.map(({ view }) => idOf(view)));
    const imported = listed.filter(({ origin }) => origin === 'import').map(({ view }) => view);
    const along = reachableViews(this.schema, imported).filter(
      (view) => !declared.has(idOf(view)) && !taken.has(view.externalId) && taken.add(view.externalId),
    );
    return [...listed.map(({ view }) => view), ...along.map(viewReference)];
  }

  viewNamed(name: string): ViewReference | undefined {
    return this.bindings.get(name)?.view ?? (this.document.enums.has(name) ? undefined : this.alongside.get(name));
  }

  unknownType({ value }: NameNode, node: ASTNode): GraphQLError {
    const names = [...this.bindings.keys(), ...this.document.enums.keys(), ...SCALARS.keys(), ...this.alongside.keys()];
    const elsewhere = this.schema.views.findLast(({ externalId }) => externalId === value);
    const hint = Object.hasOwn(LIKELY, value)
      ? ` Did you mean "${LIKELY[value]}"?`
      : elsewhere && !SCALARS.has(value)
        ? ` To use ${quoted(idOf(elsewhere))}, add: interface ${value} @import @view(space: "${elsewhere.space}", version: ${quoted(elsewhere.version)})`
        : didYouMean(value, names);
    return fault(node, `There is no type ${quoted(value)}.${hint || ' Define it, or import it.'}`);
  }

  /** The other data models, not counting other versions of this one, that list a view which passes the test. */
  othersListing(test: (view: ViewReference) => boolean): DataModel[] {
    const { space, externalId } = this.model;
    return this.schema.dataModels.filter(
      (other) => (other.space !== space || other.externalId !== externalId) && other.views.some(test),
    );
  }

  warn(node: ASTNode, message: string): void {
    this.warnings.push(new GraphQLError(message, { nodes: node }));
  }

  private bind(type: DmlType): Binding {
    const { view: named, import: imported, unlisted } = type.directives;
    const { space = this.model.space, version = this.model.version } = named ?? {};
    const view = { space, externalId: unlisted?.externalId ?? type.name, version };
    if (unlisted && !imported) {
      throw fault(directiveNode(type, 'unlisted'), 'Only an imported type can be @unlisted. Add @import.');
    }
    if (imported?.dataModel) return { type, view: this.viewOfModel(type, view, imported.dataModel), origin: 'import' };
    if (imported && !named) {
      throw fault(directiveNode(type, 'import'), '@import needs a source. Add @view(space, version), or dataModel.');
    }
    if (imported || space !== this.model.space || isBuiltInSpace(space)) {
      at(directiveNode(type, 'view'), () => this.schema.requireView(view));
      return { type, view, origin: imported ? 'import' : 'strict import' };
    }
    return { type, view, origin: named && this.belongsElsewhere(view) ? 'strict import' : 'defined' };
  }

  private viewOfModel(type: DmlType, { externalId }: ViewReference, source: ViewReference): ViewReference {
    const node = directiveNode(type, 'import');
    const { views } = at(node, () => this.schema.requireDataModel(source));
    const found = views.find((view) => view.externalId === externalId);
    if (found) return found;
    const names = views.map((view) => view.externalId);
    const hint = didYouMean(externalId, names) || ' An import keeps the name that it has there.';
    throw fault(node, `The data model ${quoted(idOf(source))} has no type ${quoted(externalId)}.${hint}`);
  }

  /** A view belongs to the models of its space that list it; where some of them have its version, to those alone. */
  private belongsElsewhere(view: ViewReference): boolean {
    const lists = (other: ViewReference): boolean => idOf(other) === idOf(view);
    const listing = this.schema.dataModels.filter(({ space, views }) => space === view.space && views.some(lists));
    const bearing = listing.filter(({ version }) => version === view.version);
    const owners = bearing.length > 0 ? bearing : listing;
    return owners.length > 0 && !owners.some(({ externalId }) => externalId === this.model.externalId);
  }
}
