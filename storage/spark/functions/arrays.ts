import { refuse } from '../errors.ts';
import {
  BIGINT,
  BOOLEAN,
  INT,
  STRING,
  arrayOf,
  isIntegral,
  isNested,
  isTime,
  structOf,
  typeName,
  type ArrayType,
  type SparkType,
} from '../types.ts';
import { itemOf, valueAtKey } from '../values/access.ts';
import { cast } from '../values/casts.ts';
import { commonType, implicitly, unify } from '../values/coercion.ts';
import { sortable } from '../values/comparison.ts';
import {
  castSql,
  fail,
  fieldSql,
  filterList,
  lambda,
  mapList,
  of,
  ofExactly,
  structSql,
  unlessNull,
  using,
  when,
  withoutNulls,
  type Value,
} from '../values/value.ts';
import { plain, sqlOf, typed } from './declare.ts';
import { joinWith } from './text.ts';

export const elementOf = (array: Value): SparkType => (array.type as ArrayType).element;

export function makeArray(args: Value[]): Value {
  const items = unify(args, 'array');
  const type = arrayOf(
    commonType(
      items.map((item) => item.type),
      'array',
    ),
  );
  return { ...ofExactly(type, `[${sqlOf(items)}]`), items };
}

/** An array and a value, brought to one type of element. */
function withElement(array: Value, value: Value, name: string): [list: string, item: string, type: SparkType] {
  const element = commonType([elementOf(array), value.type], name, false);
  return [cast(array, arrayOf(element)).sql, cast(value, element).sql, arrayOf(element)];
}

const holdsNull = (list: string): string => `list_count(${list}) < len(${list})`;
const holds = (list: string, item: string): string => `list_position(${list}, ${item}) IS NOT NULL`;
/** Keeps the first of each, a null included. */
const distinct = (list: string): string =>
  using(
    [list],
    (all) => `list_filter(${all}, ${lambda(2, (item, index) => `list_position(${all}, ${item}) = ${index}`)})`,
  );

function sorted(array: Value, direction: string, nulls: string): string {
  const order = (list: string): string => `list_sort(${list}, '${direction}', 'NULLS ${nulls}')`;
  if (!isNested(elementOf(array))) return order(array.sql);
  const keyed = mapList(array.sql, (item) =>
    unlessNull(
      [item],
      structSql([
        ['key', sortable(of(elementOf(array), item))],
        ['item', item],
      ]),
    ),
  );
  return mapList(order(keyed), (pair) => fieldSql(pair, 'item'));
}

function ofTwoArrays(
  name: string,
  sql: (a: string, b: string) => string,
  result?: SparkType,
): ReturnType<typeof typed> {
  return typed(name, 'a: array, b: array', (args) => {
    const [a, b] = unify(args, name, false) as [Value, Value];
    return of(
      result ?? a.type,
      using([a.sql, b.sql], (x, y) => unlessNull([x, y], sql(x, y))),
    );
  });
}

function sequence([start, stop, step]: [Value, Value, Value?, ...unknown[]]): Value {
  const [from, to] = unify([start, stop], 'sequence', false) as [Value, Value];
  const type = arrayOf(from.type);
  if (
    isTime(from.type)
      ? step && (step.type.kind !== 'interval' || /year|month/.test(step.type.unit)) && from.type.kind !== 'date'
      : !isIntegral(from.type)
  ) {
    refuse('sequence takes whole numbers, or times and an interval of fixed length.');
  }
  const direction = when(`${from.sql} <= ${to.sql}`, '1', '-1');
  let list: string;
  if (!isTime(from.type)) {
    list = `generate_series(${castSql(from.sql, BIGINT)}, ${castSql(to.sql, BIGINT)}, ${step ? cast(step, BIGINT).sql : direction})`;
  } else {
    const stride = step?.sql ?? `to_days(${direction})`;
    // Each is counted from the start, so that a short month does not shorten those after it.
    const steps = `range(len(generate_series(CAST(${from.sql} AS TIMESTAMP), CAST(${to.sql} AS TIMESTAMP), ${stride})))`;
    list = filterList(
      mapList(steps, (index) => `${from.sql} + ${stride} * ${index}`),
      (time) => `sign(epoch_us(${time}) - epoch_us(${to.sql})) <> ${direction}`,
    );
  }
  return ofExactly(
    type,
    using([list], (all) => when(`len(${all}) = 0`, fail('The step of a sequence leads away from its end.'), all)),
  );
}

