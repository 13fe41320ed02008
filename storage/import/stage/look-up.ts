// SQL reads the plain cells. The rest are few once repeats are removed, so the rules in TypeScript judge each once,
// and SQL joins the verdicts back.

import type { Sql } from '../../database/sql.ts';

const PAGE_ROWS = 50_000;

/** Runs `visit` on the rows of a table, a page at a time. */
export async function forEachRow<Row>(sql: Sql, table: string, visit: (row: Row) => void): Promise<void> {
  for await (const page of pagesOf<Row>(sql, table)) for (const row of page) visit(row);
}

/** Adds columns of numbers to a table. `judge` gives them for one row, with NaN for NULL. */
export async function addVerdicts<Row>(
  sql: Sql,
  table: string,
  columns: Record<string, 'INTEGER' | 'BIGINT' | 'DOUBLE' | 'BOOLEAN'>,
  judge: (row: Row) => number[],
): Promise<void> {
  const names = Object.keys(columns);
  await sql.run(`CREATE TEMP TABLE verdicts (${names.map((name) => `${name} DOUBLE`).join(', ')})`);
  for await (const page of pagesOf<Row>(sql, table)) {
    const verdicts = page.map(judge);
    await sql.appendColumns('verdicts', [names.map((_, at) => Float64Array.from(verdicts, (row) => row[at]!))]);
  }
  const typed = names.map((name) => `nullif(${name}, 'NaN'::DOUBLE)::${columns[name]} AS ${name}`);
  await sql.run(`
    CREATE OR REPLACE TABLE ${table} AS FROM ${table} POSITIONAL JOIN (SELECT ${typed.join(', ')} FROM verdicts);
    DROP TABLE verdicts`);
}

async function* pagesOf<Row>(sql: Sql, table: string): AsyncGenerator<Row[]> {
  for (let from = 0; ; from += PAGE_ROWS) {
    const page = await sql.all<Row>(`FROM ${table} WHERE rowid >= ${from} AND rowid < ${from + PAGE_ROWS}`);
    if (page.length > 0) yield page;
    if (page.length < PAGE_ROWS) return;
  }
}
