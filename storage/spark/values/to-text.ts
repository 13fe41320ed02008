/** Values as Spark writes them. */
import { refuse } from '../errors.ts';
import { typeName, type DecimalType, type SparkType } from '../types.ts';
import { fail, fieldSql, joinList, mapList, unlessNull, using, when } from './value.ts';

export function toText(sql: string, type: SparkType): string {
  const inner = (part: string, partType: SparkType): string => `coalesce(${toText(part, partType)}, 'null')`;
  switch (type.kind) {
    case 'string':
      return sql;
    case 'float':
    case 'double':
      return floatingToText(sql);
    case 'decimal':
      return decimalToText(sql, type);
    case 'date':
    case 'timestamp':
      return signYear(`CAST(${sql} AS VARCHAR)`);
    case 'binary':
      return `decode(${sql})`;
    case 'array':
      return `('[' || ${joinList(
        mapList(sql, (item) => inner(item, type.element)),
        "', '",
      )} || ']')`;
    case 'map': {
      const entry = (pair: string): string =>
        `${inner(fieldSql(pair, 'key'), type.key)} || ' -> ' || ${inner(fieldSql(pair, 'value'), type.value)}`;
      return `('{' || ${joinList(mapList(`map_entries(${sql})`, entry), "', '")} || '}')`;
    }
    case 'struct':
      return using([sql], (struct) => {
        const fields = type.fields.map((field) => inner(fieldSql(struct, field.name), field.type));
        return unlessNull([struct], `'{' || concat_ws(', ', ${fields.join(', ')}) || '}'`);
      });
    case 'interval':
      return refuse(`An ${typeName(type)} cannot be made text here. Cast it to bigint first.`);
    default:
      return `CAST(${sql} AS VARCHAR)`;
  }
}

/** Java writes one below a millionth like `1.50E-7`. */
function decimalToText(sql: string, { precision, scale }: DecimalType): string {
  // DuckDB leaves out the zero of 0.5 where the type has no room for one.
  const plain = precision > scale ? `CAST(${sql} AS VARCHAR)` : `replace(CAST(${sql} AS VARCHAR), '.', '0.')`;
  if (scale <= 6) return plain;
  return using([plain], (written) =>
    using([String.raw`regexp_extract(${written}, '^-?0\.0{6,}(\d+)$', 1)`], (digits) => {
      const mantissa = String.raw`regexp_extract(${written}, '^-') || regexp_replace(${digits}, '^(.)(.)', '\1.\2')`;
      return when(`${digits} <> ''`, `${mantissa} || 'E' || (length(${digits}) - ${scale + 1})`, written);
    }),
  );
}

/** Milliseconds taken for seconds give such years, which Java writes with a plus. */
export function signYear(time: string): string {
  return using([time], (written) =>
    when(
      `contains(${written}, '(BC)')`,
      fail('A time before the year 1 cannot be made text.'),
      String.raw`regexp_replace(${written}, '^("?)(\d{5})', '\1+\2')`,
    ),
  );
}

/** Java's notation: plain from 0.001 to below ten million, and like `1.0E7` elsewhere. */
export function floatingToText(sql: string): string {
  return using([sql], (number) => {
    const plain = `CAST(${number} AS VARCHAR)`;
    const scientific = using([`CAST(abs(${number}) AS VARCHAR)`], (written) => {
      const digits = `trim(replace(regexp_extract(${written}, '^[0-9.]+'), '.', ''), '0')`;
      const mantissa = String.raw`regexp_replace(regexp_replace(${digits}, '^(.)$', '\10'), '^(.)', '\1.')`;
      const unwritten = when(`starts_with(${written}, '0')`, '-4', `strpos(${written}, '.') - 2`);
      return `${mantissa} || 'E' || coalesce(TRY_CAST(regexp_extract(${written}, 'e(.*)', 1) AS INTEGER), ${unwritten})`;
    });
    return `(CASE WHEN ${number} = 0 OR (abs(${number}) >= 0.001 AND abs(${number}) < 10000000) THEN ${plain}
      WHEN isnan(${number}) THEN 'NaN'
      ELSE ${when(`${number} < 0`, "'-'", "''")} || ${when(`isinf(${number})`, "'Infinity'", scientific)} END)`;
  });
}
