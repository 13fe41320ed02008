import type { Position, SourceReference } from '../host.ts';
import type { SparkType } from '../types.ts';

export type Expression = { at: Position } & (
  | { kind: 'number'; text: string }
  | { kind: 'constant'; value: string | boolean | null }
  | { kind: 'interval'; parts: { amount: string; unit: string }[] }
  | { kind: 'name'; parts: string[] }
  | { kind: 'star'; qualifier: string[]; except: string[] }
  /** A column that a `*` stood for, by its name in the DuckDB SQL. */
  | { kind: 'column'; name: string; sql: string; type: SparkType }
  | { kind: 'operator'; operator: string; args: Expression[] }
  | { kind: 'cast'; value: Expression; type: SparkType; isTry: boolean }
  | { kind: 'case'; subject?: Expression; branches: { when: Expression; then: Expression }[]; otherwise?: Expression }
  | { kind: 'field'; value: Expression; name: string }
  | { kind: 'alias'; value: Expression; name: string }
  | { kind: 'lambda'; parameters: string[]; body: Expression }
  | { kind: 'subquery' | 'exists'; query: Query }
  | { kind: 'in-query'; value: Expression; query: Query }
  | CallParts
);

interface CallParts {
  kind: 'call';
  /** In lower case. */
  name: string;
  args: Expression[];
  distinct?: boolean;
  filter?: Expression;
  ignoreNulls?: boolean;
  over?: Window | string;
}

export type Node<Kind extends Expression['kind']> = Expression & { kind: Kind };

export interface SortKey {
  value: Expression;
  descending: boolean;
  nullsFirst: boolean;
}

export interface Bound {
  side: 'preceding' | 'following' | 'current';
  /** Without one, the frame is unbounded on that side. */
  offset?: Expression;
}

export interface Window {
  partitionBy: Expression[];
  orderBy: SortKey[];
  frame?: { unit: 'rows' | 'range'; from: Bound; to: Bound };
}

export interface SelectItem {
  value: Expression;
  /** Several for a function like `explode`. */
  aliases: string[];
  /** As written, which names a column that has no other name. */
  text: string;
}

export interface Select {
  kind: 'select';
  at: Position;
  distinct: boolean;
  items: SelectItem[];
  from?: Relation;
  where?: Expression;
  /** `sets` holds indexes of `keys`, for `rollup`, `cube` and `grouping sets`. */
  groupBy?: { keys: Expression[]; sets?: number[][] } | 'all';
  having?: Expression;
  windows: Map<string, Window>;
}

export interface SetOperation {
  kind: 'set';
  at: Position;
  operator: 'union' | 'intersect' | 'except';
  all: boolean;
  operands: QueryBody[];
}

export interface Values {
  kind: 'values';
  at: Position;
  rows: Expression[][];
}

export type QueryBody = Select | SetOperation | Values | Query;

export interface NamedQuery {
  name: string;
  columns: string[];
  query: Query;
}

export interface Query {
  kind: 'query';
  at: Position;
  with: NamedQuery[];
  body: QueryBody;
  orderBy: SortKey[];
  limit?: Expression;
  offset?: Expression;
}

export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';

export type Relation = { at: Position } & (
  | { kind: 'source'; reference: SourceReference }
  | { kind: 'named'; target: NamedQuery }
  | { kind: 'derived'; query: QueryBody; lateral?: boolean }
  | { kind: 'aliased'; input: Relation; alias: string; columns: string[] }
  | { kind: 'join'; type: JoinType; left: Relation; right: Relation; on?: Expression; using?: string[] | 'natural' }
  | { kind: 'generate'; input?: Relation; call: Node<'call'>; outer: boolean; alias?: string; columns: string[] }
  | { kind: 'pivot'; input: Relation; aggregates: SelectItem[]; column: Expression; values: SelectItem[] }
  | { kind: 'unpivot'; input: Relation; value: string; label: string; columns: SelectItem[]; keepsNulls: boolean }
);

/** The expressions directly inside one, less those of its subqueries. */
export function childrenOf(node: Expression): Expression[] {
  switch (node.kind) {
    case 'operator':
      return node.args;
    case 'call': {
      const window = typeof node.over === 'object' ? node.over : { partitionBy: [], orderBy: [] };
      const keys = [...window.partitionBy, ...window.orderBy.map((key) => key.value)];
      return [...node.args, ...(node.filter ? [node.filter] : []), ...keys];
    }
    case 'case': {
      const branches = node.branches.flatMap(({ when, then }) => [when, then]);
      return [node.subject, ...branches, node.otherwise].filter((child) => child !== undefined);
    }
    case 'lambda':
      return [node.body];
    case 'cast':
    case 'field':
    case 'alias':
    case 'in-query':
      return [node.value];
    default:
      return [];
  }
}
