import { refuse } from '../errors.ts';
import { BIGINT, BOOLEAN, DOUBLE, INT, arrayOf, decimal, isIntegral, isNested, typeName } from '../types.ts';
import { cast } from '../values/casts.ts';
import { boundedDecimal } from '../values/coercion.ts';
import { sortable } from '../values/comparison.ts';
import { divide } from '../values/decimals.ts';
import {
  castSql,
  constantNumber,
  of,
  ofExactly,
  unlessNull,
  using,
  when,
  withoutNulls,
  type Value,
} from '../values/value.ts';
import { sqlOf, typed, type Call, type SparkFunction } from './declare.ts';

type Build = SparkFunction['build'];
const aggregate = (names: string, signature: string, build: Build, canIgnoreNulls = false): SparkFunction =>
  typed(names, signature, build, { kind: 'aggregate', canIgnoreNulls });
const windowed = (names: string, signature: string, build: Build, canIgnoreNulls = false): SparkFunction =>
  typed(names, signature, build, { kind: 'window', canIgnoreNulls });

const statistic = (names: string, duckName: string, signature = 'x: double'): SparkFunction =>
  aggregate(names, signature, (args, call) => of(DOUBLE, call.overRows(duckName, sqlOf(args))));

function sum({ sql, type }: Value, call: Call): Value {
  if (type.kind === 'decimal') {
    return ofExactly(boundedDecimal(type.precision + 10, type.scale), call.overRows('sum', sql));
  }
  return isIntegral(type)
    ? ofExactly(BIGINT, call.overRows('sum', sql))
    : of(DOUBLE, call.overRows('sum', castSql(sql, DOUBLE)));
}

function collect({ sql, type }: Value, call: Call, finish: (list: string) => string): Value {
  return of(arrayOf(type), `coalesce(${finish(call.overRows('list', sql))}, ${castSql('[]', arrayOf(type))})`);
}

function skipsNulls(flag: Value | undefined, call: Call): boolean {
  if (flag && typeof flag.constant !== 'boolean') {
    refuse(`The second argument of ${call.name} must be written out as true or false.`);
  }
  return call.ignoresNulls || flag?.constant === true;
}

/** Of the rows where `order` is not null. */
function extreme(value: Value, order: Value, call: Call): Value {
  return of(
    value.type,
    call.overRows(call.name.startsWith('min') ? 'arg_min_null' : 'arg_max_null', value.sql, sortable(order)),
  );
}

const ignoring = (call: Call): string => (call.ignoresNulls ? ' IGNORE NULLS' : '');

