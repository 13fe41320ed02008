import { DuckDBInstance } from '@duckdb/node-api';
import { readFileSync } from 'node:fs';
import { WeirError } from '#core/errors.ts';
import { translate } from '../translate.ts';
import { duckType, typeName } from '../types.ts';

export const readCaseFile = (name) =>
  readFileSync(new URL(`../../../testing/cases/spark/${name}`, import.meta.url), 'utf8');

const TABLES = JSON.parse(readCaseFile('tables.json'));
export const duck = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
await duck.run("SET TimeZone = 'UTC'");

const sources = new Map();
for (const [name, query] of Object.entries(TABLES)) {
  const { sql, columns } = await translate(query, {});
  await duck.run(`CREATE TABLE ${name} AS ${sql}`);
  sources.set(name, { sql: `SELECT * FROM ${name}`, columns });
}

/** Knows the tables of tables.json. */
export const host = {
  source({ parts = [] }) {
    const source = sources.get(parts.at(-1)?.toLowerCase());
    if (!source) throw new WeirError('There is no such table.');
    return source;
  },
};

/** In the notation of record.py. */
function plain(value, type) {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value === null || typeof value !== 'object') return value;
  if (value.bytes) return Buffer.from(value.bytes).toString('hex');
  if (value.items) return value.items.map((item) => plain(item, type.valueType));
  if (type.keyType) {
    return value.entries.map((entry) => [plain(entry.key, type.keyType), plain(entry.value, type.valueType)]).sort();
  }
  if (type.entryNames) return type.entryNames.map((name, at) => plain(value.entries[name], type.entryTypes[at]));
  return String(value).replace(/^(-?)\./, (_, sign) => `${sign}0.`);
}

/** Translates and runs a query, and checks that each column is of the type that was promised. */
export async function runSpark(query, more = {}) {
  const { sql, columns, marks } = await translate(query, { ...host, ...more });
  const result = await duck.runAndReadAll(sql);
  const bare = (type) => type.replaceAll('"', '');
  result.columnTypes().forEach((type, index) => {
    const promised = duckType(columns[index].type);
    if (bare(String(type)) !== bare(promised)) throw new TypeError(`Column ${index + 1} is ${type}, not ${promised}.`);
  });
  const rows = result.getRows().map((row) => row.map((value, at) => plain(value, result.columnType(at))));
  return { names: columns.map(({ name }) => name), types: columns.map(({ type }) => typeName(type)), rows, marks };
}
