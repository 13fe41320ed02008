/** What a script may be. Past one of these it is refused before it runs. */
export const SOURCE_LIMITS = {
  characters: 500_000,
  /** Expressions inside expressions. A row of `let`s, `else if`s or left-associative operators is one level, however long. */
  nesting: 250,
  /** The parts of one type, written out. Sharing lets a short script double a type on every line. */
  typeSize: 20_000,
  typeDepth: 500,
  /** Errors reported at once. */
  errors: 50,
} as const;

/** What one evaluation may use, together with the virtual parameters that it reads. */
export interface RunLimits {
  arrayLength: number;
  /** In UTF-16 units. */
  textLength: number;
  milliseconds: number;
  bytes: number;
}

export const RUN_LIMITS: Readonly<RunLimits> = {
  arrayLength: 10_000_000,
  textLength: 10_000_000,
  milliseconds: 30_000,
  bytes: 512 * 2 ** 20,
};
