import { refuse } from '../errors.ts';
import { words, type Cursor } from './cursor.ts';
import type { Bound, Expression, Node, SortKey, Window } from './tree.ts';

/** The rules above this one, which it calls back. */
export interface Rules {
  expression(): Expression;
  value(): Expression;
}

const UNIT_FIRST = words('timestampadd timestampdiff dateadd date_add datediff date_diff');
const UNITS = words('year quarter month week day dayofyear hour minute second millisecond microsecond');
const TRIMS = { both: 'trim', leading: 'ltrim', trailing: 'rtrim' };

export function readCall(cursor: Cursor, rules: Rules): Node<'call'> {
  const call: Node<'call'> = { kind: 'call', at: cursor.at, name: cursor.name().toLowerCase(), args: [] };
  cursor.bracketed(() => {
    if (cursor.sees(')') || readSpecialArguments(cursor, rules, call)) return;
    if (cursor.take('distinct')) call.distinct = true;
    else if (cursor.seesName(1)) cursor.take('all');
    call.args = cursor.list(() => readArgument(cursor, rules));
    readNulls(cursor, call);
  });
  if (cursor.sees('within', 'group')) {
    refuse('"within group" is not supported. Use percentile(value, fraction).', cursor.at);
  }
  if (cursor.take('filter', '(', 'where')) {
    call.filter = rules.expression();
    cursor.expect(')');
  }
  readNulls(cursor, call);
  if (cursor.take('over')) call.over = cursor.sees('(') ? readWindow(cursor, rules) : cursor.name();
  cursor.calls.push(call);
  return call;
}

function readNulls(cursor: Cursor, call: Node<'call'>): void {
  if (cursor.take('ignore', 'nulls')) call.ignoreNulls = true;
  else cursor.take('respect', 'nulls');
}

function readArgument(cursor: Cursor, rules: Rules): Expression {
  const { at } = cursor;
  if ((cursor.sees('(') ? cursor.afterBrackets() : cursor.peek(1))?.key === '->') {
    const parameters = cursor.sees('(') ? cursor.names() : [cursor.name()];
    cursor.expect('->');
    return { kind: 'lambda', at, parameters, body: rules.expression() };
  }
  const value = rules.expression();
  return cursor.take('as') ? { kind: 'alias', at, value, name: cursor.name() } : value;
}

/** The functions whose arguments are set apart by words, or begin with a bare unit. */
function readSpecialArguments(cursor: Cursor, rules: Rules, call: Node<'call'>): boolean {
  const { at } = cursor;
  const readUnit = (): Expression => ({ kind: 'constant', at, value: cursor.next().text });
  const readSeparated = (...separators: string[]): Expression[] => {
    const args = [rules.value()];
    while (cursor.takeAny(',', ...separators)) args.push(rules.value());
    return args;
  };
  if (call.name === 'extract' && cursor.peek(1).key === 'from') {
    const unit = readUnit();
    cursor.expect('from');
    call.args = [unit, rules.value()];
  } else if (UNIT_FIRST.has(call.name) && UNITS.has(cursor.peek().key) && cursor.peek(1).key === ',') {
    const name = cursor.peek().text;
    const unit = readUnit();
    cursor.expect(',');
    const rest = readSeparated();
    // With two arguments, the first is a column that happens to be called `day`.
    call.args = [rest.length === 2 ? unit : { kind: 'name', at, parts: [name] }, ...rest];
    if (rest.length === 2) call.name = call.name.endsWith('add') ? 'timestampadd' : 'timestampdiff';
  } else if (call.name === 'trim') {
    const side = cursor.peek(1).key === ')' ? undefined : cursor.takeAny('both', 'leading', 'trailing');
    cursor.take('from');
    call.name = TRIMS[side ?? 'both'];
    call.args = readSeparated('from');
  } else if (call.name === 'substring' || call.name === 'substr') call.args = readSeparated('from', 'for');
  else if (call.name === 'position') call.args = readSeparated('in');
  else if (call.name === 'overlay') call.args = readSeparated('placing', 'from', 'for');
  else return false;
  return true;
}

export function readSortKeys(cursor: Cursor, rules: Rules): SortKey[] {
  return cursor.list(() => {
    const value = rules.expression();
    const descending = cursor.takeAny('asc', 'desc') === 'desc';
    const nullsFirst = cursor.take('nulls', 'first') || (!cursor.take('nulls', 'last') && !descending);
    return { value, descending, nullsFirst };
  });
}

export function readWindow(cursor: Cursor, rules: Rules): Window {
  return cursor.bracketed(() => {
    const isPartitioned = cursor.take('partition', 'by') || cursor.take('distribute', 'by');
    const partitionBy = isPartitioned ? cursor.list(() => rules.expression()) : [];
    const orderBy = cursor.take('order', 'by') || cursor.take('sort', 'by') ? readSortKeys(cursor, rules) : [];
    const unit = cursor.takeAny('rows', 'range');
    if (!unit) return { partitionBy, orderBy };
    const hasEnd = cursor.take('between');
    const from = readBound(cursor, rules);
    if (hasEnd) cursor.expect('and');
    return { partitionBy, orderBy, frame: { unit, from, to: hasEnd ? readBound(cursor, rules) : { side: 'current' } } };
  });
}

function readBound(cursor: Cursor, rules: Rules): Bound {
  if (cursor.take('current', 'row')) return { side: 'current' };
  const offset = cursor.take('unbounded') ? undefined : rules.value();
  return { offset, side: cursor.takeAny('preceding', 'following') ?? cursor.expected('"preceding" or "following"') };
}
