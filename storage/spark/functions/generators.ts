import { refuse } from '../errors.ts';
import { BIGINT, INT, STRING, arrayOf, structOf, typeName } from '../types.ts';
import { parseJson } from '../values/json.ts';
import {
  constantNumber,
  fieldSql,
  lambda,
  nullOf,
  of,
  ofExactly,
  structSql,
  using,
  type Value,
} from '../values/value.ts';
import { elementOf, makeArray } from './arrays.ts';
import { typed, type SparkFunction } from './declare.ts';
import { memberAsText } from './json.ts';
import { entriesOf } from './maps.ts';

type Cells = [name: string, value: Value][];

const generator = (names: string, signature: string, build: SparkFunction['build']): SparkFunction =>
  typed(names, signature, build, { kind: 'generator' });

function rowOf(cells: Cells): Value {
  return of(
    structOf(cells.map(([name, { type }]) => ({ name, type }))),
    structSql(cells.map(([name, { sql }]) => [name, sql])),
  );
}

function rowsFrom(list: string, cells: (item: string, position: string) => Cells): Value {
  let row!: Value;
  const body = lambda(2, (item, position) => (row = rowOf(cells(item, position))).sql);
  return of(arrayOf(row.type), `list_transform(${list}, ${body})`);
}

export const GENERATORS = [
  generator('explode explode_outer posexplode posexplode_outer', 'collection', ([collection], { name }) => {
    const { type } = collection;
    if (type.kind !== 'array' && type.kind !== 'map') {
      refuse(`${name} needs an array or a map, not ${typeName(type)}. For text, use split or from_json first.`);
    }
    return rowsFrom((type.kind === 'map' ? entriesOf(collection) : collection).sql, (item, position) => {
      const cells: Cells = name.startsWith('pos') ? [['pos', ofExactly(INT, `${position} - 1`)]] : [];
      if (type.kind === 'array') return [...cells, ['col', of(type.element, item)]];
      return [
        ...cells,
        ['key', of(type.key, fieldSql(item, 'key'))],
        ['value', of(type.value, fieldSql(item, 'value'))],
      ];
    });
  }),
  generator('inline inline_outer', 'structs: array', ([array], { name }) =>
    elementOf(array).kind === 'struct'
      ? array
      : refuse(`${name} needs an array of structs, not ${typeName(array.type)}.`),
  ),
  generator('stack', 'rows: int, ...value', ([count, ...values]) => {
    const height = constantNumber(count, 'number of rows');
    if (height < 1 || height > 10_000) refuse('stack makes 1 to 10,000 rows.');
    const width = Math.ceil(values.length / height);
    const row = (_: unknown, y: number): Value =>
      rowOf(Array.from({ length: width }, (_, x) => [`col${x}`, values[y * width + x] ?? nullOf()]));
    return makeArray(Array.from({ length: height }, row));
  }),
  generator('json_tuple', 'json: string, ...field: string', ([json, ...fields]) => {
    let rows!: Value;
    const sql = using(
      [parseJson(json.sql)],
      (parsed) =>
        (rows = makeArray([
          rowOf(fields.map((field, index) => [`c${index}`, of(STRING, memberAsText(parsed, field))])),
        ])).sql,
    );
    return of(rows.type, sql);
  }),
  generator('range', 'start?: bigint, end: bigint, step?: bigint', (args) =>
    rowsFrom(`range(${args.map(({ sql }) => sql).join(', ')})`, (item) => [['id', of(BIGINT, item)]]),
  ),
];