export const ARRAYS = [
  typed('array', '...value?', makeArray),
  typed('size cardinality', 'collection', ([{ sql, type }], { name }) => {
    if (type.kind !== 'array' && type.kind !== 'map' && type.kind !== 'null') {
      refuse(`${name} needs an array or a map, not ${typeName(type)}. For text, use length.`);
    }
    return ofExactly(
      INT,
      type.kind === 'null' ? '-1' : `coalesce(${type.kind === 'map' ? 'cardinality' : 'len'}(${sql}), -1)`,
    );
  }),
  plain('array_size', 'array: array', INT, (array) => `len(${array})`),
  typed('element_at try_element_at', 'collection, key', ([{ sql, type }, key], { name }) => {
    if (type.kind === 'map') return valueAtKey(sql, type, key);
    const index = implicitly(key, INT)?.sql;
    if (type.kind !== 'array' || !index) refuse(`${name} needs an array and a number, or a map and a key.`);
    return of(
      type.element,
      `list_extract(${sql}, ${when(`${index} = 0`, fail(`${name} counts from 1, not 0.`), index)})`,
    );
  }),
  typed('get', 'array: array, index: int', ([array, index]) => itemOf(array, index)),
  typed('array_contains', 'array: array, value', ([array, value], { name }) => {
    const [list, item] = withElement(array, value, name);
    return of(
      BOOLEAN,
      when(`list_contains(${list}, ${item})`, 'true', when(`${item} IS NOT NULL AND NOT ${holdsNull(list)}`, 'false')),
    );
  }),
  typed('array_position', 'array: array, value', ([array, value], { name }) => {
    const [list, item] = withElement(array, value, name);
    return ofExactly(BIGINT, unlessNull([list, item], `coalesce(list_position(${list}, ${item}), 0)`));
  }),
  typed('array_remove', 'array: array, value', ([array, value], { name }) => {
    const [list, item, type] = withElement(array, value, name);
    return of(
      type,
      unlessNull(
        [item],
        filterList(list, (other) => `${other} IS DISTINCT FROM ${item}`),
      ),
    );
  }),
  typed('array_append array_prepend', 'array: array, value', ([array, value], { name }) => {
    const [list, item, type] = withElement(array, value, name);
    return of(
      type,
      unlessNull(
        [list],
        name === 'array_append' ? `list_concat(${list}, [${item}])` : `list_concat([${item}], ${list})`,
      ),
    );
  }),
  typed('array_distinct', 'array: array', ([array]) => of(array.type, distinct(array.sql))),
  typed('array_compact', 'array: array', ([array]) => of(array.type, withoutNulls(array.sql))),
  ofTwoArrays('array_union', (a, b) => distinct(`list_concat(${a}, ${b})`)),
  ofTwoArrays('array_intersect', (a, b) => distinct(filterList(a, (item) => holds(b, item)))),
  ofTwoArrays('array_except', (a, b) => distinct(filterList(a, (item) => `NOT (${holds(b, item)})`))),
  ofTwoArrays(
    'arrays_overlap',
    (a, b) =>
      when(
        `list_has_any(${a}, ${b})`,
        'true',
        when(`len(${a}) = 0 OR len(${b}) = 0 OR NOT (${holdsNull(a)} OR ${holdsNull(b)})`, 'false'),
      ),
    BOOLEAN,
  ),
  typed('array_join', 'array: array, separator: string, for_null?: string', ([array, separator, forNull]) => {
    const list = cast(array, arrayOf(STRING)).sql;
    return of(
      STRING,
      forNull
        ? unlessNull(
            [forNull.sql],
            joinWith(
              mapList(list, (item) => `coalesce(${item}, ${forNull.sql})`),
              separator,
            ),
          )
        : joinWith(list, separator),
    );
  }),
  typed('array_min array_max', 'array: array', ([array], { name }) =>
    of(elementOf(array), `list_extract(${sorted(array, name === 'array_min' ? 'ASC' : 'DESC', 'LAST')}, 1)`),
  ),
  typed('array_sort', 'array: array', ([array]) => of(array.type, sorted(array, 'ASC', 'LAST'))),
  typed('sort_array', 'array: array, ascending?: boolean', ([array, ascending]) =>
    of(array.type, when(ascending?.sql ?? 'true', sorted(array, 'ASC', 'FIRST'), sorted(array, 'DESC', 'LAST'))),
  ),
  typed('slice', 'array: array, start: int, length: int', ([array, { sql: start }, { sql: length }]) => {
    const first = when(`${start} < 0`, `len(${array.sql}) + ${start} + 1`, start);
    const part = `list_slice(${array.sql}, ${first}, ${when(`${first} < 1`, '0', `${first} + ${length} - 1`)})`;
    return of(
      array.type,
      when(`${start} = 0 OR ${length} < 0`, fail('slice counts from 1, and takes no negative length.'), part),
    );
  }),
  typed('flatten', 'arrays: array', ([array]) => {
    if (elementOf(array).kind !== 'array') refuse(`flatten needs an array of arrays, not ${typeName(array.type)}.`);
    return of(elementOf(array), when(`NOT ${holdsNull(array.sql)}`, `flatten(${array.sql})`));
  }),
  typed('array_repeat', 'value, count: int', ([value, count]) =>
    of(
      arrayOf(value.type),
      mapList(`range(${count.sql})`, () => value.sql),
    ),
  ),
  typed('sequence', 'start, stop, step?', sequence),
  typed('arrays_zip', '...array: array', (arrays) => {
    const fields = arrays.map((array, index) => ({ name: array.name ?? String(index), type: elementOf(array) }));
    const row = (index: string): string =>
      structSql(fields.map(({ name }, place) => [name, `list_extract(${arrays[place]!.sql}, ${index} + 1)`]));
    const rows = mapList(`range(greatest(${arrays.map(({ sql }) => `len(${sql})`).join(', ')}))`, row);
    return of(
      arrayOf(structOf(fields)),
      unlessNull(
        arrays.map(({ sql }) => sql),
        rows,
      ),
    );
  }),
];
