import { refuse } from '../errors.ts';
import { BOOLEAN, INT, arrayOf, mapOf, sameType, typeName, type MapType, type SparkType } from '../types.ts';
import { condition } from '../values/comparison.ts';
import {
  fieldSql,
  filterList,
  lambda,
  mapList,
  of,
  ofExactly,
  sharing,
  structSql,
  unlessNull,
  using,
  when,
  type Value,
} from '../values/value.ts';
import { elementOf } from './arrays.ts';
import { typed } from './declare.ts';

/** `least` is how many of `args` the lambda must name. */
function apply({ lambda: given }: Value, args: Value[], least = args.length): Value {
  const { arity } = given!;
  if (arity < least || arity > args.length) {
    refuse(
      `This lambda must have ${least === args.length ? least : `${least} or ${args.length}`} parameters, not ${arity}.`,
    );
  }
  return given!.apply(...args);
}

/** A lambda for DuckDB over the items of an array, and the type that it gives. */
function overItems(
  array: Value,
  body: Value,
  finish = (result: Value): string => result.sql,
): [sql: string, type: SparkType] {
  let result!: Value;
  const sql = lambda(2, (item, index) =>
    finish((result = apply(body, [of(elementOf(array), item), ofExactly(INT, `${index} - 1`)], 1))),
  );
  return [sql, result.type];
}

function entryOf(map: Value, entry: string): [key: Value, value: Value] {
  const { key, value } = map.type as MapType;
  return [of(key, fieldSql(entry, 'key')), of(value, fieldSql(entry, 'value'))];
}

export const LAMBDAS = [
  typed('transform', 'array: array, function: lambda', ([array, body]) => {
    const [sql, type] = overItems(array, body);
    return of(arrayOf(type), `list_transform(${array.sql}, ${sql})`);
  }),
  typed('filter', 'array: array, test: lambda', ([array, test]) =>
    of(array.type, `list_filter(${array.sql}, ${overItems(array, test, (result) => condition(result, 'filter'))[0]})`),
  ),
  typed('exists forall', 'array: array, test: lambda', ([array, test], { name }) => {
    const decisive = name === 'exists';
    const results = `list_transform(${array.sql}, ${overItems(array, test, (result) => condition(result, name))[0]})`;
    return of(
      BOOLEAN,
      using([results], (all) =>
        when(
          `list_contains(${all}, ${decisive})`,
          `${decisive}`,
          when(`list_count(${all}) = len(${all})`, `${!decisive}`),
        ),
      ),
    );
  }),
  typed('aggregate reduce', 'array: array, start, merge: lambda, finish?: lambda', ([array, start, merge, finish]) => {
    const step = lambda(2, (sum, item) => {
      const next = apply(merge, [of(start.type, sum), of(elementOf(array), item)]);
      if (!sameType(next.type, start.type)) {
        refuse(`The merge gives ${typeName(next.type)}, but the start is ${typeName(start.type)}. Cast the start.`);
      }
      return next.sql;
    });
    const total = ofExactly(start.type, `list_reduce(${array.sql}, ${step}, ${ofExactly(start.type, start.sql).sql})`);
    const result = finish ? sharing([total], (sum) => apply(finish, [sum])) : total;
    return of(result.type, unlessNull([array.sql], result.sql));
  }),
  typed('zip_with', 'a: array, b: array, function: lambda', ([a, b, body]) => {
    let result!: Value;
    const items = (index: string): Value[] =>
      [a, b].map((array) => of(elementOf(array), `list_extract(${array.sql}, ${index} + 1)`));
    const sql = mapList(
      `range(greatest(len(${a.sql}), len(${b.sql})))`,
      (index) => (result = apply(body, items(index))).sql,
    );
    return of(arrayOf(result.type), unlessNull([a.sql, b.sql], sql));
  }),
  typed('map_filter', 'map: map, test: lambda', ([map, test]) =>
    of(
      map.type,
      `map_from_entries(${filterList(`map_entries(${map.sql})`, (entry) => condition(apply(test, entryOf(map, entry)), 'map_filter'))})`,
    ),
  ),
  typed('transform_keys transform_values', 'map: map, function: lambda', ([map, body], { name }) => {
    let pair!: [Value, Value];
    const entries = mapList(`map_entries(${map.sql})`, (entry) => {
      pair = entryOf(map, entry);
      pair[name === 'transform_keys' ? 0 : 1] = apply(body, pair);
      return structSql([
        ['key', pair[0].sql],
        ['value', pair[1].sql],
      ]);
    });
    return of(mapOf(pair[0].type, pair[1].type), `map_from_entries(${entries})`);
  }),
];
