/** Reaching into structs, arrays and maps. */
import { didYouMean, quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import { BIGINT, arrayOf, isIntegral, sameName, typeName, type MapType } from '../types.ts';
import { cast } from './casts.ts';
import { implicitly } from './coercion.ts';
import { constantText, fieldSql, mapList, nullOf, of, textOf, using, when, type Value } from './value.ts';

/** `value.name`. */
export function fieldOf(value: Value, name: string): Value {
  const { sql, type } = value;
  if (type.kind === 'map') return valueAtKey(sql, type, textOf(name));
  const struct = type.kind === 'array' ? type.element : type;
  if (struct.kind !== 'struct') {
    const hint = type.kind === 'string' ? ' For JSON text, use get_json_object.' : '';
    refuse(`There is no field ${quoted(name)} in a value of type ${typeName(type)}.${hint}`);
  }
  const names = struct.fields.map((field) => field.name);
  const field =
    struct.fields.find((other) => sameName(other.name, name)) ??
    refuse(`There is no field ${quoted(name)} in ${typeName(struct)}.${didYouMean(name, names)}`);
  if (type.kind === 'array') {
    return of(
      arrayOf(field.type),
      mapList(sql, (item) => fieldSql(item, field.name)),
    );
  }
  return of(field.type, fieldSql(sql, field.name));
}

export function valueAtKey(map: string, type: MapType, key: Value): Value {
  if (type.key.kind === 'null') return nullOf(type.value);
  const sought =
    implicitly(key, type.key) ?? refuse(`The keys of this map are ${typeName(type.key)}, not ${typeName(key.type)}.`);
  return of(type.value, `map_extract_value(${map}, ${sought.sql})`);
}

/** `value[index]`, which counts from 0. */
export function itemOf(value: Value, index: Value): Value {
  const { sql, type } = value;
  if (type.kind === 'map') return valueAtKey(sql, type, index);
  if (
    type.kind === 'struct' ||
    (type.kind === 'array' && type.element.kind === 'struct' && index.type.kind === 'string')
  ) {
    return fieldOf(value, constantText(index, 'name of a field'));
  }
  if (type.kind !== 'array') refuse(`"[…]" needs an array, a map or a struct, not ${typeName(type)}.`);
  if (!isIntegral(index.type) && index.type.kind !== 'null') {
    refuse(`An index must be a whole number, not ${typeName(index.type)}.`);
  }
  return of(
    type.element,
    `list_extract(${sql}, ${using([cast(index, BIGINT).sql], (at) => when(`${at} >= 0`, `${at} + 1`))})`,
  );
}
