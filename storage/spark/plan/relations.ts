import { counted } from '#core/text.ts';
import { located, refuse } from '../errors.ts';
import type { Relation } from '../syntax/tree.ts';
import { sameName, type Field } from '../types.ts';
import { unify } from '../values/coercion.ts';
import { compare, condition } from '../values/comparison.ts';
import { of } from '../values/value.ts';
import { resolve } from './expressions.ts';
import { ONE_ROW, extended, planGenerator } from './generators.ts';
import { planPivot, planUnpivot } from './pivots.ts';
import { findColumn, unknownColumn, type Column, type Scope, type Table } from './scope.ts';
import type { Session } from './session.ts';

const NOTHING: Table = { from: ONE_ROW, columns: [] };

/** Gives the columns of a query new names, by position. */
export function tableOf(
  sql: string,
  fields: (Field & { hidden?: boolean })[],
  qualifier: string[],
  session: Session,
): Table {
  const columns = fields.map(({ name, type, hidden }) => ({ name, type, hidden, qualifier, sql: session.newColumn() }));
  return { from: `${sql} AS ${session.newTable()}(${columns.map((column) => column.sql).join(', ')})`, columns };
}

export function renamed<Item extends { name: string; hidden?: boolean }>(columns: Item[], names: string[]): Item[] {
  if (names.length === 0) return columns;
  const visible = columns.filter((column) => !column.hidden);
  if (names.length !== visible.length) {
    refuse(`There must be ${counted(visible.length, 'name')} here, one for each column, not ${names.length}.`);
  }
  return visible.map((column, index) => ({ ...column, name: names[index]! }));
}

/** `beside` holds the columns to the left, which a `lateral` table may use. */
export function planRelation(
  relation: Relation | undefined,
  session: Session,
  outer?: Scope,
  beside: Column[] = [],
): Table {
  if (!relation) return NOTHING;
  const lateral: Scope = { session, clause: '"from"', columns: beside, outer };
  return located(relation.at, () => {
    switch (relation.kind) {
      case 'source': {
        const { reference } = relation;
        const { sql, columns } = session.sources.get(reference)!;
        return tableOf(`(${sql})`, columns, reference.kind === 'table' ? reference.parts : [reference.name], session);
      }
      case 'named': {
        const { table, columns } = session.named.get(relation.target)!;
        return tableOf(table, columns, [relation.target.name], session);
      }
      case 'derived': {
        const { sql, columns } = session.plan(relation.query, relation.lateral ? lateral : outer);
        return tableOf(`(${sql})`, columns, [], session);
      }
      case 'aliased': {
        const { from, columns } = planRelation(relation.input, session, outer, beside);
        const own = columns.filter((column) => !column.needsQualifier);
        return {
          from,
          columns: renamed(own, relation.columns).map((column) => ({ ...column, qualifier: [relation.alias] })),
        };
      }
      case 'generate': {
        const input = planRelation(relation.input, session, outer);
        const scope = relation.input ? { ...lateral, columns: input.columns, froms: [input.from] } : lateral;
        const { item, columns } = planGenerator(relation.call, scope, relation.columns, relation.outer);
        const qualifier = relation.alias === undefined ? [] : [relation.alias];
        return {
          from: extended(input.from, item),
          columns: [...input.columns, ...columns.map((column) => ({ ...column, qualifier }))],
        };
      }
      case 'pivot': {
        const { sql, columns } = planPivot(relation, planRelation(relation.input, session, outer), session);
        return tableOf(`(${sql})`, columns, [], session);
      }
      case 'unpivot':
        return planUnpivot(relation, planRelation(relation.input, session, outer), session);
      case 'join':
        return planJoin(relation, session, outer);
    }
  });
}

function planJoin(join: Relation & { kind: 'join' }, session: Session, outer?: Scope): Table {
  const left = planRelation(join.left, session, outer);
  const right = planRelation(join.right, session, outer, left.columns);
  const columns = [...left.columns, ...right.columns];
  session.spend(columns.length);
  const tests: string[] = [];
  if (join.on) {
    const scope: Scope = { session, clause: '"on"', columns, froms: [left.from, right.from], outer };
    tests.push(condition(resolve(join.on, scope), '"on"'));
  }
  const shared: Column[] = [];
  const keys: Column[] = [];
  for (const name of join.using === 'natural' ? namesInBoth(left, right) : (join.using ?? [])) {
    const [a, b] = [left, right].map(
      (side) => findColumn([name], side.columns)?.column ?? unknownColumn([name], side.columns),
    ) as [Column, Column];
    tests.push(compare('=', of(a.type, a.sql), of(b.type, b.sql)).sql);
    keys.push(a, b);
    shared.push({ ...(join.type === 'right' ? b : join.type === 'full' ? eitherOf(a, b) : a), qualifier: [] });
  }
  const keepsRight = join.type !== 'semi' && join.type !== 'anti';
  const isKept = (column: Column): boolean => keepsRight || left.columns.includes(column);
  const isJoined = join.right.kind === 'join' || (join.right.kind === 'aliased' && join.right.input.kind === 'join');
  return {
    from: `${left.from}\n${join.type.toUpperCase()} JOIN ${isJoined ? `(SELECT * FROM ${right.from})` : right.from} ON ${tests.join(' AND ') || 'true'}`,
    // The keys come first, in `table.*` too.
    columns: [
      ...shared,
      ...keys.filter(isKept).map((column) => ({ ...column, needsQualifier: true })),
      ...columns.filter((column) => isKept(column) && !keys.includes(column)),
    ],
  };
}

function namesInBoth(left: Table, right: Table): string[] {
  const names = ({ columns }: Table): string[] =>
    columns.filter((column) => !column.hidden && !column.needsQualifier).map((column) => column.name);
  return names(left).filter((name) => names(right).some((other) => sameName(name, other)));
}

function eitherOf(a: Column, b: Column): Column {
  const values = unify([of(a.type, a.sql), of(b.type, b.sql)], '"using"');
  return { ...a, type: values[0]!.type, sql: `coalesce(${values.map(({ sql }) => sql).join(', ')})` };
}
