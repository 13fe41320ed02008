import { refuse } from '../errors.ts';
import { BOOLEAN, arrayOf, mapOf, structOf, typeName, type MapType } from '../types.ts';
import { cast } from '../values/casts.ts';
import { commonType, unify } from '../values/coercion.ts';
import { constantText, of, ofExactly, structSql, unlessNull, type Value } from '../values/value.ts';
import { elementOf, makeArray } from './arrays.ts';
import { typed } from './declare.ts';

const typeOf = (map: Value): MapType => map.type as MapType;

function inPairs(args: Value[], name: string): [firsts: Value[], seconds: Value[]] {
  if (args.length % 2 === 1) refuse(`${name} takes its arguments in pairs, and the last has no value.`);
  return [args.filter((_, index) => index % 2 === 0), args.filter((_, index) => index % 2 === 1)];
}

/** A repeated or null key fails the run, in Spark as in DuckDB. */
const makeMap = (keys: Value, values: Value): Value =>
  ofExactly(mapOf(elementOf(keys), elementOf(values)), `map(${keys.sql}, ${values.sql})`);

function makeStruct(names: string[], values: Value[]): Value {
  const type = structOf(names.map((name, index) => ({ name, type: values[index]!.type })));
  return of(type, structSql(names.map((name, index) => [name, values[index]!.sql])));
}

export const entriesOf = (map: Value): Value =>
  of(
    arrayOf(
      structOf([
        { name: 'key', type: typeOf(map).key },
        { name: 'value', type: typeOf(map).value },
      ]),
    ),
    `map_entries(${map.sql})`,
  );

export const MAPS_AND_STRUCTS = [
  typed('map', '...key_and_value?', (args) => {
    const [keys, values] = inPairs(args, 'map');
    return makeMap(makeArray(keys), makeArray(values));
  }),
  typed('map_from_arrays', 'keys: array, values: array', ([keys, values]) => makeMap(keys, values)),
  typed('map_from_entries', 'entries: array', ([entries]) => {
    const entry = elementOf(entries);
    if (entry.kind !== 'struct' || entry.fields.length !== 2) {
      refuse(`map_from_entries needs structs of two fields, not ${typeName(entry)}.`);
    }
    const isWhole = `list_count(${entries.sql}) = len(${entries.sql})`;
    return of(
      mapOf(entry.fields[0]!.type, entry.fields[1]!.type),
      `map_from_entries(CASE WHEN ${isWhole} THEN ${entries.sql} END)`,
    );
  }),
  typed('map_concat', '...map: map', (args) => {
    const maps = unify(args, 'map_concat');
    const entries = `list_concat(${maps.map((map) => entriesOf(map).sql).join(', ')})`;
    return of(
      maps[0]!.type,
      unlessNull(
        args.map(({ sql }) => sql),
        `map_from_entries(${entries})`,
      ),
    );
  }),
  typed('map_keys', 'map: map', ([map]) => of(arrayOf(typeOf(map).key), `map_keys(${map.sql})`)),
  typed('map_values', 'map: map', ([map]) => of(arrayOf(typeOf(map).value), `map_values(${map.sql})`)),
  typed('map_entries', 'map: map', ([map]) => entriesOf(map)),
  typed('map_contains_key', 'map: map, key', ([map, key], { name }) => {
    const type = commonType([typeOf(map).key, key.type], name, false);
    const keys = cast(of(arrayOf(typeOf(map).key), `map_keys(${map.sql})`), arrayOf(type));
    return of(BOOLEAN, `list_contains(${keys.sql}, ${cast(key, type).sql})`);
  }),
  typed('struct', '...value', (args) =>
    makeStruct(
      args.map(({ name }, index) => name ?? `col${index + 1}`),
      args,
    ),
  ),
  typed('named_struct', '...name_and_value', (args) => {
    const [names, values] = inPairs(args, 'named_struct');
    return makeStruct(
      names.map((name) => constantText(name, 'name of a field')),
      values,
    );
  }),
];
