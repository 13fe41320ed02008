import { typedRows, type RawType } from '../../raw/columns.ts';
import type { RawTable } from '../../raw/tables.ts';
import type { Source } from '../../spark/host.ts';
import { BIGINT, BOOLEAN, DOUBLE, STRING, TIMESTAMP, arrayOf, structOf, type SparkType } from '../../spark/types.ts';

const OWN_COLUMNS = [
  { name: 'key', type: STRING },
  { name: 'lastUpdatedTime', type: TIMESTAMP },
];

/** A stored column that is named like one of the row's own two gets a leading `_`. */
export function rawSource({ key, columns }: RawTable): Source {
  const isTaken = (name: string): boolean => OWN_COLUMNS.some((own) => own.name.toLowerCase() === name.toLowerCase());
  return {
    sql: `SELECT * REPLACE (epoch_ms(last_updated_time) AS last_updated_time) FROM (${typedRows(key, columns)})`,
    columns: [
      ...OWN_COLUMNS,
      ...columns.map(({ name, type }) => ({ name: isTaken(name) ? `_${name}` : name, type: sparkTypeOf(type) })),
    ],
  };
}

export function rawJsonSource({ key }: RawTable): Source {
  return {
    sql: `SELECT key, epoch_ms(last_updated_time), columns::VARCHAR FROM raw_rows WHERE raw_table = ${key}`,
    columns: [...OWN_COLUMNS, { name: 'columns', type: STRING }],
  };
}

function sparkTypeOf(type: RawType): SparkType {
  if (typeof type === 'string') {
    return type === 'BIGINT' ? BIGINT : type === 'DOUBLE' ? DOUBLE : type === 'BOOLEAN' ? BOOLEAN : STRING;
  }
  if ('items' in type) return arrayOf(sparkTypeOf(type.items));
  return structOf(type.fields.map((field) => ({ name: field.name, type: sparkTypeOf(field.type) })));
}
