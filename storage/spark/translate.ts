/** Spark SQL in, DuckDB SQL out. No text of the query is passed through: the SQL is written from its typed tree. */
import { located, withPosition } from './errors.ts';
import { functionNamed } from './functions/catalogue.ts';
import type { Host, Source, SourceReference, Translation } from './host.ts';
import { planBody } from './plan/queries.ts';
import { Session } from './plan/session.ts';
import { Cursor } from './syntax/cursor.ts';
import { readQuery, readStatement } from './syntax/queries.ts';
import type { Query } from './syntax/tree.ts';
import { markSql } from './functions/cognite.ts';

export { SparkError } from './errors.ts';
export type * from './host.ts';

export interface ParsedQuery {
  /** The tables and table functions that it reads, in the order written. Names made by `with` are not among them. */
  sources: SourceReference[];
  tree: Query;
}

/** Checks the syntax of one Spark SQL query, and that its functions exist. Throws a `SparkError`. */
export function parseQuery(text: string): ParsedQuery {
  const cursor = new Cursor(text, readQuery);
  const tree = readStatement(cursor);
  for (const { name, at } of cursor.calls) located(at, () => functionNamed(name));
  return { sources: cursor.sources, tree };
}

/** Resolves a query's names and types, and writes it in DuckDB's dialect. Throws a `SparkError`. */
export async function translate(query: ParsedQuery | string, host: Host): Promise<Translation> {
  const { sources: references, tree } = typeof query === 'string' ? parseQuery(query) : query;
  const sources = new Map<SourceReference, Source>();
  for (const reference of references) {
    try {
      sources.set(reference, await host.source(reference));
    } catch (error) {
      throw withPosition(error, reference);
    }
  }
  return located(tree.at, () => {
    const session = new Session(host, sources, planBody);
    const { sql, columns } = session.plan(tree);
    const marks = [...session.marks].map(([name, highest]) => ({
      name,
      sql: session.withDefinitions(markSql(highest, host.mark?.(name))),
    }));
    return { sql: session.withDefinitions(sql), columns, marks };
  });
}
