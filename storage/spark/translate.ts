import { WeirError } from '#core/errors.ts';
import type { Host, SourceReference, Translation } from './host.ts';

export type * from './host.ts';

/** A fault in a query. Its message is "Line 3, column 7: " and then `reason`. */
export class SparkError extends WeirError {
  constructor(
    readonly reason: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`Line ${line}, column ${column}: ${reason}`);
  }
}

export interface ParsedQuery {
  /** The tables and table functions that it reads, in the order written. Names made by `with` are not among them. */
  sources: SourceReference[];
}

/** Checks the syntax of one Spark SQL query, and that its functions exist. Throws a `SparkError`. */
export function parseQuery(text: string): ParsedQuery {
  throw new SparkError(`Spark SQL cannot be read yet (${text.length} characters).`, 1, 1);
}

/** Resolves a query's names and types, and writes it in DuckDB's dialect. Throws a `SparkError`. */
export function translate(query: ParsedQuery | string, host: Host): Promise<Translation> {
  return Promise.reject(new SparkError(`Spark SQL cannot be translated yet (${typeof query}, ${typeof host}).`, 1, 1));
}