export const AGGREGATES = [
  aggregate('count', '...value', (args, call) => {
    const counted =
      args.length === 1
        ? args[0].sql
        : using(
            args.map(({ sql }) => sql),
            (...all) => unlessNull(all, `row(${all.join(', ')})`),
          );
    return of(BIGINT, call.overRows('count', counted));
  }),
  aggregate('count_if', 'condition: boolean', ([test], call) =>
    of(BIGINT, call.overRows('count', when(test.sql, 'true'))),
  ),
  aggregate('sum', 'x: number', ([x], call) => sum(x, call)),
  aggregate('avg mean', 'x: number', ([x], call) => {
    if (x.type.kind !== 'decimal') return of(DOUBLE, call.overRows('avg', castSql(x.sql, DOUBLE)));
    return divide(
      sum(x, call),
      of(decimal(20, 0), call.overRows('count', x.sql)),
      boundedDecimal(x.type.precision + 4, x.type.scale + 4),
    );
  }),
  aggregate('min max', 'value', ([value], call) =>
    isNested(value.type) ? extreme(value, value, call) : of(value.type, call.overRows(call.name, value.sql)),
  ),
  aggregate('min_by max_by', 'value, order', ([value, order], call) => extreme(value, order, call)),
  aggregate(
    'first first_value any_value',
    'value, ignore_nulls?: boolean',
    ([value, flag], call) => of(value.type, call.overRows(skipsNulls(flag, call) ? 'any_value' : 'first', value.sql)),
    true,
  ),
  aggregate(
    'last last_value',
    'value, ignore_nulls?: boolean',
    ([value, flag], call) => {
      if (!skipsNulls(flag, call)) return of(value.type, call.overRows('last', value.sql));
      return of(
        value.type,
        call.isWindowed
          ? call.overRows('last_value', `${value.sql} IGNORE NULLS`)
          : `list_extract(${withoutNulls(call.overRows('list', value.sql))}, -1)`,
      );
    },
    true,
  ),
  aggregate('collect_list array_agg', 'value', ([value], call) => collect(value, call, withoutNulls)),
  // Spark promises no order. Sorted, the result is the same in every run.
  aggregate('collect_set', 'value', ([value], call) =>
    collect(value, call, (list) => `list_sort(list_distinct(${list}))`),
  ),
  aggregate('bool_and every', 'condition: boolean', ([test], call) => of(BOOLEAN, call.overRows('bool_and', test.sql))),
  aggregate('bool_or any some', 'condition: boolean', ([test], call) =>
    of(BOOLEAN, call.overRows('bool_or', test.sql)),
  ),
  aggregate('bit_and bit_or bit_xor', 'x', ([{ sql, type }], call) =>
    isIntegral(type)
      ? of(type, call.overRows(call.name, sql))
      : refuse(`${call.name} needs whole numbers, not ${typeName(type)}.`),
  ),
  statistic('stddev stddev_samp std', 'stddev_samp'),
  statistic('stddev_pop', 'stddev_pop'),
  statistic('variance var_samp', 'var_samp'),
  statistic('var_pop', 'var_pop'),
  statistic('covar_samp', 'covar_samp', 'x: double, y: double'),
  statistic('covar_pop', 'covar_pop', 'x: double, y: double'),
  aggregate('corr', 'x: double, y: double', (args, call) =>
    of(
      DOUBLE,
      using([call.overRows('corr', sqlOf(args))], (r) => when(`NOT isnan(${r})`, r)),
    ),
  ),
  statistic('median', 'median'),
  aggregate('percentile', 'x: double, fraction', ([x, fraction], call) => {
    const fractions = (fraction.items ?? [fraction]).map((item) => constantNumber(cast(item, DOUBLE), 'fraction'));
    if (fractions.some((part) => part < 0 || part > 1)) refuse('A fraction of percentile must be from 0 to 1.');
    const written = fractions.map((part) => castSql(`'${part}'`, DOUBLE)).join(', ');
    return fraction.items
      ? of(arrayOf(DOUBLE), call.overRows('quantile_cont', x.sql, `[${written}]`))
      : of(DOUBLE, call.overRows('quantile_cont', x.sql, written));
  }),
  aggregate('mode', 'value', ([value], call) => of(value.type, call.overRows('mode', value.sql))),
];

export const WINDOWS = [
  windowed('row_number rank dense_rank', '', (_, call) => ofExactly(INT, call.overRows(call.name))),
  windowed('percent_rank cume_dist', '', (_, call) => of(DOUBLE, call.overRows(call.name))),
  windowed('ntile', 'buckets: int', ([buckets], call) => ofExactly(INT, call.overRows('ntile', buckets.sql))),
  windowed(
    'lag lead',
    'value, offset?: int, default?',
    ([value, offset, fallback], call) => {
      const args = [value.sql, offset?.sql ?? '1', ...(fallback ? [cast(fallback, value.type).sql] : [])];
      return of(value.type, call.overRows(call.name, args.join(', ') + ignoring(call)));
    },
    true,
  ),
  windowed(
    'nth_value',
    'value, position: int',
    ([value, position], call) => of(value.type, call.overRows('nth_value', value.sql, position.sql + ignoring(call))),
    true,
  ),
];
