/** A typed DuckDB expression, and the means to build one without repeating its parts. */
import { quoteName, sqlText } from '../../database/quoting.ts';
import { refuse } from '../errors.ts';
import { BOOLEAN, INT, NULL, STRING, duckType, type SparkType } from '../types.ts';

export interface Value {
  /** Needs no brackets around it, and is of exactly `duckType(type)`. */
  sql: string;
  type: SparkType;
  /** Known before the query runs. A number that JavaScript cannot hold exactly is only near. */
  constant?: string | number | boolean | null;
  /** A number as the query wrote it, with no cast or alias between. */
  isLiteral?: boolean;
  /** The arguments of `array(…)` or `map(…)`. */
  items?: Value[];
  /** What a struct's field or a metadata key is called after it. */
  name?: string;
  /** For an argument like `x -> x + 1`, which has no SQL until it is applied. */
  lambda?: { arity: number; apply(...args: Value[]): Value };
}

export const of = (type: SparkType, sql: string): Value => ({ sql, type });
export const castSql = (sql: string, type: SparkType): string => `CAST(${sql} AS ${duckType(type)})`;
/** For SQL whose own type is near `type`, such as a BIGINT count that is Spark's int. */
export const ofExactly = (type: SparkType, sql: string): Value => of(type, castSql(sql, type));

export const nullOf = (type: SparkType = NULL): Value => ({ ...ofExactly(type, 'NULL'), constant: null });
export const booleanOf = (constant: boolean): Value => ({ sql: String(constant), type: BOOLEAN, constant });
export const intOf = (constant: number): Value => ({
  sql: constant < 0 ? `(${constant})` : `${constant}`,
  type: INT,
  constant,
});
export const textOf = (constant: string): Value => ({ sql: text(constant), type: STRING, constant });

/** A text literal. NUL is spelled out, which leaves it free to mark variables. */
export function text(content: string): string {
  return content.includes('\0') ? `(${content.split('\0').map(sqlText).join(' || chr(0) || ')})` : sqlText(content);
}

export const fail = (message: string): string => `error(${text(message)})`;
export const when = (condition: string, then: string, otherwise?: string): string =>
  `(CASE WHEN ${condition} THEN ${then}${otherwise === undefined ? '' : ` ELSE ${otherwise}`} END)`;
/** Null if any of `inputs` is. */
export const unlessNull = (inputs: string[], sql: string): string =>
  when(inputs.map((input) => `${input} IS NOT NULL`).join(' AND '), sql);
export const fieldSql = (struct: string, name: string): string => `struct_extract(${struct}, ${text(name)})`;
export const structSql = (fields: [name: string, sql: string][]): string =>
  `struct_pack(${fields.map(([name, sql]) => `${quoteName(name)} := ${sql}`).join(', ')})`;

let variables = 0;
const newVariable = (): string => `_v${++variables}`;

export function lambda(arity: number, body: (...parameters: string[]) => string): string {
  const parameters = Array.from({ length: arity }, newVariable);
  return `lambda ${parameters.join(', ')}: ${body(...parameters)}`;
}

export const mapList = (list: string, body: (item: string) => string): string =>
  `list_transform(${list}, ${lambda(1, body)})`;
export const filterList = (list: string, test: (item: string) => string): string =>
  `list_filter(${list}, ${lambda(1, test)})`;
export const withoutNulls = (list: string): string => filterList(list, (item) => `${item} IS NOT NULL`);
/** Skips nulls; empty for an empty list, and null for a null one. The separator must be a literal. */
export const joinList = (list: string, separator: string): string =>
  using([list], (items) => unlessNull([items], `coalesce(list_aggregate(${items}, 'string_agg', ${separator}), '')`));

const CHEAP = /^(?:\w*|\(-\d+\)|\0\w+\0|'[^']{0,200}'|CAST\((?:NULL|'[^']{0,40}') AS \w+\))$/;
const VARIABLE = /\0(\w+)\0/g;

/**
 * Lets `body` use each expression as often as it likes, while the SQL holds and evaluates it once. Without this, SQL
 * would double with each level of nesting. It also keeps subqueries out of lambdas and `try`, where DuckDB refuses them.
 */
export function using<const Inputs extends readonly string[]>(
  inputs: Inputs,
  body: (...names: { -readonly [Index in keyof Inputs]: string }) => string,
): string {
  const bound = new Map<string, string>();
  const names = inputs.map((input) => {
    if (CHEAP.test(input)) return input;
    const name = newVariable();
    bound.set(name, input);
    return `\0${name}\0`;
  });
  const sql = body(...(names as Parameters<typeof body>));
  if (bound.size === 0) return sql;
  const uses = [...sql.matchAll(VARIABLE)].map((match) => match[1]!).filter((name) => bound.has(name));
  const used = [...new Set(uses)];
  const isInline = used.length === uses.length && (uses.length === 0 || !/lambda |try\(/.test(sql));
  const filled = sql.replace(VARIABLE, (mark, name: string) =>
    !bound.has(name) ? mark : isInline ? bound.get(name)! : name,
  );
  return isInline
    ? filled
    : `invoke(lambda ${used.join(', ')}: ${filled}, ${used.map((name) => bound.get(name)).join(', ')})`;
}

/** `using`, for typed values. */
export function sharing<const Inputs extends readonly Value[]>(
  inputs: Inputs,
  body: (...values: { -readonly [Index in keyof Inputs]: Value }) => Value,
): Value {
  let result!: Value;
  const sql = using(
    inputs.map((input) => input.sql),
    (...names) => {
      const values = inputs.map((input, index) => ({ ...input, sql: names[index]! }));
      result = body(...(values as Parameters<typeof body>));
      return result.sql;
    },
  );
  return { sql, type: result.type, constant: result.constant };
}

export function constantText(value: Value, what: string): string {
  return typeof value.constant === 'string'
    ? value.constant
    : refuse(`The ${what} must be written out as text in quotes.`);
}

export function constantNumber(value: Value, what: string): number {
  return typeof value.constant === 'number' ? value.constant : refuse(`The ${what} must be written out as a number.`);
}
