// Filters and searches as SQL. No condition is ever NULL: a test on null is false, so its `not` is true.

import { referenceSql } from '../model/view-sql.ts';
import type { Source, Statement } from './statement.ts';
import {
  EXTERNAL_ID,
  SPACE,
  type Choice,
  type Column,
  type Condition,
  type Instances,
  type Operator,
  type Search,
} from './types.ts';

const SIGNS = { eq: '=', gt: '>', gte: '>=', lt: '<', lte: '<=' };
/** Beyond this many values, a join is quicker than looking through them for each row. */
const LONG_LIST = 50;
const TEXT = { type: 'text', list: false } as const;

type Columns = Source['column'];

export function choiceSql(statement: Statement, columns: Columns, { where, search }: Choice): string {
  const tests = search ? wordTests(statement, columns, search, '') : [];
  return joined('AND', [...(where ? [conditionSql(statement, columns, where)] : []), ...tests]);
}

/** How many of the words only begin a word of the text. */
export function partialWordsSql(statement: Statement, columns: Columns, search: Search): string {
  return `(${['0', ...wordTests(statement, columns, search, ' ').map((test) => `(NOT ${test})::INTEGER`)].join(' + ')})`;
}

function wordTests(statement: Statement, columns: Columns, search: Search, end: string): string[] {
  const texts = search.columns.map((one) => (one.type.list ? `array_to_string(${columns(one)}, ' ')` : columns(one)));
  const words = `regexp_replace(lower(concat_ws(' ', '', ${[...texts, "''"].join(', ')})), '[^\\pL\\pM\\pN_]+', ' ', 'g')`;
  return search.words.map((word) => `contains(${words}, lower(${statement.value(` ${word}${end}`, TEXT)}))`);
}

function joined(word: 'AND' | 'OR', parts: string[]): string {
  return `(${parts.join(` ${word} `) || String(word === 'AND')})`;
}

function combined(condition: Condition, part: (inner: Condition) => string): string | undefined {
  if ('and' in condition) return joined('AND', condition.and.map(part));
  if ('or' in condition) return joined('OR', condition.or.map(part));
  return 'not' in condition ? `(NOT ${part(condition.not)})` : undefined;
}

function conditionSql(statement: Statement, columns: Columns, condition: Condition): string {
  if ('target' in condition) {
    return relationSql(statement, columns(condition.column), condition.target, condition.where);
  }
  if ('operator' in condition) {
    const { column, operator, value } = condition;
    const sql = columns(column);
    if (operator === 'isNull') return nullSql(sql, value as boolean);
    return `(${sql} IS NOT NULL AND ${testSql(statement, sql, column, operator, value)})`;
  }
  return combined(condition, (inner) => conditionSql(statement, columns, inner))!;
}

function nullSql(sql: string, isNull: boolean): string {
  return `(${sql} IS ${isNull ? '' : 'NOT '}NULL)`;
}

function testSql(
  statement: Statement,
  sql: string,
  { type }: Column,
  operator: Exclude<Operator, 'isNull'>,
  value: unknown,
): string {
  const bound = statement.value(value, { type: type.type, list: Array.isArray(value) });
  const length = Array.isArray(value) ? value.length : 0;
  switch (operator) {
    case 'in':
      return length > LONG_LIST ? `${sql} IN (SELECT unnest(${bound}))` : `list_contains(${bound}, ${sql})`;
    case 'prefix':
      return type.list ? `${sql}[1:${length}] IS NOT DISTINCT FROM ${bound}` : `starts_with(${sql}, ${bound})`;
    case 'containsAny':
      return `list_has_any(${sql}, ${bound})`;
    case 'containsAll':
      return `list_has_all(${sql}, ${bound})`;
    default:
      return `${sql} ${SIGNS[operator]} ${bound}`;
  }
}

function leavesOf(condition: Condition): Condition[] {
  if ('and' in condition) return condition.and.flatMap(leavesOf);
  if ('or' in condition) return condition.or.flatMap(leavesOf);
  return 'not' in condition ? leavesOf(condition.not) : [condition];
}

/**
 * `space`, `externalId` and `isNull` test the stored reference, so they find a relation whose target is gone. Any other
 * test needs a target in the view. Unless `isNull` is asked, a relation that is null passes no test.
 */
function relationSql(statement: Statement, reference: string, target: Instances, where: Condition): string {
  const isOfReference = (leaf: Condition): boolean =>
    !('column' in leaf) || leaf.column === SPACE || leaf.column === EXTERNAL_ID;
  const leaves = leavesOf(where);
  if (leaves.length > 0 && !leaves.some(isOfReference)) {
    const far = statement.source(target);
    const test = conditionSql(statement, far.column, where);
    const targets = `SELECT ${referenceSql(far.column(SPACE), far.column(EXTERNAL_ID))} FROM ${far.from()} WHERE ${test}`;
    return `(${reference} IS NOT NULL AND ${reference} IN (${targets}))`;
  }
  if ('isNull' in where) return nullSql(reference, where.isNull);
  const test =
    combined(where, (inner) => relationSql(statement, reference, target, inner)) ??
    conditionSql(statement, ({ name }) => `(${reference})."${name}"`, where);
  const asksForNull = leaves.some(
    (leaf) => 'isNull' in leaf || ('operator' in leaf && leaf.operator === 'isNull' && isOfReference(leaf)),
  );
  return asksForNull || leaves.length === 0 ? test : `(${reference} IS NOT NULL AND ${test})`;
}
