import { addTo } from '#core/groups.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { functionNamed } from '../functions/catalogue.ts';
import { applyFunction, type Call } from '../functions/declare.ts';
import type { Bound, Expression, Node, SortKey, Window } from '../syntax/tree.ts';
import { condition, sortable } from '../values/comparison.ts';
import { intOf, of, sharing, type Value } from '../values/value.ts';
import { findColumn, type Scope } from './scope.ts';

/** Passed in, because expressions and calls hold each other. */
export interface Resolver {
  resolve: (node: Expression, scope: Scope) => Value;
  expandStars: (node: Expression, scope: Scope) => Expression[];
}

export function sortSql(value: Value, { descending, nullsFirst }: SortKey): string {
  return `${sortable(value)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

export function resolveCall(node: Node<'call'>, scope: Scope, resolver: Resolver, asGenerator = false): Value {
  const { name } = node;
  const declared = functionNamed(name);
  const { kind } = declared;
  if ((kind === 'generator') !== asGenerator) {
    refuse(
      asGenerator
        ? `${name} makes no rows. Use explode or the like.`
        : `${name} must stand alone in the select list, or in a "lateral view".`,
    );
  }
  if (kind !== 'aggregate' && (node.distinct || node.filter)) {
    refuse(`${name} is not an aggregate, so it takes no "distinct" or "filter".`);
  }
  if (node.distinct && node.over) refuse('Spark takes no "distinct" in a window. Use size(collect_set(…) over (…)).');
  if (node.ignoreNulls && !declared.canIgnoreNulls) refuse(`${name} does not take "ignore nulls".`);
  if (node.over && kind !== 'aggregate' && kind !== 'window') {
    refuse(`${name} is not a window function, so it takes no "over".`);
  }
  if (!node.over && kind === 'window') refuse(`${name} needs "over (order by …)".`);
  if (node.over && !scope.windows) refuse(`A window function cannot stand in ${scope.clause}. Put it in a subquery.`);
  const isGrouped = kind === 'aggregate' && !node.over;
  if (isGrouped && !scope.grouping) refuse(`The aggregate ${name} cannot stand in ${scope.clause}.`);

  let inner = node.over ? { ...scope, windows: undefined, clause: 'another one' } : scope;
  if (isGrouped) {
    inner = { ...scope, grouping: undefined, windows: undefined, alias: undefined, clause: 'another aggregate' };
  }
  const args = resolveArguments(node, inner, resolver);
  const filter = node.filter ? ` FILTER (WHERE ${condition(resolver.resolve(node.filter, inner), '"filter"')})` : '';
  const window = node.over && windowOf(node.over, scope);
  if (kind === 'window' && window && window.orderBy.length === 0) refuse(`${name} needs an "order by" in its window.`);
  const over = window ? ` OVER (${windowSql(window, (part) => resolver.resolve(part, inner))})` : '';

  const call: Call = {
    name,
    host: scope.session.host,
    now: scope.session.now,
    ignoresNulls: node.ignoreNulls ?? false,
    isWindowed: window !== undefined,
    overRows(duckName, ...parts) {
      const sql = `${duckName}(${node.distinct ? 'DISTINCT ' : ''}${parts.join(', ')})${filter}${over}`;
      if (!isGrouped) return `(${sql})`;
      const { aggregates } = scope.grouping!;
      if (!aggregates.has(sql)) aggregates.set(sql, scope.session.newColumn());
      return aggregates.get(sql)!;
    },
    column(parts) {
      const found = findColumn(parts, scope.columns);
      return found?.fields.length === 0 ? of(found.column.type, found.column.sql) : undefined;
    },
    watch(mark, sql) {
      const used = sql.match(/\b_c\d+\b/g) ?? [];
      const holdsAll = (from: string): boolean => used.every((column) => new RegExp(`${column}\\b`).test(from));
      const from = scope.grouping || scope.variables ? undefined : scope.froms?.find(holdsAll);
      if (!from) refuse('is_new must be given the columns of one table, before any grouping. Put it in "where".');
      const { marks } = scope.session;
      addTo(marks, mark, `(SELECT max(${sql}) FROM ${from})`);
    },
  };
  return applyFunction(declared, args, call);
}

function resolveArguments(node: Node<'call'>, scope: Scope, { resolve, expandStars }: Resolver): Value[] {
  const [first] = node.args;
  if (
    node.name === 'count' &&
    !node.distinct &&
    node.args.length === 1 &&
    first?.kind === 'star' &&
    first.qualifier.length === 0
  ) {
    return [intOf(1)];
  }
  const isTableAlias = (arg: Expression, index: number): arg is Node<'name'> =>
    node.name === 'is_new' &&
    index === 1 &&
    arg.kind === 'name' &&
    !findColumn(arg.parts, scope.columns) &&
    scope.columns.some(({ qualifier }) => qualifier.at(-1)?.toLowerCase() === arg.parts.join('.').toLowerCase());
  return node.args
    .flatMap((arg) => expandStars(arg, scope))
    .map((arg, index) => {
      if (isTableAlias(arg, index)) return resolve({ kind: 'constant', at: arg.at, value: arg.parts[0]! }, scope);
      if (arg.kind !== 'lambda') return resolve(arg, scope);
      const apply = (...given: Value[]): Value =>
        sharing(given.slice(0, arg.parameters.length), (...values) => {
          const own = arg.parameters.map((name, place) => [name.toLowerCase(), values[place]!] as const);
          return resolve(arg.body, { ...scope, variables: new Map([...(scope.variables ?? []), ...own]) });
        });
      return { sql: '', type: { kind: 'null' }, lambda: { arity: arg.parameters.length, apply } };
    });
}

function windowOf(over: Window | string, { windows }: Scope): Window {
  if (typeof over !== 'string') return over;
  return (
    windows!.get(over.toLowerCase()) ??
    refuse(`There is no window ${quoted(over)}.${didYouMean(over, windows!.keys())}`)
  );
}

function windowSql({ partitionBy, orderBy, frame }: Window, resolve: (node: Expression) => Value): string {
  const bound = ({ side, offset }: Bound): string =>
    side === 'current' ? 'CURRENT ROW' : `${offset ? resolve(offset).sql : 'UNBOUNDED'} ${side.toUpperCase()}`;
  return [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map((key) => resolve(key).sql).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map((key) => sortSql(resolve(key.value), key)).join(', ')}`,
    frame && `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.from)} AND ${bound(frame.to)}`,
  ]
    .filter(Boolean)
    .join(' ');
}
