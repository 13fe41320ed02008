import type { Sql } from '../database/sql.ts';
import { typeName, type Field } from '../spark/types.ts';

export interface ResultRows {
  columns: { name: string; type: string }[];
  /** Plain JSON. A time is ISO text in UTC, and a number that JSON cannot hold is text too. */
  rows: unknown[][];
  total: number;
}

/** A page of a query's rows, whose columns are these, by position. */
export async function readResult(
  sql: Sql,
  query: string,
  fields: readonly Field[],
  { offset = 0, limit = 1000 } = {},
): Promise<ResultRows> {
  const cells = fields.map(
    ({ type }, at) =>
      `to_json(${type.kind === 'timestamp' ? `strftime(#${at + 1}, '%Y-%m-%dT%H:%M:%S.%gZ')` : `#${at + 1}`})::VARCHAR`,
  );
  const rows = await sql.all<{ cells: (string | null)[] }>(
    `SELECT [${cells.join(', ')}] AS cells FROM (FROM (${query}) LIMIT ${limit} OFFSET ${offset})`,
  );
  return {
    columns: fields.map(({ name, type }) => ({ name, type: typeName(type) })),
    rows: rows.map(({ cells }) => cells.map(fromJson)),
    total: await sql.value(`SELECT count(*) FROM (${query})`),
  };
}

function fromJson(text: string | null): unknown {
  const quoteOdd = (token: string): string =>
    token.startsWith('"') ||
    (Number.isFinite(Number(token)) && (/[.e]/i.test(token) || Number.isSafeInteger(Number(token))))
      ? token
      : `"${token}"`;
  return text === null
    ? null
    : JSON.parse(text.replace(/"(?:[^"\\]+|\\.)*"|-?(?:Infinity|NaN|\d[\d.eE+-]*)/g, quoteOdd));
}
