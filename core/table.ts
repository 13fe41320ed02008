// What an export hands to the writer of a file format.

/** A bad sample or a script's error, as opposed to null, which is no value. */
export const BAD = Symbol('bad');

/** A bigint is a whole number that a double cannot hold. In a column of times, a number is an instant. */
export type Cell = number | bigint | boolean | string | null | typeof BAD;

export interface TableColumn {
  heading: string;
  /** `id` is text that names a series. `mixed` holds the values of several series. */
  type: 'time' | 'number' | 'bool' | 'text' | 'id' | 'mixed';
  unit?: string | null;
}

export interface Table {
  columns: TableColumn[];
  /** In batches, so that memory does not grow with the table. They can be read once. */
  rows: AsyncIterable<Cell[][]>;
}
