import type { Field, SparkType } from './types.ts';

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** Something that a query reads. Names are as written, without quotes: compare them ignoring case. */
export type SourceReference = Position &
  (
    | { kind: 'table'; /** Such as `['_cdf', 'assets']`; one part if the database was left out. */ parts: string[] }
    | { kind: 'function'; /** Such as `cdf_nodes`. */ name: string; args: (string | number | null)[] }
  );

export interface Source {
  /** A DuckDB query. Its columns go by position, whatever their names, and each must be of `duckType(type)`. */
  sql: string;
  /** A hidden column can be named, but `*` leaves it out. */
  columns: (Field & { hidden?: boolean })[];
}

/**
 * What a query can reach. A `WeirError` thrown here is given the line and column of its cause.
 * The look-ups take and give DuckDB expressions, and may repeat an argument.
 */
export interface Host {
  /** Called once for each of a query's `sources`. Throws for one that it does not know. */
  source(reference: SourceReference): Source | Promise<Source>;
  /** The space of `node_reference(id)`. */
  defaultSpace?: string;
  /** From VARCHAR to BIGINT. The expression calls `error(…)` if nothing matches. */
  datasetId?(externalId: string): string;
  /** From VARCHAR[] (and VARCHAR, BIGINT[]) to BIGINT[]. The expression calls `error(…)` if nothing matches. */
  assetIds?(args: { names: string; rootName?: string; dataSetIds?: string }): string;
  /** What `Translation.marks` gave for this name in the last successful run. Without one, `is_new` is always true. */
  mark?(name: string): string | undefined;
  /** For `current_timestamp`, in milliseconds since 1970. By default, the time of translating. */
  now?: number;
}

export interface ResultColumn {
  /** As the query names it. Two columns may have one name. */
  name: string;
  type: SparkType;
  /** Its name in `Translation.sql`, which is unique and needs no quotes. */
  sqlName: string;
}

export interface Translation {
  /** One DuckDB SELECT with no parameters, fit to be a subquery. Its columns are of `duckType(type)`. */
  sql: string;
  columns: ResultColumn[];
  /**
   * For each name given to `is_new`, a query whose one value is the mark to keep, as text: never below the old mark,
   * and null if there is none yet. Run it before the destination is written.
   */
  marks: { name: string; sql: string }[];
}
