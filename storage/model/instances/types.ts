import type { InstanceKind, NodeReference, SourceReference } from '../schema/types.ts';

export interface WriteOptions {
  /** `abort`: an existing id is an error. `update`: a missing one is. By default `upsert`. */
  conflictMode?: 'upsert' | 'abort' | 'update';
  /** Resets the other properties of the containers that are written. */
  replace?: boolean;
  skipOnVersionConflict?: boolean;
  /** True by default; the next two are false. */
  autoCreateDirectRelations?: boolean;
  autoCreateStartNodes?: boolean;
  autoCreateEndNodes?: boolean;
  /** Converts values where nothing is lost, as numeric text to a number. By default true for rows, false for objects. */
  convert?: boolean;
}

export interface NodeWrite extends NodeReference {
  type?: NodeReference | null;
  /** 0 means that it must be new. */
  existingVersion?: number;
  /**
   * Undefined leaves a value alone, and null clears it. An int64 may be a bigint or its digits as text; a timestamp is
   * ISO text, a Date or milliseconds; a direct relation is `{space, externalId}`.
   */
  sources?: readonly { source: SourceReference; properties?: Readonly<Record<string, unknown>> | null }[];
  /** Such as `file:line`. Errors start with it. */
  place?: string;
}

export interface EdgeWrite extends NodeWrite {
  type: NodeReference;
  startNode: NodeReference;
  endNode: NodeReference;
}

/** Instances named by the rows of a query. All fields of SQL are trusted. */
export interface InstanceRows {
  kind: InstanceKind;
  /** What follows FROM: a table's name, or a query in brackets. It is read once, and its order is that of the rows. */
  from: string;
  /** SQL expressions over `from`, such as `"externalId"` or `'weir'`. */
  space: string;
  externalId: string;
  /** Errors start with it, and go on with the row's number, from 1, and its id. */
  place?: string;
}

export interface RowsWrite extends InstanceRows, WriteOptions {
  /** SQL expressions that give a struct of `space` and `externalId`. A new edge needs all three. */
  type?: string;
  startNode?: string;
  endNode?: string;
  existingVersion?: string;
  /** For each view or container, an SQL expression of any type by property. The names must be exact. */
  sources: readonly { source: SourceReference; properties: Readonly<Record<string, string>> }[];
  /** True, the default: a null leaves the stored value alone. False: it clears it. */
  ignoreNullFields?: boolean;
}

/** Of instances, not rows: rows with one id merge. */
export interface WriteCounts {
  created: number;
  updated: number;
  unchanged: number;
  /** Under `skipOnVersionConflict`. */
  skipped: number;
}

export interface DeleteOptions {
  /** Deletes all that is below an asset too. Without it, an asset whose children stay is refused. */
  subtree?: boolean;
}

/** Ids that name nothing are passed over. */
export interface DeleteCounts {
  nodes: number;
  edges: number;
  links: number;
  parameters: number;
}

export interface RowFault {
  /** From 1. */
  row: number;
  externalId: string | null;
  property: string | null;
  message: string;
}
