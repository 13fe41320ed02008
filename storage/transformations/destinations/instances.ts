import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { quoteName, sqlText } from '../../database/quoting.ts';
import { NO_COUNTS, type ClassicOptions, type Counts } from '../../model/classic/kinds.ts';
import { matchColumns, requireColumn, type Rows } from '../../model/classic/rows.ts';
import { idOf, viewReference } from '../../model/schema/references.ts';
import type { Schema } from '../../model/schema/schema.ts';
import type { InstanceKind, NodeReference, ResolvedView } from '../../model/schema/types.ts';
import { REFERENCE, referenceSql } from '../../model/view-sql.ts';
import type { ModelWrite } from '../../model/write.ts';
import type { ResultColumn } from '../../spark/host.ts';
import { isIntegral, isNested, typeName, type SparkType } from '../../spark/types.ts';
import { connectionOf, viewOfModel } from '../model-views.ts';
import type { Destination } from '../types.ts';

export type InstanceDestination = Extract<Destination, { type: 'instances' | 'nodes' | 'edges' }>;

export interface Target {
  kind: InstanceKind;
  view?: ResolvedView;
  edgeType?: NodeReference;
  space?: string;
}

export function isForInstances(destination: Destination): destination is InstanceDestination {
  return ['instances', 'nodes', 'edges'].includes(destination.type);
}

/** Fails if the destination names something that the schema lacks. */
export function targetOf(schema: Schema, destination: InstanceDestination): Target {
  const space = destination.instanceSpace;
  if (space !== undefined) schema.requireSpace(space);
  if (destination.type !== 'instances') {
    const view = destination.view && schema.resolve(destination.view);
    return { kind: destination.type === 'nodes' ? 'node' : 'edge', view, edgeType: destination.edgeType, space };
  }
  const { destinationType, destinationRelationshipFromType: relationship } = destination.dataModel;
  const view = viewOfModel(schema, viewReference(destination.dataModel), destinationType);
  if (relationship === undefined) return { kind: view.usedFor === 'edge' ? 'edge' : 'node', view, space };
  const { type, edgeSource } = connectionOf(view, relationship);
  return { kind: 'edge', view: edgeSource && schema.resolve(edgeSource), edgeType: type, space };
}

export async function writeInstances(
  model: ModelWrite,
  destination: InstanceDestination,
  rows: Rows,
  { conflictMode, ignoreNullFields }: ClassicOptions,
): Promise<Counts> {
  const { kind, view, edgeType, space: defaultSpace } = targetOf(model.schema, destination);
  const mapped = view?.mapped ?? [];
  const hasOwnType = mapped.some(({ identifier }) => identifier.toLowerCase() === 'type');
  const own = [
    'externalId',
    'space',
    '_type',
    ...(hasOwnType ? [] : ['type']),
    ...(kind === 'edge' ? ['startNode', 'endNode'] : []),
  ];
  const dropped: string[] = [];
  const columns = matchColumns(rows, [...own, ...mapped.map(({ identifier }) => identifier)], dropped);
  requireColumn(rows, columns, 'externalId');
  if (defaultSpace === undefined && !columns.has('space')) {
    throw new WeirError(
      `${rows.place}: no space is named for the instances. Give the destination an instanceSpace, or the query a column "space".`,
    );
  }

  const text = (name: string): string => {
    const column = columns.get(name);
    if (column && isNested(column.type)) throw wrongType(rows, column, 'text');
    return `${column?.sqlName ?? 'NULL'}::VARCHAR`;
  };
  const space = defaultSpace === undefined ? text('space') : `coalesce(${text('space')}, ${sqlText(defaultSpace)})`;
  const ids = { kind, from: rows.table, space, externalId: text('externalId'), place: rows.place };
  if (conflictMode === 'delete') {
    const { nodes, edges } = await model.deleteRows(ids);
    return { ...NO_COUNTS, deleted: kind === 'node' ? nodes : edges };
  }
  model.warnings.push(...dropped);

  const reference = (column: ResultColumn | undefined): string | undefined => {
    const value = column && asReference(column.sqlName, column.type, space);
    if (column && value === undefined) {
      throw wrongType(rows, column, 'a node, as node_reference(space, externalId) gives');
    }
    return value;
  };
  const properties = mapped.flatMap(({ identifier, type }): [string, string][] => {
    const column = columns.get(identifier);
    if (!column) return [];
    const { sqlName } = column;
    if (type.type !== 'direct') return [[identifier, sqlName]];
    if (!type.list) return [[identifier, asReference(sqlName, column.type, space) ?? sqlName]];
    const item = column.type.kind === 'array' ? asReference('item', column.type.element, space) : undefined;
    return [[identifier, item === undefined ? sqlName : `list_transform(${sqlName}, lambda item: ${item})`]];
  });
  const typeColumn = columns.get('_type') ?? (hasOwnType ? undefined : columns.get('type'));
  const isUnknownColumn = kind === 'node' && typeColumn?.name.toLowerCase() === 'type' && !isNested(typeColumn.type);
  if (isUnknownColumn) {
    model.warnings.push(
      `${rows.place}: the column "type" was dropped, since ${view ? quoted(idOf(view)) : 'the destination'} has no such property.`,
    );
  }

  const { created, updated, unchanged } = await model.writeRows({
    ...{ ...ids, conflictMode, ignoreNullFields, autoCreateStartNodes: true, autoCreateEndNodes: true },
    type: edgeType
      ? referenceSql(sqlText(edgeType.space), sqlText(edgeType.externalId))
      : reference(isUnknownColumn ? undefined : typeColumn),
    ...(kind === 'edge' && {
      startNode: reference(columns.get('startNode')),
      endNode: reference(columns.get('endNode')),
    }),
    sources: view ? [{ source: viewReference(view), properties: Object.fromEntries(properties) }] : [],
  });
  return { created, updated, unchanged, deleted: 0 };
}

/** Takes a struct of `space` and `externalId` in any order and case, a pair, or an id in the instance's own space. */
function asReference(value: string, type: SparkType, space: string): string | undefined {
  const unlessNull = (test: string, itsSpace: string, id: string): string =>
    `CASE WHEN ${test} IS NOT NULL THEN ${referenceSql(`${itsSpace}::VARCHAR`, `${id}::VARCHAR`)} END`;
  if (type.kind === 'null') return `NULL::${REFERENCE}`;
  if (type.kind === 'string' || isIntegral(type)) return unlessNull(value, space, value);
  if (type.kind === 'array' && type.element.kind === 'string') {
    const part = (at: number): string => `(CASE WHEN len(${value}) = 2 THEN ${value}[${at}] END)`;
    return unlessNull(value, part(1), part(2));
  }
  if (type.kind !== 'struct' || type.fields.length !== 2) return undefined;
  const field = (...names: string[]): string | undefined => {
    const found = type.fields.find(({ name }) => names.includes(name.toLowerCase()));
    return found && `${value}.${quoteName(found.name)}`;
  };
  const [itsSpace, id] = [field('space', 'spaceexternalid'), field('externalid')];
  return itsSpace && id && unlessNull(id, itsSpace, id);
}

function wrongType({ place }: Rows, { name, type }: ResultColumn, wanted: string): WeirError {
  return new WeirError(`${place}: the column ${quoted(name)} is of the type ${typeName(type)}, but must be ${wanted}.`);
}
