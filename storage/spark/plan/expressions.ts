import { counted, quoted } from '#core/text.ts';
import { located, refuse } from '../errors.ts';
import { findFunction } from '../functions/catalogue.ts';
import { CASTS } from '../functions/conditions.ts';
import type { Expression, Node } from '../syntax/tree.ts';
import { BOOLEAN, sameName, typeName } from '../types.ts';
import { fieldOf } from '../values/access.ts';
import { cast } from '../values/casts.ts';
import { commonType, unify } from '../values/coercion.ts';
import { compare, condition } from '../values/comparison.ts';
import { intervalLiteral, numberLiteral } from '../values/literals.ts';
import { booleanOf, nullOf, of, sharing, textOf, type Value } from '../values/value.ts';
import { resolveCall, type Resolver } from './calls.ts';
import { applyOperator } from './operators.ts';
import { columnsOfStar, findColumn, signatureOf, signatureOfColumn, unknownColumn, type Scope } from './scope.ts';

const SHORT_SUBJECT = 1000;
const resolver: Resolver = { resolve, expandStars };

export function resolve(node: Expression, scope: Scope): Value {
  return located(node.at, () => {
    scope.session.spend();
    const isAlias = node.kind === 'name' && scope.aliasesFirst && scope.alias?.(node.parts[0]!);
    const key = scope.grouping?.keys.size && !isAlias ? scope.grouping.keys.get(signatureOf(node, scope)) : undefined;
    const value = key ?? evaluate(node, scope);
    scope.session.checkLength(value.sql);
    const name = node.kind === 'cast' || node.kind === 'call' ? undefined : nameOf(node);
    return { ...value, name, isLiteral: node.kind === 'number' };
  });
}

/** The name that an expression brings with it, if any. A cast keeps it. */
export function nameOf(node: Expression): string | undefined {
  if (node.kind === 'name') return node.parts.at(-1);
  if (node.kind === 'cast') return nameOf(node.value);
  if (node.kind === 'call') {
    return CASTS[0]!.names.includes(node.name) && node.args[0] ? nameOf(node.args[0]) : undefined;
  }
  return node.kind === 'column' || node.kind === 'field' || node.kind === 'alias' ? node.name : undefined;
}

function evaluate(node: Expression, scope: Scope): Value {
  switch (node.kind) {
    case 'number':
      return numberLiteral(node.text);
    case 'constant':
      return node.value === null
        ? nullOf()
        : typeof node.value === 'string'
          ? textOf(node.value)
          : booleanOf(node.value);
    case 'interval':
      return intervalLiteral(node.parts);
    case 'name':
      return lookUp(node.parts, scope) ?? withoutBrackets(node, scope);
    case 'column':
      return scope.grouping ? ungrouped(node.name) : of(node.type, node.sql);
    case 'star':
      return refuse('"*" cannot stand here. Name a column.');
    case 'lambda':
      return refuse('A lambda can only be an argument of a function like transform or filter.');
    case 'alias':
      return resolve(node.value, scope);
    case 'field':
      return fieldOf(resolve(node.value, scope), node.name);
    case 'cast':
      return cast(resolve(node.value, scope), node.type, node.isTry);
    case 'operator':
      if (node.operator === 'not' && testsSubquery(node)) return resolveNegated(node.args[0]!, scope);
      if (['=', '<>'].includes(node.operator) && node.args.some(testsSubquery)) {
        refuse('Comparing the outcome of "in (select …)" is not supported. Write "in" or "not in" alone.');
      }
      return applyOperator(
        node.operator,
        node.args.map((arg) => resolve(arg, scope)),
      );
    case 'case':
      return resolveCase(node, scope);
    case 'call':
      return resolveCall(node, scope, resolver);
    default:
      return resolveSubquery(node, scope);
  }
}

const LOGIC = ['and', 'or', 'not'];
const testsSubquery = (node: Expression): boolean =>
  node.kind === 'in-query' ||
  (node.kind === 'operator' && LOGIC.includes(node.operator) && node.args.some(testsSubquery));

/** Spark moves `not` inward to an `in (select …)`. That matters with nulls, since neither it nor `not in` is ever null. */
function resolveNegated(node: Expression, scope: Scope): Value {
  if (node.kind === 'in-query') return resolveSubquery(node, scope, true);
  if (node.kind !== 'operator' || !testsSubquery(node)) return applyOperator('not', [resolve(node, scope)]);
  if (node.operator === 'not') return resolve(node.args[0]!, scope);
  return applyOperator(
    node.operator === 'and' ? 'or' : 'and',
    node.args.map((arg) => resolveNegated(arg, scope)),
  );
}

function ungrouped(name: string): never {
  return refuse(`${quoted(name)} is neither grouped nor aggregated. Add it to "group by", or use first(…) around it.`);
}

