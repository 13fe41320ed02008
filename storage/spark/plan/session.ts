import { refuse } from '../errors.ts';
import type { Host, ResultColumn, Source, SourceReference } from '../host.ts';
import { MAX_SQL_LENGTH, MAX_WORK, TOO_LARGE } from '../limits.ts';
import type { NamedQuery, QueryBody } from '../syntax/tree.ts';
import type { Scope } from './scope.ts';

/** A SELECT and its columns. */
export interface Plan {
  sql: string;
  columns: ResultColumn[];
}

/**
 * The state of one translation. Every column and table in the SQL has a name made here, and used once, so users' names
 * never reach DuckDB and its own rules for resolving them never come into play.
 */
export class Session {
  /** Every `with` is moved to the top. */
  private readonly definitions: string[] = [];
  readonly named = new Map<NamedQuery, { table: string; columns: ResultColumn[] }>();
  /** For each name of `is_new`, queries of the highest value that it was shown. */
  readonly marks = new Map<string, string[]>();
  readonly now: number;
  private names = 0;
  private work = 0;

  constructor(
    readonly host: Host,
    readonly sources: Map<SourceReference, Source>,
    private readonly planner: (body: QueryBody, session: Session, outer?: Scope) => Plan,
  ) {
    this.now = host.now ?? Date.now();
  }

  plan(body: QueryBody, outer?: Scope): Plan {
    const plan = this.planner(body, this, outer);
    this.checkLength(plan.sql);
    return plan;
  }

  newColumn(): string {
    this.spend();
    return `_c${++this.names}`;
  }

  newTable(): string {
    return `_t${++this.names}`;
  }

  define(query: NamedQuery, { sql, columns }: Plan): void {
    const table = this.newTable();
    this.definitions.push(`${table} AS (${sql})`);
    this.named.set(query, { table, columns });
  }

  withDefinitions(sql: string): string {
    return this.checkLength(this.definitions.length === 0 ? sql : `WITH ${this.definitions.join(',\n')}\n${sql}`);
  }

  spend(amount = 1): void {
    if ((this.work += amount) > MAX_WORK) refuse(TOO_LARGE);
  }

  checkLength(sql: string): string {
    return sql.length > MAX_SQL_LENGTH ? refuse(TOO_LARGE) : sql;
  }
}
