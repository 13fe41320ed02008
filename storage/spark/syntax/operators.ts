import { refuse } from '../errors.ts';
import type { Position } from '../host.ts';
import type { Cursor } from './cursor.ts';
import { readPrimary } from './primaries.ts';
import type { Expression } from './tree.ts';

/** How tightly each operator binds. */
const STRENGTHS = new Map(
  ['= == <> != < <= > >= <=>', '|', '^', '&', '+ - ||', '* / % div'].flatMap((level, index) =>
    level.split(' ').map((symbol) => [symbol, index + 1] as const),
  ),
);
const SYNONYMS: Record<string, string> = { '==': '=', '!=': '<>', regexp: 'rlike' };

const apply = (at: Position, operator: string, ...args: Expression[]): Expression => ({
  kind: 'operator',
  at,
  operator: SYNONYMS[operator] ?? operator,
  args,
});

export function readExpression(cursor: Cursor): Expression {
  return readChain(cursor, 'or', () => readChain(cursor, 'and', () => readNot(cursor)));
}

/** Flat, so that a thousand conditions are not a thousand levels. */
function readChain(cursor: Cursor, operator: string, read: () => Expression): Expression {
  const args = [read()];
  const { at } = cursor;
  while (cursor.take(operator)) args.push(read());
  return args.length === 1 ? args[0]! : { kind: 'operator', at, operator, args };
}

function readNot(cursor: Cursor): Expression {
  const { at } = cursor;
  if (!cursor.takeAny('not', '!')) return readPredicate(cursor);
  return cursor.nested(() => apply(at, 'not', readNot(cursor)));
}

function readPredicate(cursor: Cursor): Expression {
  const value = readValue(cursor);
  const { at } = cursor;
  const isTest = cursor.take('is');
  const negated = cursor.take('not');
  const test = isTest ? readIs(cursor, value, at) : readMembership(cursor, value, at);
  if (!test) return negated ? cursor.expected('"in", "between", "like" or "rlike"') : value;
  return negated ? apply(at, 'not', withOtherQuantifier(test)) : test;
}

/** `not like any (…)` negates each match, so it is the negation of `like all (…)`. */
function withOtherQuantifier(test: Expression): Expression {
  if (test.kind !== 'operator') return test;
  return { ...test, operator: test.operator.replace(/ (any|all)$/, (word) => (word === ' any' ? ' all' : ' any')) };
}

function readIs(cursor: Cursor, value: Expression, at: Position): Expression {
  if (cursor.takeAny('null', 'unknown')) return apply(at, 'is null', value);
  const truth = cursor.takeAny('true', 'false');
  if (truth) return apply(at, '<=>', value, { kind: 'constant', at, value: truth === 'true' });
  if (!cursor.take('distinct', 'from')) cursor.expected('"null", "true", "false" or "distinct from"');
  return apply(at, 'not', apply(at, '<=>', value, readValue(cursor)));
}

function readMembership(cursor: Cursor, value: Expression, at: Position): Expression | undefined {
  const operator = cursor.takeAny('between', 'in', 'like', 'ilike', 'rlike', 'regexp');
  if (!operator) return undefined;
  const readList = (): Expression[] => cursor.bracketed(() => cursor.list(() => readExpression(cursor)));
  if (operator === 'between') {
    const low = readValue(cursor);
    cursor.expect('and');
    return apply(at, operator, value, low, readValue(cursor));
  }
  if (operator === 'in') {
    if (cursor.seesSubquery()) return { kind: 'in-query', at, value, query: cursor.subquery() };
    return { kind: 'operator', at, operator, args: [value, ...readList()] };
  }
  const isLike = operator.endsWith('like') && operator !== 'rlike';
  const quantifier = isLike && cursor.peek(1).key === '(' && cursor.takeAny('any', 'some', 'all');
  if (quantifier) return apply(at, `${operator} ${quantifier === 'all' ? 'all' : 'any'}`, value, ...readList());
  const pattern = readValue(cursor);
  return apply(at, operator, value, pattern, ...(isLike && cursor.take('escape') ? [readValue(cursor)] : []));
}

/** An expression without `and`, `or`, `in` and the like. */
export function readValue(cursor: Cursor, weakest = 1): Expression {
  const first = readSigned(cursor);
  if ((STRENGTHS.get(cursor.peek().key) ?? 0) < weakest) return first;
  return cursor.nested(() => {
    let left = first;
    for (;;) {
      const { at } = cursor;
      const strength = STRENGTHS.get(cursor.peek().key) ?? 0;
      if (strength < weakest) return left;
      const { key } = cursor.next();
      if ((key === '<' || key === '>') && cursor.sees(key)) refuse(`Spark 3 has no "${key}${key}".`, at);
      const right = readValue(cursor, strength + 1);
      if (key === '||' && left.kind === 'operator' && left.operator === key) left.args.push(right);
      else {
        if (left !== first) cursor.deepen();
        left = apply(at, key, left, right);
      }
    }
  });
}

function readSigned(cursor: Cursor): Expression {
  const { at } = cursor;
  const sign = cursor.takeAny('-', '+', '~');
  if (!sign) return readPrimary(cursor, { expression: () => readExpression(cursor), value: () => readValue(cursor) });
  if (sign === '-' && cursor.peek().kind === 'number') return { kind: 'number', at, text: `-${cursor.next().text}` };
  return cursor.nested(() => apply(at, `unary ${sign}`, readSigned(cursor)));
}