function lookUp(parts: string[], scope: Scope): Value | undefined {
  const [head = '', ...tail] = parts;
  const direct = scope.variables?.get(head.toLowerCase()) ?? (scope.aliasesFirst ? scope.alias?.(head) : undefined);
  const isTable = tail.length > 0 && !scope.variables?.has(head.toLowerCase()) && direct?.type.kind !== 'struct';
  const found = direct && !isTable ? undefined : findColumn(parts, scope.columns);
  if (found) {
    const { column, fields } = found;
    const value = scope.grouping ? scope.grouping.keys.get(signatureOfColumn(column.sql)) : of(column.type, column.sql);
    if (value) return fields.reduce(fieldOf, value);
    if (scope.clause !== '"having"' || !scope.alias?.(head)) ungrouped(column.name);
  }
  const value = direct ?? scope.alias?.(head);
  return value ? tail.reduce(fieldOf, value) : scope.outer && lookUp(parts, scope.outer);
}

/** `current_date` needs no brackets. */
function withoutBrackets({ parts, at }: Node<'name'>, scope: Scope): Value {
  const name = parts.join('.').toLowerCase();
  if (!name.startsWith('current_') || !findFunction(name)) unknownColumn(parts, scope.columns);
  return resolveCall({ kind: 'call', at, name, args: [] }, scope, resolver);
}

/** Puts the columns of a table, or the fields of a struct, in the place of each `*`. */
export function expandStars(node: Expression, scope: Scope): Expression[] {
  if (node.kind !== 'star') return [node];
  const { at, qualifier, except } = node;
  return located(at, () => {
    let parts: (Expression & { name: string })[] | undefined = columnsOfStar(node, scope.columns)?.map(
      ({ name, sql, type }) => ({ kind: 'column', at, name, sql, type }),
    );
    if (!parts) {
      const value: Expression = { kind: 'name', at, parts: qualifier };
      const { type } =
        lookUp(qualifier, { ...scope, grouping: undefined }) ??
        refuse(`There is no table or struct ${quoted(qualifier.join('.'))} here.`);
      if (type.kind !== 'struct') refuse(`".*" needs a table or a struct, not ${typeName(type)}.`);
      parts = type.fields.map(({ name }) => ({ kind: 'field', at, value, name }));
    }
    scope.session.spend(parts.length);
    for (const name of except) {
      if (!parts.some((part) => sameName(part.name, name))) unknownColumn([name], scope.columns);
    }
    return parts.filter((part) => !except.some((name) => sameName(part.name, name)));
  });
}

function resolveCase({ subject, branches, otherwise }: Node<'case'>, scope: Scope): Value {
  const tests = branches.map(({ when }) => resolve(when, scope));
  const outcomes = [
    ...branches.map(({ then }) => resolve(then, scope)),
    otherwise ? resolve(otherwise, scope) : nullOf(),
  ];
  const results = unify(outcomes, '"case"');
  const build = (conditions: string[], values: Value[]): Value => {
    const arms = conditions.map((test, index) => `WHEN ${test} THEN ${values[index]!.sql}`);
    return of(results[0]!.type, `(CASE ${arms.join(' ')} ELSE ${values.at(-1)!.sql} END)`);
  };
  if (!subject) {
    return build(
      tests.map((test) => condition(test, '"when"')),
      results,
    );
  }
  const value = resolve(subject, scope);
  const against = (one: Value, options: Value[]): string[] => options.map((option) => compare('=', one, option).sql);
  // Sharing the subject would evaluate every result, chosen or not, so a short one is repeated instead.
  if (value.sql.length < SHORT_SUBJECT) return build(against(value, tests), results);
  return sharing([value, ...tests, ...results], (one, ...rest) =>
    build(against(one, rest.slice(0, tests.length)), rest.slice(tests.length)),
  );
}

function resolveSubquery(node: Node<'subquery' | 'exists' | 'in-query'>, scope: Scope, isNegated = false): Value {
  if (scope.variables) refuse('A subquery cannot stand inside a lambda.');
  const { sql, columns } = scope.session.plan(node.query, scope);
  if (node.kind === 'exists') return of(BOOLEAN, `(EXISTS (${sql}))`);
  const values = columns.map(({ type, sqlName }) => of(type, sqlName));
  if (node.kind !== 'in-query') {
    return values.length === 1
      ? of(values[0]!.type, `(${sql})`)
      : refuse(`This subquery must give one column, not ${values.length}.`);
  }
  const isRow = values.length > 1 && node.value.kind === 'call' && node.value.name === 'struct';
  const sought = (isRow ? (node.value as Node<'call'>).args : [node.value]).map((part) => resolve(part, scope));
  if (sought.length !== values.length) {
    refuse(`The subquery of "in" must give ${counted(sought.length, 'column')}, not ${values.length}.`);
  }
  const types = values.map((value, index) => commonType([sought[index]!.type, value.type], '"in"'));
  const row = (parts: Value[]): string => parts.map((part, index) => cast(part, types[index]!).sql).join(', ');
  // Spark makes this a join, so it is never null.
  return of(
    BOOLEAN,
    `coalesce((${row(sought)}) ${isNegated ? 'NOT IN' : 'IN'} (SELECT ${row(values)} FROM (${sql})), false)`,
  );
}
