import { BOOLEAN, NULL, decimal, typeName, type PlainKind } from '../types.ts';
import { cast } from '../values/casts.ts';
import { unify } from '../values/coercion.ts';
import { compare, condition } from '../values/comparison.ts';
import { castSql, fail, of, textOf, when, type Value } from '../values/value.ts';
import { plain, sqlOf, typed } from './declare.ts';

const lazy = { isLazy: true };

function choose(test: string, then: Value, otherwise: Value, what: string): Value {
  const [a, b] = unify([then, otherwise], what) as [Value, Value];
  return of(a.type, when(test, a.sql, b.sql));
}

function firstGiven(args: Value[], what: string): Value {
  const values = unify(args, what);
  return of(values[0]!.type, `coalesce(${sqlOf(values)})`);
}

export const CONDITIONS = [
  typed(
    'if',
    'condition, then, otherwise',
    ([test, then, otherwise]) => choose(condition(test, 'if'), then, otherwise, 'if'),
    lazy,
  ),
  typed('coalesce', '...value', (args) => firstGiven(args, 'coalesce'), lazy),
  typed('nvl ifnull', 'value, fallback', (args, { name }) => firstGiven(args, name), lazy),
  typed(
    'nvl2',
    'value, then, otherwise',
    ([value, then, otherwise]) => choose(`${value.sql} IS NOT NULL`, then, otherwise, 'nvl2'),
    lazy,
  ),
  typed('nullif', 'value, other', ([value, other]) =>
    of(value.type, when(compare('=', value, other).sql, 'NULL', value.sql)),
  ),
  plain('isnull', 'value', BOOLEAN, (value) => `${value} IS NULL`),
  plain('isnotnull', 'value', BOOLEAN, (value) => `${value} IS NOT NULL`),
  plain('isnan', 'value: double', BOOLEAN, (value) => `coalesce(isnan(${value}), false)`),
  typed('nanvl', 'value: double, fallback: double', ([value, fallback]) =>
    choose(`isnan(${value.sql})`, fallback, value, 'nanvl'),
  ),
  typed('equal_null', 'a, b', ([a, b]) => compare('<=>', a, b)),
  typed('greatest least', 'a, ...b', (args, { name }) => {
    const values = unify(args, name, false);
    return of(values[0]!.type, `${name}(${sqlOf(values)})`);
  }),
  typed('raise_error', 'message: string', ([message]) =>
    of(NULL, castSql(`error(coalesce(${message.sql}, 'null'))`, NULL)),
  ),
  typed('assert_true', 'condition: boolean, message?: string', ([test, message]) =>
    of(
      NULL,
      castSql(
        when(test.sql, 'NULL', message ? `error(${message.sql})` : fail('The condition of assert_true is not true.')),
        NULL,
      ),
    ),
  ),
];

export const CASTS = [
  typed(
    'string boolean tinyint smallint int bigint float double binary date timestamp',
    'value',
    ([value], { name }) => cast(value, { kind: name as PlainKind }),
    lazy,
  ),
  typed('decimal', 'value', ([value]) => cast(value, decimal(10, 0)), lazy),
  typed('typeof', 'value', ([value]) => textOf(typeName(value.type))),
];
