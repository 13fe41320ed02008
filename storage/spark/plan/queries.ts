import { counted } from '#core/text.ts';
import { located, refuse } from '../errors.ts';
import type { Expression, Query, QueryBody, Select, SetOperation, Values } from '../syntax/tree.ts';
import { isIntegral, type SparkType } from '../types.ts';
import { cast } from '../values/casts.ts';
import { commonType } from '../values/coercion.ts';
import { of } from '../values/value.ts';
import { resolve } from './expressions.ts';
import { planRelation, renamed, tableOf } from './relations.ts';
import type { Scope } from './scope.ts';
import { planSelect } from './select.ts';
import type { Plan, Session } from './session.ts';

export function planBody(body: QueryBody, session: Session, outer?: Scope): Plan {
  return located(body.at, () => {
    switch (body.kind) {
      case 'query':
        return planQuery(body, session, outer);
      case 'select':
        return planSelect(body, planRelation(body.from, session, outer), [], session, outer);
      case 'set':
        return planSetOperation(body, session, outer);
      case 'values':
        return planValues(body, session);
    }
  });
}

function planQuery(query: Query, session: Session, outer?: Scope): Plan {
  for (const named of query.with) {
    const { sql, columns } = session.plan(named.query);
    session.define(named, { sql, columns: located(named.query.at, () => renamed(columns, named.columns)) });
  }
  const { body, orderBy, limit, offset, at } = query;
  let plan: Plan;
  if (body.kind === 'select') plan = planSelect(body, planRelation(body.from, session, outer), orderBy, session, outer);
  else {
    plan = session.plan(body, outer);
    if (orderBy.length === 0 && !limit && !offset) return plan;
    const items = [{ value: { kind: 'star' as const, at, qualifier: [], except: [] }, aliases: [], text: '*' }];
    const all: Select = { kind: 'select', at, distinct: false, items, windows: new Map() };
    plan = planSelect(all, tableOf(`(${plan.sql})`, plan.columns, [], session), orderBy, session, outer);
  }
  const count = (word: string, node?: Expression): string => {
    if (!node) return '';
    const value = resolve(node, { session, clause: `"${word}"`, columns: [] });
    if (!isIntegral(value.type) || Number(value.constant) < 0) {
      refuse(`"${word}" needs a whole number, 0 or more.`, node.at);
    }
    return ` ${word.toUpperCase()} ${value.sql}`;
  };
  return { ...plan, sql: plan.sql + count('limit', limit) + count('offset', offset) };
}

function planSetOperation({ operator, all, operands }: SetOperation, session: Session, outer?: Scope): Plan {
  const plans = operands.map((operand) => session.plan(operand, outer));
  const first = plans[0]!.columns;
  // Spark joins the operands two at a time, so 1 and 2.5 are decimals before they become text.
  const stages: SparkType[][] = [];
  plans.forEach(({ columns }, index) => {
    const { at } = operands[index]!;
    if (columns.length !== first.length) {
      refuse(
        `This side of "${operator}" has ${counted(columns.length, 'column')}, and the first has ${first.length}.`,
        at,
      );
    }
    const widen = (type: SparkType, place: number): SparkType =>
      commonType(
        [stages.at(-1)?.[place] ?? type, type],
        `Column ${place + 1} (${first[place]!.name}) of "${operator}"`,
      );
    stages.push(located(at, () => columns.map(({ type }, place) => widen(type, place))));
  });

  let columns = first;
  let parts: string[] = [plans[0]!.sql];
  const combined = (): string =>
    parts.map((part) => `SELECT * FROM (${part})`).join(`\n${operator.toUpperCase()}${all ? ' ALL' : ''}\n`);
  const converted = (plan: Plan, types: SparkType[]): Plan => {
    const values = plan.columns.map(({ type, sqlName }, place) => cast(of(type, sqlName), types[place]!).sql);
    if (values.every((sql, place) => sql === plan.columns[place]!.sqlName)) return plan;
    const made = first.map(({ name }, place) => ({ name, type: types[place]!, sqlName: session.newColumn() }));
    return {
      sql: `SELECT ${values.map((sql, place) => `${sql} AS ${made[place]!.sqlName}`).join(', ')} FROM (${plan.sql})`,
      columns: made,
    };
  };
  plans.slice(1).forEach((plan, index) => {
    const types = stages[index + 1]!;
    if (JSON.stringify(types) !== JSON.stringify(stages[index])) {
      const widened = converted({ sql: combined(), columns }, types);
      [parts, columns] = [[widened.sql], widened.columns];
    }
    parts.push(converted(plan, types).sql);
  });
  return { sql: combined(), columns };
}

function planValues({ rows }: Values, session: Session): Plan {
  const scope: Scope = { session, clause: '"values"', columns: [] };
  const cells = rows.map((row) => {
    if (row.length !== rows[0]!.length) {
      refuse(`This row has ${counted(row.length, 'value')}, and the first has ${rows[0]!.length}.`, row[0]?.at);
    }
    return row.map((cell) => resolve(cell, scope));
  });
  const fields = cells[0]!.map(({ name }, place) => ({
    name: name ?? `col${place + 1}`,
    type: commonType(
      cells.map((row) => row[place]!.type),
      `Column ${place + 1} of "values"`,
      false,
    ),
  }));
  const written = cells.map((row) => `(${row.map((cell, place) => cast(cell, fields[place]!.type).sql).join(', ')})`);
  const { from, columns } = tableOf(`(VALUES ${written.join(', ')})`, fields, [], session);
  return {
    sql: `SELECT * FROM ${from}`,
    columns: columns.map(({ name, type, sql }) => ({ name, type, sqlName: sql })),
  };
}
