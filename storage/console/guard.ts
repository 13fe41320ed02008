/**
 * Decides from DuckDB's own parse whether a query only reads. The instance can already reach no file but the project
 * and its staging folder; this keeps it from those two, and from every change.
 */
import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { QueryFault } from './faults.ts';
import { ONLY_READS, TOO_DEEP, type SqlNode } from './tree.ts';

export const MAX_DEPTH = 200;
export const MAX_QUERY_DEPTH = 40;
export const MAX_TABLES = 200;

/** DuckDB also allows INSERT, DELETE and COPY inside WITH. */
const QUERY_NODES = new Set(['SELECT_NODE', 'SET_OPERATION_NODE', 'RECURSIVE_CTE_NODE']);
const TABLE_NODES = new Set([
  'BASE_TABLE',
  'SUBQUERY',
  'JOIN',
  'TABLE_FUNCTION',
  'EXPRESSION_LIST',
  'EMPTY',
  'PIVOT',
  'SHOW_REF',
]);
const TABLE_FUNCTIONS = [
  'range',
  'generate_series',
  'unnest',
  'json_each',
  'json_tree',
  'duckdb_tables',
  'duckdb_columns',
  'duckdb_functions',
  'pg_timezone_names',
];
/** These change something, wait, or bind SQL of their own. A test fails when DuckDB gains a function like them. */
export const REFUSED_FUNCTIONS = new Set([
  'nextval',
  'setval',
  'setseed',
  'write_log',
  'sleep_ms',
  'json_serialize_plan',
]);

/** What lies around a node. */
interface Surroundings {
  /** The names that WITH has made. */
  names: readonly string[];
  depth: number;
  queryDepth: number;
}

/** Refuses all that is not plain reading, and calls `onTable` for each table that no WITH has named. */
export function checkReading(tree: SqlNode, onTable: (node: SqlNode) => void): void {
  let tables = 0;
  function visit(value: unknown, around: Surroundings): void {
    if (typeof value !== 'object' || value === null) return;
    if (Array.isArray(value)) return value.forEach((item) => visit(item, around));
    const { cte_map: definitions, ...node } = value as SqlNode;
    const type = typeof node.type === 'string' && !node.class ? node.type : '';
    checkNode(node, type);

    // Planning a query cannot be cancelled, so its size is limited.
    const depth = around.depth + Number(type !== '' || node.class !== undefined);
    const queryDepth = around.queryDepth + Number(type === 'SELECT_NODE');
    if (depth > MAX_DEPTH || queryDepth > MAX_QUERY_DEPTH) throw new QueryFault(TOO_DEEP, node);
    if (type === 'BASE_TABLE' && ++tables > MAX_TABLES) {
      throw new QueryFault(`The query reads more than ${MAX_TABLES} tables. Split it up.`, node);
    }

    const names = [...around.names, ...(type === 'RECURSIVE_CTE_NODE' ? [String(node.cte_name).toLowerCase()] : [])];
    for (const definition of definitions?.map ?? []) {
      // Out of its reach, such a name would be taken for a file's.
      if (/[./\\:]/.test(definition.key)) {
        throw new WeirError(`${quoted(definition.key)} looks like a file. Give it a name without dots or slashes.`);
      }
      visit(definition, { names, depth, queryDepth });
      names.push(definition.key.toLowerCase());
    }
    for (const child of Object.values(node)) visit(child, { names, depth, queryDepth });
    if (type !== 'BASE_TABLE') return;
    const { path } = node.qualified_name!;
    if (path.length > 1 || !names.includes(path[0]!.toLowerCase())) onTable(value as SqlNode);
  }
  visit(tree, { names: [], depth: 0, queryDepth: 0 });
}

function checkNode(node: SqlNode, type: string): void {
  const isAllowed = type.endsWith('_NODE')
    ? QUERY_NODES.has(type)
    : !type || !('sample' in node) || TABLE_NODES.has(type);
  if (!isAllowed) throw new WeirError(ONLY_READS);
  if (type === 'SHOW_REF' && !node.query) {
    throw new WeirError('Of SHOW and DESCRIBE, there are SHOW TABLES and DESCRIBE with a table or a query.');
  }
  if (type === 'TABLE_FUNCTION') checkTableFunction(node);
  if (node.class === 'PARAMETER') throw new QueryFault('A query here takes no parameters. Write the values out.', node);
  const called = node.function_name?.toLowerCase() ?? '';
  if (REFUSED_FUNCTIONS.has(called)) throw new QueryFault(`${called} is not allowed, since SQL here only reads.`, node);
}

function checkTableFunction(node: SqlNode): void {
  const { function_name: name = '', qualified_name: qualified } = node.function as SqlNode;
  if (TABLE_FUNCTIONS.includes(name.toLowerCase()) && qualified?.path.length === 1) return;
  const hint = didYouMean(name, TABLE_FUNCTIONS) || ' To query a file, load it as a RAW table.';
  throw new QueryFault(
    `The table function ${quoted(qualified?.path.join('.') ?? name)} is not allowed, since SQL here only reads the project.${hint}`,
    node,
  );
}
