import { refuse } from '../errors.ts';
import { BOOLEAN, DOUBLE, isNested, isNumeric, structOf, typeName, type SparkType } from '../types.ts';
import { cast } from './casts.ts';
import { mismatch, unify, widerType } from './coercion.ts';
import { fieldSql, mapList, of, structSql, unlessNull, using, type Value } from './value.ts';

/** Text takes the type of what it is compared with, so `'1.5' = 1` is true. */
function comparedAs(a: SparkType, b: SparkType, isEquality: boolean): SparkType | undefined {
  for (const [one, other] of [
    [a, b],
    [b, a],
  ] as const) {
    if (one.kind === 'string' && other.kind !== 'null' && !isNested(other)) {
      return other.kind === 'decimal' ? DOUBLE : other;
    }
    if (one.kind === 'boolean' && isNumeric(other) && isEquality) return other;
  }
  return widerType(a, namedLike(b, a), false);
}

/** Structs are compared by position, whatever their fields are called. */
function namedLike(type: SparkType, model: SparkType): SparkType {
  if (type.kind !== 'struct' || model.kind !== 'struct' || type.fields.length !== model.fields.length) return type;
  return structOf(
    model.fields.map((field, index) => ({ name: field.name, type: namedLike(type.fields[index]!.type, field.type) })),
  );
}

/** SQL that sorts as Spark sorts the value: inside an array or struct, nulls come first. */
export function sortable({ sql, type }: Value): string {
  const part = (inner: string, partType: SparkType): string =>
    using([inner], (value) =>
      structSql([
        ['present', `${value} IS NOT NULL`],
        ['value', sortable(of(partType, value))],
      ]),
    );
  if (type.kind === 'map') refuse('Maps cannot be compared or sorted. Use to_json or map_entries.');
  if (type.kind === 'array') return mapList(sql, (item) => part(item, type.element));
  if (type.kind !== 'struct') return sql;
  return using([sql], (struct) =>
    unlessNull([struct], structSql(type.fields.map(({ name, type }) => [name, part(fieldSql(struct, name), type)]))),
  );
}

export function compare(operator: string, left: Value, right: Value): Value {
  const isEquality = ['=', '<>', '<=>'].includes(operator);
  const type = comparedAs(left.type, right.type, isEquality) ?? mismatch(`"${operator}"`, left.type, right.type);
  const [a, b] = [left, right].map((value) =>
    isEquality && type.kind !== 'map' ? cast(value, type).sql : sortable(cast(value, type)),
  );
  return of(BOOLEAN, `(${a} ${operator === '<=>' ? 'IS NOT DISTINCT FROM' : operator} ${b})`);
}

/** Unlike `=`, this compares text and numbers as text. */
export function isAmong(value: Value, candidates: Value[]): Value {
  const named = candidates.map((candidate) => cast(candidate, namedLike(candidate.type, value.type)));
  const [first, ...rest] = unify([value, ...named], '"in"').map(({ sql }) => sql);
  // DuckDB writes a short list out as comparisons, each with a copy of the value.
  return of(
    BOOLEAN,
    first!.includes(' IN (')
      ? `invoke(lambda _in: _in IN (${rest.join(', ')}), ${first})`
      : `(${first} IN (${rest.join(', ')}))`,
  );
}

export function condition(value: Value, what: string): string {
  if (value.type.kind === 'boolean' || value.type.kind === 'null') return cast(value, BOOLEAN).sql;
  return refuse(`${what} needs a condition that is true or false, not ${typeName(value.type)}.`);
}
