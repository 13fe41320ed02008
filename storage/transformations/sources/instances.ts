import { quoteName, sqlText } from '../../database/quoting.ts';
import type { Schema } from '../../model/schema/schema.ts';
import type { InstanceKind, PropertyType, ResolvedEdges, ResolvedView, TypeName } from '../../model/schema/types.ts';
import { instancesSql, referenceSql, viewSql } from '../../model/view-sql.ts';
import type { Source } from '../../spark/host.ts';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  FLOAT,
  INT,
  REFERENCE,
  STRING,
  TIMESTAMP,
  arrayOf,
  type SparkType,
} from '../../spark/types.ts';
import { selectFrom, type Picked } from './select.ts';

const SPARK_TYPES = new Map<TypeName, SparkType>([
  ['boolean', BOOLEAN],
  ['int32', INT],
  ['int64', BIGINT],
  ['float32', FLOAT],
  ['float64', DOUBLE],
  ['timestamp', TIMESTAMP],
  ['date', DATE],
  ['direct', REFERENCE],
]);

const IN_ORDER = 'ORDER BY space, "externalId"';

/** All nodes or edges, or those of a view with its properties. */
export function instanceSource(schema: Schema, kind: InstanceKind, view?: ResolvedView): Source {
  return selectFrom(view ? viewSql(schema, view, { kind }) : instancesSql(kind), columnsOf(kind, view), IN_ORDER);
}

export function connectionSource(schema: Schema, { type, edgeSource }: ResolvedEdges): Source {
  const view = edgeSource && schema.resolve(edgeSource);
  const edges = view ? viewSql(schema, view, { kind: 'edge', membersOnly: false }) : instancesSql('edge');
  const ofType = `_type = ${referenceSql(sqlText(type.space), sqlText(type.externalId))}`;
  return selectFrom(edges, columnsOf('edge', view), `WHERE ${ofType} ${IN_ORDER}`);
}

/** An instance's own fields also go by Cognite's names, such as `node.version`, which a property cannot shadow. */
function columnsOf(kind: InstanceKind, view: ResolvedView | undefined): Picked[] {
  const properties = (view?.mapped ?? []).map(({ identifier, column, type }) => ({
    name: identifier,
    type: sparkTypeOf(type),
    value: quoteName(column),
  }));
  const isFree = ({ name }: Picked): boolean => !properties.some((property) => property.name.toLowerCase() === name);
  const stamps = [
    { name: 'createdTime', type: TIMESTAMP, value: '"createdTime"' },
    { name: 'lastUpdatedTime', type: TIMESTAMP, value: '"lastUpdatedTime"' },
  ];
  const type = { name: 'type', type: REFERENCE, value: '_type' };
  const version = { name: 'version', type: BIGINT, value: '_version' };
  const isTypeShown = kind === 'edge' && isFree(type);
  return [
    { name: 'space', type: STRING },
    { name: 'externalId', type: STRING },
    { ...type, name: '_type', hidden: isTypeShown },
    ...[
      { ...type, hidden: !isTypeShown },
      { ...version, hidden: true },
    ].filter(isFree),
    ...(kind === 'edge' ? ['startNode', 'endNode'].map((name) => ({ name, type: REFERENCE })) : []),
    ...properties,
    ...stamps,
    ...[...stamps, type, version].map((field) => ({ ...field, name: `${kind}.${field.name}`, hidden: true })),
  ];
}

function sparkTypeOf({ type, list }: PropertyType): SparkType {
  const item = SPARK_TYPES.get(type) ?? STRING;
  return list ? arrayOf(item) : item;
}
