import { refuse } from '../errors.ts';
import { BINARY, DATE, TIMESTAMP } from '../types.ts';
import { readCall, type Rules } from './calls.ts';
import { words, type Cursor } from './cursor.ts';
import type { Expression, Node } from './tree.ts';
import { readType } from './type-names.ts';

const NEVER_NAMES = words('select from where when then else union having and or as');
const INTERVAL_UNIT = /^(year|month|week|day|hour|minute|second|millisecond|microsecond)s?$/;

/** An operand, with any `.field` and `[index]` after it. */
export function readPrimary(cursor: Cursor, rules: Rules): Expression {
  return cursor.nested(() => {
    let value = readAtom(cursor, rules);
    for (; ; cursor.deepen()) {
      const { at } = cursor;
      if (cursor.take('.')) value = { kind: 'field', at, value, name: cursor.name() };
      else if (cursor.take('[')) {
        value = { kind: 'operator', at, operator: '[]', args: [value, rules.value()] };
        cursor.expect(']');
      } else if (cursor.sees('::')) refuse('Spark 3 has no "::". Write cast(value as type).', at);
      else return value;
    }
  });
}

function readAtom(cursor: Cursor, rules: Rules): Expression {
  const { at } = cursor;
  const { kind, key } = cursor.peek();
  if (kind === 'number') return { kind, at, text: cursor.next().text };
  if (kind === 'string') return readText(cursor);
  if (cursor.take('null')) return { kind: 'constant', at, value: null };
  if (cursor.takeAny('true', 'false')) return { kind: 'constant', at, value: key === 'true' };
  if (cursor.sees('*')) return readStar(cursor, []);
  if (cursor.seesSubquery()) return { kind: 'subquery', at, query: cursor.subquery() };
  if (cursor.sees('(')) {
    const args = cursor.bracketed(() => cursor.list(() => rules.expression()));
    return args.length === 1 ? args[0]! : { kind: 'call', at, name: 'struct', args };
  }
  if (!cursor.seesName() || NEVER_NAMES.has(key)) cursor.expected('a value');
  if (cursor.take('case')) return { ...readCase(cursor, rules), at };
  if (cursor.seesSubquery(1) && cursor.take('exists')) return { kind: 'exists', at, query: cursor.subquery() };
  if (key === 'interval' && (seesAmount(cursor, 1) || cursor.peek(1).kind === 'string')) return readInterval(cursor);
  if (cursor.peek(1).kind === 'string' && cursor.takeAny('date', 'timestamp', 'x')) {
    const value = readText(cursor);
    if (key === 'x') {
      return {
        kind: 'cast',
        at,
        value: { kind: 'call', at, name: 'unhex', args: [value] },
        type: BINARY,
        isTry: false,
      };
    }
    return {
      kind: 'operator',
      at,
      operator: 'literal',
      args: [{ kind: 'cast', at, value, type: key === 'date' ? DATE : TIMESTAMP, isTry: false }],
    };
  }
  if (cursor.peek(1).key === '(') {
    if (!cursor.takeAny('cast', 'try_cast')) return readCall(cursor, rules);
    return cursor.bracketed(() => {
      const value = rules.expression();
      cursor.expect('as');
      return { kind: 'cast', at, value, type: readType(cursor), isTry: key === 'try_cast' };
    });
  }
  const parts = [cursor.name()];
  while (cursor.take('.')) {
    if (cursor.sees('*')) return { ...readStar(cursor, parts), at };
    cursor.deepen();
    parts.push(cursor.name());
  }
  return { kind: 'name', at, parts };
}

/** Texts side by side are one. */
function readText(cursor: Cursor): Expression {
  const { at } = cursor;
  let value = '';
  while (cursor.peek().kind === 'string') value += cursor.next().text;
  return { kind: 'constant', at, value };
}

function readStar(cursor: Cursor, qualifier: string[]): Node<'star'> {
  const { at } = cursor;
  cursor.expect('*');
  const hasExcept = cursor.sees('except', '(') && !cursor.seesSubquery(1) && cursor.take('except');
  return { kind: 'star', at, qualifier, except: hasExcept ? cursor.names() : [] };
}

function readCase(cursor: Cursor, rules: Rules): Node<'case'> {
  const node: Node<'case'> = { kind: 'case', at: cursor.at, branches: [] };
  if (!cursor.sees('when')) node.subject = rules.expression();
  do {
    cursor.expect('when');
    const when = rules.expression();
    cursor.expect('then');
    node.branches.push({ when, then: rules.expression() });
  } while (cursor.sees('when'));
  if (cursor.take('else')) node.otherwise = rules.expression();
  cursor.expect('end');
  return node;
}

/** Whether a number and a unit come `ahead`. */
function seesAmount(cursor: Cursor, ahead: number): boolean {
  const start = ['-', '+'].includes(cursor.peek(ahead).key) ? ahead + 1 : ahead;
  return ['number', 'string'].includes(cursor.peek(start).kind) && INTERVAL_UNIT.test(cursor.peek(start + 1).key);
}

function readInterval(cursor: Cursor): Expression {
  const { at } = cursor;
  cursor.expect('interval');
  const pieces: string[] = [];
  if (!seesAmount(cursor, 0)) pieces.push(...cursor.next().text.trim().toLowerCase().split(/\s+/));
  while (seesAmount(cursor, 0)) {
    pieces.push((cursor.takeAny('-', '+') ?? '') + cursor.next().text.trim(), cursor.next().key);
  }
  const parts = [];
  for (let index = pieces[0] === 'interval' ? 1 : 0; index < pieces.length; index += 2) {
    const [amount, unit] = [pieces[index]!, INTERVAL_UNIT.exec(pieces[index + 1] ?? '')?.[1]];
    const shape = unit === 'second' ? /^[+-]?\d{1,12}(\.\d{1,6})?$/ : /^[+-]?\d{1,15}$/;
    if (!unit || !shape.test(amount) || cursor.sees('to')) {
      refuse('This form of interval is not supported. Write it like: interval 1 day 2 hours.', at);
    }
    parts.push({ amount, unit });
  }
  return { kind: 'interval', at, parts };
}
