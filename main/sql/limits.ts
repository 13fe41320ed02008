/** The rows of an answer, unless more are asked for. A file takes any number. */
export const DEFAULT_ROWS = 100_000;
export const MOST_ROWS = 1_000_000;
