/** From a query to DuckDB's own parse of it, and back. */
import { WeirError } from '#core/errors.ts';
import { Database } from '../database/database.ts';
import type { Sql } from '../database/sql.ts';
import { QueryFault } from './faults.ts';

/** A node of the tree that `json_serialize_sql` gives. */
export interface SqlNode {
  class?: string;
  type?: unknown;
  /** In bytes from the start of the text. Beyond its end for a node that DuckDB added. */
  query_location?: number;
  function_name?: string;
  column_names?: string[];
  qualified_name?: { path: string[] };
  cte_map?: { map: { key: string }[] };
  [field: string]: unknown;
}

interface Parse {
  error_type?: string;
  error_message?: string;
  position?: string;
  statements?: SqlNode[];
}

export const MAX_LENGTH = 200_000;

export const ONLY_READS =
  'SQL here only reads: give one query that begins with SELECT, FROM, WITH, DESCRIBE or SUMMARIZE.';
export const TOO_DEEP = 'The query is nested too deeply. Split it into steps with WITH.';

/** Parsing cannot be interrupted, so it is only begun on a text of moderate size. */
export function checkLength(text: string): void {
  if (text.length > MAX_LENGTH) {
    throw new WeirError(
      `The query is longer than ${MAX_LENGTH.toLocaleString('en-US')} characters. Put its data in a RAW table.`,
    );
  }
  if (text.includes('\0')) throw new WeirError('The query holds a NUL character. Write chr(0) in its place.');
}

/** An empty database to parse in. A project's would give the tree in its file's older format, which rounds long numbers. */
export async function withParser<Result>(staging: string, work: (parser: Sql) => Promise<Result>): Promise<Result> {
  const database = await Database.open({ staging });
  try {
    return await database.connect(work);
  } finally {
    await database.close();
  }
}

/** The tree of the one query in `text`. */
export async function parseSelect(parser: Sql, text: string): Promise<SqlNode> {
  const json = await parser.value<string>('SELECT json_serialize_sql($text::VARCHAR)::VARCHAR', { text });
  const { error_type: fault, error_message: message = '', position, statements } = JSON.parse(json) as Parse;
  if (message.startsWith('Max expression depth')) throw new WeirError(TOO_DEEP);
  if (fault === 'parser') throw new QueryFault(`${message.replace(/\.$/, '')}.`, { query_location: Number(position) });
  if (!statements) {
    throw new WeirError(ONLY_READS + (/\bpivot\b/i.test(text) ? ' A PIVOT must list its values with IN (…).' : ''));
  }
  if (statements.length === 0) throw new WeirError('The query is empty. Try SHOW TABLES.');
  if (statements.length > 1) throw new WeirError(`There are ${statements.length} statements here. Run one at a time.`);
  return statements[0]!;
}

export function writeSelect(parser: Sql, tree: SqlNode): Promise<string> {
  // The places of DuckDB's own nodes do not fit a double.
  const withoutPlaces = (key: string, value: unknown): unknown =>
    key.startsWith('query_location') ? undefined : value;
  const json = JSON.stringify({ error: false, statements: [tree] }, withoutPlaces);
  return parser.value<string>('SELECT json_deserialize_sql($json::JSON)', { json });
}

export function* nodesOf(tree: unknown): Generator<SqlNode> {
  if (typeof tree !== 'object' || tree === null) return;
  if (!Array.isArray(tree)) yield tree as SqlNode;
  for (const child of Object.values(tree)) yield* nodesOf(child);
}
