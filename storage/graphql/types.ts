// What the GraphQL API asks of storage, with GraphQL's own names and shapes gone.

import type { InstanceKind, NodeReference, PropertyType, ResolvedView } from '../model/schema/types.ts';

/** The members of a view or, without one, bare references, which have only `space` and `externalId`. */
export interface Instances {
  view: ResolvedView | undefined;
  kind: InstanceKind;
}

export interface Column {
  /** As `viewSql` names it. */
  name: string;
  type: PropertyType;
  /** Its identifier in the view. A built-in field has none. */
  property?: string;
}

const text = { type: 'text', list: false } as const;
export const SPACE: Column = { name: 'space', type: text };
export const EXTERNAL_ID: Column = { name: 'externalId', type: text };

export type Operator = 'eq' | 'in' | 'isNull' | 'prefix' | 'gt' | 'gte' | 'lt' | 'lte' | 'containsAny' | 'containsAll';

/** In a test, a timestamp or a date is ISO text, and an int64 may be a bigint. */
export type Condition =
  | { and: Condition[] }
  | { or: Condition[] }
  | { not: Condition }
  | { column: Column; operator: Operator; value: unknown }
  /** A test of where a single direct relation points. */
  | { column: Column; target: Instances; where: Condition }
  | { isNull: boolean };

export interface Search {
  words: string[];
  columns: Column[];
}

export interface Choice {
  where?: Condition;
  search?: Search;
}

export interface Paging {
  first: number;
  /** The sort keys of the row before, as a `Page` gave them. */
  after?: SortKeys;
  /** The most rows to read in all, however many pages there are. */
  most: number;
}

export type SortKeys = (string | null)[];

export interface Listing extends Choice, Paging {
  instances: Instances;
  columns: Column[];
  sort: { column: Column; descending: boolean }[];
}

/** An int64 and JSON come as text, a timestamp and a date as a Date, and a direct relation as a reference. */
export interface Instance extends NodeReference {
  /** By the name of the column. */
  values: Map<string, unknown>;
}

export interface Page<Item> {
  items: Item[];
  keys: SortKeys[];
  hasNext: boolean;
}
