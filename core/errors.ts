/** Faults that a caller reacts to, beyond showing their message. */
export type ErrorCode = 'input' | 'usage' | 'cancelled' | 'locked' | 'no-project' | 'internal';

/** A fault to tell the user about. Its message is one line that names the place, the cause and the remedy. */
export class WeirError extends Error {
  override readonly name = 'WeirError';

  constructor(
    message: string,
    readonly code: ErrorCode = 'input',
  ) {
    super(message);
  }
}

export function cancelled(): WeirError {
  return new WeirError('Cancelled. Nothing was changed.', 'cancelled');
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancelled();
}

export function isCancellation(error: unknown): boolean {
  return error instanceof WeirError && error.code === 'cancelled';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The result of `work`, or the message of the user's mistake that stopped it. */
export async function orProblem<Result extends object>(work: Promise<Result>): Promise<Result | string> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof WeirError && error.code === 'input') return error.message;
    throw error;
  }
}
