import { refuse } from '../errors.ts';
import type { SourceReference } from '../host.ts';
import { MAX_JOINS } from '../limits.ts';
import { sameName } from '../types.ts';
import { readCall, type Rules } from './calls.ts';
import { words, type Cursor } from './cursor.ts';
import { readExpression, readValue } from './operators.ts';
import type { Expression, JoinType, Relation, SelectItem, Values } from './tree.ts';

/** Table functions that need no host. */
const GENERATORS = words(
  'explode explode_outer posexplode posexplode_outer inline inline_outer stack json_tuple range',
);

export const rulesOf = (cursor: Cursor): Rules => ({
  expression: () => readExpression(cursor),
  value: () => readValue(cursor),
});

export function readItem(cursor: Cursor): SelectItem {
  const first = cursor.peek();
  const value = readExpression(cursor);
  const text = cursor.textSince(first);
  if (cursor.sees('as', '(') && cursor.take('as')) return { value, text, aliases: cursor.names() };
  const alias = cursor.alias();
  return { value, text, aliases: alias === undefined ? [] : [alias] };
}

export function readValues(cursor: Cursor): Values {
  const { at } = cursor;
  cursor.expect('values');
  const cells = (row: Expression): Expression[] => (row.kind === 'call' && row.name === 'struct' ? row.args : [row]);
  return { kind: 'values', at, rows: cursor.list(() => cells(readExpression(cursor))) };
}

/** The `from` clause, if there is one, with its lateral views. */
export function readFrom(cursor: Cursor): Relation | undefined {
  let relation = cursor.take('from') ? readJoins(cursor) : undefined;
  for (let count = 1; ; count++) {
    const { at } = cursor;
    if (count > MAX_JOINS) refuse(`There are more than ${MAX_JOINS} tables here. Split them up with "with".`, at);
    if (relation && cursor.take(',')) {
      relation = { kind: 'join', at, type: 'inner', left: relation, right: readJoins(cursor) };
    } else if (cursor.take('lateral', 'view')) {
      const outer = cursor.take('outer');
      const call = readCall(cursor, rulesOf(cursor));
      const alias = cursor.seesBareAlias() ? cursor.name() : undefined;
      const columns = cursor.take('as') || cursor.seesBareAlias() ? cursor.list(() => cursor.name()) : [];
      relation = { kind: 'generate', at, input: relation, call, outer, alias, columns };
    } else return relation;
  }
}

function readJoins(cursor: Cursor): Relation {
  let left = readTable(cursor);
  for (let count = 1; ; count++) {
    const { at } = cursor;
    if (count > MAX_JOINS) refuse(`There are more than ${MAX_JOINS} joins here. Split them up with "with".`, at);
    if (cursor.sees('pivot') || cursor.sees('unpivot')) {
      left = readAlias(cursor, cursor.take('pivot') ? readPivot(cursor, left) : readUnpivot(cursor, left));
      continue;
    }
    const isNatural = cursor.take('natural');
    const type = readJoinType(cursor);
    if (!type) return isNatural ? cursor.expected('"join"') : left;
    left = { kind: 'join', at, type, left, right: readTable(cursor) };
    if (isNatural) left.using = 'natural';
    else if (cursor.take('on')) left.on = readExpression(cursor);
    else if (cursor.take('using')) left.using = cursor.names();
  }
}

function readJoinType(cursor: Cursor): JoinType | undefined {
  const side = cursor.takeAny('left', 'right', 'full', 'inner', 'cross');
  const test = side === 'left' || !side ? cursor.takeAny('semi', 'anti') : undefined;
  if (!side && !test && !cursor.sees('join')) return undefined;
  cursor.take('outer');
  cursor.expect('join');
  return test ?? (side === 'cross' || !side ? 'inner' : side);
}

function readTable(cursor: Cursor): Relation {
  const { at } = cursor;
  const lateral = cursor.take('lateral');
  let table: Relation;
  if (cursor.seesSubquery()) table = { kind: 'derived', at, query: cursor.subquery(), lateral };
  else if (cursor.sees('(')) table = cursor.nested(() => cursor.bracketed(() => readJoins(cursor)));
  else if (cursor.sees('values') && cursor.peek(1).key !== '.') {
    table = { kind: 'derived', at, query: readValues(cursor) };
  } else if (cursor.peek(1).key === '(' && GENERATORS.has(cursor.peek().key)) {
    table = { kind: 'generate', at, call: readCall(cursor, rulesOf(cursor)), outer: false, columns: [] };
  } else table = readSource(cursor);
  if (cursor.sees('tablesample')) refuse('"tablesample" is not supported. Use "limit".', cursor.at);
  return readAlias(cursor, table);
}

export function readAlias(cursor: Cursor, input: Relation): Relation {
  const { at } = cursor;
  const alias = cursor.alias();
  if (alias === undefined) return input;
  return { kind: 'aliased', at, input, alias, columns: cursor.sees('(') ? cursor.names() : [] };
}

function readSource(cursor: Cursor): Relation {
  const { at } = cursor;
  if (!cursor.seesName()) cursor.expected('a table');
  const parts = [cursor.name()];
  while (cursor.take('.')) parts.push(cursor.name());
  if (cursor.sees('-')) refuse('A name with a hyphen needs backticks, as in `my-db`.`my-table`.', at);
  let reference: SourceReference = { kind: 'table', ...at, parts };
  if (cursor.sees('(')) {
    reference = {
      kind: 'function',
      ...at,
      name: parts.join('.'),
      args: cursor.tuple(() => readSourceArgument(cursor)),
    };
  } else if (parts.length === 1) {
    const target = cursor.named.findLast((named) => sameName(named.name, parts[0]!));
    if (target) return { kind: 'named', at, target };
  }
  cursor.sources.push(reference);
  return { kind: 'source', at, reference };
}

function readSourceArgument(cursor: Cursor): string | number | null {
  const node = readExpression(cursor);
  if (node.kind === 'constant' && typeof node.value !== 'boolean') return node.value;
  const number = node.kind === 'number' ? Number(node.text.replace(/l$/i, '')) : NaN;
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  return refuse("An argument of a table function must be written out, as 'text' or a number.", node.at);
}

function readPivot(cursor: Cursor, input: Relation): Relation {
  const { at } = cursor;
  return cursor.bracketed(() => {
    const aggregates = cursor.list(() => {
      const first = cursor.peek();
      const value = readExpression(cursor);
      const text = cursor.textSince(first);
      return { value, text, aliases: cursor.sees('for') ? [] : [cursor.alias() ?? cursor.expected('"for"')] };
    });
    cursor.expect('for');
    const column = readValue(cursor);
    cursor.expect('in');
    return { kind: 'pivot', at, input, aggregates, column, values: cursor.tuple(() => readItem(cursor)) };
  });
}

function readUnpivot(cursor: Cursor, input: Relation): Relation {
  const { at } = cursor;
  cursor.expect('unpivot');
  const keepsNulls = cursor.take('include', 'nulls');
  cursor.take('exclude', 'nulls');
  return cursor.bracketed(() => {
    const value = cursor.name();
    cursor.expect('for');
    const label = cursor.name();
    cursor.expect('in');
    const columns = cursor.bracketed(() => cursor.list(() => readItem(cursor)));
    return { kind: 'unpivot', at, input, value, label, keepsNulls, columns };
  });
}
