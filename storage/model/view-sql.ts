// Queries of instances. Each is a SELECT with no parameters, in no order, to be put in brackets. Its columns are `_key`
// (an integer that no other node or edge has), `space`, `externalId`, `_type`, `_version`, `createdTime`,
// `lastUpdatedTime`, for edges `startNode` and `endNode`, then the properties, typed as `sqlTypeOf` says.

import { filterSql } from './instances/filter-sql.ts';
import { Selection } from './instances/selection.ts';
import { SERIES_CONTAINERS } from './instances/series-sql.ts';
import type { Schema } from './schema/schema.ts';
import type { Filter, InstanceKind, ResolvedView, SourceReference, ViewReference } from './schema/types.ts';

export { REFERENCE, numericIdSql, referenceSql, sqlTypeOf } from './instances/columns.ts';

export interface ViewOptions {
  /** By default its `usualKind`. */
  kind?: InstanceKind;
  /** False gives every instance, member or not, with whatever values it has. */
  membersOnly?: boolean;
  /** The identifiers of the properties that are wanted; by default all that are mapped. Fewer need fewer joins. */
  properties?: readonly string[];
  /** A further test. */
  filter?: Filter;
}

/** Nodes, unless the view's containers or its filter are for edges. */
export function usualKind({ usedFor, definition }: ResolvedView): InstanceKind {
  const tests = (kind: InstanceKind): boolean => JSON.stringify(definition.filter ?? {}).includes(`["${kind}",`);
  return usedFor === 'edge' || (tests('edge') && !tests('node')) ? 'edge' : 'node';
}

/** A view's members, with a column for each mapped property, named by its `column`. */
export function viewSql(schema: Schema, reference: ViewReference, options: ViewOptions = {}): string {
  const view = schema.resolve(reference);
  const { kind = usualKind(view), membersOnly = true, properties, filter } = options;
  const membership = membersOnly ? (view.definition.filter ?? { hasData: [reference] }) : undefined;
  const leavesSeriesOut =
    membersOnly && !view.definition.filter && view.containers.some((id) => !SERIES_CONTAINERS.includes(id));
  const selection = new Selection(kind, kind === 'node' && !leavesSeriesOut);
  const wanted = view.mapped.filter(({ identifier }) => properties?.includes(identifier) ?? true);
  return selection.select(
    wanted.map(({ column, stored }) => [column, selection.value(stored)]),
    filterSql(schema, selection, { and: [membership ?? [], filter ?? []].flat() }),
  );
}

/** All nodes or all edges, with no properties. */
export function instancesSql(kind: InstanceKind): string {
  return new Selection(kind).select([]);
}

/** Instances with properties of any views and containers, by the names of their columns. */
export function propertiesSql(
  schema: Schema,
  kind: InstanceKind,
  columns: Record<string, [source: SourceReference, identifier: string]>,
  filter: Filter = { matchAll: {} },
): string {
  const selection = new Selection(kind);
  return selection.select(
    Object.entries(columns).map(([name, property]) => [name, selection.value(schema.storedProperty(...property))]),
    filterSql(schema, selection, filter),
  );
}
