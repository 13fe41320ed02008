import { DuckDBInstance } from '@duckdb/node-api';

export const START = Date.UTC(2026, 0, 1);

/** A CSV file with a row for each minute from the `first`. Each column is a function of the minute. */
export function minutes(first, count, columns) {
  const row = (minute) => [
    new Date(START + minute * 60_000).toISOString(),
    ...Object.values(columns).map((value) => value(minute)),
  ];
  const rows = Array.from({ length: count }, (_, index) => row(first + index));
  return [['time', ...Object.keys(columns)], ...rows].map((cells) => `${cells.join()}\n`).join('');
}

/** Runs `work` on a file with DuckDB alone. It is given a function from a query to its rows. */
export async function withDuckDb(path, work, { readOnly = false } = {}) {
  const instance = await DuckDBInstance.create(path, readOnly ? { access_mode: 'READ_ONLY' } : {});
  const connection = await instance.connect();
  try {
    return await work(async (query) => (await connection.runAndReadAll(query)).getRowsJson());
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

/** Every table, the cache's too, with the number of its rows and a sum over all their cells. */
export async function sumsOf(rows) {
  const tables = await rows(`SELECT schema_name || '.' || table_name FROM duckdb_tables()`);
  const sums = tables.map(
    ([table]) => `SELECT '${table}' AS name, count(*) || ' ' || coalesce(sum(hash(own)), 0) FROM ${table} own`,
  );
  return Object.fromEntries(await rows(sums.join(' UNION ALL ')));
}

export function contentsOf(path, options = { readOnly: true }) {
  return withDuckDb(path, sumsOf, options);
}
