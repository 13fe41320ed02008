// The schema of the data model, in the shape of Cognite's YAML with its alternatives normalised.

export interface ContainerReference {
  space: string;
  externalId: string;
}

export interface ViewReference extends ContainerReference {
  version: string;
}

/** How a direct relation names a node. */
export interface NodeReference {
  space: string;
  externalId: string;
}

/** A view if it has a version, else a container. */
export type SourceReference = ViewReference | (ContainerReference & { version?: undefined });

export type InstanceKind = 'node' | 'edge';

export interface Labels {
  name?: string;
  description?: string;
}

export interface Space extends Labels {
  space: string;
}

export const TYPE_NAMES = [
  ...['text', 'boolean', 'int32', 'int64', 'float32', 'float64', 'timestamp', 'date', 'json', 'enum'],
  ...['direct', 'timeseries', 'file', 'sequence'],
] as const;

export type TypeName = (typeof TYPE_NAMES)[number];

export interface PropertyType {
  type: TypeName;
  list: boolean;
  maxListSize?: number;
  /** These two are of text. The size is in bytes of UTF-8. */
  collation?: string;
  maxTextSize?: number;
  /** Of a number. */
  unit?: { externalId: string; sourceUnit?: string };
  /** Of an enum. */
  values?: Record<string, Labels>;
  unknownValue?: string;
  /** Of a direct relation: the target must have a row there. */
  container?: ContainerReference;
}

export interface ContainerProperty extends Labels {
  type: PropertyType;
  nullable: boolean;
  immutable?: boolean;
  autoIncrement?: boolean;
  /** As a value is written. Text is converted, so `"12"` will do for a number. */
  defaultValue?: unknown;
}

export type Constraint =
  | { constraintType: 'requires'; require: ContainerReference }
  | { constraintType: 'uniqueness'; properties: string[]; bySpace?: boolean };

export interface Index {
  indexType: 'btree' | 'inverted';
  properties: string[];
  cursorable?: boolean;
  bySpace?: boolean;
}

export interface Container extends ContainerReference, Labels {
  usedFor: InstanceKind | 'all';
  properties: Record<string, ContainerProperty>;
  constraints?: Record<string, Constraint>;
  indexes?: Record<string, Index>;
}

export interface MappedProperty extends Labels {
  container: ContainerReference;
  containerPropertyIdentifier: string;
  /** The view that the target of a direct relation is read through. */
  source?: ViewReference;
}

export interface EdgeConnection extends Labels {
  connectionType: 'multi_edge_connection' | 'single_edge_connection';
  /** The edges' type. */
  type: NodeReference;
  /** The view of the far node. */
  source: ViewReference;
  direction: 'outwards' | 'inwards';
  edgeSource?: ViewReference;
}

export interface ReverseRelation extends Labels {
  connectionType: 'multi_reverse_direct_relation' | 'single_reverse_direct_relation';
  source: ViewReference;
  through: { source: SourceReference; identifier: string };
}

export type ViewProperty = MappedProperty | EdgeConnection | ReverseRelation;

export interface View extends ViewReference, Labels {
  implements?: ViewReference[];
  filter?: Filter;
  properties: Record<string, ViewProperty>;
}

export interface DataModel extends ViewReference, Labels {
  views: ViewReference[];
  /** The text that it was compiled from, if it came from DML. */
  dml?: string;
}

/** `[node|edge, field]`, `[space, container, id]` or `[space, "View/version", id]`. */
export type PropertyPath = string[];

export type Filter =
  | { and: Filter[] }
  | { or: Filter[] }
  | { not: Filter }
  | { matchAll: object }
  | { hasData: SourceReference[] }
  | { equals: { property: PropertyPath; value: unknown } }
  | { in: { property: PropertyPath; values: unknown[] } }
  | { containsAny: { property: PropertyPath; values: unknown[] } }
  | { containsAll: { property: PropertyPath; values: unknown[] } }
  | { range: { property: PropertyPath; gt?: unknown; gte?: unknown; lt?: unknown; lte?: unknown } }
  | { prefix: { property: PropertyPath; value: unknown } }
  | { exists: { property: PropertyPath } }
  | { nested: { scope: PropertyPath; filter: Filter } };

/** A container's property and where its values lie, which for `cdf_core` is under the core model's names. */
export interface StoredProperty {
  /** As `container_rows.container` has it. */
  container: string;
  /** Its key in the row. */
  identifier: string;
  definition: ContainerProperty;
}

interface Resolved extends Labels {
  /** Its key in the view. `name` is only a label. */
  identifier: string;
  /** The view that declares it. */
  declaredBy: ViewReference;
}

export interface ResolvedMapped extends Resolved, MappedProperty {
  kind: 'mapped';
  /** Short for `stored.definition.type`. */
  type: PropertyType;
  stored: StoredProperty;
  /** Its column in `viewSql`, unquoted: the identifier, unless another differs from it only by case. */
  column: string;
}

export interface ResolvedEdges extends Resolved, EdgeConnection {
  kind: 'edges';
}

export interface ResolvedReverse extends Resolved, ReverseRelation {
  kind: 'reverse';
  /** The direct relation that points here. */
  stored: StoredProperty;
}

export type ResolvedProperty = ResolvedMapped | ResolvedEdges | ResolvedReverse;

/** A view with what it inherits. */
export interface ResolvedView extends ViewReference, Labels {
  definition: View;
  /** By identifier: the furthest ancestor's first, and its own last. */
  properties: ReadonlyMap<string, ResolvedProperty>;
  mapped: ResolvedMapped[];
  /** The containers that it maps, as `container_rows.container` has them. */
  containers: string[];
  /** The views that it implements at any depth, the strongest first. */
  ancestors: View[];
  usedFor: Container['usedFor'];
}
