// Apart from `sql.ts`, so that what only builds statements does not load DuckDB.

/** Text inside a statement, for the few places where DuckDB takes no parameter. */
export function sqlText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The name of a column, a table or a database inside a statement. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
