// Finds what a transformation names in a data model, for sources and destinations alike.

import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import { idOf } from '../model/schema/references.ts';
import type { Schema } from '../model/schema/schema.ts';
import type { ResolvedEdges, ResolvedView, ViewReference } from '../model/schema/types.ts';

export function viewOfModel(schema: Schema, model: ViewReference, name: string): ResolvedView {
  const { views } = schema.requireDataModel(model);
  const view = views.find(({ externalId }) => externalId === name);
  if (view) return schema.resolve(view);
  const names = views.map(({ externalId }) => externalId);
  throw new WeirError(
    `The data model ${quoted(idOf(model))} has no view ${quoted(name)}.${didYouMean(name, names) || ` It has ${listed(names)}.`}`,
  );
}

export function connectionOf(view: ResolvedView, name: string): ResolvedEdges {
  const property = view.properties.get(name);
  if (property?.kind === 'edges') return property;
  const names = [...view.properties.values()]
    .filter(({ kind }) => kind === 'edges')
    .map(({ identifier }) => identifier);
  const hint = property
    ? ' It is no connection by edges, so it belongs to the nodes themselves.'
    : didYouMean(name, names);
  throw new WeirError(`The view ${quoted(idOf(view))} has no edge connection ${quoted(name)}.${hint}`);
}
