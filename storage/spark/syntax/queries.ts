import { quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { sameName } from '../types.ts';
import { readSortKeys, readWindow } from './calls.ts';
import { words, type Cursor } from './cursor.ts';
import { readGroupBy } from './grouping.ts';
import { readExpression } from './operators.ts';
import { readAlias, readFrom, readItem, readValues, rulesOf } from './relations.ts';
import type { NamedQuery, Query, QueryBody, Select, SetOperation } from './tree.ts';

const STATEMENTS = words(`insert update delete merge create drop alter truncate set reset use load cache refresh add
  describe show explain copy attach install pragma call export import`);

/** The whole text: one query, and perhaps a `;`. */
export function readStatement(cursor: Cursor): Query {
  const { key } = cursor.peek();
  if (STATEMENTS.has(key)) {
    refuse(`"${key}" is not supported: a transformation is one query that begins with "select" or "with".`, cursor.at);
  }
  const query = readQuery(cursor);
  let isClosed = false;
  while (cursor.take(';')) isClosed = true;
  if (cursor.peek().kind === 'end') return query;
  return isClosed
    ? refuse('A transformation is one query. Remove what follows the ";".', cursor.at)
    : cursor.expected('the end of the query');
}

export function readQuery(cursor: Cursor): Query {
  const { at } = cursor;
  const outerNames = cursor.named.length;
  const named = cursor.take('with') ? cursor.list(() => readNamedQuery(cursor, outerNames)) : [];
  const query: Query = { kind: 'query', at, with: named, body: cursor.nested(() => readUnions(cursor)), orderBy: [] };
  if (cursor.take('order', 'by')) query.orderBy = readSortKeys(cursor, rulesOf(cursor));
  // With one partition, these sort the whole result or do nothing.
  if (cursor.take('distribute', 'by')) cursor.list(() => readExpression(cursor));
  if (cursor.take('sort', 'by') || cursor.take('cluster', 'by')) query.orderBy = readSortKeys(cursor, rulesOf(cursor));
  if (query.body.kind === 'select') readWindows(cursor, query.body);
  if (cursor.take('limit') && !cursor.take('all')) query.limit = readExpression(cursor);
  if (cursor.take('offset')) query.offset = readExpression(cursor);
  cursor.named.length = outerNames;
  return query;
}

function readNamedQuery(cursor: Cursor, outerNames: number): NamedQuery {
  const { at } = cursor;
  if (cursor.sees('recursive') && cursor.seesName(1) && cursor.peek(1).key !== 'as') {
    refuse('Spark 3 has no "with recursive".', at);
  }
  const name = cursor.name();
  if (cursor.named.slice(outerNames).some((other) => sameName(other.name, name))) {
    refuse(`"with" defines ${quoted(name)} twice. Rename one.`, at);
  }
  const columns = cursor.sees('(') && !cursor.seesSubquery() ? cursor.names() : [];
  cursor.take('as');
  const named = { name, columns, query: cursor.subquery() };
  cursor.named.push(named);
  return named;
}

function readUnions(cursor: Cursor): QueryBody {
  const readIntersections = (): QueryBody => readSetOperations(cursor, ['intersect'], () => readTerm(cursor));
  return readSetOperations(cursor, ['union', 'except', 'minus'], readIntersections);
}

function readSetOperations(
  cursor: Cursor,
  keys: (SetOperation['operator'] | 'minus')[],
  read: () => QueryBody,
): QueryBody {
  let left = read();
  for (;;) {
    const { at } = cursor;
    const key = cursor.takeAny(...keys);
    if (!key) return left;
    const operator = key === 'minus' ? 'except' : key;
    const all = cursor.takeAny('all', 'distinct') === 'all';
    if (left.kind === 'set' && left.operator === operator && left.all === all) left.operands.push(read());
    else {
      cursor.deepen();
      left = { kind: 'set', at, operator, all, operands: [left, read()] };
    }
  }
}

function readTerm(cursor: Cursor): QueryBody {
  const { at } = cursor;
  if (cursor.sees('(')) return cursor.subquery();
  if (cursor.sees('values')) {
    const from = readAlias(cursor, { kind: 'derived', at, query: readValues(cursor) });
    const items = [{ value: { kind: 'star' as const, at, qualifier: [], except: [] }, aliases: [], text: '*' }];
    return { kind: 'select', at, distinct: false, items, from, windows: new Map() };
  }
  cursor.expect('select');
  const distinct = cursor.takeAny('distinct', 'all') === 'distinct';
  const select: Select = {
    kind: 'select',
    at,
    distinct,
    items: cursor.list(() => readItem(cursor)),
    windows: new Map(),
  };
  select.from = readFrom(cursor);
  if (cursor.take('where')) select.where = readExpression(cursor);
  if (cursor.take('group', 'by')) select.groupBy = readGroupBy(cursor);
  if (cursor.take('having')) select.having = readExpression(cursor);
  readWindows(cursor, select);
  if (cursor.sees('qualify')) {
    refuse('Spark 3 has no "qualify". Put the window function in a subquery, and use "where".', cursor.at);
  }
  return select;
}

function readWindows(cursor: Cursor, select: Select): void {
  if (!cursor.take('window')) return;
  cursor.list(() => {
    const name = cursor.name().toLowerCase();
    cursor.expect('as');
    select.windows.set(name, readWindow(cursor, rulesOf(cursor)));
  });
}
