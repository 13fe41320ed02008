import { WeirError } from '#core/errors.ts';
import type { Position } from './host.ts';

/** A fault in a query. Its message is "Line 3, column 7: " and then `reason`. */
export class SparkError extends WeirError {
  constructor(
    readonly reason: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`Line ${line}, column ${column}: ${reason}`);
  }
}

/** Without a position, the fault takes that of the nearest `located` around it. */
export function refuse(reason: string, at?: Position): never {
  throw at ? new SparkError(reason, at.line, at.column) : new WeirError(reason);
}

export function withPosition(error: unknown, at: Position): unknown {
  const lacksOne = error instanceof WeirError && !(error instanceof SparkError) && error.code === 'input';
  return lacksOne ? new SparkError(error.message, at.line, at.column) : error;
}

export function located<Result>(at: Position, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw withPosition(error, at);
  }
}
