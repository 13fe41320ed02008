/** Characters of a query. */
export const MAX_QUERY_LENGTH = 500_000;
/** Levels of brackets, calls, subqueries and chained operators. */
export const MAX_DEPTH = 100;
/** Tables, joins and lateral views in one `from`. */
export const MAX_JOINS = 100;
/** Characters of the DuckDB SQL. */
export const MAX_SQL_LENGTH = 4_000_000;
/** Expressions resolved and columns passed on, which `*` and aliases can multiply. */
export const MAX_WORK = 300_000;

export const TOO_DEEP = `The query is nested more than ${MAX_DEPTH} levels deep. Split it into steps with "with".`;
export const TOO_LARGE = 'The query is too large to translate. Split it into several transformations.';
