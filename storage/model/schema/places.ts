import { WeirError } from '#core/errors.ts';

export function placed(place: string | undefined, message: string): string {
  return place ? `${place}: ${message}` : message;
}

/** Runs `work`, and starts the message of a user's mistake with its place, such as `file:line`. */
export function at<Result>(place: string | undefined | (() => string), work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof WeirError)) throw error;
    throw new WeirError(placed(typeof place === 'function' ? place() : place, error.message), error.code);
  }
}
